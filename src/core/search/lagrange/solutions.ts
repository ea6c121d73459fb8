// Good solutions: greedy ones that the prices lead to, and better ones in their neighbourhoods.
import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { Noise } from "../../base/noise.ts";
import { type Choice, type CoveringModel, cheapestLevels, costOf } from "../../covering/model.ts";
import { type Bounds, cutoffBelow } from "../bounds/bounds.ts";
import {
  LEAST_WORTH,
  MOST_FAILURES,
  MOST_LOWERING,
  NEIGHBOURHOOD_NODES,
} from "../bounds/policy.ts";
import { type Cover, narrowed } from "./cover.ts";
import { greedyLevels } from "./greedy.ts";
import { searchUnder, type Workshop } from "./tree.ts";

export class Solutions {
  private readonly model: CoveringModel;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly owner: Int32Array;
  private readonly noise = new Noise();
  /** The best since the last fresh start, which need not be the incumbent. */
  private best: Choice;
  bestCost = Infinity;

  constructor(model: CoveringModel, bounds: Bounds, budget: Budget) {
    this.model = model;
    this.bounds = bounds;
    this.budget = budget;
    this.owner = ownersOf(model.levelStart);
    this.best = cheapestLevels(model);
  }

  /** Meets the rows that a cover has left, greedily. `spread` shakes the prices by up to that share. */
  complete(cover: Cover, spread = 0): void {
    const { model, owner } = this;
    const { price, origin } = cover;
    const floor = (LEAST_WORTH * price.reduce((sum, each) => sum + each, 0)) / price.length || 1;
    const worth = price.map((each) => (each + floor) * (1 + spread * this.draw()));
    const levels = greedyLevels(cover, worth, this.budget)?.map((level) => origin[level]);
    if (!levels) return;
    for (let each = cover.taken; each; each = each.before) levels.push(each.level);
    const choice = cheapestLevels(model);
    for (const level of levels) choice[owner[level]] = Math.max(choice[owner[level]], level);
    const cost = costOf(model, choice);
    this.budget.spend(500 + 6 * choice.length + 30 * price.length);
    if (cost < this.bestCost) [this.best, this.bestCost] = [choice, cost];
    if (cost < this.bounds.incumbentCost) this.bounds.offer(choice);
  }

  /** Keeps some of the best solution's variables, a little lower on their chains, and searches the rest. */
  *improve(core: Cover, shop: Workshop): Generator<void> {
    const everyLevel = new Uint8Array(core.origin.length).fill(1);
    const ceiling = (): number => cutoffBelow(this.bestCost, this.bounds.unit);
    for (let kept = 0.5, failures = 0; ; failures++) {
      if (failures > MOST_FAILURES) {
        [this.bestCost, failures] = [Infinity, 0];
        this.complete(core, 1);
      }
      const before = this.bestCost;
      const part = narrowed(core, everyLevel, this.someLevels(core, kept), this.budget);
      const { isWhole } = yield* searchUnder(part, ceiling, shop, NEIGHBOURHOOD_NODES);
      // About half of the searches should reach their limit.
      kept = Math.min(0.95, Math.max(0.1, kept + (isWhole ? -0.02 : 0.02)));
      if (this.bestCost < before) failures = 0;
      if (this.budget.exhausted) yield;
    }
  }

  private someLevels({ levelStart, origin }: Cover, share: number): number[] {
    const levels: number[] = [];
    for (let variable = 0; variable + 1 < levelStart.length; variable++) {
      const first = levelStart[variable];
      const chosen = this.best[this.owner[origin[first]]];
      if (chosen < origin[first] || this.draw() >= share) continue;
      let level = first;
      while (level + 1 < levelStart[variable + 1] && origin[level + 1] <= chosen) level++;
      levels.push(level - Math.floor((level - first) * MOST_LOWERING * this.draw()));
    }
    this.budget.spend(5 * levelStart.length);
    return levels;
  }

  private draw(): number {
    return this.noise.below(1024) / 1024;
  }
}
