// A solution for when the work runs out before the search has found one.
//
// A large system's model can take more work to build than a limit allows. If it is unipolar, a
// solution needs no model: its greatest solution is one, and so is any part of that which meets every row.
import { Budget } from "../base/budget.ts";
import { reaches } from "../system/accuracy.ts";
import { checkRows, worstResidual } from "../system/evaluate.ts";
import { exactInterval, findEmptyInterval, findIntervals } from "../system/intervals.ts";
import {
  isMinComposition,
  isUnipolar,
  mirror,
  type System,
  senseSign,
  termCount,
} from "../system/system.ts";
import { needsTerm } from "../system/thresholds.ts";
import { solved, unknown, type Verdict } from "./verdict.ts";

/** Fewer terms than this are searched within a few units anyway. */
const LEAST_TERMS = 1 << 15;

export class Fallback {
  private readonly system: System;
  private readonly budget: Budget;
  /** The ticks that are held back for it, which are 0 if it does not apply. */
  private readonly reserved: number;

  /** Holds back up to half of the budget. */
  constructor(system: System, budget: Budget) {
    const terms = termCount(system);
    const applies =
      budget.limit !== null && terms >= LEAST_TERMS && isUnipolar(system) && !system.jumps;
    this.system = system;
    this.budget = budget;
    this.reserved = applies
      ? Math.max(0, Math.min(8 * terms, (budget.deadline - budget.ticks) / 2))
      : 0;
    budget.reserve(this.reserved);
  }

  /** A `feasible` verdict if it finds a solution, and otherwise `unknown`. Either has this bound. */
  run(bound: number): Verdict {
    const own = new Budget();
    own.deadline = this.reserved;
    const x = this.reserved > 0 && greedyPoint(this.system, own);
    this.budget.spend(own.ticks);
    return x ? solved(this.system, x, bound, "work") : unknown(bound);
  }
}

/** Gives each row that is still unmet to its cheapest variable, at the far end of its interval. */
export function greedyPoint(system: System, budget: Budget): number[] | null {
  const intervals = findIntervals(system, budget);
  if (!intervals || findEmptyInterval(intervals) >= 0) return null;
  const side = isMinComposition(system) ? 1 : 0;
  const { goal, costs, terms } = system;
  const far = Array.from(costs, (_, j) => exactInterval(intervals, j)?.[1 - side] ?? 0);
  const price = costs.map(
    (c, j) => senseSign(system) * (goal.term(far[j], c) - goal.term(mirror(side, 0), c)),
  );
  const x = far.map((end, j) => (price[j] < 0 ? end : mirror(side, 0)));
  const { start, column, value } = system.sides[side];
  for (let row = 0; row < system.rows; row++) {
    let best = -1;
    for (let at = start[row]; at < start[row + 1] && needsTerm(system, row); at++) {
      const j = column[at];
      if (best >= 0 && price[j] >= price[best]) continue;
      budget.spend(terms[side].ticks);
      if (reaches(system, side, value[at], far[j], system.low[row])) best = j;
    }
    budget.spend(2 * (start[row + 1] - start[row]));
    if (budget.exhausted) return null;
    if (best < 0) continue;
    x[best] = far[best];
    price[best] = -Infinity;
  }
  return worstResidual(checkRows(system, x, budget)) <= system.tolerance ? x : null;
}
