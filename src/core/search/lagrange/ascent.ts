// Any prices y ≥ 0 on the rows give a true bound: their sum, plus for each variable the least of its
// levels' costs less the prices of the rows that they meet. The volume algorithm of Barahona and
// Anbil raises that bound nearly to the LP's, with one pass over the cover for each step.
import type { Budget } from "../../base/budget.ts";
import * as policy from "../bounds/policy.ts";
import type { Cover } from "./cover.ts";

/** The rounding error allowed for, as a share of the sums' size. A chain's sum is a long one. */
const ROUNDING = 2 ** -46;

/** Works on one cover at a time, which must be no larger than the first. */
export class Ascent {
  private readonly budget: Budget;
  /** After `price`: each level's reduced cost, and each variable's least, which is at most 0. */
  readonly reduced: Float64Array;
  readonly least: Float64Array;
  /** After `ascend`: how often each level was the best of late, which is near its value in the LP. */
  readonly share: Float64Array;
  /** The variables that the last prices would raise, each with its level. */
  private readonly chosen: Int32Array;
  private chosenCount = 0;
  private readonly trial: Float64Array;
  private readonly direction: Float64Array;

  constructor({ cost, levelStart, price }: Cover, budget: Budget) {
    this.budget = budget;
    this.reduced = new Float64Array(cost.length);
    this.share = new Float64Array(cost.length);
    this.least = new Float64Array(levelStart.length);
    this.chosen = new Int32Array(2 * levelStart.length);
    this.trial = new Float64Array(price.length);
    this.direction = new Float64Array(price.length);
  }

  /** The bound at some prices, by default the cover's own. */
  price({ levelStart, cost, rowStart, rowOf, paid, price: own }: Cover, price = own): number {
    const { reduced, least, chosen } = this;
    let total = 0;
    for (let row = 0; row < own.length; row++) total += price[row];
    let saved = 0;
    let count = 0;
    for (let variable = 0, level = 0, at = 0; variable + 1 < levelStart.length; variable++) {
      let worth = 0;
      let lowest = 0;
      let best = -1;
      for (const last = levelStart[variable + 1]; level < last; level++) {
        for (const end = rowStart[level + 1]; at < end; at++) worth += price[rowOf[at]];
        const rest = cost[level] - worth;
        reduced[level] = rest;
        if (rest >= lowest) continue;
        lowest = rest;
        best = level;
      }
      least[variable] = lowest;
      if (best < 0) continue;
      saved -= lowest;
      chosen[count++] = variable;
      chosen[count++] = best;
    }
    this.chosenCount = count;
    this.budget.spend(
      40 + 0.7 * rowOf.length + 1.6 * cost.length + 3 * levelStart.length + own.length,
    );
    const size = paid + total + saved;
    return size < Infinity ? paid + total - saved - ROUNDING * size : -Infinity;
  }

  /** Improves the cover's prices for at most `steps`, or until the bound reaches `target`. It ends with `price`. */
  ascend(cover: Cover, target: number, steps: number): number {
    const { trial, direction, share } = this;
    const { price, cost } = cover;
    let best = this.price(cover);
    share.fill(0, 0, cost.length);
    this.blend(cover, 1, 1);
    const room = target - cover.paid;
    // Steps in proportion to the bound alone would dwindle as it passes 0.
    const leastScale = room < Infinity ? policy.LEAST_AIM_SCALE * room : cost[0];
    let pace = policy.FIRST_PACE;
    let weight = 1;
    let failures = 0;
    let before = best;
    for (let step = 1; step <= steps && best < target && !this.budget.overLimit; step++) {
      let norm = 0;
      for (let row = 0; row < price.length; row++) {
        if (price[row] > 0 || direction[row] > 0) norm += direction[row] * direction[row];
      }
      if (norm < 1e-12) break;
      const aim = Math.min(
        target + policy.AIM_BEYOND * room,
        best + policy.AIM_ABOVE * Math.max(Math.abs(best - cover.paid), leastScale),
      );
      const length = (pace * (aim - best)) / norm;
      for (let row = 0; row < price.length; row++)
        trial[row] = Math.max(0, price[row] + length * direction[row]);
      const bound = this.price(cover, trial);
      const blend = Math.max(policy.LEAST_BLEND, 1 / (step + 1));
      weight /= 1 - blend;
      this.blend(cover, blend, weight);
      this.budget.spend(4 * price.length);
      if (bound > best) {
        best = bound;
        for (let row = 0; row < price.length; row++) price[row] = trial[row];
        pace = Math.min(2, pace * policy.PACE_GROWTH);
        failures = 0;
      } else if (++failures >= 2) {
        pace *= policy.PACE_SHRINK;
        failures = 0;
      }
      if (step % policy.ASCENT_RUN > 0) continue;
      // At this rate the target is out of reach.
      if (steps < policy.ROOT_STEPS && (best - before) * policy.HOPED_RUNS < target - best) break;
      before = best;
    }
    for (let level = 0; level < cost.length; level++) share[level] /= weight;
    return this.price(cover);
  }

  /** Takes the last prices' choice into the running means. Shares are kept times `weight`. */
  private blend({ levelStart, rowStart, rowOf, price }: Cover, part: number, weight: number): void {
    const { direction, chosen, share } = this;
    for (let row = 0; row < price.length; row++)
      direction[row] = (1 - part) * direction[row] + part;
    let ticks = price.length;
    for (let each = 0; each < this.chosenCount; each += 2) {
      const from = rowStart[levelStart[chosen[each]]];
      const end = rowStart[chosen[each + 1] + 1];
      for (let at = from; at < end; at++) direction[rowOf[at]] -= part;
      share[chosen[each + 1]] += part * weight;
      ticks += 8 + end - from;
    }
    this.budget.spend(ticks);
  }
}
