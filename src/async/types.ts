import type { AnswerTo, CALLS, QuestionArguments, QuestionName } from "../core/host.ts";
import type { SolveOptions } from "../core/index.ts";

/**
 * The options of `createSolver`.
 *
 * @example
 * ```ts
 * const options: SolverOptions = { latest: true };
 * ```
 */
export interface SolverOptions {
  /** Each call aborts the one before it, as a slider needs. Otherwise calls take turns. */
  readonly latest?: boolean;
}

/**
 * The options that every method of a `Solver` takes. Only `solve` reports progress and a log. If
 * `onProgress` returns `false`, the call resolves with the result that it was given.
 *
 * @example
 * ```ts
 * const options: AsyncOptions = { signal: AbortSignal.timeout(5000) };
 * ```
 */
export interface AsyncOptions extends SolveOptions {
  /** Stops the work, and rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
}

type Method<Name extends QuestionName> = (
  ...all: QuestionArguments<Name, AsyncOptions>
) => Promise<(typeof CALLS)[Name] extends { asText: string } ? string : AnswerTo<Name>>;

/**
 * The library's questions, as promises. `minimalSolutions` and `maximalSolutions` give a page at a
 * time. Bad input rejects with a `BifreError`.
 *
 * @example
 * ```ts
 * const solver: Solver = createSolver();
 * const { ranges } = await solver.ranges(problem, { optimal: true });
 * solver.close();
 * ```
 */
export type Solver = {
  readonly [Name in QuestionName as (typeof CALLS)[Name]["method"]]: Method<Name>;
} & {
  /** Aborts every call, and ends the thread for good. */
  close(): void;
};
