// Tables with a row for each equation.
import { readProblem } from "../../core/host.ts";
import type { Closest, Problem, Verification } from "../../core/index.ts";
import { compositionOf } from "../read/fields/operator-text.ts";
import { termName } from "./solution-tables.ts";
import type { AnswerTable, TableEntry } from "./table.ts";
import { equationName, short, showSet } from "./words.ts";

export function checkTable(
  { equations }: Verification,
  { names, composition }: Pick<Problem, "names" | "composition">,
): AnswerTable {
  // A single term can make a maximum too high, or a minimum too low.
  const [overshoot, undershoot] = compositionOf(composition).isLeast
    ? ["low", "high"]
    : ["high", "low"];
  const rows = equations.map(({ value, low, high, residual, satisfied, witness, excess }, i) => {
    const holds = witness ? `met by ${termName(witness, names)}` : "met";
    const fails = excess ? `too ${overshoot}, by ${termName(excess, names)}` : `too ${undershoot}`;
    // A miss this small does not show in the rounded value, so it is stated.
    const miss = residual < 1e-5 ? ` (a miss of ${short(residual, 2)})` : "";
    return [
      equationName(names, i),
      value,
      showSet([[low, high]]),
      satisfied ? holds : fails + miss,
    ];
  });
  return {
    title: "Each equation at the given x",
    rows: [["equation", "value", "wanted", "verdict"], ...rows],
    isNotable: (i) => !equations[i].satisfied,
  };
}

/** Each right side before and after `closest`, and its change, under these three headings. */
export function changeTable(
  { b }: Closest,
  problem: Problem,
  headings: readonly string[],
): AnswerTable {
  const { written, names } = readProblem(problem, { dropLowCells: true });
  const rows = b.map((side, i): TableEntry[] => {
    const [low, high] = [written.low[i], written.high[i]];
    const before =
      typeof side !== "number" ? [low, high] : [written.rowForms[i] === "<=" ? high : low];
    const after = [side].flat();
    // Only one end of an interval moves. Rounding removes the floating-point error.
    const change = Number(after.reduce((sum, end, at) => sum + end - before[at], 0).toFixed(14));
    const form = written.rowForms[i];
    const show = (ends: readonly number[]): TableEntry => {
      const text = ends.map((end) => short(end)).join(", ");
      return form === "=" ? ends[0] : form === "interval" ? `[${text}]` : `${form} ${text}`;
    };
    return [equationName(names, i), show(before), show(after), change + 0];
  });
  return {
    title: "The right sides of the closest solvable system",
    rows: [["equation", ...headings], ...rows],
    digits: 6,
    isNotable: (i) => rows[i][3] !== 0,
  };
}
