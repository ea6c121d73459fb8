import type { Budget } from "../base/budget.ts";
import type { ProblemInput } from "../problem/fields.ts";
import type { Instance } from "../problem/read-problem.ts";
import type { Result } from "../solve/result.ts";
import { solveInstance } from "../solve/solve.ts";
import { withoutCosts } from "../system/subsystem.ts";
import {
  ask,
  hadTime,
  outcomeOfStatus,
  type Question,
  withNamesAndLimit,
} from "./contract/question.ts";

export interface ConflictResult extends Pick<Result, "conflict" | "stats"> {
  readonly status: "solvable" | "infeasible" | "unknown";
}

export const CONFLICT: Question<ConflictResult> = {
  answer: findConflictIn,
  isFinal: hadTime,
  outcome: outcomeOfStatus,
  personalise: withNamesAndLimit,
};

/** Like `solve`'s `conflict`, but spends the whole budget, if need be, on making it minimal. */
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
