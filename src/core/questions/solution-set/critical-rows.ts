import { type Lists, ownersOf, transpose } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { ints } from "../../base/pool.ts";
import type { Choice, CoveringModel } from "../../covering/model.ts";

/** What a walk over minimal solutions starts from. */
export interface Start {
  /** A point under every solution. */
  readonly choice: Choice;
  /** The rows that it leaves unmet, in the walk's order, each as the levels that just meet it. */
  readonly rows: Lists;
}

/**
 * A point that is kept minimal for the first `counted` rows. That is so when each raised variable
 * has a critical row among them: one that needs just its level, and that no other variable meets.
 */
export class CriticalRows {
  readonly choice: Choice;
  /** The variable of each level. */
  readonly owner: Int32Array;
  /** For each row, how many variables meet it. */
  readonly meeting: Int32Array;
  /** For each level, how many counted rows need it and are met by no other variable. */
  readonly critical: Int32Array;
  private counted = 0;
  private readonly budget: Budget;
  /** The rows that need each level. A variable's lie together, and `levelAt` tells them apart. */
  private readonly rowStart: Int32Array;
  private readonly rowsOf: Int32Array;
  private readonly levelAt: Int32Array;
  /** For each row that is met, the level that met it first. */
  private readonly keeper: Int32Array;
  /** For each level that a variable was raised to, its level before. */
  private readonly before: Int32Array;

  constructor({ levelStart }: CoveringModel, { choice, rows }: Start, budget: Budget) {
    this.budget = budget;
    this.choice = choice;
    this.owner = ownersOf(levelStart);
    const levels = this.owner.length;
    ({ start: this.rowStart, members: this.rowsOf } = transpose(rows, levels));
    this.levelAt = ownersOf(this.rowStart);
    this.meeting = ints(rows.start.length - 1);
    this.keeper = ints(this.meeting.length);
    this.critical = ints(levels);
    this.before = ints(levels);
    budget.spend(15 * (this.rowsOf.length + levels));
  }

  /** Counts every row before the first that is unmet. Gives that row, or the number of rows. */
  countMetRows(): number {
    const { meeting, keeper, critical } = this;
    let row = this.counted;
    for (; row < meeting.length && meeting[row] > 0; row++)
      if (meeting[row] === 1) critical[keeper[row]]++;
    this.budget.spend(10 + 4 * (row - this.counted));
    this.counted = row;
    return row;
  }

  /** Counts just the rows before this one. Any that were not yet counted must be unmet. */
  countUpTo(end: number): void {
    const { meeting, keeper, critical } = this;
    for (let row = this.counted - 1; row >= end; row--)
      if (meeting[row] === 1) critical[keeper[row]]--;
    this.counted = end;
  }

  /** False, with nothing changed, if another variable would lose its last critical row. */
  raise(level: number): boolean {
    const { choice, owner, rowsOf, levelAt, meeting, keeper, critical, counted } = this;
    const variable = owner[level];
    const from = this.rowStart[choice[variable] + 1];
    const end = this.rowStart[level + 1];
    let isMinimal = true;
    let at = from;
    for (; at < end && isMinimal; at++) {
      const row = rowsOf[at];
      const others = meeting[row]++;
      if (others === 0) {
        keeper[row] = levelAt[at];
        if (row < counted) critical[levelAt[at]]++;
      } else if (others === 1 && row < counted) {
        const kept = keeper[row];
        isMinimal = --critical[kept] > 0 || choice[owner[kept]] !== kept;
      }
    }
    this.budget.spend(20 + 4 * (at - from));
    if (isMinimal) {
      this.before[level] = choice[variable];
      choice[variable] = level;
    } else this.release(from, at);
    return isMinimal;
  }

  /** Undoes the latest `raise` that still stands, which was to this level. */
  lower(level: number): void {
    this.choice[this.owner[level]] = this.before[level];
    this.release(this.rowStart[this.before[level] + 1], this.rowStart[level + 1]);
  }

  private release(from: number, end: number): void {
    const { rowsOf, meeting, keeper, critical, counted } = this;
    for (let at = from; at < end; at++) {
      const row = rowsOf[at];
      const others = --meeting[row];
      if (others <= 1 && row < counted) critical[keeper[row]] += 2 * others - 1;
    }
  }
}
