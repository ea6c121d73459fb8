// Each question's lines in the command's help, and its answer as lines and tables.

import type { Query } from "../../backends/query.ts";
import type { AnswerTo, QueryKey, QuestionName } from "../../core/host.ts";
import { changeTable, checkTable } from "../../formats/report/row-tables.ts";
import { boxTable } from "../../formats/report/set-tables.ts";
import { FITTED, withoutOutliers } from "../../formats/report/solution-tables.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import {
  alternativeTable,
  COSTS_MEANING,
  COSTS_UNPROVEN,
  costTable,
  describeAlternatives,
  differenceTable,
} from "../../formats/report/what-if-tables.ts";
import { describeOutliers, equationName, NOT_ATTAINED, short } from "../../formats/report/words.ts";
import type { Passage } from "../output/passages.ts";
import { formatNumber } from "../output/text.ts";
import { explanationPassages } from "./explanation.ts";
import { matrixPassages } from "./matrix.ts";
import { rangePassages, rangesClosingLine } from "./ranges.ts";
import { closingLine, solutionPassages, summaryLine } from "./solution.ts";

type FlagHelp = readonly [argument: string, meaning: string];

export interface View<Name extends QuestionName> {
  readonly help: string;
  /** For each of its options, what follows the flag and what it means. */
  readonly flags?: Readonly<Record<string, FlagHelp>>;
  /**
   * The first passage is the verdict. A question whose answer is streamed, or is a file, has none.
   */
  passages?(answer: AnswerTo<Name>, query: Query<Name>): Passage[];
  /**
   * The last line after a table, which may have scrolled the verdict away. By default it repeats
   * the verdict.
   */
  closingLine?(answer: AnswerTo<Name>): string;
  /**
   * Set to print each table's title. Such a view must end on its verdict, as it gets no closing
   * line.
   */
  readonly hasTitles?: true;
  /** The tables that go into CSV, by default the first alone. */
  csvTables?(all: AnswerTable[]): AnswerTable[];
  /** Whether to add the advice on what to do about a system with no solution. */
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
    passages: (result, { problem }) => solutionPassages(result, problem.names),
    closingLine,
    hasNoSolution: isInfeasible,
  },
  verify: {
    help: "Check your own solution, given by --x",
    passages: (answer, { problem }) => [
      `${answer.satisfied ? "satisfied" : "not satisfied"}, objective ${formatNumber(answer.objective)}, largest residual ${short(answer.residual, 2)}`,
      checkTable(answer, problem),
    ],
  },
  "solution-set": {
    help: "All solutions, as boxes",
    flags: {
      max: ["N", "The most boxes on a page"],
      cursor: ["C", "The page after the one that gave this"],
    },
    passages(answer, { problem }) {
      const { boxes, cursor, greatest, least, open } = answer;
      return [
        `${boxes.length} ${boxes.length === 1 ? "box" : "boxes"}${cursor ? `. For more, add --cursor ${cursor}` : ", complete"}`,
        boxes.length > 0 && boxTable(answer, problem.names),
        greatest && [
          `greatest solution: ${greatest.map(formatNumber).join(", ")}`,
          "Each box's low ends are a minimal solution.",
        ],
        least && [
          `least solution: ${least.map(formatNumber).join(", ")}`,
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
    passages: (answer, { problem }) => rangePassages(answer, problem.names),
    closingLine: rangesClosingLine,
    hasNoSolution: isInfeasible,
  },
  alternatives: {
    help: "The best irredundant solutions, and how each differs from the first",
    flags: { max: ["N", "How many solutions, by default 5"] },
    passages: (answer, { problem: { names } }) => [
      describeAlternatives(answer),
      answer.conflict?.message,
      answer.solutions.some(({ attained }) => attained === false) && NOT_ATTAINED,
      answer.solutions.length > 0 && alternativeTable(answer, names),
      answer.solutions.length > 1 && differenceTable(answer, names),
    ],
    hasNoSolution: isInfeasible,
  },
  sensitivity: {
    help: "How far each cost may move before the optimum changes",
    passages: (answer, { problem: { c, names } }) =>
      answer.costs
        ? [
            summaryLine(answer.result),
            costTable(answer, c, names),
            answer.proven ? COSTS_MEANING : COSTS_UNPROVEN,
          ]
        : solutionPassages(answer.result, names),
    closingLine: ({ result, proven }) =>
      closingLine(result) + (proven ? "" : "; the ranges are not proven"),
    hasNoSolution: ({ result }) => isInfeasible(result),
  },
  conflict: {
    help: "A minimal set of equations that have no solution",
    passages: ({ status, conflict }, { problem: { names } }) => [
      status,
      conflict?.message,
      conflict &&
        `${conflict.minimal ? "minimal" : "not proven minimal"}: equations ${conflict.equations.map((i) => equationName(names, i)).join(", ")}`,
    ],
    hasNoSolution: isInfeasible,
  },
  closest: {
    help: "The nearest solvable system",
    passages: (answer, { problem }) => [
      distanceOf(answer),
      changeTable(answer, problem, ["before", "after", "change"]),
      ...solutionPassages(answer.result, problem.names, FITTED),
    ],
    csvTables: (all) => all.slice(0, 2),
    closingLine: (answer) =>
      `${distanceOf(answer)}; with those right sides: ${closingLine(answer.result)}`,
  },
  outliers: {
    help: "The fewest equations to drop, and the best solution of the rest",
    passages: (answer, { problem: { names } }) => [
      describeOutliers(answer, names),
      ...solutionPassages(answer.result, names, withoutOutliers(answer.equations)),
    ],
    closingLine: ({ equations, proven, result }) =>
      `${equations.length} dropped${proven ? "" : " (not proven fewest)"}; the rest: ${closingLine(result)}`,
  },
  "solve-matrix": {
    help: "The relation X in A∘X = B, from inputs A and outputs B",
    flags: { approximate: ["", "An unsolvable column takes its closest right sides"] },
    passages: matrixPassages,
    // With its top left cell empty, the file can be read back as a matrix.
    csvTables: (all) =>
      all.map(({ title, rows }) => ({ title, rows: rows.with(0, rows[0].with(0, "")) })),
  },
  explain: {
    help: "The paper's tables, rules and search tree",
    passages: (answer, { problem }) => explanationPassages(answer, problem.names),
    hasTitles: true,
    csvTables: (all) => all,
    hasNoSolution: isInfeasible,
  },
  export: { help: "The 0-1 model as an LP file" },
};
