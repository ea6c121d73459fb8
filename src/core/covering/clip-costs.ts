// A search adds costs up, and so tells sums apart only to about 13 digits of the largest that it
// meets. A steep term such as exp(50·x) has levels that dwarf the optimum. Once the optimum is
// roughly known those can be ruled out, and their costs cut down to the size of the others.
import { ownersOf } from "../base/arrays.ts";
import type { Demands } from "./recost.ts";

export interface ClippedCosts extends Required<Pick<Demands, "costOf" | "isBarred">> {
  /** The sum over the variables of their dearest cost less their cheapest. */
  readonly spread: number;
}

/** Far more than the rounding error of a sum, as a share of its terms' sizes. */
const SLACK = 1e-11;

/** Bars each level that is in no choice with a total from `least` to `most`. */
export function clipCosts(
  levelStart: Int32Array,
  costs: Float64Array,
  least: number,
  most: number,
): ClippedCosts {
  const owner = ownersOf(levelStart);
  const [cheapest, dearest] = [Math.min, Math.max].map((pick) =>
    Float64Array.from(levelStart.subarray(1), (end, variable) =>
      costs.subarray(levelStart[variable], end).reduce((kept, cost) => pick(kept, cost)),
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
    Math.min(caps[variable], Math.max(floors[variable], cost));
  const costOf = (level: number): number => clipped(costs[level], owner[level]);
  return {
    costOf,
    isBarred: (level) => costOf(level) !== costs[level],
    spread: dearest.reduce(
      (sum, cost, at) => sum + (clipped(cost, at) - clipped(cheapest[at], at)),
      0,
    ),
  };
}
