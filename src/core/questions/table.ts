// Every question, under the name of its route and its command. The API, the client, the command and
// the playground are derived from these two tables, or are checked against them by type.
import type { ProblemInput } from "../problem/fields.ts";
import type { MatrixProblem } from "../problem/read-matrix-problem.ts";
import { CLOSEST } from "./closest.ts";
import { CONFLICT } from "./conflict.ts";
import type { Question } from "./contract/question.ts";
import { EXPLAIN } from "./explain/explain.ts";
import { EXPORT } from "./export.ts";
import { MAXIMAL_SOLUTIONS, MINIMAL_SOLUTIONS } from "./minimal-solutions.ts";
import { OUTLIERS } from "./outliers/outliers.ts";
import { RANGES } from "./ranges/ranges.ts";
import { SOLUTION_SET } from "./solution-set/solution-set.ts";
import { SOLVE } from "./solve.ts";
import { SOLVE_MATRIX } from "./solve-matrix.ts";
import { VERIFY } from "./verify.ts";
import { ALTERNATIVES } from "./what-if/alternatives.ts";
import { SENSITIVITY } from "./what-if/sensitivity.ts";

export const QUESTIONS = {
  solve: SOLVE,
  verify: VERIFY,
  "solution-set": SOLUTION_SET,
  "minimal-solutions": MINIMAL_SOLUTIONS,
  "maximal-solutions": MAXIMAL_SOLUTIONS,
  ranges: RANGES,
  alternatives: ALTERNATIVES,
  sensitivity: SENSITIVITY,
  conflict: CONFLICT,
  closest: CLOSEST,
  outliers: OUTLIERS,
  "solve-matrix": SOLVE_MATRIX,
  explain: EXPLAIN,
  export: EXPORT,
};

/** Apart from the table above, so that a page can call a deployment without carrying the solver. */
export const CALLS = {
  solve: { method: "solve" },
  verify: { method: "verify", takesX: true },
  "solution-set": { method: "solutionSet", query: { max: "number", cursor: "text" } },
  "minimal-solutions": {
    method: "minimalSolutions",
    query: { max: "number", cursor: "text", count: "switch" },
  },
  "maximal-solutions": {
    method: "maximalSolutions",
    query: { max: "number", cursor: "text", count: "switch" },
  },
  ranges: { method: "ranges", query: { optimal: "switch" } },
  alternatives: { method: "alternatives", query: { max: "number" } },
  sensitivity: { method: "sensitivity" },
  conflict: { method: "findConflict" },
  closest: { method: "closest" },
  outliers: { method: "outliers" },
  "solve-matrix": { method: "solveMatrix", takesMatrix: true, query: { approximate: "switch" } },
  explain: { method: "explain" },
  export: { method: "toLp", asText: "lp" },
} as const satisfies { [Name in QuestionName]: CallOf<Name> };

export type QuestionName = keyof typeof QUESTIONS;

export type AnswerTo<Name extends QuestionName> = ReturnType<(typeof QUESTIONS)[Name]["answer"]>;

export type GivenTo<Name extends QuestionName> = NonNullable<(typeof QUESTIONS)[Name]["given"]>;

/** The options of a question that go in a query string, or in flags. */
export type QueryKey<Name extends QuestionName> = Name extends unknown
  ? Exclude<keyof GivenTo<Name>, "x">
  : never;

/** The arguments of a question's method, whose last takes the question's own options and `Extra`. */
export type QuestionArguments<Name extends QuestionName, Extra> = [
  problem: (typeof CALLS)[Name] extends { takesMatrix: true } ? MatrixProblem : ProblemInput,
  ...("x" extends keyof GivenTo<Name> ? [x: ArrayLike<number>] : []),
  options?: Extra & Omit<GivenTo<Name>, "x">,
];

export interface Call {
  /** Its function in the library and in the client. */
  readonly method: string;
  /** Whether a point is passed after the problem, and is posted with it. */
  readonly takesX?: true;
  /** Whether the problem has `rightSides` in place of `b`. */
  readonly takesMatrix?: true;
  readonly query?: Readonly<Record<string, "number" | "text" | "switch">>;
  /** Set if the function and the route give only this field, as text. It is also the file's extension. */
  readonly asText?: string;
}

type CallOf<Name extends QuestionName> = Call &
  ("x" extends keyof GivenTo<Name> ? { takesX: true } : { takesX?: never }) &
  ([QueryKey<Name>] extends [never]
    ? { query?: never }
    : { query: Record<QueryKey<Name>, unknown> }) & {
    asText?: keyof AnswerTo<Name>;
  };

export const callOf = (name: QuestionName): Call => CALLS[name];

export const questionNames = (): QuestionName[] => Object.keys(CALLS) as QuestionName[];

/** For code that treats all questions alike, and so hands on their options unseen. */
export const questionOf = <Name extends QuestionName>(
  name: Name,
): Question<AnswerTo<Name>, object, unknown> =>
  QUESTIONS[name] as unknown as Question<AnswerTo<Name>, object, unknown>;
