import type { Answers, Kind } from "../backends/query.ts";
import {
  describeStep,
  equationName,
  explanationTables,
  short,
  showSet,
  variableName,
} from "../formats/labels.ts";
import { writeRightSide } from "../formats/tables/cell-values.ts";
import type { Names, Result, Witness } from "../index.ts";

/** A name must not be able to move the cursor or recolour the terminal. */
export const harmless = (text: string): string =>
  text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, "?");

function table(given: readonly (readonly string[])[]): string {
  const rows = given.map((row) => row.map(harmless));
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

const sections = (...parts: (string | false | null | undefined)[]): string =>
  `${parts.filter(Boolean).join("\n\n")}\n`;

const number = (value: number): string => short(value, 10);

const termName = (term: Witness | null, names?: Names): string =>
  term ? `${variableName(names, term.variable)} (${term.side === "plus" ? "A+" : "A-"})` : "-";

export function summary({ status, objective, bound, gap, stats }: Result): string {
  const facts = [status, objective !== null && `objective ${number(objective)}`];
  if (status !== "optimal" && bound !== null)
    facts.push(`bound ${number(bound)}`, gap !== null && `gap ${short(100 * gap, 3)}%`);
  return [...facts, `work ${stats.work}`].filter(Boolean).join(", ");
}

function solution(result: Result, names?: Names): string {
  const { x, witnesses, conflict, residual } = result;
  return sections(
    summary(result),
    conflict && harmless(conflict.message),
    x &&
      table([
        ["variable", "value"],
        ...x.map((value, j) => [variableName(names, j), number(value)]),
      ]),
    witnesses &&
      table([
        ["equation", "met by"],
        ...witnesses.map((term, i) => [equationName(names, i), termName(term, names)]),
      ]),
    residual !== null && `largest residual ${short(residual, 2)}`,
  );
}

export const PRINTERS: { [Of in Kind]: (answer: Answers[Of], names?: Names) => string } = {
  solve: solution,
  export: (lp) => lp,
  conflict: ({ status, conflict }, names) =>
    sections(
      status,
      conflict && harmless(conflict.message),
      conflict &&
        harmless(
          `${conflict.minimal ? "minimal" : "not proven minimal"}: equations ${conflict.equations.map((i) => equationName(names, i)).join(", ")}`,
        ),
    ),
  verify: ({ satisfied, objective, residual, equations }, names) =>
    sections(
      `${satisfied ? "satisfied" : "not satisfied"}, objective ${number(objective)}, largest residual ${short(residual, 2)}`,
      table([
        ["equation", "value", "wanted", "verdict"],
        ...equations.map(({ value, low, high, satisfied: holds, witness, excess }, i) => [
          equationName(names, i),
          number(value),
          showSet([[low, high]]),
          holds
            ? witness
              ? `met by ${termName(witness, names)}`
              : "met"
            : excess
              ? `too high, by ${termName(excess, names)}`
              : "too low",
        ]),
      ]),
    ),
  "solution-set": ({ boxes, cursor, greatest }, names) =>
    sections(
      `${boxes.length} ${boxes.length === 1 ? "box" : "boxes"}${cursor ? `. For more, add --cursor ${cursor}` : ", complete"}`,
      boxes.length > 0 &&
        table([
          ["box", ...boxes[0].map((_, j) => variableName(names, j))],
          ...boxes.map((box, at) => [String(at + 1), ...box.map((pieces) => showSet(pieces))]),
        ]),
      greatest &&
        `greatest solution: ${greatest.map(number).join(", ")}\nEach box's low ends are a minimal solution.`,
    ),
  closest: ({ distance, proven, b, result }, names) =>
    sections(
      `distance ${number(distance)}${proven ? "" : " (not proven least)"}`,
      table([
        ["equation", "b"],
        ...b.map((side, i) => [equationName(names, i), writeRightSide(side, "=")]),
      ]),
      solution(result, names).trimEnd(),
    ),
  explain(explanation, names) {
    const { notes, admissibleBound, steps, tree, status, x, objective, conflict } = explanation;
    const tables = explanationTables(explanation, names).map(
      ({ title, rows }) => `${title}\n${table(rows)}`,
    );
    const nodes = tree.nodes.map(({ id, parent, equation, variable, value, fate }) => [
      ...[id, parent].map(String),
      equationName(names, equation),
      variableName(names, variable),
      number(value),
      fate,
    ]);
    return sections(
      notes.join("\n"),
      ...tables.slice(0, 4),
      `At most ${admissibleBound} admissible functions.`,
      steps.length > 0 &&
        table([
          ["corollary", "bound", "step"],
          ...steps.map((step) => [
            step.corollary,
            String(step.admissibleBound),
            describeStep(step, names),
          ]),
        ]),
      tables[4],
      nodes.length > 0 &&
        table([["node", "parent", "equation", "given to", "value", "fate"], ...nodes]),
      x && objective !== null
        ? `${status}, objective ${number(objective)}, x = ${x.map(number).join(", ")}`
        : status,
      conflict && harmless(conflict.message),
    );
  },
};
