import type { Budget } from "../../base/budget.ts";
import type { Cnf } from "./cnf.ts";

/** A partial assignment, with unit propagation and undoing in reverse order. */
export class Trail {
  readonly cnf: Cnf;
  private readonly budget: Budget;
  /** For each literal 1 if true, −1 if false, 0 if open. */
  readonly truth: Int8Array;
  /** The true literals, in the order in which they were set. */
  readonly literals: Int32Array;
  size = 0;
  /** The counts below reflect this many of `literals`. */
  private counted = 0;
  /** For each clause, how many literals are not false, and how many are true. */
  readonly notFalseCount: Int32Array;
  readonly trueCount: Int32Array;
  /** The number of clauses with no true literal. */
  unmet: number;
  /** costs[k] is the cost of the steps taken among the first k literals. */
  private readonly costs: Float64Array;

  constructor(cnf: Cnf, budget: Budget) {
    const { start } = cnf.clauses;
    this.cnf = cnf;
    this.budget = budget;
    this.truth = new Int8Array(2 * cnf.steps);
    this.literals = new Int32Array(cnf.steps);
    this.costs = new Float64Array(cnf.steps + 1);
    this.unmet = start.length - 1;
    this.trueCount = new Int32Array(this.unmet);
    this.notFalseCount = this.trueCount.map((_, clause) => start[clause + 1] - start[clause]);
  }

  get cost(): number {
    return this.costs[this.size];
  }

  /** Makes an open literal true. Follow with `propagate`. */
  assign(literal: number): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    const cost = literal & 1 ? 0 : this.cnf.stepCost[literal >> 1];
    this.costs[this.size + 1] = this.costs[this.size] + cost;
    this.literals[this.size++] = literal;
  }

  /**
   * Unit propagation: sets each literal that is the only one left to meet a clause. Returns false
   * on a conflict.
   */
  propagate(): boolean {
    const { start, members } = this.cnf.occurrences;
    const { notFalseCount, trueCount } = this;
    let consistent = true;
    let touched = 0;
    while (consistent && this.counted < this.size) {
      const literal = this.literals[this.counted++];
      for (let at = start[literal], end = start[literal + 1]; at < end; at++) {
        if (trueCount[members[at]]++ === 0) this.unmet--;
      }
      const opposite = literal ^ 1;
      for (let at = start[opposite], end = start[opposite + 1]; at < end; at++) {
        const clause = members[at];
        if (--notFalseCount[clause] > 1 || trueCount[clause] > 0) continue;
        if (notFalseCount[clause] === 0) consistent = false;
        else this.assignUnit(clause);
      }
      touched += 6 + start[(literal | 1) + 1] - start[literal & ~1];
    }
    // The ticks include those of undoing, which goes over the same clauses again.
    this.budget.spend(4 * touched);
    return consistent;
  }

  private assignUnit(clause: number): void {
    const { start, members } = this.cnf.clauses;
    for (let at = start[clause]; at < start[clause + 1]; at++) {
      const truth = this.truth[members[at]];
      if (truth === 0) this.assign(members[at]);
      if (truth >= 0) return;
    }
  }

  /** Takes back all but the first `size` literals. */
  undo(size: number): void {
    const { start, members } = this.cnf.occurrences;
    const { notFalseCount, trueCount } = this;
    while (this.size > size) {
      const literal = this.literals[--this.size];
      const opposite = literal ^ 1;
      this.truth[literal] = 0;
      this.truth[opposite] = 0;
      if (this.size >= this.counted) continue;
      for (let at = start[literal], end = start[literal + 1]; at < end; at++) {
        if (--trueCount[members[at]] === 0) this.unmet++;
      }
      for (let at = start[opposite], end = start[opposite + 1]; at < end; at++)
        notFalseCount[members[at]]++;
    }
    this.counted = Math.min(this.counted, size);
  }
}
