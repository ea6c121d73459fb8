// Lists the boxes of Theorem 3.10 that lie inside no other, each once, keeping no list of them.
//
// A row that the box does not yet meet throughout is given to each of its variables in turn. Once
// a variable has had its turn it may not come to meet that row, so no box is reached twice. A box
// lies inside another exactly when one variable could be widened alone, which is a local test.
import type { Budget } from "../../base/budget.ts";
import { type Choice, type CoveringModel, modelSize } from "../../covering/model.ts";
import { type CellTerm, cellsByRow, wholeSets } from "./cells.ts";
import { BOX_CURSOR, type WalkState } from "./cursor.ts";
import { DeadEnds } from "./dead-ends.ts";
import { intersect, isSubset, overlap, type ValueSet } from "./value-set.ts";

/** The row with the fewest options is sought among this many that are unmet. */
const LOOKAHEAD = 200;

/** Finding the first box may take this much beyond any limit, so that a small system's pages have one order. */
export const STEERING_TICKS = 200_000;

/** A row being given to one of its variables. */
interface Branching {
  readonly options: CellTerm[];
  /** The option that was moved to the front. */
  first: number;
  chosen: number;
  /** The chosen variable's set before. */
  before: ValueSet;
  /** Every row before this one was already met. */
  readonly firstUnmet: number;
}

function putFirst(branching: Branching, first: number): void {
  branching.first = first;
  if (first > 0) branching.options.unshift(...branching.options.splice(first, 1));
}

export class BoxWalk {
  readonly version = BOX_CURSOR;
  private readonly budget: Budget;
  private readonly byRow: readonly CellTerm[][];
  private readonly byVariable: CellTerm[][];
  private readonly whole: readonly ValueSet[];
  /** The present box. */
  readonly box: ValueSet[];
  /** For each row, how many variables meet it throughout the box, and how many still could. */
  private readonly meeting: Int32Array;
  private readonly possible: Int32Array;
  private readonly barred = new Set<CellTerm>();
  private readonly branchings: Branching[] = [];
  /** False if the last choice has left no box to find below it. */
  private isAlive = true;
  /** Whether `path` has changed since the walk was put in its place. */
  private hasMovedOn = false;
  /** A box to steer towards, until the first is found. */
  private goal: ValueSet[] | null = null;
  private readonly deadEnds: DeadEnds;

  constructor(model: CoveringModel, budget: Budget) {
    budget.requireMemory(modelSize(model));
    this.budget = budget;
    this.deadEnds = new DeadEnds(model, budget);
    this.byRow = cellsByRow(model);
    this.whole = wholeSets(model);
    this.box = [...this.whole];
    this.byVariable = this.whole.map(() => []);
    this.meeting = Int32Array.from(model.idle);
    this.possible = Int32Array.from(this.byRow, (cells) => cells.length);
    for (const cell of this.byRow.flat()) {
      this.byVariable[cell.variable].push(cell);
      if (isSubset(this.whole[cell.variable], cell.values)) this.meeting[cell.row]++;
    }
    budget.spend(200 * (model.rows.members.length + this.box.length));
  }

  /** Widens a solution to a box that lies inside no other. The way to that has no dead end. */
  steerBy(choice: Choice): void {
    const goal: ValueSet[] = Array.from(choice, (level) => [level, level]);
    const meets = (cell: CellTerm): boolean => isSubset(goal[cell.variable], cell.values);
    const meeting = this.byRow.map((cells, row) => this.meeting[row] + cells.filter(meets).length);
    for (const [variable, cells] of this.byVariable.entries()) {
      const met = cells.filter(meets);
      goal[variable] = met.reduce(
        (values, cell) => (meeting[cell.row] > 1 ? values : intersect(values, cell.values)),
        this.whole[variable],
      );
      for (const cell of met) if (!meets(cell)) meeting[cell.row]--;
      this.budget.spend(100 + 100 * cells.length);
    }
    this.goal = goal;
  }

  /** The choices that lead to the present place, leaving out those that were forced. */
  get path(): number[] {
    return this.branchings
      .filter(({ options }) => options.length > 1)
      .map(({ options, first, chosen }) => chosen + options.length * first);
  }

  /** Goes to a place that `path` gave. False if there is none such. */
  follow(path: readonly number[]): boolean {
    for (let at = 0; at < path.length; ) {
      const branching = this.isAlive ? this.nextBranching() : null;
      if (
        !branching ||
        branching.options.length === 0 ||
        (path[at] >= branching.options.length ** 2 && branching.options.length > 1)
      )
        return false;
      if (branching.options.length > 1) {
        putFirst(branching, Math.floor(path[at] / branching.options.length));
        branching.chosen = path[at++] % branching.options.length;
      }
      for (const cell of branching.options.slice(0, branching.chosen)) this.barred.add(cell);
      this.enter(branching);
    }
    return true;
  }

  /**
   * Goes on to the next box, which may be the present one. It pauses only once `path` has moved
   * on, so that every page gets further. Forced choices since then are made again by the next page.
   */
  seek(): WalkState {
    for (;;) {
      const branching =
        this.isAlive && !this.deadEnds.someSuspect(this.isHopeless)
          ? this.nextBranching()
          : undefined;
      if (branching === null) {
        this.goal = null;
        this.deadEnds.forget();
        return "found";
      }
      if (branching?.options.length) {
        const { goal } = this;
        if (goal)
          putFirst(
            branching,
            branching.options.findIndex((cell) => isSubset(goal[cell.variable], cell.values)),
          );
        this.enter(branching);
      } else if (!this.backOut()) return "finished";
      this.hasMovedOn ||= this.branchings[this.branchings.length - 1].options.length > 1;
      const grace = this.goal ? STEERING_TICKS : 0;
      if (this.budget.ticks >= this.budget.deadline + grace && this.hasMovedOn) return "paused";
    }
  }

