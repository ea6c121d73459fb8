// A long search is divided into parts, which can run separately and in parallel. The model is first
// split into blocks that share no variable. A part is a subtree of one block's search.
import { ownersOf } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import {
  type CoveringModel,
  isAtMost,
  levelOf,
  literalCount,
  rowCount,
  variableCount,
} from "../covering/model.ts";
import { compose, restrict, type Submodel } from "../covering/submodel.ts";
import { presolve } from "../presolve/presolve.ts";

/** The choices of one block that make some literals true. It is plain data, and fits in JSON. */
export interface Part {
  readonly id: number;
  readonly block: number;
  /** The block's literals that hold throughout the part. */
  readonly conditions: readonly number[];
  /** No solution in the part costs less. */
  readonly bound: number;
  /** The number of its ancestors, each of which was run and left unfinished. */
  readonly generation: number;
}

/** The literal that holds exactly when this one does not. */
export const negate = (literal: number): number => (isAtMost(literal) ? literal + 1 : literal - 1);

/** A part as a presolved model of its own, or `null` if it plainly has no solution. */
export function modelOfPart(block: CoveringModel, part: Part, budget: Budget): Submodel | null {
  const { levelStart } = block;
  const owner = ownersOf(levelStart);
  const allowed = new Uint8Array(owner.length).fill(1);
  for (const literal of part.conditions) {
    const level = levelOf(literal);
    const [from, end] = [levelStart[owner[level]], levelStart[owner[level] + 1]];
    if (isAtMost(literal)) allowed.fill(0, level + 1, end);
    else allowed.fill(0, from, level);
    if (!allowed.subarray(from, end).includes(1)) return null;
  }
  budget.spend(6 * literalCount(block) + 20 * (allowed.length + variableCount(block)));
  const confined = restrict(block, allowed, new Uint8Array(rowCount(block)).fill(1));
  const { rest } = presolve(confined.model, budget);
  return rest && compose(confined, rest);
}
