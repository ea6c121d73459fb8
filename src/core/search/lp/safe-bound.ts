// Any multipliers y ≥ 0 on the rows give a true Lagrangian bound: y·b, plus for each variable the
// least reduced cost among its levels. So an error in the simplex method can weaken a bound, but
// can never make one false.
import type { Budget } from "../../base/budget.ts";
import { type Cnf, skipped, taken } from "../clauses/cnf.ts";
import type { Trail } from "../clauses/trail.ts";
import type { ConstraintMatrix } from "./matrix.ts";

/** The rounding error allowed for, as a fraction of the sums' size. */
const ROUNDING = 2 ** -51;

export class SafeBound {
  private readonly cnf: Cnf;
  private readonly budget: Budget;
  bound = 0;
  /** The reduced cost of the level that each step leads to. A first level has 0. */
  private readonly reduced: Float64Array;
  /** The least of these for each variable, among the levels that it may still take. */
  private readonly least: Float64Array;

  constructor(cnf: Cnf, budget: Budget) {
    this.cnf = cnf;
    this.budget = budget;
    this.reduced = new Float64Array(cnf.steps);
    this.least = new Float64Array(cnf.chainStart.length - 1);
  }

  /**
   * The bound from the multipliers of the rows from `firstRow` on. It resets all multipliers to 0.
   * Without costs, a bound above 0 proves that the node has no solution.
   */
  evaluate(
    matrix: ConstraintMatrix,
    firstRow: number,
    multipliers: Float64Array,
    truth: Int8Array,
    withCosts: boolean,
  ): number {
    const { reduced, least } = this;
    const { chainStart, stepCost } = this.cnf;
    if (withCosts) reduced.set(stepCost);
    else reduced.fill(0);
    let bound = 0;
    let size = 0;
    let ticks = 60 + multipliers.length + 5 * reduced.length;
    for (let row = 0; row < multipliers.length; row++) {
      const multiplier = multipliers[row];
      multipliers[row] = 0;
      if (!(multiplier > 0) || row < firstRow) continue;
      const { rightSide } = matrix.inequalities[row];
      bound += multiplier * rightSide;
      size += multiplier * (2 + Math.abs(rightSide));
      ticks += 10 + matrix.addRow(row, -multiplier, reduced);
    }
    matrix.toColumns(reduced);
    for (let variable = 0; variable < least.length; variable++) {
      let lowest = 0;
      for (let step = chainStart[variable]; step < chainStart[variable + 1]; step++) {
        const state = truth[taken(step)];
        if (state > 0 || (state === 0 && reduced[step] < lowest)) lowest = reduced[step];
      }
      least[variable] = lowest;
      bound += lowest;
      size += Math.abs(lowest);
    }
    this.budget.spend(ticks);
    this.bound = size < Infinity ? bound - ROUNDING * size : -Infinity;
    return this.bound;
  }

  /** Rules out, from both ends of each chain, the levels that would lift the bound to the cutoff. */
  fixByReducedCost(trail: Trail, cutoff: number): void {
    const { reduced, least } = this;
    const { chainStart } = this.cnf;
    const { truth } = trail;
    const gap = cutoff - this.bound;
    for (let variable = 0; variable < least.length; variable++) {
      const first = chainStart[variable];
      const end = chainStart[variable + 1];
      for (let step = end - 1; step >= first && truth[taken(step)] <= 0; step--) {
        if (truth[taken(step)] < 0) continue;
        if (reduced[step] - least[variable] < gap) break;
        trail.assign(skipped(step));
      }
      for (let step = first; step < end && truth[taken(step)] >= 0; step++) {
        if (truth[taken(step)] > 0) continue;
        if ((step > first ? reduced[step - 1] : 0) - least[variable] < gap) break;
        trail.assign(taken(step));
      }
    }
    this.budget.spend(6 * reduced.length);
  }

  /** For each level of the model, a bound on the solutions that use it. */
  levelBounds(truth: Int8Array): Float64Array {
    const { chainStart, model } = this.cnf;
    const bounds = new Float64Array(model.levelCost.length);
    for (let variable = 0; variable < this.least.length; variable++) {
      const first = chainStart[variable];
      const end = chainStart[variable + 1];
      for (let next = first; next <= end; next++) {
        const possible =
          (next === first || truth[taken(next - 1)] >= 0) &&
          (next === end || truth[taken(next)] <= 0);
        const extra = (next > first ? this.reduced[next - 1] : 0) - this.least[variable];
        bounds[next + variable] = possible ? this.bound + extra : Infinity;
      }
    }
    return bounds;
  }
}
