// Some term must reach its row's low end. A term of A⁺ does so from some x upward, and a term of
// A⁻ from some x downward. Those that can inside the variable's interval are the paper's S′ᵢⱼ.
import type { Budget } from "../budget.ts";
import { firstMeeting, tidyRoot, workingTolerance } from "./accuracy.ts";
import { CROWDED, type Intervals } from "./intervals.ts";
import { mirror, SIDES, type SideIndex, type System } from "./system.ts";

/** The terms that can meet each row. */
export interface Thresholds {
  /** Row i has the terms from start[i] up to start[i + 1]. */
  readonly start: Int32Array;
  /** 2 × column + side. */
  readonly term: Int32Array;
  /** The x from which the term meets the row within the tolerance. */
  readonly edge: Float64Array;
  /** The x from which it meets the row exactly, or comes nearest to that. */
  readonly root: Float64Array;
}

/** False for a row whose low end is 0, within the tolerance. */
export const needsTerm = (system: System, row: number): boolean =>
  system.low[row] > workingTolerance(system);

function countCandidates(system: System): number {
  const slack = workingTolerance(system);
  let count = 0;
  for (const { start, value } of system.sides) {
    for (let row = 0; row < system.rows; row++) {
      const least = system.low[row] - slack;
      if (least <= 0) continue;
      for (let at = start[row]; at < start[row + 1]; at++) if (value[at] >= least) count++;
    }
  }
  return count;
}

/** Gives `null` when the budget runs out. */
export function findThresholds(
  system: System,
  intervals: Intervals,
  budget: Budget,
): Thresholds | null {
  const capacity = countCandidates(system);
  const found: Thresholds = {
    start: new Int32Array(system.rows + 1),
    term: new Int32Array(capacity),
    edge: new Float64Array(capacity),
    root: new Float64Array(capacity),
  };
  let count = 0;
  for (let row = 0; row < system.rows; row++) {
    if (needsTerm(system, row)) {
      for (const side of SIDES)
        count = addTerms(system, intervals, row, side, found, count, budget);
    }
    found.start[row + 1] = count;
    if (budget.exhausted) return null;
  }
  return found;
}

function addTerms(
  system: System,
  intervals: Intervals,
  row: number,
  side: SideIndex,
  found: Thresholds,
  from: number,
  budget: Budget,
): number {
  const { tnorm } = system;
  const { start, column, value } = system.sides[side];
  const { tolerant, logGap } = intervals[side];
  const low = system.low[row];
  const least = low - workingTolerance(system);
  let count = from;
  let calls = 0;
  // Rows often repeat one coefficient.
  let solvedFor = -1;
  let edge = 0;
  let root = 0;
  for (let at = start[row]; at < start[row + 1]; at++) {
    const a = value[at];
    if (a < least) continue;
    const j = column[at];
    const end = tolerant[j];
    if (a !== solvedFor) {
      solvedFor = a;
      edge = firstMeeting(system, side, a, low);
      root = NaN;
      calls += 2;
    }
    if (side ? edge < end : edge > end) continue;
    if (logGap[j] > -Infinity && mirror(side, edge) > CROWDED && tnorm.logGap) {
      if (a === least || tnorm.logGap(a, least) < logGap[j]) continue;
    }
    if (Number.isNaN(root)) {
      root = mirror(side, tnorm.firstAtLeast(a, Math.min(a, low)));
      calls++;
    }
    found.term[count] = 2 * j + side;
    found.edge[count] = edge;
    found.root[count++] = side
      ? tidyRoot(Math.min(root, edge), end, edge)
      : tidyRoot(Math.max(root, edge), edge, end);
  }
  budget.spend(20 + 3 * (start[row + 1] - start[row]) + 8 * (count - from) + calls * tnorm.ticks);
  return count;
}

/** The first row that no term can meet (Lemma 3.1 b), or −1. */
export function findUnreachableRow(system: System, { start }: Thresholds): number {
  return system.low.findIndex((_, row) => start[row] === start[row + 1] && needsTerm(system, row));
}
