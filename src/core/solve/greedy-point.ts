// A solution of a unipolar system that needs no covering model, and is seldom optimal.
import type { Budget } from "../base/budget.ts";
import { reaches } from "../system/accuracy.ts";
import { checkRows, worstResidual } from "../system/evaluate.ts";
import { exactInterval, findEmptyInterval, findIntervals } from "../system/intervals.ts";
import { isMinComposition, mirror, type System, senseSign } from "../system/system.ts";
import { needsTerm } from "../system/thresholds.ts";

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
