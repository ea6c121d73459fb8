// Turns what the search found into the public result.
import type { Conflict, Result } from "./result.ts";
import { checkRows, objectiveAt, worstResidual } from "./system/evaluate.ts";
import { type System, senseSign } from "./system/system.ts";

export type Answer = Omit<Result, "stats">;

const NOTHING: Answer = {
  status: "unknown",
  limit: null,
  x: null,
  objective: null,
  bound: null,
  gap: null,
  residual: null,
  witnesses: null,
  conflict: null,
};

export const infeasible = (conflict: Conflict): Answer => ({
  ...NOTHING,
  status: "infeasible",
  conflict,
});

export const unknown = (bound: number): Answer => ({ ...NOTHING, limit: "work", bound });

/** The best objective on the whole unit cube. */
export function trivialBound(system: System): number {
  const sign = senseSign(system);
  return objectiveAt(
    system,
    system.costs.map((cost) => (sign * cost < 0 ? 1 : 0)),
  );
}

/** `excess` is how much better than x a solution may still be. */
export function solved(system: System, x: number[], excess: number, stop: "work" | "gap"): Answer {
  const checks = checkRows(system, x);
  const failed = checks.findIndex((check) => !check.satisfied);
  // A fault of ours must never pass for an answer.
  if (failed >= 0) throw new Error(`bifre's solution fails equation ${failed + 1}. This is a bug.`);
  const objective = objectiveAt(system, x);
  const bound = objective - senseSign(system) * excess;
  const proven = bound === objective;
  return {
    status: proven ? "optimal" : "feasible",
    limit: proven ? null : stop,
    x,
    objective,
    bound,
    gap: proven ? 0 : Math.abs(objective - bound) / Math.max(Math.abs(objective), Math.abs(bound)),
    residual: worstResidual(checks),
    witnesses: checks.map((check) => check.witness),
    conflict: null,
  };
}
