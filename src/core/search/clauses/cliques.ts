// Literals of which any two make a clause form a clique: at most one of them is false. One such
// row says all that the pairs do, and gives a far stronger bound.
import type { Budget } from "../../base/budget.ts";
import type { Cnf } from "./cnf.ts";

export interface Cliques {
  /** Each has three literals or more. */
  readonly cliques: readonly number[][];
  /** 1 for a row of two literals that some clique contains. */
  readonly covered: Uint8Array;
}

/** Grows each pair that is in no clique yet, greedily, for as long as the budget lasts. */
export function findCliques({ clauses, occurrences, rows, steps }: Cnf, budget: Budget): Cliques {
  const { start, members } = clauses;
  const cliques: number[][] = [];
  const covered = new Uint8Array(rows);
  /**
   * For each literal, how many members of the clique it pairs with, and how many of those pairs are
   * in no clique yet.
   */
  const pairCount = new Int32Array(2 * steps);
  const uncoveredCount = new Int32Array(2 * steps);
  const inClique = new Uint8Array(2 * steps);
  const eachPair = (literal: number, onPair: (partner: number, row: number) => void): void => {
    const end = occurrences.start[literal + 1];
    for (let at = occurrences.start[literal]; at < end; at++) {
      const row = occurrences.members[at];
      if (row >= rows || start[row + 1] - start[row] !== 2) continue;
      onPair(members[start[row]] ^ members[start[row] + 1] ^ literal, row);
    }
    budget.spend(20 + 5 * (end - occurrences.start[literal]));
  };

  /**
   * Grows a clique from a row of two, without the literal `barred`. Adds the rows inside it to
   * `pairs`.
   */
  const grow = (row: number, barred: number, pairs: number[]): number[] => {
    const clique: number[] = [];
    for (let joining = members[start[row]]; joining >= 0; ) {
      const size = clique.push(joining);
      const member = joining;
      inClique[member] = 1;
      joining = -1;
      eachPair(member, (partner, pair) => {
        if (inClique[partner]) pairs.push(pair);
        if (inClique[partner] || partner === barred || pairCount[partner] !== size - 1) return;
        pairCount[partner]++;
        uncoveredCount[partner] += 1 - covered[pair];
        if (joining < 0 || uncoveredCount[partner] > uncoveredCount[joining]) joining = partner;
      });
      if (size === 1) joining = members[start[row] + 1];
    }
    eachPair(clique[0], (partner) => {
      pairCount[partner] = uncoveredCount[partner] = 0;
    });
    for (const literal of clique) inClique[literal] = 0;
    return clique;
  };

  for (let row = 0; row < rows && !budget.exhausted; row++) {
    if (covered[row] || start[row + 1] - start[row] !== 2) continue;
    let pairs: number[] = [];
    let clique = grow(row, -1, pairs);
    if (clique.length === 2) continue;
    // The third member is chosen with little to go on. If it led only to a triangle, try without
    // it.
    if (clique.length === 3) {
      const otherPairs: number[] = [];
      const other = grow(row, clique[2], otherPairs);
      if (other.length > 3) [clique, pairs] = [other, otherPairs];
    }
    for (const pair of pairs) covered[pair] = 1;
    cliques.push(clique);
  }
  return { cliques, covered };
}
