// Turns what the search found into the public result.

import { invalid } from "../../base/errors.ts";
import { cheapestLevels } from "../../covering/model.ts";
import type { Submodel } from "../../covering/submodel.ts";
import type { Slack } from "../../search/common/slack.ts";
import type { SearchOutcome } from "../../search/search.ts";
import { workingTolerance } from "../../system/accuracy.ts";
import { checkRows, objectiveAt, worstResidual } from "../../system/evaluate.ts";
import { type Levels, pointOf } from "../../system/levels.ts";
import { type System, senseSign } from "../../system/system.ts";
import type { ByStatus, Conflict, Result } from "./result.ts";

export type Verdict = Omit<Result, "stats"> & ByStatus;

/** What stopped a search short of a proof. */
type Stop = NonNullable<Result["limit"]>;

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

/** The best objective on the whole unit cube. */
export function trivialBound(system: System): number {
  const sign = senseSign(system);
  return objectiveAt(
    system,
    system.costs.map((cost) => (sign * cost < 0 ? 1 : 0)),
  );
}

/** A system on its way to the search, with the way back from the search's choices to x. */
export interface Prepared {
  readonly system: System;
  readonly levels: Levels;
  readonly rest: Submodel;
}

/** The objective of a choice that costs nothing in the presolved model. */
export function objectiveFloor({ system, levels, rest }: Prepared): number {
  return objectiveAt(system, pointOf(levels, rest.postsolve(cheapestLevels(rest.model))));
}

export function slackOf(prepared: Prepared, gap: number): Slack {
  // Just under the gap, so that rounding cannot put the result's `gap` above it.
  const share = Math.min(1, gap) * (1 - 1e-9);
  const { system, levels } = prepared;
  return { share, origin: senseSign(system) * objectiveFloor(prepared) * levels.costScale };
}

/** For a search that has not shown the system to be infeasible. */
export function verdictOf(
  prepared: Prepared,
  { choice, cost, bound, finished }: SearchOutcome,
  stop: Stop = "work",
): Verdict {
  const { system, levels, rest } = prepared;
  if (!choice)
    return unknown(objectiveFloor(prepared) + (senseSign(system) * bound) / levels.costScale, stop);
  return solved(
    system,
    pointOf(levels, rest.postsolve(choice)),
    (cost - bound) / levels.costScale,
    finished ? "gap" : stop,
  );
}

export const gapBetween = (objective: number, bound: number): number =>
  objective === bound
    ? 0
    : Math.abs(objective - bound) / Math.max(Math.abs(objective), Math.abs(bound));

/** `excess` is how much better than x a solution may still be. */
export function solved(
  system: System,
  x: number[],
  excess: number,
  stop: Stop,
): Verdict & { objective: number } {
  const checks = checkRows(system, x);
  // A computed t-norm need not rise in its last bit, so a point at the very edge can be just outside.
  const failed = checks.findIndex(
    ({ satisfied, residual }) => !satisfied && residual > workingTolerance(system) + 1e-15,
  );
  if (failed >= 0 && system.tnorm.isUsers) {
    const found = `found a generator whose roots miss equation ${failed + 1}`;
    throw invalid({
      path: "tnorm",
      message: `tnorm: ${found}, expected a smooth, strictly decreasing one.`,
    });
  }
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
    gap: gapBetween(objective, bound),
    residual: worstResidual(checks),
    witnesses: checks.map((check) => check.witness),
    conflict: null,
  };
}
