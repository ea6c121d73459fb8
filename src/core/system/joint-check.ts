// Rejects points that every row accepts by itself, but that the solver would not count as solutions.
//
// Each row allows x to be one rounding step off. Where roots lie closer together than that, two rows
// can each accept x though no real number suits both. Likewise the default tolerance must carry no
// root across a jump. The solver sees both, and `verify` must agree with it.
import type { Budget } from "../base/budget.ts";
import { outOfWork } from "../base/errors.ts";
import { AT_JUMP } from "../operators/terms/term.ts";
import { ROUNDING_STEP, reaches, workingTolerance } from "./accuracy.ts";
import { type RowCheck, type Witness, witnessOf } from "./evaluate.ts";
import { findEmptyInterval, findIntervals, type Intervals } from "./intervals.ts";
import { jumpNear, PAST_JUMP } from "./jumps.ts";
import { SIDES, type SideIndex, type System } from "./system.ts";
import { findThresholds, needsTerm, type Thresholds } from "./thresholds.ts";

/** How far from a jump a point may be, and still stand for it. */
const NEAR_JUMP = 1e-7;

/** Edges are bisected to within a rounding step. */
const EDGE_ERROR = 2 * ROUNDING_STEP;

interface Failure {
  readonly row: number;
  readonly check: Partial<RowCheck>;
}

const tooHigh = (row: number, excess: Witness): Failure => ({
  row,
  check: { satisfied: false, excess },
});

/** For a point that every row accepts: a row that must not, `null`, or "unknown" if the budget runs out. */
export function jointFailure(
  system: System,
  x: ArrayLike<number>,
  checks: readonly RowCheck[],
  budget: Budget,
): Failure | "unknown" | null {
  const usesRoundingStep = (row: number): boolean =>
    row >= 0 && checks[row].residual > workingTolerance(system);
  // A residual of 0 proves nothing beside a jump: a flat term rounds a small miss away.
  if (!system.jumps && !checks.some((_, row) => usesRoundingStep(row))) return null;
  const intervals = findIntervals(system, budget);
  const thresholds = intervals && findThresholds(system, intervals, budget);
  if (!intervals || !thresholds) return "unknown";

  const outside = system.jumps && outsideEncoding(system, intervals, thresholds, x);
  if (outside) return outside;
  const variable = findEmptyInterval(intervals);
  if (variable >= 0) {
    const side = usesRoundingStep(intervals[0].row[variable]) ? 0 : 1;
    return tooHigh(intervals[side].row[variable], witnessOf(variable, side));
  }
  if (system.jumps) return null;
  for (const [row, { witness }] of checks.entries()) {
    if (!witness || !needsTerm(system, row) || isMet(system, thresholds, x, row, budget)) continue;
    const limiting = intervals[witness.side === "plus" ? 0 : 1].row[witness.variable];
    return usesRoundingStep(limiting)
      ? tooHigh(limiting, witness)
      : { row, check: { satisfied: false, witness: null } };
  }
  return null;
}

/** Checks x against the solver's own edges, so that a point that passes shows the solver a solution. */
function outsideEncoding(
  system: System,
  intervals: Intervals,
  { start, term, edge }: Thresholds,
  x: ArrayLike<number>,
): Failure | null {
  function failureAt(point: readonly number[]): Failure | null {
    /** Whether the point is beyond an edge, in the direction in which a side's terms rise. */
    const isBeyond = (side: number, j: number, end: number, by: number): boolean =>
      (side ? end - point[j] : point[j] - end) > by;
    for (const side of SIDES) {
      const { tolerant, row } = intervals[side];
      const j = tolerant.findIndex((end, column) => isBeyond(side, column, end, EDGE_ERROR));
      if (j >= 0) return tooHigh(row[j], witnessOf(j, side));
    }
    for (let row = 0; row < system.rows; row++) {
      let isReached = !needsTerm(system, row);
      for (let at = start[row]; at < start[row + 1]; at++)
        isReached ||= isBeyond(term[at] & 1, term[at] >> 1, edge[at], -EDGE_ERROR);
      if (!isReached) return { row, check: { satisfied: false, witness: null } };
    }
    return null;
  }
  const failure = failureAt(Array.from(x));
  // The solver has no values between a jump and its open end, and a point that the tolerance has
  // taken off a jump may still stand for that jump.
  const [asLevel, asJump] = [AT_JUMP, NEAR_JUMP].map((radius) =>
    Array.from(x, (value) => {
      const jump = jumpNear(system, value, PAST_JUMP) ?? value;
      return jumpNear(system, value, radius) ?? jump + Math.sign(value - jump) * PAST_JUMP;
    }),
  );
  return failure && failureAt(asLevel) && failureAt(asJump) && failure;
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
