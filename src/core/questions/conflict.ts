import type { Budget } from "../base/budget.ts";
import type { ProblemInput } from "../problem/fields.ts";
import type { Instance } from "../problem/read-problem.ts";
import type { Result } from "../solve/result.ts";
import { solveInstance } from "../solve/solve.ts";
import { withoutCosts } from "../system/subsystem.ts";
import {
  ask,
  isWithinLimit,
  outcomeOfStatus,
  type Question,
  withNamesAndLimit,
} from "./contract/question.ts";

/**
 * What `findConflict` gives.
 *
 * @example
 * ```ts
 * const { status, conflict }: ConflictResult = findConflict(problem);
 * ```
 */
export interface ConflictResult extends Pick<Result, "conflict" | "stats"> {
  readonly status: "solvable" | "infeasible" | "unknown";
}

export const CONFLICT: Question<ConflictResult> = {
  answer: findConflictIn,
  isFinal: isWithinLimit,
  outcome: outcomeOfStatus,
  personalise: withNamesAndLimit,
};

/**
 * Finds a minimal set of equations that cannot hold together. Unlike `solve`, it spends all of
 * `limits.work`, if need be, on making that set minimal.
 *
 * @example
 * ```ts
 * const answer = findConflict({ tnorm: "product", aPlus: [[0.8], [0.8]], b: [0.4, 0.6] });
 * answer.conflict?.equations; // [0, 1]
 * ```
 */
export function findConflict(problem: ProblemInput): ConflictResult {
  return ask(CONFLICT, problem);
}

function findConflictIn(instance: Instance, budget: Budget): ConflictResult {
  const { status, conflict, stats } = solveInstance(
    { ...instance, system: withoutCosts(instance.system) },
    budget,
    { thorough: true },
  );
  return {
    status: status === "optimal" || status === "feasible" ? "solvable" : status,
    conflict,
    stats,
  };
}
