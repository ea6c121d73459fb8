// Each question's lines in the command's help, and its answer as lines and tables.

import type { Query } from "../../backends/query.ts";
import type { AnswerTo, QueryKey, QuestionName } from "../../core/host.ts";
import { changeTable, checkTable } from "../../formats/report/row-tables.ts";
import { boxTable } from "../../formats/report/set-tables.ts";
import { FITTED, withoutOutliers } from "../../formats/report/solution-tables.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import { describeOutliers, equationName, short } from "../../formats/report/words.ts";
import { number } from "../output/layout.ts";
import type { Passage } from "../output/report.ts";
import { explanationParts } from "./explanation.ts";
import { matrixParts } from "./matrix.ts";
import { rangeParts, rangesClosing } from "./ranges.ts";
import { closing, solutionParts } from "./solution.ts";

type FlagHelp = readonly [argument: string, meaning: string];

export interface View<Name extends QuestionName> {
  readonly help: string;
  /** For each of its options, what follows the flag and what it means. */
  readonly flags?: Readonly<Record<string, FlagHelp>>;
  /** The first is the verdict. A question whose answer is streamed, or is a file, has none. */
  parts?(answer: AnswerTo<Name>, query: Query<Name>): Passage[];
  /** The line to end on after any table, if not the first line again. */
  closing?(answer: AnswerTo<Name>): string;
  /** Set if its tables are told apart by their titles. It then ends on its verdict by itself. */
  readonly hasTitles?: true;
  /** The tables that go into CSV, if not the first alone. */
  csvTables?(all: AnswerTable[]): AnswerTable[];
  /** Whether to point to the remedies. */
  hasNoSolution?(answer: AnswerTo<Name>, query: Query<Name>): boolean;
}

const isInfeasible = ({ status }: { status: string }): boolean => status === "infeasible";

const distanceOf = ({ distance, proven }: AnswerTo<"closest">): string =>
  `distance ${short(distance)}${proven ? "" : " (not proven least)"}`;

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
    parts: (result, { problem }) => solutionParts(result, problem.names),
    closing,
    hasNoSolution: isInfeasible,
  },
  verify: {
    help: "Check your own solution, given by --x",
    parts: (answer, { problem }) => [
      `${answer.satisfied ? "satisfied" : "not satisfied"}, objective ${number(answer.objective)}, largest residual ${short(answer.residual, 2)}`,
      checkTable(answer, problem),
    ],
  },
  "solution-set": {
    help: "All solutions, as boxes",
    flags: {
      max: ["N", "The most boxes on a page"],
      cursor: ["C", "The page after the one that gave this"],
    },
    parts(answer, { problem }) {
      const { boxes, cursor, greatest, least, open } = answer;
      return [
        `${boxes.length} ${boxes.length === 1 ? "box" : "boxes"}${cursor ? `. For more, add --cursor ${cursor}` : ", complete"}`,
        boxes.length > 0 && boxTable(answer, problem.names),
        greatest && [
          `greatest solution: ${greatest.map(number).join(", ")}`,
          "Each box's low ends are a minimal solution.",
        ],
        least && [
          `least solution: ${least.map(number).join(", ")}`,
          "Each box's high ends are a maximal solution.",
        ],
        Boolean(open?.length) && "A round bracket is an open end: the box leaves its limit out.",
      ];
    },
    hasNoSolution: ({ boxes, complete }, { given }) => complete && !boxes.length && !given?.cursor,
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
    parts: (answer, { problem }) => rangeParts(answer, problem.names),
    closing: rangesClosing,
    hasNoSolution: isInfeasible,
  },
  conflict: {
    help: "A minimal set of equations that have no solution",
    parts: ({ status, conflict }, { problem: { names } }) => [
      status,
      conflict?.message,
      conflict &&
        `${conflict.minimal ? "minimal" : "not proven minimal"}: equations ${conflict.equations.map((i) => equationName(names, i)).join(", ")}`,
    ],
    hasNoSolution: isInfeasible,
  },
  closest: {
    help: "The nearest solvable system",
    parts: (answer, { problem }) => [
      distanceOf(answer),
      changeTable(answer, problem, ["before", "after", "change"]),
      ...solutionParts(answer.result, problem.names, FITTED),
    ],
    csvTables: (all) => all.slice(0, 2),
    closing: (answer) => `${distanceOf(answer)}; with those right sides: ${closing(answer.result)}`,
  },
  outliers: {
    help: "The fewest equations to drop, and the best solution of the rest",
    parts: (answer, { problem: { names } }) => [
      describeOutliers(answer, names),
      ...solutionParts(answer.result, names, withoutOutliers(answer.equations)),
    ],
    closing: ({ equations, proven, result }) =>
      `${equations.length} dropped${proven ? "" : " (not proven fewest)"}; the rest: ${closing(result)}`,
  },
  "solve-matrix": {
    help: "The relation X in A∘X = B, from inputs A and outputs B",
    flags: { approximate: ["", "An unsolvable column takes its closest right sides"] },
    parts: matrixParts,
    // With an empty corner, the file reads back as a matrix.
    csvTables: (all) =>
      all.map(({ title, rows }) => ({ title, rows: rows.with(0, rows[0].with(0, "")) })),
  },
  explain: {
    help: "The paper's tables, rules and search tree",
    parts: (answer, { problem }) => explanationParts(answer, problem.names),
    hasTitles: true,
    csvTables: (all) => all,
    hasNoSolution: isInfeasible,
  },
  export: { help: "The 0-1 model as an LP file" },
};
