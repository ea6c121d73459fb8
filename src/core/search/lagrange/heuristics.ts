// The Lagrangian engine's sources of solutions: a greedy heuristic that weighs each row by its
// multiplier, and a large neighbourhood search around the best solution.
import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { SeededRandom } from "../../base/seeded-random.ts";
import { type Choice, type CoveringModel, cheapestLevels, costOf } from "../../covering/model.ts";
import { type Bounds, cutoffBelow } from "../bounds/bounds.ts";
import { greedyLevels } from "./greedy.ts";
import { narrowed, type PackedModel } from "./packed-model.ts";
import * as policy from "./policy.ts";
import { searchTree, type TreeContext } from "./tree.ts";

export class Heuristics {
  private readonly model: CoveringModel;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly owner: Int32Array;
  private readonly random = new SeededRandom();
  /**
   * The centre of the neighbourhoods: the best solution since the last restart, which need not be
   * the incumbent.
   */
  private best: Choice;
  bestCost = Infinity;

  constructor(model: CoveringModel, bounds: Bounds, budget: Budget) {
    this.model = model;
    this.bounds = bounds;
    this.budget = budget;
    this.owner = ownersOf(model.levelStart);
    this.best = cheapestLevels(model);
  }

  /**
   * Meets the rows that are left, greedily. Each row's weight is raised at random by up to the
   * fraction `perturbation`.
   */
  complete(packed: PackedModel, perturbation = 0): void {
    const { model, owner } = this;
    const { multipliers, origin } = packed;
    const total = multipliers.reduce((sum, each) => sum + each, 0);
    const base = (policy.GREEDY_BASE_WEIGHT * total) / multipliers.length || 1;
    const weights = multipliers.map((each) => (each + base) * (1 + perturbation * this.draw()));
    const levels = greedyLevels(packed, weights, this.budget)?.map((level) => origin[level]);
    if (!levels) return;
    for (let each = packed.taken; each; each = each.before) levels.push(each.level);
    const choice = cheapestLevels(model);
    for (const level of levels) choice[owner[level]] = Math.max(choice[owner[level]], level);
    const cost = costOf(model, choice);
    this.budget.spend(500 + 6 * choice.length + 30 * multipliers.length);
    if (cost < this.bestCost) [this.best, this.bestCost] = [choice, cost];
    if (cost < this.bounds.incumbentCost) this.bounds.offer(choice);
  }

  /** Keeps some of the best solution's variables, a little lower on their chains, and searches the rest. */
  *searchNeighbourhoods(core: PackedModel, context: TreeContext): Generator<void> {
    const everyLevel = new Uint8Array(core.origin.length).fill(1);
    const cutoff = (): number => cutoffBelow(this.bestCost, this.bounds.unit);
    for (let kept = 0.5, failures = 0; ; failures++) {
      if (failures > policy.MOST_FAILED_NEIGHBOURHOODS) {
        [this.bestCost, failures] = [Infinity, 0];
        this.complete(core, 1);
      }
      const before = this.bestCost;
      const neighbourhood = narrowed(core, everyLevel, this.levelsToKeep(core, kept), this.budget);
      const { isComplete } = yield* searchTree(
        neighbourhood,
        cutoff,
        context,
        policy.NEIGHBOURHOOD_NODES,
      );
      // About half of the searches should reach their limit.
      kept = Math.min(0.95, Math.max(0.1, kept + (isComplete ? -0.02 : 0.02)));
      if (this.bestCost < before) failures = 0;
      if (this.budget.exhausted) yield;
    }
  }

  private levelsToKeep({ levelStart, origin }: PackedModel, fraction: number): number[] {
    const levels: number[] = [];
    for (let variable = 0; variable + 1 < levelStart.length; variable++) {
      const first = levelStart[variable];
      const chosen = this.best[this.owner[origin[first]]];
      if (chosen < origin[first] || this.draw() >= fraction) continue;
      let level = first;
      while (level + 1 < levelStart[variable + 1] && origin[level + 1] <= chosen) level++;
      levels.push(
        level - Math.floor((level - first) * policy.MOST_LOWERING_FRACTION * this.draw()),
      );
    }
    this.budget.spend(5 * levelStart.length);
    return levels;
  }

  /** A pseudo-random number from 0 up to 1. */
  private draw(): number {
    return this.random.below(1024) / 1024;
  }
}
