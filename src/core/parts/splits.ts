// Plans how to divide a part. Any literal and its negation cover a part, so nothing here can make
// an answer wrong: it only aims at pieces of like size.
import type { Budget } from "../base/budget.ts";
import { atLeast, atMost, cheapestLevels } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import { type Formula, skipped, taken, toFormula } from "../search/common/formula.ts";
import { Trail } from "../search/common/trail.ts";

/** The piece at index `piece` gains the literal, and a new last piece gains its negation. */
export interface Split {
  readonly piece: number;
  readonly literal: number;
}

interface Piece {
  readonly path: readonly number[];
  /** The weight of its unmet rows, as a guess at its size. */
  readonly weight: number;
  /** The formula's literal to split it on, or −1. */
  readonly literal: number;
}

/** Up to `ways − 1` splits, the largest piece first, so that any prefix is a fair division. */
export function planSplits(part: Submodel, ways: number, budget: Budget): Split[] {
  const formula = toFormula(part.model);
  const trail = new Trail(formula, budget);
  const pieces = [examine(trail, [], budget)];
  const splits: Split[] = [];
  while (pieces.length < ways) {
    let piece = 0;
    for (const [at, { weight }] of pieces.entries()) if (weight > pieces[piece].weight) piece = at;
    const { path, literal } = pieces[piece];
    if (literal < 0) break;
    splits.push({ piece, literal: inBlock(part, formula, literal >> 1) });
    pieces[piece] = examine(trail, [...path, literal], budget);
    pieces.push(examine(trail, [...path, literal ^ 1], budget));
  }
  return splits;
}

function examine(trail: Trail, path: readonly number[], budget: Budget): Piece {
  const { formula, truth, met, possible } = trail;
  const { clauses, rows, steps } = formula;
  trail.undo(0);
  for (const literal of path) {
    if (truth[literal] === 0) trail.assign(literal);
    if (!trail.propagate()) return { path, weight: -1, literal: -1 };
  }
  const pull = new Float64Array(2 * steps);
  let weight = 0;
  for (let row = 0; row < rows; row++) {
    if (met[row] > 0) continue;
    weight++;
    const share = 1 / possible[row] ** 2;
    for (let at = clauses.start[row]; at < clauses.start[row + 1]; at++)
      pull[clauses.members[at]] += share;
  }
  budget.spend(2 * clauses.members.length + 4 * steps);
  let [literal, best] = [-1, 0];
  for (let step = 0; step < steps; step++) {
    if (truth[taken(step)] !== 0) continue;
    const [up, down] = [pull[taken(step)], pull[skipped(step)]];
    const score = up + down + 4 * Math.sqrt(up * down);
    if (score > best) [literal, best] = [taken(step), score];
  }
  return { path, weight: literal < 0 ? -1 : weight, literal };
}

/** The block's literal for "this step is taken", found by lifting a choice with and without it. */
function inBlock({ model, lift }: Submodel, { chainOf }: Formula, step: number): number {
  const choice = cheapestLevels(model);
  choice[chainOf[step]] = step + chainOf[step];
  const without = lift(choice);
  choice[chainOf[step]]++;
  const lifted = lift(choice);
  const variable = lifted.findIndex((level, at) => level !== without[at]);
  const level = lifted[variable];
  return level > without[variable] ? atLeast(level) : atMost(level);
}