  /** Leaves a dead end, and any branchings above it that can be shown to have no solution below them. */
  private backOut(): boolean {
    const { branchings } = this;
    const kept = this.deadEnds.note(() => branchings.map(({ options, chosen }) => options[chosen]));
    while (branchings.length > kept) {
      const { options, chosen, before } = branchings.pop() as Branching;
      this.setValues(options[chosen].variable, before);
      for (const option of options) this.barred.delete(option);
    }
    return this.skip();
  }

  /** Leaves the present place for the next choice. False if there is none. */
  skip(): boolean {
    for (let branching = this.branchings.pop(); branching; branching = this.branchings.pop()) {
      const cell = branching.options[branching.chosen];
      this.setValues(cell.variable, branching.before);
      if (++branching.chosen < branching.options.length) {
        this.barred.add(cell);
        this.enter(branching);
        this.hasMovedOn = true;
        return true;
      }
      for (const option of branching.options) this.barred.delete(option);
      this.deadEnds.suspect(cell.row);
    }
    return false;
  }

  /** Whether every way to meet a row fails at once. Narrowing the box never mends such a failure. */
  private readonly isHopeless = (row: number): boolean =>
    this.meeting[row] === 0 &&
    !this.byRow[row].some((cell) => {
      this.budget.spend(30);
      if (!this.isOpen(cell)) return false;
      const before = this.box[cell.variable];
      const isAlive = this.narrow(cell);
      this.setValues(cell.variable, before);
      return isAlive;
    });

  private readonly isOpen = (cell: CellTerm): boolean =>
    overlap(cell.values, this.box[cell.variable]) && !this.barred.has(cell);

  /** The ways to meet an unmet row that has few, or `null` if all rows are met. */
  private nextBranching(): Branching | null {
    const { meeting, possible } = this;
    const from = this.branchings.at(-1)?.firstUnmet ?? 0;
    const firstUnmet = meeting.indexOf(0, from);
    if (firstUnmet < 0) {
      this.budget.spend(meeting.length - from);
      return null;
    }
    let best = firstUnmet;
    let row = firstUnmet;
    for (let seen = 0; row < meeting.length && seen < LOOKAHEAD && possible[best] > 1; row++) {
      if (meeting[row] > 0) continue;
      seen++;
      if (possible[row] < possible[best]) best = row;
    }
    this.budget.spend(100 + row - from + 30 * this.byRow[best].length);
    return {
      options: this.byRow[best].filter(this.isOpen),
      first: 0,
      chosen: 0,
      before: [],
      firstUnmet,
    };
  }

  private enter(branching: Branching): void {
    const cell = branching.options[branching.chosen];
    branching.before = this.box[cell.variable];
    this.branchings.push(branching);
    this.isAlive = this.narrow(cell);
  }

  /** Makes the box meet a cell. False if that leaves no box to find inside it. */
  private narrow({ variable, values }: CellTerm): boolean {
    const newlyMet = this.setValues(variable, intersect(this.box[variable], values));
    const rivals = new Set<number>();
    for (const { row } of newlyMet) {
      for (const cell of this.byRow[row]) rivals.add(cell.variable);
      // Rows can share all their variables, so the number of rivals does not tell this.
      this.budget.spend(8 * this.byRow[row].length);
    }
    this.budget.spend(200 + 30 * rivals.size);
    return (
      !newlyMet.some((cell) => this.barred.has(cell)) &&
      ![...rivals].some((rival) => this.isNeedless(rival))
    );
  }

  /** Gives the cells that the variable has come to meet. */
  private setValues(variable: number, values: ValueSet): CellTerm[] {
    const before = this.box[variable];
    this.box[variable] = values;
    this.budget.spend(80 * this.byVariable[variable].length);
    return this.byVariable[variable].filter((cell) => {
      const change = Number(isSubset(values, cell.values)) - Number(isSubset(before, cell.values));
      this.meeting[cell.row] += change;
      this.possible[cell.row] +=
        Number(overlap(values, cell.values)) - Number(overlap(before, cell.values));
      return change > 0;
    });
  }

  /** Whether a variable is narrower than the rows that no other variable meets can ever need. */
  private isNeedless(variable: number): boolean {
    const values = this.box[variable];
    let needed = this.whole[variable];
    if (isSubset(needed, values)) return false;
    const cells = this.byVariable[variable];
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const others = this.meeting[cell.row] - Number(isSubset(values, cell.values));
      if (others > 0 || !overlap(cell.values, values)) continue;
      needed = intersect(needed, cell.values);
      if (!isSubset(needed, values)) continue;
      // A variable in many rows is asked again for each of them, and the same cell mostly settles it.
      for (let place = at; place > 0; place--) cells[place] = cells[place - 1];
      cells[0] = cell;
      this.budget.spend(40 * (at + 1));
      return false;
    }
    this.budget.spend(40 * cells.length);
    return true;
  }
}
