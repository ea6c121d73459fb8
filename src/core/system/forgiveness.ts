// Each row forgives a rounding step in x by itself. Where roots lie closer together than that, two
// rows can be forgiven though no real number suits both. The solver sees that, and so must `verify`.
// Likewise the default tolerance carries no root across a jump.
import type { Budget } from "../base/budget.ts";
import { outOfWork } from "../base/errors.ts";
import { AT_JUMP } from "../operators/common/term.ts";
import { DEFAULT_TOLERANCE, reaches, workingTolerance } from "./accuracy.ts";
import { type RowCheck, type Witness, witnessOf } from "./evaluate.ts";
import { findEmptyInterval, findIntervals, type Intervals } from "./intervals.ts";
import { jumpNear } from "./jumps.ts";
import { SIDES, type SideIndex, type System } from "./system.ts";
import { findThresholds, needsTerm, type Thresholds } from "./thresholds.ts";

const NEAR_JUMP = 1e-7;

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
  const isStrict = system.jumps !== null && system.tolerance <= DEFAULT_TOLERANCE;
  if (!checks.some(({ residual }, row) => isForgiven(row) || (isStrict && residual > 0)))
    return null;
  const intervals = findIntervals(system, budget);
  const thresholds = intervals && findThresholds(system, intervals, budget);
  if (!intervals || !thresholds) throw outOfWork(budget.limit);

  const variable = findEmptyInterval(intervals);
  if (variable >= 0) {
    const side = isForgiven(intervals[0].row[variable]) ? 0 : 1;
    return tooHigh(intervals[side].row[variable], witnessOf(variable, side));
  }
  if (isStrict) {
    const outside = (point: ArrayLike<number>): Failure | null =>
      outsideEncoding(system, intervals, thresholds, point);
    // A point that the tolerance has taken off a jump may still stand for that jump.
    const failure = outside(x);
    if (failure && outside(Array.from(x, (value) => jumpNear(system, value, NEAR_JUMP) ?? value)))
      return failure;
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

function outsideEncoding(
  system: System,
  intervals: Intervals,
  { start, term, edge }: Thresholds,
  x: ArrayLike<number>,
): Failure | null {
  /** Whether x is beyond an edge, in the direction in which a side's terms rise. */
  const isBeyond = (side: number, j: number, end: number, by: number): boolean =>
    (side ? end - x[j] : x[j] - end) > by;
  for (const side of SIDES) {
    const { tolerant, row } = intervals[side];
    const j = tolerant.findIndex((end, column) => isBeyond(side, column, end, AT_JUMP));
    if (j >= 0) return tooHigh(row[j], witnessOf(j, side));
  }
  for (let row = 0; row < system.rows; row++) {
    let isReached = !needsTerm(system, row);
    for (let at = start[row]; at < start[row + 1]; at++)
      isReached ||= isBeyond(term[at] & 1, term[at] >> 1, edge[at], -AT_JUMP);
    if (!isReached) return { row, check: { satisfied: false, witness: null } };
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
    budget.spend(100 + (from[row + 1] - from[row]) * (20 + system.terms[side].ticks));
    if (budget.exhausted) throw outOfWork(budget.limit);
    for (let at = from[row]; at < from[row + 1]; at++) {
      const j = column[at];
      if (possible.has(2 * j + side) && reaches(system, side, value[at], x[j], system.low[row]))
        return true;
    }
    return false;
  });
}
