// Lists the minimal solutions of a unipolar system, each once, in memory that does not grow.
//
// This is the reverse search of Kavvadias and Stavropoulos, over chains. The point is always a
// minimal solution of the rows so far. The next unmet row is given to each of its variables in turn,
// unless that leaves another variable with no critical row among the rows so far. No point is
// reached twice, since the one before it is found by lowering the only variable that meets that row.
//
// The order of the rows is what keeps the walk from stalling. They come in groups, each with a
// leader that is in no earlier row and so can always be raised. Every point that gets to the end of
// a group therefore leads to a solution, with no step back, and a dead end lies within one group.
import type { Lists } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { ints } from "../../base/pool.ts";
import { type Choice, type CoveringModel, modelSize } from "../../covering/model.ts";
import { CriticalRows } from "./critical-rows.ts";
import { MINIMAL_CURSOR, type WalkState } from "./cursor.ts";
import { groupedRows } from "./row-order.ts";

/** Every literal of the model must be an `atLeast`, and every row that is not idle must have one. */
export class MinimalWalk {
  readonly version = MINIMAL_CURSOR;
  /** The present point. */
  readonly choice: Choice;
  private readonly budget: Budget;
  private readonly rows: Lists;
  private readonly point: CriticalRows;
  /** For each branching: its row, and the place in `rows.members` of the level whose turn it is. */
  private readonly rowAt: Int32Array;
  private readonly placeAt: Int32Array;
  private depth = 0;
  /** Whether the last branching has yet to try its level. */
  private isChoosing = false;

  constructor(model: CoveringModel, budget: Budget) {
    budget.requireMemory(modelSize(model));
    const start = groupedRows(model, budget);
    this.budget = budget;
    this.rows = start.rows;
    this.choice = start.choice;
    this.point = new CriticalRows(model, start, budget);
    this.rowAt = ints(start.rows.start.length);
    this.placeAt = ints(start.rows.start.length);
  }

  /** For each branching, which of its row's levels it has come to. */
  get path(): number[] {
    return Array.from(
      this.rowAt.subarray(0, this.depth),
      (row, branching) => this.placeAt[branching] - this.rows.start[row],
    );
  }

  /** Goes to a place that `path` gave. False if there is none such. */
  follow(path: readonly number[]): boolean {
    const { start, members } = this.rows;
    for (const [branching, step] of path.entries()) {
      if (!this.openBranching()) return false;
      const at = this.placeAt[branching] + step;
      if (at >= start[this.rowAt[branching] + 1]) return false;
      this.placeAt[branching] = at;
      // The last level is one that is about to be tried, or that makes a solution.
      if (branching + 1 < path.length && !this.point.raise(members[at])) return false;
    }
    this.isChoosing = path.length > 0;
    return true;
  }

  /** Goes on to the next solution. It tries at least one level before it pauses, so paging ends. */
  seek(): WalkState {
    const { budget, point, rowAt, placeAt } = this;
    const { start, members } = this.rows;
    for (let hasTried = false; ; ) {
      if (!this.isChoosing && !this.openBranching()) return "found";
      this.isChoosing = true;
      const branching = this.depth - 1;
      if (placeAt[branching] === start[rowAt[branching] + 1]) {
        this.depth--;
        if (!this.skip()) return "finished";
      } else if (hasTried && budget.exhausted) return "paused";
      else {
        hasTried = true;
        if (point.raise(members[placeAt[branching]])) this.isChoosing = false;
        else placeAt[branching]++;
      }
    }
  }

  /** Takes back the last level that was chosen. False if there is none. */
  skip(): boolean {
    if (this.depth === 0) return false;
    const branching = this.depth - 1;
    this.point.countUpTo(this.rowAt[branching]);
    this.point.lower(this.rows.members[this.placeAt[branching]++]);
    this.isChoosing = true;
    return true;
  }

  /** False if every row is met. */
  private openBranching(): boolean {
    const row = this.point.countMetRows();
    if (row === this.point.meeting.length) return false;
    this.rowAt[this.depth] = row;
    this.placeAt[this.depth++] = this.rows.start[row];
    return true;
  }
}
