// Lists the minimal solutions of a unipolar system, each once, in memory that does not grow.
//
// This is Murakami and Uno's MMCS, over chains. An unmet row is given to each of its variables in
// turn, at each level that meets it. A variable that has had its turn stays under that row. A chosen
// level must keep a critical row: one that needs just that level, and that no other variable meets.
import { ownersOf, transpose } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { copyOf, ints } from "../../base/pool.ts";
import {
  atLeast,
  type Choice,
  type CoveringModel,
  cheapestLevels,
  levelOf,
  modelSize,
} from "../../covering/model.ts";
import type { WalkState } from "./cursor.ts";

/** Every literal of the model must be an `atLeast`. */
export class MinimalWalk {
  private readonly budget: Budget;
  private readonly model: CoveringModel;
  private readonly owner: Int32Array;
  /** The rows of each literal. A variable's lie together, by level. */
  private readonly rowStart: Int32Array;
  private readonly rowsOf: Int32Array;
  /** The rows that the first levels leave unmet, shortest first. */
  private readonly order: Int32Array;
  /** The present point. */
  readonly choice: Choice;
  /** The last level that each variable may take. Once it is chosen, that is its first. */
  private readonly cap: Int32Array;
  /** For each of the model's literals whose variable has had its turn, the cap before. */
  private readonly capBefore: Int32Array;
  /** For each row, how many variables meet it, and 1 + the first of them if it needs just that level. */
  private readonly meeting: Int32Array;
  private readonly keeper: Int32Array;
  /** How many critical rows each variable has. */
  private readonly critical: Int32Array;
  /** For each turn: its row's place in `order`, the literal whose turn it is, and the level taken. */
  private readonly placeAt: Int32Array;
  private readonly literalAt: Int32Array;
  private readonly levelAt: Int32Array;
  private depth = 0;
  /** Whether the last turn has yet to be given to its next level. */
  private isChoosing = false;

  constructor(model: CoveringModel, budget: Budget) {
    budget.requireMemory(modelSize(model));
    const { levelStart, levelCost, rows, idle } = model;
    this.budget = budget;
    this.model = model;
    this.owner = ownersOf(levelStart);
    ({ start: this.rowStart, members: this.rowsOf } = transpose(rows, 2 * levelCost.length));
    this.choice = cheapestLevels(model);
    this.cap = copyOf(levelStart, 1).map((end) => end - 1);
    this.capBefore = ints(rows.members.length);
    this.meeting = Int32Array.from(idle);
    for (const first of this.choice) {
      for (let at = this.rowStart[atLeast(first)]; at < this.rowStart[atLeast(first + 1)]; at++)
        this.meeting[this.rowsOf[at]] = 1;
    }
    const lengthOf = (row: number): number => rows.start[row + 1] - rows.start[row];
    this.order = Int32Array.from(idle.keys())
      .filter((row) => this.meeting[row] === 0)
      .sort((one, other) => lengthOf(one) - lengthOf(other) || one - other);
    this.keeper = ints(idle.length);
    this.critical = ints(this.choice.length);
    [this.placeAt, this.literalAt, this.levelAt] = [0, 1, 2].map(() =>
      ints(this.choice.length + 1),
    );
    budget.spend(20 * modelSize(model) + 150 * idle.length);
  }

  /** Two numbers for each turn: which of its row's literals it has come to, and how far above that. */
  get path(): number[] {
    const { start, members } = this.model.rows;
    const path: number[] = [];
    for (let turn = 0; turn < this.depth; turn++) {
      const at = this.literalAt[turn];
      path.push(
        at - start[this.order[this.placeAt[turn]]],
        this.levelAt[turn] - levelOf(members[at]),
      );
    }
    return path;
  }

  /** Goes to a place that `path` gave. False if there is none such. */
  follow(path: readonly number[]): boolean {
    const { start, members } = this.model.rows;
    for (let step = 0; step < path.length; step += 2) {
      if (!this.openTurn()) return false;
      const turn = this.depth - 1;
      const at = this.literalAt[turn] + path[step];
      if (at >= start[this.order[this.placeAt[turn]] + 1]) return false;
      while (this.literalAt[turn] < at) this.endTurnOf(this.literalAt[turn]++);
      const level = levelOf(members[at]) + path[step + 1];
      if (!(level <= this.cap[this.owner[levelOf(members[at])]])) return false;
      this.levelAt[turn] = level;
      // The last level is one that is about to be tried, or that makes a solution.
      if (step + 2 < path.length && !this.take(at, level)) return false;
    }
    this.isChoosing = path.length > 0;
    return true;
  }

