import type { AnswerTo, CALLS, GivenTo, QuestionName } from "../core/host.ts";
import type { MatrixProblem, ProblemInput } from "../core/index.ts";
import type { ProblemDocument } from "./error.ts";

type Fields<Name extends QuestionName> = Partial<
  (typeof CALLS)[Name] extends { takesMatrix: true } ? MatrixProblem : ProblemInput
> &
  Pick<Partial<GivenTo<Name>>, keyof GivenTo<Name> & ("x" | "cursor")>;

/**
 * One question, for many cases of one problem.
 *
 * @example
 * ```ts
 * const fleet: BatchRequest = { problem, cases: [{ b: [0.4] }, { b: [0.2] }] };
 * ```
 */
export interface BatchRequest<Name extends QuestionName = "solve"> {
  /** A route's name. Default "solve". */
  readonly question?: Name;
  /** What the cases share. Its `limits.work` is for all of them together. */
  readonly problem: Fields<Name>;
  /** Each has fields that replace the problem's. */
  readonly cases: readonly Fields<Name>[];
  readonly options?: GivenTo<Name>;
}

/**
 * What stands for the answer of a case that was refused.
 *
 * @example
 * ```ts
 * const causeOf = ({ error }: CaseError) => error.detail;
 * ```
 */
export interface CaseError {
  readonly error: Required<ProblemDocument> & { readonly status: number };
}

export type AnswerWithId<Name extends QuestionName> = AnswerTo<Name> & { readonly id: string };

/**
 * What `batch` gives.
 *
 * @example
 * ```ts
 * const objectives = ({ answers }: BatchResult) =>
 *   answers.map((answer) => ("error" in answer ? null : answer.objective));
 * ```
 */
export interface BatchResult<Answer = AnswerWithId<"solve">> {
  /** In the order of the cases. */
  readonly answers: readonly (Answer | CaseError)[];
  /** True if every answer came from the server's cache. */
  readonly cached: boolean;
}
