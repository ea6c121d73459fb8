import { Budget } from "../base/budget.ts";
import type { Problem } from "../problem/fields.ts";
import { type Instance, readProblem } from "../problem/read-problem.ts";
import { withoutCosts } from "../system/subsystem.ts";
import type { Result } from "./common/result.ts";
import { runSolver } from "./solve.ts";

export interface ConflictResult extends Pick<Result, "conflict" | "stats"> {
  readonly status: "solvable" | "infeasible" | "unknown";
}

/** Like `solve`'s `conflict`, but spends the whole budget, if need be, on making it minimal. */
export function findConflict(problem: Problem): ConflictResult {
  const instance = readProblem(problem);
  return findConflictIn(instance, new Budget(instance.limits.work));
}

export function findConflictIn(instance: Instance, budget: Budget): ConflictResult {
  const { status, conflict, stats } = runSolver(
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
