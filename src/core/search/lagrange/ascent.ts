// Any multipliers y ≥ 0 on the rows give a true bound: their sum, plus for each variable the least
// reduced cost of its levels. A level's reduced cost is its cost, less the multipliers of the rows
// that it meets. The volume algorithm of Barahona and Anbil raises that bound nearly to the LP's.
// It is a subgradient method that moves along a running mean of the subgradients, and takes one
// pass over the model for each iteration.
import type { Budget } from "../../base/budget.ts";
import type { PackedModel } from "./packed-model.ts";
import * as policy from "./policy.ts";

/** The rounding error allowed for, as a fraction of the sums' size. Some sums are long. */
const ROUNDING = 2 ** -46;

/** Works on one model at a time, which must be no larger than the first. */
export class Ascent {
  private readonly budget: Budget;
  /** After `evaluate`: each level's reduced cost, and each variable's least, which is at most 0. */
  readonly reduced: Float64Array;
  readonly least: Float64Array;
  /**
   * After `ascend`: an estimate of each level's LP value, which is how often it was best of late.
   */
  readonly primal: Float64Array;
  /** The variables that the last multipliers would raise, each with its level. */
  private readonly chosen: Int32Array;
  private chosenCount = 0;
  /** The multipliers that are being tried. */
  private readonly trial: Float64Array;
  /** The running mean of the subgradients, by row. */
  private readonly direction: Float64Array;

  constructor({ cost, levelStart, multipliers }: PackedModel, budget: Budget) {
    this.budget = budget;
    this.reduced = new Float64Array(cost.length);
    this.primal = new Float64Array(cost.length);
    this.least = new Float64Array(levelStart.length);
    this.chosen = new Int32Array(2 * levelStart.length);
    this.trial = new Float64Array(multipliers.length);
    this.direction = new Float64Array(multipliers.length);
  }

  /** The bound at some multipliers, by default the model's own. */
  evaluate(packed: PackedModel, multipliers = packed.multipliers): number {
    const { levelStart, cost, rowStart, rowOf, fixedCost } = packed;
    const rows = packed.multipliers.length;
    const { reduced, least, chosen } = this;
    let total = 0;
    for (let row = 0; row < rows; row++) total += multipliers[row];
    let saved = 0;
    let count = 0;
    for (let variable = 0, level = 0, at = 0; variable + 1 < levelStart.length; variable++) {
      let earned = 0;
      let lowest = 0;
      let best = -1;
      for (const last = levelStart[variable + 1]; level < last; level++) {
        for (const end = rowStart[level + 1]; at < end; at++) earned += multipliers[rowOf[at]];
        const reducedCost = cost[level] - earned;
        reduced[level] = reducedCost;
        if (reducedCost >= lowest) continue;
        lowest = reducedCost;
        best = level;
      }
      least[variable] = lowest;
      if (best < 0) continue;
      saved -= lowest;
      chosen[count++] = variable;
      chosen[count++] = best;
    }
    this.chosenCount = count;
    this.budget.spend(40 + 0.7 * rowOf.length + 1.6 * cost.length + 3 * levelStart.length + rows);
    const size = fixedCost + total + saved;
    return size < Infinity ? fixedCost + total - saved - ROUNDING * size : -Infinity;
  }

  /**
   * Improves the model's multipliers for at most `iterations`, or until the bound reaches `cutoff`.
   * Gives the bound, and leaves `reduced` and `least` as they are at the best multipliers.
   */
  ascend(packed: PackedModel, cutoff: number, iterations: number): number {
    const { trial, direction, primal } = this;
    const { multipliers, cost } = packed;
    let best = this.evaluate(packed);
    primal.fill(0, 0, cost.length);
    this.average(packed, 1, 1);
    const costLeft = cutoff - packed.fixedCost;
    // Moves in proportion to the bound alone would dwindle as it passes 0.
    const leastScale = costLeft < Infinity ? policy.LEAST_TARGET_SCALE * costLeft : cost[0];
    let lengthFactor = policy.FIRST_LENGTH_FACTOR;
    let weight = 1;
    let failures = 0;
    let before = best;
    for (let iteration = 1; iteration <= iterations && best < cutoff; iteration++) {
      if (this.budget.overLimit) break;
      let norm = 0;
      for (let row = 0; row < multipliers.length; row++) {
        if (multipliers[row] > 0 || direction[row] > 0) norm += direction[row] * direction[row];
      }
      if (norm < 1e-12) break;
      const target = Math.min(
        cutoff + policy.TARGET_ABOVE_CUTOFF * costLeft,
        best + policy.TARGET_ABOVE_BOUND * Math.max(Math.abs(best - packed.fixedCost), leastScale),
      );
      const length = (lengthFactor * (target - best)) / norm;
      for (let row = 0; row < multipliers.length; row++)
        trial[row] = Math.max(0, multipliers[row] + length * direction[row]);
      const bound = this.evaluate(packed, trial);
      const fraction = Math.max(policy.LEAST_AVERAGING_WEIGHT, 1 / (iteration + 1));
      weight /= 1 - fraction;
      this.average(packed, fraction, weight);
      this.budget.spend(4 * multipliers.length);
      if (bound > best) {
        best = bound;
        for (let row = 0; row < multipliers.length; row++) multipliers[row] = trial[row];
        lengthFactor = Math.min(2, lengthFactor * policy.LENGTH_GROWTH);
        failures = 0;
      } else if (++failures >= 2) {
        lengthFactor *= policy.LENGTH_SHRINKAGE;
        failures = 0;
      }
      if (iteration % policy.ITERATIONS_PER_CHECK > 0) continue;
      // A node gives up if at this rate the cutoff is out of reach.
      const isTooSlow = (best - before) * policy.MOST_CHECKS_TO_CLOSE < cutoff - best;
      if (iterations < policy.ROOT_ITERATIONS && isTooSlow) break;
      before = best;
    }
    for (let level = 0; level < cost.length; level++) primal[level] /= weight;
    return this.evaluate(packed);
  }

  /**
   * Takes the last evaluation into the running means, as `fraction` of them. `primal` is kept
   * multiplied by `weight`, so that its other entries need no scaling.
   */
  private average(packed: PackedModel, fraction: number, weight: number): void {
    const { levelStart, rowStart, rowOf, multipliers } = packed;
    const { direction, chosen, primal } = this;
    for (let row = 0; row < multipliers.length; row++)
      direction[row] = (1 - fraction) * direction[row] + fraction;
    let ticks = multipliers.length;
    for (let each = 0; each < this.chosenCount; each += 2) {
      const from = rowStart[levelStart[chosen[each]]];
      const end = rowStart[chosen[each + 1] + 1];
      for (let at = from; at < end; at++) direction[rowOf[at]] -= fraction;
      primal[chosen[each + 1]] += fraction * weight;
      ticks += 8 + end - from;
    }
    this.budget.spend(ticks);
  }
}
