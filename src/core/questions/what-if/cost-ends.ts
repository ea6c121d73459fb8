// How far one cost may move before another solution beats the optimum x.
//
// Only a solution y with a greater yⱼ can gain from a lower cⱼ, and only one with a lesser from a higher.
// Each such y breaks even with x at some cost, and the end of the range is the nearest of those. It is
// found by Newton's method: take any y, solve again at the cost where it breaks even, and repeat
// with the y that this gives until none beats x. Each step moves to a nearer cost, and there are few.
import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import type { Choice, CoveringModel } from "../../covering/model.ts";
import { recost } from "../../covering/recost.ts";
import { cheapestChoice } from "./cheapest.ts";

/** Values closer than this are one root, computed twice. */
const SAME_VALUE = 1e-12;

/** One end of one cost's range. `way` is 1 for the end above the cost, and −1 for that below. */
export interface CostEnd {
  readonly variable: number;
  readonly way: 1 | -1;
  /** The nearest cost at which a known solution breaks even. Infinite if none is known. */
  at: number;
  isProven: boolean;
}

export class CostEnds {
  /** For each variable, the end below its cost and then the end above. */
  readonly ends: readonly CostEnd[];
  private readonly model: CoveringModel;
  private readonly costs: Float64Array;
  private readonly budget: Budget;
  private readonly owner: Int32Array;
  /** How far each level's value is above its variable's in x. */
  private readonly shift: Float64Array;

  /** `costs` are to be minimised, and the levels' `values` rise. `best` is x. */
  constructor(
    model: CoveringModel,
    values: Float64Array,
    costs: Float64Array,
    best: Choice,
    budget: Budget,
  ) {
    this.model = model;
    this.costs = costs;
    this.budget = budget;
    this.owner = ownersOf(model.levelStart);
    this.shift = values.map((value, level) => {
      const shift = value - values[best[this.owner[level]]];
      return Math.abs(shift) > SAME_VALUE ? shift : 0;
    });
    this.ends = [...costs.keys()].flatMap((variable) =>
      ([-1, 1] as const).map((way) => {
        const furthest = way > 0 ? model.levelStart[variable] : model.levelStart[variable + 1] - 1;
        return { variable, way, at: way * Infinity, isProven: this.shift[furthest] === 0 };
      }),
    );
    budget.spend(10 * values.length + 100 * costs.length);
  }

  /** Works on an end until it is proven, or the budget is exhausted. */
  settle(end: CostEnd): void {
    const { variable, way } = end;
    const { model, costs, shift, owner, budget } = this;
    const isBarred = (level: number): boolean =>
      owner[level] === variable && way * shift[level] >= 0;
    while (!end.isProven && !budget.exhausted) {
      const { at } = end;
      const isFirst = !Number.isFinite(at);
      const own = isFirst ? costs[variable] : at;
      // Costs are counted from x's, which makes a solution that beats x one that costs under 0.
      const costOf = (level: number): number =>
        isBarred(level)
          ? 0
          : (owner[level] === variable ? own : costs[owner[level]]) * shift[level];
      const chains = recost(model, { costOf, isBarred }, budget);
      const { choice, isProven } = cheapestChoice(
        chains.model,
        budget,
        isFirst ? { takesFirst: true } : { cutoff: -chains.offset },
      );
      if (choice) this.learn(chains.postsolve(choice));
      if (end.at === at && !isProven) return;
      end.isProven ||= end.at === at;
    }
  }

  /** A solution bounds an end of every variable in which it differs from x. */
  private learn(choice: Choice): void {
    const { costs, shift, ends } = this;
    // The sum of the other variables' terms is not taken from the whole, where it could be lost.
    const after = new Float64Array(choice.length + 1);
    for (let j = choice.length - 1; j >= 0; j--)
      after[j] = after[j + 1] + costs[j] * shift[choice[j]];
    for (let j = 0, before = 0; j < choice.length; before += costs[j] * shift[choice[j]], j++) {
      if (shift[choice[j]] === 0) continue;
      const end = ends[2 * j + Number(shift[choice[j]] < 0)];
      const beyond = end.way * (-(before + after[j + 1]) / shift[choice[j]]);
      // x is optimal, so only rounding can put this on the wrong side of the cost.
      const nearest = Math.max(Math.min(beyond, end.way * end.at), end.way * costs[j]);
      end.at = end.way * nearest;
      end.isProven ||= end.at === costs[j];
    }
    this.budget.spend(20 * choice.length);
  }
}
