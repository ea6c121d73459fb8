// Plans how to divide a part. Any literal and its negation cover a part, so nothing here can make
// an answer wrong: it only aims at parts of like size.
import type { Budget } from "../base/budget.ts";
import { atLeast, atMost, cheapestLevels } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import { type Cnf, skipped, taken, toCnf } from "../search/clauses/cnf.ts";
import { Trail } from "../search/clauses/trail.ts";

/** The leaf at index `leaf` gains the literal, and a new last leaf gains its negation. */
export interface Split {
  readonly leaf: number;
  readonly literal: number;
}

interface Leaf {
  readonly path: readonly number[];
  /** The number of its unmet rows, as a guess at its size, or −1 if it cannot be split. */
  readonly size: number;
  /** The CNF's literal to split it on, or −1. */
  readonly literal: number;
}

/** Up to `ways − 1` splits, the largest leaf first, so that any prefix is a fair division. */
export function planSplits(part: Submodel, ways: number, budget: Budget): Split[] {
  const cnf = toCnf(part.model);
  const trail = new Trail(cnf, budget);
  const leaves = [leafAt(trail, [], budget)];
  const splits: Split[] = [];
  while (leaves.length < ways) {
    let leaf = 0;
    for (const [at, { size }] of leaves.entries()) if (size > leaves[leaf].size) leaf = at;
    const { path, literal } = leaves[leaf];
    if (literal < 0) break;
    splits.push({ leaf, literal: inBlock(part, cnf, literal >> 1) });
    leaves[leaf] = leafAt(trail, [...path, literal], budget);
    leaves.push(leafAt(trail, [...path, literal ^ 1], budget));
  }
  return splits;
}

/**
 * Follows a path, and picks a step that is in many short unmet rows, if possible with both signs.
 */
function leafAt(trail: Trail, path: readonly number[], budget: Budget): Leaf {
  const { cnf, truth, trueCount, notFalseCount } = trail;
  const { clauses, rows, steps } = cnf;
  trail.undo(0);
  for (const literal of path) {
    if (truth[literal] === 0) trail.assign(literal);
    if (!trail.propagate()) return { path, size: -1, literal: -1 };
  }
  const literalScore = new Float64Array(2 * steps);
  let size = 0;
  for (let row = 0; row < rows; row++) {
    if (trueCount[row] > 0) continue;
    size++;
    const rowScore = 1 / notFalseCount[row] ** 2;
    for (let at = clauses.start[row]; at < clauses.start[row + 1]; at++)
      literalScore[clauses.members[at]] += rowScore;
  }
  budget.spend(2 * clauses.members.length + 4 * steps);
  let [literal, best] = [-1, 0];
  for (let step = 0; step < steps; step++) {
    if (truth[taken(step)] !== 0) continue;
    const [up, down] = [literalScore[taken(step)], literalScore[skipped(step)]];
    const score = up + down + 4 * Math.sqrt(up * down);
    if (score > best) [literal, best] = [taken(step), score];
  }
  return { path, size: literal < 0 ? -1 : size, literal };
}

/** The block's literal for "this step is taken", found by postsolving a choice with and without it. */
function inBlock({ model, postsolve }: Submodel, { chainOf }: Cnf, step: number): number {
  const choice = cheapestLevels(model);
  choice[chainOf[step]] = step + chainOf[step];
  const without = postsolve(choice);
  choice[chainOf[step]]++;
  const restored = postsolve(choice);
  const variable = restored.findIndex((level, at) => level !== without[at]);
  const level = restored[variable];
  return level > without[variable] ? atLeast(level) : atMost(level);
}
