// Clauses with two watched literals. While neither watch is false a clause can imply nothing, so
// it is visited only when one becomes false, and backtracking costs it nothing.
import { grown } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";

/**
 * The words before a clause's literals: its length and its glue. The glue is the number of decision
 * levels among its literals when it was learnt, and a clause with less is more useful. The first
 * two literals are the watched ones.
 */
export const HEADER = 2;

/** The glue of a clause that is part of the problem, and never deleted. */
export const GIVEN = 0;

export const NO_CLAUSE = -1;

export class Propagator {
  protected readonly budget: Budget;
  variables = 0;
  /** All clauses, end to end. A clause is known by where it starts. */
  protected arena = new Int32Array(1024);
  arenaSize = 0;
  /**
   * For each literal, pairs of a clause that watches it and a blocker: another literal of that
   * clause, which spares a look at the clause while it is true.
   */
  private readonly watches: number[][] = [];
  /** For each literal 1 if true, −1 if false, 0 if open. */
  truth = new Int8Array(0);
  /** For each set variable, its decision level and the clause that implied it. */
  protected depth = new Int32Array(0);
  protected reason = new Int32Array(0);
  /** The true literals in order; the first `propagated` have had their consequences set. */
  protected trail = new Int32Array(0);
  protected trailSize = 0;
  protected propagated = 0;
  /** The trail's size at the start of each decision level. */
  protected readonly decisionStarts: number[] = [];

  constructor(budget: Budget) {
    this.budget = budget;
  }

  addVariable(): number {
    if (this.variables === this.trail.length) {
      const capacity = 2 * this.variables + 256;
      this.truth = grown(this.truth, 2 * capacity);
      this.depth = grown(this.depth, capacity);
      this.reason = grown(this.reason, capacity);
      this.trail = grown(this.trail, capacity);
    }
    this.watches.push([], []);
    return this.variables++;
  }

  /** Stores a clause of two literals or more, and watches the first two. */
  protected store(literals: readonly number[], glue: number): number {
    const clause = this.arenaSize;
    this.arenaSize += HEADER + literals.length;
    if (this.arenaSize > this.arena.length) this.arena = grown(this.arena, 2 * this.arenaSize);
    this.arena[clause] = literals.length;
    this.arena[clause + 1] = glue;
    for (let at = 0; at < literals.length; at++) this.arena[clause + HEADER + at] = literals[at];
    this.watch(clause);
    return clause;
  }

  private watch(clause: number): void {
    const first = this.arena[clause + HEADER];
    const second = this.arena[clause + HEADER + 1];
    this.watches[first].push(clause, second);
    this.watches[second].push(clause, first);
  }

  protected assign(literal: number, reason: number): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.depth[literal >> 1] = this.decisionStarts.length;
    this.reason[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  /** Sets all implied literals. Gives a clause that has become false, or NO_CLAUSE. */
  protected propagate(): number {
    const { arena, truth } = this;
    let conflict = NO_CLAUSE;
    let ticks = 0;
    while (conflict === NO_CLAUSE && this.propagated < this.trailSize) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const list = this.watches[falsified];
      let kept = 0;
      for (let at = 0; at < list.length; at += 2) {
        const clause = list[at];
        let blocker = list[at + 1];
        if (truth[blocker] <= 0 && conflict === NO_CLAUSE) {
          const first = clause + HEADER;
          blocker = arena[first] ^ arena[first + 1] ^ falsified;
          ticks += 12;
          if (truth[blocker] <= 0) {
            const end = first + arena[clause];
            let replacement = first + 2;
            while (replacement < end && truth[arena[replacement]] < 0) replacement++;
            ticks += replacement - first;
            arena[first] = blocker;
            if (replacement < end) {
              arena[first + 1] = arena[replacement];
              arena[replacement] = falsified;
              this.watches[arena[first + 1]].push(clause, blocker);
              continue;
            }
            arena[first + 1] = falsified;
            if (truth[blocker] < 0) conflict = clause;
            else this.assign(blocker, clause);
          }
        }
        list[kept++] = clause;
        list[kept++] = blocker;
      }
      ticks += 30 + list.length;
      while (list.length > kept) list.pop();
    }
    this.budget.spend(ticks);
    return conflict;
  }

  /** Deletes the worse half of the learnt clauses. Call it with no decision made. */
  protected deleteLearnt(): void {
    const { arena, arenaSize } = this;
    const badness = (clause: number): number =>
      arena[clause + 1] * 64 + Math.min(63, arena[clause]);
    const ranks: number[] = [];
    for (let clause = 0; clause < arenaSize; clause += HEADER + arena[clause]) {
      if (arena[clause + 1] !== GIVEN) ranks.push(badness(clause));
    }
    const limit = Int32Array.from(ranks).sort()[ranks.length >> 1];
    for (const list of this.watches) list.length = 0;
    this.arenaSize = 0;
    for (let clause = 0; clause < arenaSize; ) {
      const end = clause + HEADER + arena[clause];
      if (arena[clause + 1] === GIVEN || badness(clause) < limit) {
        arena.copyWithin(this.arenaSize, clause, end);
        this.watch(this.arenaSize);
        this.arenaSize += end - clause;
      }
      clause = end;
    }
    this.budget.spend(10 * arenaSize + 50 * this.variables);
  }
}