  /** Goes on to the next solution. It tries at least one level before it pauses, so paging ends. */
  seek(): WalkState {
    const { budget, cap, owner, literalAt, levelAt } = this;
    const { start, members } = this.model.rows;
    for (let hasTried = false; ; ) {
      if (!this.isChoosing && !this.openTurn()) return "found";
      this.isChoosing = true;
      const turn = this.depth - 1;
      const row = this.order[this.placeAt[turn]];
      const at = literalAt[turn];
      if (at === start[row + 1]) {
        for (let each = start[row]; each < at; each++)
          cap[owner[levelOf(members[each])]] = this.capBefore[each];
        this.depth--;
        if (!this.skip()) return "finished";
      } else if (levelAt[turn] > cap[owner[levelOf(members[at])]]) {
        this.endTurnOf(literalAt[turn]++);
        if (at + 1 < start[row + 1]) levelAt[turn] = levelOf(members[at + 1]);
      } else if (hasTried && budget.exhausted) return "paused";
      else {
        hasTried = true;
        if (this.take(at, levelAt[turn])) this.isChoosing = false;
        else levelAt[turn]++;
      }
    }
  }

  /** Takes back the last level that was chosen. False if there is none. */
  skip(): boolean {
    if (this.depth === 0) return false;
    const turn = this.depth - 1;
    this.takeBack(this.literalAt[turn], this.levelAt[turn]++);
    this.isChoosing = true;
    return true;
  }

  /** False if every row is met. */
  private openTurn(): boolean {
    const { order, meeting, depth } = this;
    const from = depth > 0 ? this.placeAt[depth - 1] + 1 : 0;
    let place = from;
    while (place < order.length && meeting[order[place]] > 0) place++;
    this.budget.spend(10 + place - from);
    if (place === order.length) return false;
    const { start, members } = this.model.rows;
    this.placeAt[depth] = place;
    this.literalAt[depth] = start[order[place]];
    this.levelAt[depth] = levelOf(members[start[order[place]]]);
    this.depth++;
    return true;
  }

  private endTurnOf(at: number): void {
    const level = levelOf(this.model.rows.members[at]);
    const variable = this.owner[level];
    this.capBefore[at] = this.cap[variable];
    this.cap[variable] = Math.min(this.cap[variable], level - 1);
    this.budget.spend(8);
  }

  /** False, with nothing changed, if this level or one chosen before would have no critical row. */
  private take(at: number, level: number): boolean {
    const { rowStart, rowsOf, meeting, keeper, critical } = this;
    const [exact, end] = [rowStart[atLeast(level)], rowStart[atLeast(level + 1)]];
    let own = 0;
    for (let each = exact; each < end; each++) if (meeting[rowsOf[each]] === 0) own++;
    this.budget.spend(8 + end - exact);
    if (own === 0) return false;
    const variable = this.owner[level];
    const first = this.choice[variable];
    let isMinimal = true;
    for (let each = rowStart[atLeast(first + 1)]; each < end; each++) {
      const row = rowsOf[each];
      const before = meeting[row]++;
      if (before === 0) keeper[row] = each >= exact ? variable + 1 : 0;
      else if (before === 1 && keeper[row] > 0 && --critical[keeper[row] - 1] === 0)
        isMinimal = false;
    }
    this.budget.spend(15 + 5 * (end - rowStart[atLeast(first + 1)]));
    critical[variable] = own;
    this.choice[variable] = level;
    this.capBefore[at] = this.cap[variable];
    this.cap[variable] = first;
    if (!isMinimal) this.takeBack(at, level);
    return isMinimal;
  }

  private takeBack(at: number, level: number): void {
    const { rowStart, rowsOf, meeting, keeper } = this;
    const variable = this.owner[level];
    const first = this.cap[variable];
    for (let each = rowStart[atLeast(first + 1)]; each < rowStart[atLeast(level + 1)]; each++) {
      const row = rowsOf[each];
      if (--meeting[row] === 1 && keeper[row] > 0) this.critical[keeper[row] - 1]++;
    }
    this.choice[variable] = first;
    this.cap[variable] = this.capBefore[at];
  }
}
