// Lists a covering model's minimal choices, cheapest first. A choice is minimal if no other has every
// variable at the same level or an earlier one.
//
// Each choice that is listed adds a row: some variable must be at an earlier level than it has there.
// That parts off every choice that it makes redundant, and no other minimal one. Whatever lies under
// a choice that meets these rows meets them too, so a minimal choice of what is left is minimal.
import type { Budget } from "../../base/budget.ts";
import { bytes } from "../../base/pool.ts";
import {
  atMost,
  type Choice,
  type CoveringModel,
  costOf,
  literalCount,
  rowCount,
} from "../../covering/model.ts";
import { restrict } from "../../covering/submodel.ts";
import { type Cheapest, cheapestChoice } from "./cheapest.ts";

/** The share of the work that is kept back from a search, for making its best choice minimal. */
const KEPT_BACK = 0.1;

/** A search may not see a step that costs less than this share of the whole choice. */
const UNSEEN_SHARE = 1e-9;

export class Ranking {
  private model: CoveringModel;
  private readonly budget: Budget;

  constructor(model: CoveringModel, budget: Budget) {
    this.model = model;
    this.budget = budget;
  }

  /** A choice that is not proven is still minimal, but a cheaper one may have been missed. */
  next(): Cheapest {
    const { model, budget } = this;
    const ticks = (1 - KEPT_BACK) * (budget.deadline - budget.ticks);
    const found = budget.within(ticks, () => cheapestChoice(model, budget));
    if (!found.choice) return found;
    const choice =
      found.isProven && !this.hasFreeStep(found.choice)
        ? found.choice
        : this.minimalUnder(found.choice);
    if (choice) this.exclude(choice);
    return { choice, isProven: found.isProven && choice !== null };
  }

  /** Whether it is proven that `next` would find nothing. */
  isDone(): boolean {
    const { choice, isProven } = cheapestChoice(this.model, this.budget, { takesFirst: true });
    return isProven && !choice;
  }

  private hasFreeStep(choice: Choice): boolean {
    const { levelStart, levelCost } = this.model;
    const least = UNSEEN_SHARE * costOf(this.model, choice) + 1e-290;
    return choice.some(
      (level, variable) =>
        level > levelStart[variable] && levelCost[level] - levelCost[level - 1] <= least,
    );
  }

  /** Lowering one variable at a time would not do, since two may have to fall together. */
  private minimalUnder(choice: Choice): Choice | null {
    const { model, budget } = this;
    const allowed = bytes(model.levelCost.length);
    const levelCost = new Float64Array(allowed.length);
    for (const [variable, last] of choice.entries()) {
      for (let level = model.levelStart[variable]; level <= last; level++) {
        allowed[level] = 1;
        levelCost[level] = level - model.levelStart[variable];
      }
    }
    budget.spend(2000 + 4 * literalCount(model) + 20 * allowed.length);
    const under = restrict({ ...model, levelCost }, allowed, bytes(rowCount(model)).fill(1));
    const least = cheapestChoice(under.model, budget);
    return least.choice && least.isProven ? under.postsolve(least.choice) : null;
  }

  /** Takes a minimal choice as listed. */
  exclude(choice: Choice): void {
    const { levelStart, rows, idle } = this.model;
    const row = [...choice]
      .filter((level, variable) => level > levelStart[variable])
      .map((level) => atMost(level - 1));
    const used = literalCount(this.model);
    const members = new Int32Array(used + row.length);
    members.set(rows.members.subarray(0, used));
    members.set(row, used);
    const start = Int32Array.from([...rows.start, members.length]);
    this.budget.spend(500 + used + 20 * (idle.length + choice.length));
    this.model = { ...this.model, rows: { start, members }, idle: Uint8Array.from([...idle, 0]) };
  }
}
