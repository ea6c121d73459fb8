// Implication cuts. If several literals of a row each imply the same literal, that one can stand in
// the row for all of them. The LP does not know this: it may spread the row thinly over them, and
// pay for only a fraction of what they imply.
import type { Budget } from "../../base/budget.ts";
import type { Trail } from "../clauses/trail.ts";
import { countingRow, type Inequality } from "./matrix.ts";
import * as policy from "./policy.ts";

const NOTHING = new Int32Array(0);

export class ImplicationCuts {
  private readonly trail: Trail;
  private readonly budget: Budget;
  /** What each literal implies by unit propagation, once that has been asked. */
  private readonly consequences = new Map<number, Int32Array>();

  constructor(trail: Trail, budget: Budget) {
    this.trail = trail;
    this.budget = budget;
  }

  private consequencesOf(literal: number): Int32Array {
    const { trail } = this;
    const known = this.consequences.get(literal);
    if (known) return known;
    // One probe can run through the whole model, and a round of cuts does not pause.
    if (this.consequences.size === policy.MOST_PROBED_LITERALS || this.budget.overLimit)
      return NOTHING;
    const { size } = trail;
    if (trail.truth[literal] === 0) trail.assign(literal);
    trail.propagate();
    const found = trail.literals.slice(
      size + 1,
      Math.min(trail.size, size + policy.MOST_CONSEQUENCES),
    );
    trail.undo(size);
    this.consequences.set(literal, found);
    this.budget.spend(100);
    return found;
  }

  /** The most violated cuts, given the LP value of each step. */
  find(values: Float64Array): Inequality[] {
    const { clauses, rows } = this.trail.cnf;
    // Without a row of two, a literal implies only steps of its own variable.
    const isPair = (from: number, row: number): boolean =>
      row < rows && clauses.start[row + 1] === from + 2;
    if (!clauses.start.some(isPair)) return [];
    /** For each literal, the LP value of the present row's literals that imply it. */
    const implying = new Float64Array(this.trail.truth.length);
    const valueAt = (literal: number): number =>
      literal & 1 ? 1 - values[literal >> 1] : values[literal >> 1];
    const found: [violation: number, row: number, implied: number][] = [];
    const touched: number[] = [];
    for (let row = 0; row < rows; row++) {
      const from = clauses.start[row];
      const end = clauses.start[row + 1];
      let activity = 0;
      for (let at = from; at < end; at++) {
        const literal = clauses.members[at];
        const value = valueAt(literal);
        activity += value;
        if (value < 1e-6 || value > 1 - 1e-6) continue;
        const consequences = this.consequencesOf(literal);
        for (let next = 0; next < consequences.length; next++) {
          if (implying[consequences[next]] === 0) touched.push(consequences[next]);
          implying[consequences[next]] += value;
        }
        this.budget.spend(10 + 5 * consequences.length);
      }
      while (touched.length > 0) {
        const implied = touched.pop() as number;
        const violation = 1 - (activity - implying[implied] + valueAt(implied));
        if (violation > policy.LEAST_IMPLICATION_VIOLATION) found.push([violation, row, implied]);
        implying[implied] = 0;
      }
      this.budget.spend(10 + 3 * (end - from));
    }
    this.budget.spend(150 * found.length);
    found.sort((left, right) => right[0] - left[0]);
    const used = new Set<number>();
    const cuts: Inequality[] = [];
    for (const [, row, implied] of found) {
      if (cuts.length === policy.MOST_IMPLICATION_CUTS || used.has(implied)) continue;
      used.add(implied);
      const others = [
        ...clauses.members.subarray(clauses.start[row], clauses.start[row + 1]),
      ].filter((literal) => literal !== implied && !this.consequencesOf(literal).includes(implied));
      cuts.push(countingRow([implied, ...others], 1));
    }
    return cuts;
  }
}
