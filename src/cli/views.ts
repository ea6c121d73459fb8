// Each question's lines in the command's help, and its answer as text.

import type { Query } from "../backends/query.ts";
import type { AnswerTo, QueryKey, QuestionName } from "../core/host.ts";
import type { Names, Result, Witness } from "../core/index.ts";
import {
  describeOutliers,
  describeStep,
  equationName,
  explanationTables,
  limitsOf,
  NOT_ATTAINED,
  short,
  showPieces,
  showSet,
  variableName,
} from "../formats/labels.ts";
import { writeRightSide } from "../formats/tables/cell-values.ts";
import { compositionOf } from "../formats/variants.ts";
import type { Format } from "./format.ts";
import { harmless, number, sections, table } from "./layout.ts";
import { matrixAsCsv, matrixNotes, printMatrix } from "./views/matrix.ts";
import { printRanges } from "./views/ranges.ts";

const termName = (term: Witness | null, names?: Names): string =>
  term ? `${variableName(names, term.variable)} (${term.side === "plus" ? "A+" : "A-"})` : "-";

export function summary({ status, objective, bound, gap, stats }: Result): string {
  const facts = [status, objective !== null && `objective ${number(objective)}`];
  if (status !== "optimal" && bound !== null)
    facts.push(`bound ${number(bound)}`, gap !== null && `gap ${short(100 * gap, 3)}%`);
  return [...facts, `work ${stats.work}`].filter(Boolean).join(", ");
}

function solution(result: Result, names?: Names, dropped: readonly number[] = []): string {
  const { x, witnesses, conflict, residual } = result;
  return sections(
    summary(result),
    result.attained === false && NOT_ATTAINED,
    conflict && harmless(conflict.message),
    x &&
      table([
        ["variable", "value"],
        ...x.map((value, j) => [variableName(names, j), number(value)]),
      ]),
    witnesses &&
      table([
        ["equation", "met by"],
        ...witnesses.map((term, i) => [
          equationName(names, i),
          dropped.includes(i) ? "dropped" : termName(term, names),
        ]),
      ]),
    residual !== null && `largest residual ${short(residual, 2)}`,
  );
}

type FlagHelp = readonly [argument: string, meaning: string];

export interface View<Name extends QuestionName> {
  readonly help: string;
  /** For each of its options, what follows the flag and what it means. */
  readonly flags?: Readonly<Record<string, FlagHelp>>;
  /** The table. A question whose solutions are streamed has none. */
  print?(answer: AnswerTo<Name>, names: Names | undefined, query: Query<Name>): string;
  /** Its formats beyond the table and JSON. */
  readonly formats?: {
    readonly [Each in Format]?: (answer: AnswerTo<Name>, query: Query<Name>) => string;
  };
  /** What those formats have no place for. It goes to standard error. */
  notes?(answer: AnswerTo<Name>, query: Query<Name>): string[];
}

const LISTING_FLAGS = {
  max: ["N", "Stop after N"],
  count: ["", "Print only how many"],
  cursor: ["C", "With --url, start at this page"],
} as const;

export const VIEWS: {
  readonly [Name in QuestionName]: View<Name> &
    ([QueryKey<Name>] extends [never] ? unknown : { flags: Record<QueryKey<Name>, FlagHelp> });
} = {
  solve: {
    help: "The best solution",
    print: (result, names) => solution(result, names),
  },
  verify: {
    help: "Check your own solution, given by --x",
    print: ({ satisfied, objective, residual, equations }, names, { problem: { composition } }) => {
      // One term can take the greatest too high, or the least too low.
      const [past, shy] = compositionOf(composition).isLeast ? ["low", "high"] : ["high", "low"];
      return sections(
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
                ? `too ${past}, by ${termName(excess, names)}`
                : `too ${shy}`,
          ]),
        ]),
      );
    },
  },
  "solution-set": {
    help: "All solutions, as boxes",
    flags: {
      max: ["N", "The most boxes on a page"],
      cursor: ["C", "The page after the one that gave this"],
    },
    print: ({ boxes, cursor, greatest, least, open }, names) =>
      sections(
        `${boxes.length} ${boxes.length === 1 ? "box" : "boxes"}${cursor ? `. For more, add --cursor ${cursor}` : ", complete"}`,
        boxes.length > 0 &&
          table([
            ["box", ...boxes[0].map((_, j) => variableName(names, j))],
            ...boxes.map((box, at) => [
              String(at + 1),
              ...box.map((pieces, j) => showPieces(pieces, limitsOf(open, at, j))),
            ]),
          ]),
        greatest &&
          `greatest solution: ${greatest.map(number).join(", ")}\nEach box's low ends are a minimal solution.`,
        least &&
          `least solution: ${least.map(number).join(", ")}\nEach box's high ends are a maximal solution.`,
        Boolean(open?.length) && "A round bracket is an open end: the box leaves its limit out.",
      ),
  },
  "minimal-solutions": {
    help: "All minimal solutions of a unipolar system, one a line",
    flags: LISTING_FLAGS,
  },
  "maximal-solutions": {
    help: "All maximal solutions, for min compositions",
    flags: LISTING_FLAGS,
  },
  ranges: {
    help: "Each variable's least and greatest value: certain, possible or ruled out",
    flags: { optimal: ["", "Over the optimal solutions only"] },
    print: printRanges,
  },
  conflict: {
    help: "A minimal set of equations that have no solution",
    print: ({ status, conflict }, names) =>
      sections(
        status,
        conflict && harmless(conflict.message),
        conflict &&
          harmless(
            `${conflict.minimal ? "minimal" : "not proven minimal"}: equations ${conflict.equations.map((i) => equationName(names, i)).join(", ")}`,
          ),
      ),
  },
  closest: {
    help: "The nearest solvable system",
    print: ({ distance, proven, b, result }, names) =>
      sections(
        `distance ${number(distance)}${proven ? "" : " (not proven least)"}`,
        table([
          ["equation", "b"],
          ...b.map((side, i) => [equationName(names, i), writeRightSide(side, "=")]),
        ]),
        solution(result, names).trimEnd(),
      ),
  },
  outliers: {
    help: "The fewest equations to drop, and the best solution of the rest",
    print: (answer, names) =>
      sections(
        harmless(describeOutliers(answer, names)),
        solution(answer.result, names, answer.equations).trimEnd(),
      ),
  },
  "solve-matrix": {
    help: "The relation X in A∘X = B, from inputs A and outputs B",
    flags: { approximate: ["", "An unsolvable column takes its closest right sides"] },
    print: (answer, _, query) => printMatrix(answer, query),
    formats: { csv: matrixAsCsv },
    notes: matrixNotes,
  },
  explain: {
    help: "The paper's tables, rules and search tree",
    print(explanation, names) {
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
  },
  export: {
    help: "The 0-1 model as an LP file",
    print: ({ lp }) => lp,
  },
};
