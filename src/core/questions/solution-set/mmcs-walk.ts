// The order of minimal solutions that cursors of version 2 stand in. It serves only them, since it
// can stall on a sparse system, and it must never change.
//
// This is Murakami and Uno's MMCS, over chains, with the shortest rows first. An unmet row is given
// to each of its variables in turn, at each level that meets it. A variable that has had its turn
// stays under that row, and one that is chosen stays where it is.
import type { Lists } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  modelSize,
} from "../../covering/model.ts";
import { CriticalRows } from "./critical-rows.ts";
import { MMCS_CURSOR, type WalkState } from "./cursor.ts";
import { levelsOf, unmetRows } from "./row-order.ts";

interface Branching {
  readonly row: number;
  /** The levels that just meet the row, and the cap on each one's variable when the branching began. */
  readonly levels: Int32Array;
  readonly caps: Int32Array;
  /** Which of `levels` has its turn, and how far above it the variable goes. */
  at: number;
  above: number;
}

export class MmcsWalk {
  readonly version = MMCS_CURSOR;
  readonly choice: Choice;
  private readonly budget: Budget;
  private readonly rows: Lists;
  private readonly point: CriticalRows;
  /** The last level that each variable may take. */
  private readonly cap: Int32Array;
  private readonly branchings: Branching[] = [];
  /** Whether the last branching has yet to try its level. */
  private isChoosing = false;

  constructor(model: CoveringModel, budget: Budget) {
    budget.requireMemory(modelSize(model));
    const lengthOf = (row: number): number => model.rows.start[row + 1] - model.rows.start[row];
    this.budget = budget;
    this.choice = cheapestLevels(model);
    const order = unmetRows(model, this.choice).sort(
      (one, other) => lengthOf(one) - lengthOf(other),
    );
    this.rows = levelsOf(model.rows, order);
    this.point = new CriticalRows(model, { choice: this.choice, rows: this.rows }, budget);
    this.point.countUpTo(order.length);
    this.cap = model.levelStart.subarray(1).map((end) => end - 1);
    budget.spend(10 * modelSize(model) + 150 * order.length);
  }

  get path(): number[] {
    return this.branchings.flatMap(({ at, above }) => [at, above]);
  }

  follow(path: readonly number[]): boolean {
    for (let step = 0; step < path.length; step += 2) {
      const branching = this.openBranching();
      if (!branching || path[step] >= branching.levels.length) return false;
      while (branching.at < path[step]) this.passOn(branching);
      branching.above = path[step + 1];
      if (!(branching.levels[branching.at] + branching.above <= branching.caps[branching.at]))
        return false;
      // The last level is one that is about to be tried, or that makes a solution.
      if (step + 2 < path.length && !this.take(branching)) return false;
    }
    return true;
  }

  seek(): WalkState {
    for (let hasTried = false; ; ) {
      const branching = this.isChoosing ? this.branchings.at(-1) : this.openBranching();
      if (!branching) return "found";
      const { levels, caps, at, above } = branching;
      if (at === levels.length) {
        for (let each = 0; each < at; each++) this.cap[this.point.owner[levels[each]]] = caps[each];
        this.branchings.pop();
        if (!this.skip()) return "finished";
      } else if (levels[at] + above > caps[at]) this.passOn(branching);
      else if (hasTried && this.budget.exhausted) return "paused";
      else {
        hasTried = true;
        if (!this.take(branching)) branching.above++;
      }
    }
  }

  skip(): boolean {
    const branching = this.branchings.at(-1);
    if (!branching) return false;
    this.point.lower(branching.levels[branching.at] + branching.above++);
    this.isChoosing = true;
    return true;
  }

  /** `undefined` if every row is met. */
  private openBranching(): Branching | undefined {
    const { start, members } = this.rows;
    const { meeting, owner } = this.point;
    const from = this.branchings.at(-1)?.row ?? 0;
    const row = meeting.indexOf(0, from);
    this.budget.spend(10 + (row < 0 ? meeting.length : row) - from);
    if (row < 0) return undefined;
    const levels = members.subarray(start[row], start[row + 1]);
    const caps = levels.map((level) => this.cap[owner[level]]);
    this.budget.spend(100 + 15 * levels.length);
    this.branchings.push({ row, levels, caps, at: 0, above: 0 });
    this.isChoosing = true;
    return this.branchings.at(-1);
  }

  private passOn(branching: Branching): void {
    const level = branching.levels[branching.at];
    this.cap[this.point.owner[level]] = Math.min(branching.caps[branching.at++], level - 1);
    branching.above = 0;
  }

  /** False, with nothing changed, if this level or one chosen before would have no critical row. */
  private take({ levels, at, above }: Branching): boolean {
    const level = levels[at] + above;
    if (!this.point.raise(level)) return false;
    this.isChoosing = this.point.critical[level] === 0;
    if (this.isChoosing) this.point.lower(level);
    else this.cap[this.point.owner[level]] = -1;
    return !this.isChoosing;
  }
}
