// The last step of a solve: checks x against the original rows, and makes the public result.
import type { Budget } from "../base/budget.ts";
import { refusal } from "../base/errors.ts";
import type { PresolveStats } from "../presolve/rule.ts";
import { workingTolerance } from "../system/accuracy.ts";
import { checkRows, type RowCheck, witnessAsWritten, worstResidual } from "../system/evaluate.ts";
import { hasOpenEnds, insideOpenEnd, OPEN_END_OFFSET } from "../system/jumps.ts";
import {
  isAttained,
  limitOfTerm,
  objectiveAt,
  objectiveOf,
  scoreOf,
  trivialBound,
} from "../system/objective.ts";
import { type System, senseSign } from "../system/system.ts";
import type { Conflict } from "./conflict/conflict.ts";
import type { ByStatus, Result, SolveResult } from "./result.ts";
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

const NO_PRESOLVE: PresolveStats = { equations: 0, variables: 0, rules: {} };

export function withStats(
  verdict: Verdict,
  budget: Budget,
  removed = NO_PRESOLVE,
  nodes = 0,
): SolveResult {
  const { work, phases, limit: workLimit } = budget;
  return { ...verdict, stats: { work, phases, workLimit, nodes, presolve: removed } };
}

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

/** The objective at some levels. At open ends it is the limit. */
function objectiveOfLevels(system: System, levels: readonly number[]): number {
  if (!hasOpenEnds(system)) return objectiveAt(system, levels);
  const terms = Float64Array.from(levels, (level, column) => limitOfTerm(system, column, level));
  return objectiveOf(system, scoreOf(system, terms));
}

/** Progress in the objective's own terms. */
export function figuresOf(
  system: System,
  { x, score, bound }: Progress,
): { objective: number | null; bound: number } {
  if (!hasOpenEnds(system))
    return { objective: x && objectiveOf(system, score), bound: objectiveOf(system, bound) };
  const objective = x && objectiveOfLevels(system, x);
  if (objective !== null && bound >= score) return { objective, bound: objective };
  // The search takes an open end to be a little worse than its limit, which its bound must allow for.
  const sign = senseSign(system);
  const [best, worst] = [system.sense, sign > 0 ? "max" : "min"].map((sense) =>
    trivialBound({ ...system, sense } as System),
  );
  const found = objectiveOf(system, bound);
  const allowance =
    2 *
    OPEN_END_OFFSET *
    (system.objective.combine === "product"
      ? system.columns * found
      : Math.abs(best) + Math.abs(worst));
  return {
    objective,
    bound:
      sign *
        Math.min(
          Math.max(sign * found - allowance, sign * best),
          objective === null ? Infinity : sign * objective,
        ) +
      0,
  };
}

/** For progress that has not shown the system to be infeasible. */
export function verdictOf(system: System, progress: Progress, stop: Stop): Verdict {
  const { objective, bound } = figuresOf(system, progress);
  if (!progress.x) return unknown(bound, stop);
  return solved(system, progress.x, bound === objective ? null : bound, stop);
}

export const gapBetween = (objective: number, bound: number): number =>
  objective === bound
    ? 0
    : Math.abs(objective - bound) / Math.max(Math.abs(objective), Math.abs(bound));

export function isWithinGap(system: System, progress: Progress, gap: number): boolean {
  const { objective, bound } = figuresOf(system, progress);
  return objective !== null && gapBetween(objective, bound) <= gap * (1 - 1e-6);
}

/** A computed t-norm need not rise in its last bit, so a point at the very edge can be just outside. */
const firstFailure = (system: System, checks: RowCheck[]): number =>
  checks.findIndex(
    ({ satisfied, residual }) => !satisfied && residual > workingTolerance(system) + 1e-15,
  );

/** No solution is better than `best`, which is `null` if these levels are proven optimal. */
export function solved(
  system: System,
  levels: number[],
  best: number | null,
  stop: Stop,
): Verdict & { objective: number } {
  const objective = objectiveOfLevels(system, levels);
  const attained = !hasOpenEnds(system) || isAttained(system, levels);
  let x = hasOpenEnds(system) ? levels.map((level) => insideOpenEnd(system, level)) : levels;
  // On its way inside, a term may pass the one that is the objective.
  if (attained && x !== levels && gapBetween(objective, objectiveAt(system, x)) > OPEN_END_OFFSET)
    x = levels;
  let checks = checkRows(system, x);
  // There may be less room than that inside an open end.
  if (x !== levels && checks.some(({ satisfied }) => !satisfied))
    [x, checks] = [levels, checkRows(system, levels)];
  const failed = firstFailure(system, checks);
  if (failed >= 0 && system.tnorm.hasGenerator) {
    const found = `found a generator whose roots miss equation ${failed + 1}`;
    throw refusal("tnorm", `${found}, expected a smooth, strictly decreasing one`);
  }
  // A fault of ours must never pass for an answer.
  if (failed >= 0) throw new Error(`bifre's solution fails equation ${failed + 1}. This is a bug.`);
  const bound = best !== null && senseSign(system) * (objective - best) > 0 ? best : objective;
  const proven = bound === objective;
  return {
    status: proven ? "optimal" : "feasible",
    limit: proven ? null : stop,
    x,
    objective,
    attained,
    bound,
    gap: gapBetween(objective, bound),
    residual: worstResidual(checks),
    witnesses: checks.map(({ witness }) => witnessAsWritten(system, witness)),
    conflict: null,
  };
}
