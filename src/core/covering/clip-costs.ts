// Once the optimum of a sum is roughly known, levels whose costs dwarf it can be ruled out, and those
// costs cut down to the size of the others. A search of what is left has far smaller rounding errors.
import { ownersOf } from "../base/arrays.ts";
import type { Demands } from "./recost.ts";

export interface ClippedCosts extends Required<Pick<Demands, "costOf" | "isBarred">> {
  /** The sum over the variables of their dearest cost less their cheapest. */
  readonly spread: number;
  /** The least cost of a level, and the sum over the variables of their cheapest. */
  readonly leastCost: number;
  readonly leastTotal: number;
}

/** Far more than the rounding error of a sum, as a share of its terms' sizes. */
const SLACK = 1e-11;

/** Bars each level that is in no choice with a total from `least` to `most`, or that costs less than `floor`. */
export function clipCosts(
  levelStart: Int32Array,
  costs: Float64Array,
  least: number,
  most: number,
  floor = -Infinity,
): ClippedCosts {
  const owner = ownersOf(levelStart);
  const [cheapest, dearest] = [Math.min, Math.max].map((pick) =>
    Float64Array.from(levelStart.subarray(1), (end, variable) =>
      costs
        .subarray(levelStart[variable], end)
        .reduce((kept, cost) => (kept < floor ? cost : cost < floor ? kept : pick(kept, cost))),
    ),
  );
  /** What is left of a total for each variable, when all the others have these costs. */
  function leftOf(total: number, others: Float64Array, outward: number): Float64Array {
    const size = others.reduce((sum, cost) => sum + Math.abs(cost), Math.abs(total));
    const rest = others.reduce((sum, cost) => sum - cost, total) + outward * SLACK * size;
    return others.map((own) => own + rest);
  }
  const [floors, caps] = [leftOf(least, dearest, -1), leftOf(most, cheapest, 1)];
  const clipped = (cost: number, variable: number): number =>
    Math.min(caps[variable], Math.max(floors[variable], cheapest[variable], cost));
  const costOf = (level: number): number => clipped(costs[level], owner[level]);
  const lowest = cheapest.map(clipped);
  return {
    costOf,
    isBarred: (level) => costOf(level) !== costs[level],
    spread: dearest.reduce((sum, cost, at) => sum + (clipped(cost, at) - lowest[at]), 0),
    leastCost: lowest.reduce((kept, cost) => Math.min(kept, cost)),
    leastTotal: lowest.reduce((sum, cost) => sum + cost),
  };
}
