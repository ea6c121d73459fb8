// Turns what the search found into the public result.

import { refusal } from "../../base/errors.ts";
import { workingTolerance } from "../../system/accuracy.ts";
import {
  checkRows,
  type RowCheck,
  witnessAsWritten,
  worstResidual,
} from "../../system/evaluate.ts";
import { standInside } from "../../system/jumps.ts";
import { limitOfTerm, objectiveAt, objectiveOf, scoreOf } from "../../system/objective.ts";
import { type System, senseSign } from "../../system/system.ts";
import type { ByStatus, Conflict, Result } from "./result.ts";
import type { Progress } from "./stages.ts";

export type Verdict = Omit<Result, "stats"> & ByStatus;

/** What stopped a search short of a proof. */
export type Stop = NonNullable<Result["limit"]>;

const NOTHING: Verdict = {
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

export const infeasible = (conflict: Conflict): Verdict => ({
  ...NOTHING,
  status: "infeasible",
  conflict,
});

export const unknown = (bound: number, limit: Stop = "work"): Verdict => ({
  ...NOTHING,
  limit,
  bound,
});

/** For progress that has not shown the system to be infeasible. */
export function verdictOf(system: System, { x, score, bound }: Progress, stop: Stop): Verdict {
  const limit = objectiveOf(system, bound);
  if (!x) return unknown(limit, stop);
  return solved(system, x, Math.abs(objectiveOf(system, score) - limit), stop);
}

export const gapBetween = (objective: number, bound: number): number =>
  objective === bound
    ? 0
    : Math.abs(objective - bound) / Math.max(Math.abs(objective), Math.abs(bound));

export const isWithinGap = (system: System, { x, score, bound }: Progress, gap: number): boolean =>
  x !== null &&
  gapBetween(objectiveOf(system, score), objectiveOf(system, bound)) <= gap * (1 - 1e-6);

/** A computed t-norm need not rise in its last bit, so a point at the very edge can be just outside. */
const firstFailure = (system: System, checks: RowCheck[]): number =>
  checks.findIndex(
    ({ satisfied, residual }) => !satisfied && residual > workingTolerance(system) + 1e-15,
  );

/** `excess` is how much better than these levels a solution may still be. */
export function solved(
  system: System,
  levels: number[],
  excess: number,
  stop: Stop,
): Verdict & { objective: number } {
  let x = system.jumps ? levels.map((level) => standInside(system, level)) : levels;
  let checks = checkRows(system, x);
  // There may be less room than that inside an open end.
  if (x !== levels && firstFailure(system, checks) >= 0)
    [x, checks] = [levels, checkRows(system, levels)];
  const failed = firstFailure(system, checks);
  if (failed >= 0 && system.tnorm.isUsers) {
    const found = `found a generator whose roots miss equation ${failed + 1}`;
    throw refusal("tnorm", `${found}, expected a smooth, strictly decreasing one`);
  }
  // A fault of ours must never pass for an answer.
  if (failed >= 0) throw new Error(`bifre's solution fails equation ${failed + 1}. This is a bug.`);
  const atX = objectiveAt(system, x);
  const limits =
    system.jumps &&
    Float64Array.from(levels, (level, column) => limitOfTerm(system, column, level));
  const objective = limits ? objectiveOf(system, scoreOf(system, limits)) : atX;
  const bound = objective - senseSign(system) * excess;
  const proven = bound === objective;
  return {
    status: proven ? "optimal" : "feasible",
    limit: proven ? null : stop,
    x,
    objective,
    attained: objective === atX,
    bound,
    gap: gapBetween(objective, bound),
    residual: worstResidual(checks),
    witnesses: checks.map(({ witness }) => witnessAsWritten(system, witness)),
    conflict: null,
  };
}
