// Tables that describe many solutions at once: boxes and ranges.
import type { Names, Ranges, SolutionSet } from "../../core/index.ts";
import { openLimitsOf, standingOf } from "./range-words.ts";
import { type AnswerTable, labelled } from "./table.ts";
import { limitsOf, short, showPieces, showSet, variableName } from "./words.ts";

/** `before` counts the boxes of earlier pages. */
export const boxTable = ({ boxes, open }: SolutionSet, names?: Names, before = 0): AnswerTable =>
  labelled(
    "The solutions, as boxes",
    boxes.map((box, at) => box.map((pieces, j) => showPieces(pieces, limitsOf(open, at, j)))),
    (at) => String(before + at + 1),
    (j) => variableName(names, j),
    "box",
  );

export function rangeTable(answer: Ranges, names?: Names): AnswerTable {
  const { ranges, bounds, proven, objective } = answer;
  const rows = (ranges ?? []).map(([least, greatest], j) => {
    const [[low, high] = []] = openLimitsOf(answer, j);
    return [
      variableName(names, j),
      low === undefined ? least : `> ${short(low, 10)}`,
      high === undefined ? greatest : `< ${short(high, 10)}`,
      ...(proven ? [] : [showSet([bounds?.[j] ?? [0, 1]], 10)]),
      standingOf(answer, j),
    ];
  });
  return {
    title: `Each variable's range over all ${objective === null ? "" : "optimal "}solutions`,
    rows: [["variable", "least", "greatest", ...(proven ? [] : ["bounds"]), "verdict"], ...rows],
    isNotable: (j) => standingOf(answer, j) === "certain",
  };
}
