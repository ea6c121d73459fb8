// No term may exceed its row's high end, which confines each variable to an interval
// (Definition 2.15). Terms that rise with x give its upper end, and the others its lower end.

import { greatest } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { floats, ints } from "../base/pool.ts";
import { CROWD_WIDTH, CROWDED, topOf } from "../operators/terms/term.ts";
import {
  coefficientUnder,
  edgeTicks,
  exceeds,
  LONG_ROW,
  lastAllowed,
  ROUNDING_STEP,
  rootOrEdge,
  tidyRoot,
  workingTolerance,
} from "./accuracy.ts";
import { mirror, SIDES, type SideIndex, type System } from "./system.ts";

/** One end of every variable's interval. */
export interface Ends {
  /** The end with no tolerance. */
  readonly exact: Float64Array;
  /** The end with the tolerance, which is never the tighter one. */
  readonly tolerant: Float64Array;
  /** The greatest argument, x or 1 − x, that any variable's tolerant end allows a term. */
  readonly widest: number;
  /** The row that sets the tolerant end, or −1. */
  readonly row: Int32Array;
  /** The term's `tieBreaker` of the tolerant end where that is crowded, otherwise −∞. */
  readonly tieBreaker: Float64Array;
}

/** Indexed by side: the upper ends, then the lower ends. */
export type Intervals = readonly [upper: Ends, lower: Ends];

/** Gives `null` when the budget runs out. */
export function findIntervals(system: System, budget: Budget): Intervals | null {
  const [upper, lower] = SIDES.map((side) => findEnds(system, side, budget));
  return upper && lower ? [upper, lower] : null;
}

function findEnds(system: System, side: SideIndex, budget: Budget): Ends | null {
  const { columns } = system;
  const term = system.terms[side];
  const { isGeneral } = term;
  const { start, column, value } = system.sides[side];
  const slack = workingTolerance(system);
  const exact = floats(columns).fill(1);
  const tolerant = floats(columns).fill(1);
  const tieBreaker = floats(columns).fill(-Infinity);
  const rowOf = ints(columns).fill(-1);

  // Both arrays hold terms' arguments until the end, so that "tighter" is "less" on either side.
  let widest = 1;
  for (let row = 0, widestAt = 0; row < system.rows; row++) {
    const high = system.high[row];
    const rowEnd = start[row + 1];
    if (start[row] - widestAt > 8 * columns) {
      widestAt = start[row];
      widest = greatest(tolerant);
    }
    const isLong = !isGeneral && rowEnd - start[row] > LONG_ROW;
    // A right side that was computed may fall short of an equal coefficient by a rounding error.
    // A general term's top is computed too, and a right side for it may be typed to fewer digits.
    const tied = high + (isGeneral ? Math.min(slack, 1e-12) : 2 * ROUNDING_STEP);
    const ignoredUpTo = isLong ? Math.max(tied, coefficientUnder(system, widest, high)) : tied;
    for (let at = start[row]; at < rowEnd; at++) {
      const a = value[at];
      const j = column[at];
      if (isGeneral) budget.spend(2 * term.ticks);
      // T(a, x) ≤ x, so no root is below `high`.
      else if (a <= ignoredUpTo || high > tolerant[j]) continue;
      const top = topOf(term, a);
      if (top <= tied) continue;
      const root = term.lastAtMost(a, high);
      budget.spend(term.ticks);
      if (budget.exhausted) return null;
      if (root > tolerant[j]) {
        const beyond = mirror(side, Math.min(1, Math.max(0, tolerant[j] + 2 * ROUNDING_STEP)));
        if (!isGeneral || !exceeds(system, side, a, beyond, high)) continue;
      }
      exact[j] = Math.min(exact[j], root);
      if (top <= high + slack) continue;
      const end = mirror(side, lastAllowed(system, side, a, high));
      const rank =
        (isGeneral || end > CROWDED) && term.tieBreaker ? term.tieBreaker(a, high + slack) : NaN;
      budget.spend(edgeTicks(system, side));
      if (isGeneral && end > tolerant[j] + CROWD_WIDTH) continue;
      if (isGeneral && end < tolerant[j] - CROWD_WIDTH) tieBreaker[j] = -Infinity;
      if (end < tolerant[j] || (end === tolerant[j] && rank > tieBreaker[j])) rowOf[j] = row;
      tolerant[j] = Math.min(tolerant[j], end);
      if (rank > tieBreaker[j]) tieBreaker[j] = rank;
    }
    budget.spend(10 + (rowEnd - start[row]) + (isLong ? term.ticks : 0));
    if (budget.exhausted) return null;
  }
  widest = greatest(tolerant);
  for (let j = 0; j < columns; j++) {
    exact[j] = mirror(side, rootOrEdge(system, Math.min(exact[j], tolerant[j]), tolerant[j]));
    tolerant[j] = mirror(side, tolerant[j]);
  }
  return { exact, tolerant, widest, row: rowOf, tieBreaker };
}

/** A variable's interval as people would print it, or `null` if it is empty. */
export function exactInterval(
  [upper, lower]: Intervals,
  variable: number,
): readonly [number, number] | null {
  if (lower.tolerant[variable] > upper.tolerant[variable]) return null;
  const [low, high] = [lower, upper].map(({ exact }) => tidyRoot(exact[variable], 0, 1));
  // Ends that cross by less than the tolerance are one point.
  return [Math.min(low, high), high];
}

/** The first variable whose interval is empty (Lemma 3.1 a), or −1. */
export function findEmptyInterval([upper, lower]: Intervals): number {
  return lower.tolerant.findIndex((end, column) => end > upper.tolerant[column]);
}
