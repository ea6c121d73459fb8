import type { Budget } from "../../base/budget.ts";
import type { Formula } from "./formula.ts";

/** A partial assignment, with unit propagation and undoing in reverse order. */
export class Trail {
  readonly formula: Formula;
  private readonly budget: Budget;
  /** For each literal 1 if true, −1 if false, 0 if open. */
  readonly truth: Int8Array;
  /** The true literals, in the order in which they were set. */
  readonly literals: Int32Array;
  size = 0;
  /** The counts below reflect this many of `literals`. */
  private counted = 0;
  /** For each clause, how many literals are not false, and how many are true. */
  readonly possible: Int32Array;
  readonly met: Int32Array;
  /** The number of clauses with no true literal. */
  unmet: number;
  /** costs[k] is the cost of the steps taken among the first k literals. */
  private readonly costs: Float64Array;

  constructor(formula: Formula, budget: Budget) {
    const { start } = formula.clauses;
    this.formula = formula;
    this.budget = budget;
    this.truth = new Int8Array(2 * formula.steps);
    this.literals = new Int32Array(formula.steps);
    this.costs = new Float64Array(formula.steps + 1);
    this.unmet = start.length - 1;
    this.met = new Int32Array(this.unmet);
    this.possible = this.met.map((_, clause) => start[clause + 1] - start[clause]);
  }

  get cost(): number {
    return this.costs[this.size];
  }

  /** Makes an open literal true. Follow with `propagate`. */
  assign(literal: number): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    const cost = literal & 1 ? 0 : this.formula.stepCost[literal >> 1];
    this.costs[this.size + 1] = this.costs[this.size] + cost;
    this.literals[this.size++] = literal;
  }

  /** Sets each literal that is the last hope of a clause. False if some clause has none left. */
  propagate(): boolean {
    const { start, members } = this.formula.occurrences;
    const { possible, met } = this;
    let consistent = true;
    let visits = 0;
    while (consistent && this.counted < this.size) {
      const literal = this.literals[this.counted++];
      for (let at = start[literal], end = start[literal + 1]; at < end; at++) {
        if (met[members[at]]++ === 0) this.unmet--;
      }
      const opposite = literal ^ 1;
      for (let at = start[opposite], end = start[opposite + 1]; at < end; at++) {
        const clause = members[at];
        if (--possible[clause] > 1 || met[clause] > 0) continue;
        if (possible[clause] === 0) consistent = false;
        else this.assignLast(clause);
      }
      visits += 6 + start[(literal | 1) + 1] - start[literal & ~1];
    }
    // Undoing visits the same clauses again.
    this.budget.spend(4 * visits);
    return consistent;
  }

  private assignLast(clause: number): void {
    const { start, members } = this.formula.clauses;
    for (let at = start[clause]; at < start[clause + 1]; at++) {
      const truth = this.truth[members[at]];
      if (truth === 0) this.assign(members[at]);
      if (truth >= 0) return;
    }
  }

  /** Takes back all but the first `size` literals. */
  undo(size: number): void {
    const { start, members } = this.formula.occurrences;
    const { possible, met } = this;
    while (this.size > size) {
      const literal = this.literals[--this.size];
      const opposite = literal ^ 1;
      this.truth[literal] = 0;
      this.truth[opposite] = 0;
      if (this.size >= this.counted) continue;
      for (let at = start[literal], end = start[literal + 1]; at < end; at++) {
        if (--met[members[at]] === 0) this.unmet++;
      }
      for (let at = start[opposite], end = start[opposite + 1]; at < end; at++)
        possible[members[at]]++;
    }
    this.counted = Math.min(this.counted, size);
  }
}
