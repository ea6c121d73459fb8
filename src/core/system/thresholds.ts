// Some term must reach its row's low end. One that rises with x does so from some x upward, and any
// other from some x downward. Those that can inside the variable's interval are the paper's S′ᵢⱼ.

import { grown } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { floats, ints } from "../base/pool.ts";
import { CROWD_WIDTH, CROWDED, topOf } from "../operators/terms/term.ts";
import {
  coefficientUnder,
  edgeTicks,
  firstMeeting,
  LONG_ROW,
  reaches,
  rootOrEdge,
  targetOf,
  tidyRoot,
  workingTolerance,
} from "./accuracy.ts";
import type { Ends, Intervals } from "./intervals.ts";
import { mirror, type SideIndex, type System, termCount } from "./system.ts";

/** False for a row whose low end is 0, within the tolerance. */
export const needsTerm = (system: System, row: number): boolean =>
  system.low[row] > workingTolerance(system);

/** A dense matrix has far more cells than thresholds, so the arrays start with at most this many. */
const FIRST_CAPACITY = 1 << 17;

/** The terms that can meet each row. */
export class Thresholds {
  /** Row i has the terms from start[i] up to start[i + 1]. */
  readonly start: Int32Array;
  /** 2 × column + side. */
  term: Int32Array;
  /** The x from which the term meets the row within the tolerance. */
  edge: Float64Array;
  /** The x from which it meets the row exactly, or comes nearest to that. */
  root: Float64Array;
  count = 0;

  constructor(system: System) {
    const capacity = Math.min(termCount(system), FIRST_CAPACITY);
    this.start = ints(system.rows + 1);
    this.term = ints(capacity);
    this.edge = floats(capacity);
    this.root = floats(capacity);
  }

  reserve(more: number): void {
    if (this.count + more <= this.term.length) return;
    const capacity = Math.max(this.count + more, 2 * this.count);
    this.term = grown(this.term, capacity);
    this.edge = grown(this.edge, capacity);
    this.root = grown(this.root, capacity);
  }
}

/** Gives `null` when the budget runs out. */
export function findThresholds(
  system: System,
  intervals: Intervals,
  budget: Budget,
): Thresholds | null {
  const found = new Thresholds(system);
  for (let row = 0; row < system.rows; row++) {
    if (needsTerm(system, row)) {
      addTerms(system, row, 0, intervals[0], found, budget);
      addTerms(system, row, 1, intervals[1], found, budget);
    }
    found.start[row + 1] = found.count;
    if (budget.exhausted) return null;
  }
  return found;
}

function addTerms(
  system: System,
  row: number,
  side: SideIndex,
  ends: Ends,
  found: Thresholds,
  budget: Budget,
): void {
  const term = system.terms[side];
  const { isGeneral } = term;
  const { start, column, value } = system.sides[side];
  const { tolerant, tieBreaker } = ends;
  const low = system.low[row];
  const least = low - workingTolerance(system);
  const rowEnd = start[row + 1];
  const length = rowEnd - start[row];
  const isLong = !isGeneral && length > LONG_ROW;
  const useful = isLong ? Math.max(least, coefficientUnder(system, ends.widest, least)) : least;
  found.reserve(length);
  const countBefore = found.count;
  // Rows often repeat one coefficient.
  let solvedFor = -1;
  let edge = 0;
  let root = 0;
  for (let at = start[row]; at < rowEnd; at++) {
    const a = value[at];
    if (!isGeneral && a < useful) continue;
    const j = column[at];
    const end = tolerant[j];
    if (isGeneral) {
      budget.spend(term.ticks);
      if (budget.exhausted) return;
      if (!reaches(system, side, a, end, low)) continue;
      // T(a, x) ≤ x, so an interval that ends well below the right side cannot reach it.
    } else if (mirror(side, end) < least - 1e-15) continue;
    if (a !== solvedFor) {
      solvedFor = a;
      edge = firstMeeting(system, side, a, low);
      root = NaN;
      budget.spend(edgeTicks(system, side));
      if (budget.exhausted) return;
    }
    if (side ? edge < end : edge > end) continue;
    if (tieBreaker[j] > -Infinity && term.tieBreaker) {
      const isPastEnd = isGeneral
        ? Math.abs(edge - end) < CROWD_WIDTH && term.tieBreaker(a, least) < tieBreaker[j] - 1e-14
        : mirror(side, edge) > CROWDED &&
          (a === least || term.tieBreaker(a, least) < tieBreaker[j]);
      if (isPastEnd) continue;
    }
    if (Number.isNaN(root)) {
      root = mirror(side, term.firstAtLeast(a, targetOf(system, row, topOf(term, a))));
      root = rootOrEdge(system, root, edge);
      budget.spend(term.ticks);
    }
    found.term[found.count] = 2 * j + side;
    found.edge[found.count] = edge;
    found.root[found.count++] = side
      ? tidyRoot(Math.min(root, edge), end, edge)
      : tidyRoot(Math.max(root, edge), edge, end);
  }
  budget.spend(20 + length + 10 * (found.count - countBefore) + (isLong ? term.ticks : 0));
}

/** The first row that no term can meet (Lemma 3.1 b), or −1. */
export function findUnreachableRow(system: System, { start }: Thresholds): number {
  return system.low.findIndex((_, row) => start[row] === start[row + 1] && needsTerm(system, row));
}
