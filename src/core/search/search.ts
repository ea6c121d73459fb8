import type { Budget } from "../budget.ts";
import { type Choice, type CoveringModel, costOf } from "../covering/model.ts";
import { type Formula, toChoice, toFormula } from "./formula.ts";
import { Trail } from "./trail.ts";

export interface SearchOptions {
  /** How far above the optimum a solution of a given cost may be. Default 0. */
  readonly allowance?: (cost: number) => number;
}

export interface SearchOutcome {
  /** The cheapest solution found. */
  readonly choice: Choice | null;
  /** No solution costs less. Infinite when there is none; the choice's cost when that is best. */
  readonly bound: number;
  /** False when the budget ran out first. */
  readonly finished: boolean;
  readonly nodes: number;
}

/** Depth-first branch and bound, on a model that presolve has left. */
export function search(
  model: CoveringModel,
  budget: Budget,
  options: SearchOptions = {},
): SearchOutcome {
  const formula = toFormula(model);
  const trail = new Trail(formula, budget);
  const stack: { size: number; literal: number; bound: number }[] = [];
  let choice: Choice | null = null;
  let best = Infinity;
  let cutoff = Infinity;
  let nodes = 0;
  let bound = 0;
  while (!budget.exhausted) {
    const node = trail.propagate() ? examine(formula, trail, budget) : null;
    bound = Math.max(bound, node?.bound ?? Infinity);
    if (node && bound < cutoff && trail.unmet > 0) {
      nodes++;
      stack.push({ size: trail.size, literal: node.literal ^ 1, bound });
      trail.assign(node.literal);
      continue;
    }
    if (bound < cutoff) {
      choice = toChoice(formula, trail.truth);
      best = costOf(model, choice);
      cutoff = best - (options.allowance?.(best) ?? 0);
    }
    const open = stack.pop();
    if (!open) return { choice, bound: cutoff, finished: true, nodes };
    trail.undo(open.size);
    trail.assign(open.literal);
    bound = open.bound;
  }
  return { choice, bound: Math.min(cutoff, stack[0]?.bound ?? bound), finished: false, nodes };
}

/** Bounds a node by sharing out each step's cost among its clauses, and picks a branch. */
function examine(
  { clauses, stepCost }: Formula,
  trail: Trail,
  budget: Budget,
): { bound: number; literal: number } {
  const left = stepCost.slice();
  const price = (literal: number): number => (literal & 1 ? 0 : left[literal >> 1]);
  let bound = trail.cost;
  let literal = -1;
  let shortest = Infinity;
  for (let clause = 0; clause < trail.met.length; clause++) {
    if (trail.met[clause] > 0) continue;
    const open = clauses.members
      .subarray(clauses.start[clause], clauses.start[clause + 1])
      .filter((member) => trail.truth[member] === 0);
    const cheapest = open.reduce((one, other) => (price(other) < price(one) ? other : one));
    const share = price(cheapest);
    bound += share;
    for (const member of open) left[member >> 1] -= share;
    if (open.length < shortest) [shortest, literal] = [open.length, cheapest];
    budget.spend(200 + 20 * open.length);
  }
  return { bound, literal };
}
