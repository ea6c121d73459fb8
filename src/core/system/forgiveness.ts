// Each row forgives a rounding step in x by itself. Where roots lie closer together than that, two
// rows can be forgiven though no real number suits both. The solver sees that, and so must `verify`.
import type { Budget } from "../base/budget.ts";
import { outOfWork } from "../base/errors.ts";
import { reaches, workingTolerance } from "./accuracy.ts";
import { type RowCheck, type Witness, witnessOf } from "./evaluate.ts";
import { findEmptyInterval, findIntervals } from "./intervals.ts";
import { SIDES, type SideIndex, type System } from "./system.ts";
import { findThresholds, needsTerm, type Thresholds } from "./thresholds.ts";

interface Failure {
  readonly row: number;
  readonly check: Partial<RowCheck>;
}

const tooHigh = (row: number, excess: Witness): Failure => ({
  row,
  check: { satisfied: false, excess },
});

/** For a point that every row accepts: a row that must not, or `null`. */
export function overForgiven(
  system: System,
  x: ArrayLike<number>,
  checks: readonly RowCheck[],
  budget: Budget,
): Failure | null {
  const isForgiven = (row: number): boolean =>
    row >= 0 && checks[row].residual > workingTolerance(system);
  if (!checks.some((_, row) => isForgiven(row))) return null;
  const intervals = findIntervals(system, budget);
  const thresholds = intervals && findThresholds(system, intervals, budget);
  if (!intervals || !thresholds) throw outOfWork(budget.limit);

  const variable = findEmptyInterval(intervals);
  if (variable >= 0) {
    const side = isForgiven(intervals[0].row[variable]) ? 0 : 1;
    return tooHigh(intervals[side].row[variable], witnessOf(variable, side));
  }
  for (const [row, { witness }] of checks.entries()) {
    if (!witness || !needsTerm(system, row) || isMet(system, thresholds, x, row, budget)) continue;
    const limiting = intervals[witness.side === "plus" ? 0 : 1].row[witness.variable];
    return isForgiven(limiting)
      ? tooHigh(limiting, witness)
      : { row, check: { satisfied: false, witness: null } };
  }
  return null;
}

/** Whether x meets a row by a term that can do so inside its variable's interval. */
function isMet(
  system: System,
  { start, term }: Thresholds,
  x: ArrayLike<number>,
  row: number,
  budget: Budget,
): boolean {
  const possible = new Set(term.subarray(start[row], start[row + 1]));
  return SIDES.some((side: SideIndex) => {
    const { start: from, column, value } = system.sides[side];
    budget.spend(100 + (from[row + 1] - from[row]) * (20 + system.tnorm.ticks));
    if (budget.exhausted) throw outOfWork(budget.limit);
    for (let at = from[row]; at < from[row + 1]; at++) {
      const j = column[at];
      if (possible.has(2 * j + side) && reaches(system, side, value[at], x[j], system.low[row]))
        return true;
    }
    return false;
  });
}
