// What the library, the API, the command and the playground need to know of a question.
import { Budget } from "../../base/budget.ts";
import { invalid, mismatch } from "../../base/errors.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import type { ReadOnce } from "../../problem/read-once.ts";
import { type Instance, readProblem } from "../../problem/read-problem.ts";
import type { SizeGuard } from "../../problem/read-shape.ts";
import { describeConflict } from "../../solve/conflict/message.ts";
import type { LogEntry } from "../../solve/log.ts";
import type { Result, SolveResult } from "../../solve/result.ts";

/** "no" is a proof that there is no solution, or that a point is not one. */
export type Outcome = "done" | "no" | "cut-short";

/**
 * Callbacks with which to watch a solve, or to stop it.
 *
 * @example
 * ```ts
 * const options: SolveOptions = { onProgress: (soFar) => soFar.status !== "feasible" };
 * ```
 */
export interface SolveOptions {
  /**
   * Called every few dozen units of work, with the result that stopping now would give. Return
   * `false` to stop.
   */
  readonly onProgress?: (soFar: SolveResult) => unknown;
  /** Called with each line of the search's log. The last line is that of the result. */
  readonly onLog?: (entry: LogEntry) => unknown;
}

/**
 * `Given` is what a caller passes beside the problem, and `Options` is the same once it is checked.
 * A question that takes any must have a `variant`, or callers would be served each other's answers.
 */
export type Question<Answer, Given = Record<never, never>, Options = void> = QuestionMethods<
  Answer,
  Given,
  Options
> &
  ([keyof Given] extends [never] ? unknown : Record<"readOptions" | "variant", object>);

export interface QuestionMethods<Answer, Given, Options> {
  /** Set if the problem has another form than the usual one. */
  read?(problem: unknown, sizes?: SizeGuard, once?: ReadOnce): Instance;
  /** Throws a BifreError. An answer should list no more than `mostEntries` things. */
  readOptions?(
    given: Partial<Record<keyof Given, unknown>>,
    instance: Instance,
    mostEntries: number,
  ): Options;
  /** Set if `answer` needs no cells that are far below their right sides, so that reading may drop them. */
  readonly dropsLowCells?: boolean;
  answer(instance: Instance, budget: Budget, options: Options, watchers?: SolveOptions): Answer;
  /** True if no limit cut the answer short, so that it serves any limits. */
  isFinal(answer: Answer, budget: Budget): boolean;
  outcome(answer: Answer): Outcome;
  /** What the answer depends on beyond the problem's id. Cache keys hash it, so it must not change. */
  variant?(instance: Instance, options: Options): string | Uint8Array;
  /** Puts a caller's own names and limits into an answer that was worked out without names. */
  personalise?(answer: Answer, instance: Instance): Answer;
  /** True if the caller's names are woven into the answer, which then cannot be shared. */
  isPrivate?(instance: Instance): boolean;
  /** Never set. It only carries the type. */
  readonly given?: Given;
}

/** Reads a problem, and answers a question about it. Bad input throws a BifreError. */
export function ask<Answer, Given, Options>(
  question: QuestionMethods<Answer, Given, Options>,
  problem: Omit<ProblemInput, "b">,
  given?: Given,
  watchers?: SolveOptions,
  once?: ReadOnce,
): Answer {
  const instance =
    question.read?.(problem, undefined, once) ??
    readProblem(problem, once ? { once } : { dropLowCells: question.dropsLowCells });
  const options = question.readOptions?.(given ?? {}, instance, Infinity) as Options;
  return question.answer(instance, new Budget(instance.limits.work), options, watchers);
}

export function readSwitch(given: unknown, name: string): boolean {
  if (typeof (given ?? false) === "boolean") return given === true;
  throw invalid(mismatch(name, given, "true or false"));
}

export const isWithinLimit = (_: unknown, budget: Budget): boolean => !budget.exhausted;

export const outcomeOfStatus = ({
  status,
}: {
  readonly status: Result["status"] | "solvable";
}): Outcome =>
  status === "infeasible"
    ? "no"
    : status === "feasible" || status === "unknown"
      ? "cut-short"
      : "done";

export function withNames<Answer extends Pick<Result, "conflict">>(
  answer: Answer,
  { names, system }: Instance,
): Answer {
  const { conflict } = answer;
  return {
    ...answer,
    conflict: conflict && { ...conflict, message: describeConflict(conflict, names, system) },
  };
}

export function withNamesAndLimit<Answer extends Pick<Result, "conflict" | "stats">>(
  answer: Answer,
  instance: Instance,
): Answer {
  return {
    ...withNames(answer, instance),
    stats: { ...answer.stats, workLimit: instance.limits.work },
  };
}

/** A change that makes a system solvable, with the best solution after it. */
interface Remedy {
  readonly proven: boolean;
  readonly result: SolveResult;
}

export const outcomeOfRemedy = ({ proven, result }: Remedy): Outcome =>
  proven ? outcomeOfStatus(result) : "cut-short";

export function personaliseRemedy<Answer extends Remedy>(
  answer: Answer,
  instance: Instance,
): Answer {
  return { ...answer, result: withNamesAndLimit(answer.result, instance) };
}
