import type { Budget } from "../base/budget.ts";
import { type Component, placeChoice, splitIntoComponents } from "../covering/components.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  literalCount,
  modelSize,
  rowCount,
} from "../covering/model.ts";
import { Goal } from "./common/bounds.ts";
import { runPortfolio } from "./portfolio.ts";

export interface SearchOutcome {
  /** The cheapest solution found, and its cost, which is infinite if there is none. */
  readonly choice: Choice | null;
  readonly cost: number;
  /** No solution costs less. Equal to `cost` once that is proven, infinite or not. */
  readonly bound: number;
  /** False when the search was stopped. */
  readonly finished: boolean;
  readonly nodes: number;
}

export interface SearchOptions {
  /** How far above the optimum a solution of a given cost may be. Default 0. */
  readonly allowance?: (cost: number) => number;
  /** Only solutions under this cost are sought. A search may then finish with none. */
  readonly cutoff?: number;
  /** Called between turns, with a way to see how things stand. Returning false stops the search. */
  readonly onTurn?: (outcome: () => SearchOutcome) => boolean;
}

interface Piece {
  readonly component: Component;
  readonly goal: Goal;
}

/** A small component is finished within this many ticks, and then holds no memory. */
const LEAST_VISIT = 200_000;

const exactly = (): number => 0;

/** Finds a cheapest choice of levels, in a model that presolve has left. */
export function search(
  model: CoveringModel,
  budget: Budget,
  options: SearchOptions = {},
): SearchOutcome {
  const { allowance = exactly, cutoff = Infinity, onTurn } = options;
  budget.requireRoom(modelSize(model));
  const components = rowCount(model) > 0 ? splitIntoComponents(model) : [];
  budget.spend(5 * literalCount(model) + 20 * model.levelCost.length + 1500 * components.length);
  const pieces = components.map((component) => ({
    component,
    goal: new Goal(component.model, components.length === 1 ? allowance : exactly),
  }));
  const outcome = (): SearchOutcome => combine(model, pieces, allowance, cutoff);

  let open = pieces.map(({ component, goal }) => ({
    goal,
    turns: runPortfolio(component.model, goal, budget),
  }));
  while (open.length > 0) {
    if (cutoff < Infinity) shareCutoff(pieces, cutoff);
    for (const { goal, turns } of open) {
      // A solution of the whole needs one of every piece, so the first visit is a brief one.
      const until = budget.ticks + (goal.best ? LEAST_VISIT : 0);
      do {
        if (budget.exhausted || onTurn?.(outcome) === false) return outcome();
        turns.next();
      } while (!goal.finished && budget.ticks < until);
      if (isFruitless(goal)) return outcome();
    }
    open = open.filter(({ goal }) => !goal.finished);
    if (pieces.length > 1 && outcome().finished) break;
  }
  return outcome();
}

const isFruitless = (goal: Goal): boolean => goal.finished && !goal.best;

/** A component may cost only what the others' bounds leave. */
function shareCutoff(pieces: readonly Piece[], cutoff: number): void {
  const spare = cutoff - pieces.reduce((sum, { goal }) => sum + goal.bound, 0);
  for (const { goal } of pieces) goal.seekBelow(goal.bound + spare);
}

function combine(
  model: CoveringModel,
  pieces: readonly Piece[],
  allowance: (cost: number) => number,
  cutoff: number,
): SearchOutcome {
  const choice = cheapestLevels(model);
  let [cost, bound, nodes] = [0, 0, 0];
  for (const { component, goal } of pieces) {
    if (goal.best) placeChoice(model, choice, component, goal.best);
    cost += goal.bestCost;
    bound += goal.bound;
    nodes += goal.nodes;
  }
  const isSolved = cost < Infinity;
  const closeEnough = isSolved && cost - bound <= allowance(cost);
  const finished =
    bound >= cutoff ||
    closeEnough ||
    pieces.some(({ goal }) => isFruitless(goal)) ||
    pieces.every(({ goal }) => goal.finished);
  return { choice: isSolved ? choice : null, cost, bound, finished, nodes };
}
