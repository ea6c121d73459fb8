// A large system's model can take more work to build than a limit allows. If it is unipolar, a
// solution needs no model: its greatest solution is one, and so is any part of that which meets every row.
import type { Budget } from "../../base/budget.ts";
import { reaches } from "../../system/accuracy.ts";
import { checkRows, worstResidual } from "../../system/evaluate.ts";
import { exactInterval, findEmptyInterval, findIntervals } from "../../system/intervals.ts";
import {
  isTurnedOver,
  isUnipolar,
  mirror,
  type System,
  senseSign,
  termCount,
} from "../../system/system.ts";
import { needsTerm } from "../../system/thresholds.ts";

/** Fewer terms than this are searched within a few units anyway. */
const LEAST_TERMS = 1 << 15;

/** The work to hold back for it, which is 0 if it does not apply. */
export const quickPointTicks = (system: System): number =>
  termCount(system) >= LEAST_TERMS && isUnipolar(system) && !system.jumps
    ? 8 * termCount(system)
    : 0;

/** Gives each row that is still unmet to its cheapest variable, at the far end of its interval. */
export function quickPoint(system: System, budget: Budget): number[] | null {
  const intervals = findIntervals(system, budget);
  if (!intervals || findEmptyInterval(intervals) >= 0) return null;
  const side = isTurnedOver(system) ? 1 : 0;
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
