import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { copyOf } from "../../base/pool.ts";
import {
  type Choice,
  type CoveringModel,
  isAtMost,
  levelOf,
  literalCount,
} from "../../covering/model.ts";

/** Given a solution, tells whether it still counts with one variable moved to another level. */
export type MayMove = (choice: Choice) => (variable: number, level: number) => boolean;

/** The levels that each variable is known to take in some solution, and those that it still may. */
export class LevelRanges {
  /** The first and the last level found. They are crossed until there is a solution. */
  readonly found: readonly [Int32Array, Int32Array];
  /** No solution goes beyond these. */
  readonly possible: readonly [Int32Array, Int32Array];
  readonly owner: Int32Array;
  hasSolution = false;
  private readonly model: CoveringModel;
  private readonly budget: Budget;
  private readonly mayMove: MayMove;

  constructor(model: CoveringModel, budget: Budget, mayMove: MayMove) {
    this.model = model;
    this.budget = budget;
    this.mayMove = mayMove;
    this.owner = ownersOf(model.levelStart);
    this.possible = this.wholeChains();
    const [first, last] = this.wholeChains();
    this.found = [last.map((level) => level + 1), first.map((level) => level - 1)];
  }

  isNew = (level: number): boolean =>
    level < this.found[0][this.owner[level]] || level > this.found[1][this.owner[level]];

  /** Widens the ranges by a solution, and by all that differ from it in one variable. Any other choice is ignored. */
  add(choice: Choice): void {
    const { owner, found } = this;
    const { rows, idle } = this.model;
    const [lowest, highest] = this.wholeChains();
    this.budget.spend(
      3 * literalCount(this.model) + 10 * idle.length + 30 * choice.length + 3 * owner.length,
    );
    for (let row = 0; row < idle.length; row++) {
      let [count, only] = [2 * idle[row], 0];
      for (let at = rows.start[row]; at < rows.start[row + 1] && count < 2; at++) {
        const literal = rows.members[at];
        const level = levelOf(literal);
        if (isAtMost(literal) ? choice[owner[level]] > level : choice[owner[level]] < level)
          continue;
        count++;
        only = literal;
      }
      if (count === 0) return;
      if (count > 1) continue;
      const level = levelOf(only);
      if (isAtMost(only)) highest[owner[level]] = Math.min(highest[owner[level]], level);
      else lowest[owner[level]] = Math.max(lowest[owner[level]], level);
    }
    const mayMove = this.mayMove(choice);
    for (let variable = 0; variable < choice.length; variable++) {
      const holds = (level: number): boolean =>
        level === choice[variable] || mayMove(variable, level);
      let [low, high] = [lowest[variable], highest[variable]];
      while (low < found[0][variable] && !holds(low)) low++;
      while (high > found[1][variable] && !holds(high)) high--;
      found[0][variable] = Math.min(found[0][variable], low);
      found[1][variable] = Math.max(found[1][variable], high);
    }
    this.hasSolution = true;
  }

  private wholeChains(): [Int32Array, Int32Array] {
    const { levelStart } = this.model;
    return [
      copyOf(levelStart, 0, levelStart.length - 1),
      copyOf(levelStart, 1).map((end) => end - 1),
    ];
  }
}
