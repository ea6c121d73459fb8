// The library's functions, as things that the cache can hold.
import type { Budget } from "../core/base/budget.ts";
import type { Instance } from "../core/problem/read-problem.ts";
import { type Closest, closestTo, DISTANCE_SHARE } from "../core/questions/closest.ts";
import type { Result } from "../core/questions/common/result.ts";
import { describeConflict } from "../core/questions/conflict/message.ts";
import { type ConflictResult, findConflictIn } from "../core/questions/conflict.ts";
import type { Explanation } from "../core/questions/explain/explanation.ts";
import { explainInstance } from "../core/questions/explain.ts";
import { writeLp } from "../core/questions/export.ts";
import { listBoxes, type Page, type SolutionSet } from "../core/questions/solution-set.ts";
import { runSolver } from "../core/questions/solve.ts";
import { type Verification, verifyPoint } from "../core/questions/verify.ts";
import type { Question } from "./cache/answer.ts";
import { sha256 } from "./cache/sha256.ts";

const hadTime = (_: unknown, budget: Budget): boolean => !budget.exhausted;

function withNames<Answer extends Pick<Result, "conflict">>(
  answer: Answer,
  { names }: Instance,
): Answer {
  const { conflict } = answer;
  return {
    ...answer,
    conflict: conflict && { ...conflict, message: describeConflict(conflict, names) },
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

export const SOLVE: Question<Result> = {
  key: "solve",
  compute: runSolver,
  // A conflict that the limit kept from shrinking is proven, but another caller could get better.
  isFinal: ({ status }, budget) =>
    status === "optimal" || (status === "infeasible" && !budget.exhausted),
  personalise: withNamesAndLimit,
};

export const CONFLICT: Question<ConflictResult> = {
  key: "conflict",
  compute: findConflictIn,
  isFinal: hadTime,
  personalise: withNamesAndLimit,
};

export const EXPLAIN: Question<Explanation> = {
  key: "explain",
  compute: explainInstance,
  isFinal: hadTime,
  personalise: withNames,
};

/** The id does not tell "= 1" from "≥ 1", but their right sides move differently. */
export const closestQuestion = async ({ rowForms }: Instance): Promise<Question<Closest>> => ({
  key: `closest:${await sha256(rowForms.join())}`,
  compute: closestTo,
  isFinal: ({ result }, budget) =>
    result.limit === null && budget.ticks < DISTANCE_SHARE * budget.deadline,
  personalise: (closest, instance) => ({
    ...closest,
    result: withNamesAndLimit(closest.result, instance),
  }),
});

export const solutionSetQuestion = async (page: Page): Promise<Question<SolutionSet>> => ({
  key: `solution-set:${await sha256(`${page.max} ${page.cursor}`)}`,
  compute: ({ system }, budget) => listBoxes(system, page, budget),
  isFinal: hadTime,
});

export const verifyQuestion = async (x: Float64Array): Promise<Question<Verification>> => ({
  key: `verify:${await sha256(new Uint8Array(x.buffer))}`,
  compute: ({ system }, budget) => verifyPoint(system, x, budget),
  isFinal: () => true,
});

export const exportQuestion = ({ names }: Instance): Question<{ lp: string }> => ({
  key: "export",
  compute: (instance, budget) => ({ lp: writeLp(instance, budget) }),
  isFinal: () => true,
  isPrivate: Boolean(names.variables ?? names.equations),
});
