import type { Budget } from "../base/budget.ts";
import type { EngineName } from "../base/phases.ts";
import { type Component, placeChoice, splitIntoComponents } from "../covering/components.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  literalCount,
  modelSize,
  rowCount,
  variableCount,
} from "../covering/model.ts";
import { Bounds } from "./bounds/bounds.ts";
import { LEAST_VISIT } from "./bounds/policy.ts";
import { needsLagrangianAlone } from "./lagrange/lagrangian-search.ts";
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
  /** Told whose turn it was, and whether that found a better solution of its component. */
  readonly afterTurn?: (
    outcome: () => SearchOutcome,
    engine: EngineName,
    improved: boolean,
  ) => void;
}

interface Subproblem {
  readonly component: Component;
  readonly bounds: Bounds;
}

/** Alone, the Lagrangian engine holds about a sixth of what all the engines do. */
const searchSize = (model: CoveringModel): number =>
  Math.ceil(modelSize(model) / (needsLagrangianAlone(model) ? 6 : 1));

const exactly = (): number => 0;

/** Finds a cheapest choice of levels, in a model that presolve has left. */
export const search = (
  model: CoveringModel,
  budget: Budget,
  options: SearchOptions = {},
): SearchOutcome => budget.during("setup", () => searchComponents(model, budget, options));

function searchComponents(
  model: CoveringModel,
  budget: Budget,
  options: SearchOptions,
): SearchOutcome {
  const { allowance = exactly, cutoff = Infinity, onTurn, afterTurn } = options;
  budget.requireMemory(searchSize(model));
  if (budget.exhausted && rowCount(model) > 0)
    return { choice: null, cost: Infinity, bound: 0, finished: false, nodes: 0 };
  const components = rowCount(model) > 0 ? splitIntoComponents(model) : [];
  if (components.length > 1)
    budget.requireMemory(components.reduce((sum, part) => sum + searchSize(part.model), 0));
  budget.spend(5 * literalCount(model) + 20 * model.levelCost.length + 1500 * components.length);
  const subproblems = components.map((component) => ({
    component,
    bounds: new Bounds(component.model, components.length === 1 ? allowance : exactly),
  }));
  const outcome = (): SearchOutcome => combine(model, subproblems, allowance, cutoff);

  let open = subproblems.map(({ component, bounds }) => ({
    bounds,
    turns: runPortfolio(component.model, bounds, budget),
  }));
  while (open.length > 0) {
    if (cutoff < Infinity) shareCutoff(subproblems, cutoff);
    for (const { bounds, turns } of open) {
      // A solution of the whole needs one of every subproblem, so the first visit is a brief one.
      const until = budget.ticks + (bounds.incumbent ? LEAST_VISIT : 0);
      do {
        if (budget.exhausted || onTurn?.(outcome) === false) return outcome();
        const before = bounds.incumbentCost;
        turns.next();
        afterTurn?.(outcome, bounds.engine, bounds.incumbentCost < before);
      } while (!bounds.finished && budget.ticks < until);
      if (isFruitless(bounds)) return outcome();
    }
    open = open.filter(({ bounds }) => !bounds.finished);
    if (subproblems.length === 1) continue;
    // This goes over the finished components too, however few are open.
    budget.spend(40 * subproblems.length + 4 * variableCount(model));
    if (outcome().finished) break;
  }
  return outcome();
}

const isFruitless = (bounds: Bounds): boolean => bounds.finished && !bounds.incumbent;

/** A component may cost only what the others' bounds leave. */
function shareCutoff(subproblems: readonly Subproblem[], cutoff: number): void {
  const spare = cutoff - subproblems.reduce((sum, { bounds }) => sum + bounds.bound, 0);
  for (const { bounds } of subproblems) bounds.seekBelow(bounds.bound + spare);
}

function combine(
  model: CoveringModel,
  subproblems: readonly Subproblem[],
  allowance: (cost: number) => number,
  cutoff: number,
): SearchOutcome {
  const choice = cheapestLevels(model);
  let [cost, bound, nodes] = [0, 0, 0];
  for (const { component, bounds } of subproblems) {
    if (bounds.incumbent) placeChoice(model, choice, component, bounds.incumbent);
    cost += bounds.incumbentCost;
    bound += bounds.bound;
    nodes += bounds.nodes;
  }
  const isSolved = cost < Infinity;
  const closeEnough = isSolved && cost - bound <= allowance(cost);
  const finished =
    bound >= cutoff ||
    closeEnough ||
    subproblems.some(({ bounds }) => isFruitless(bounds)) ||
    subproblems.every(({ bounds }) => bounds.finished);
  return { choice: isSolved ? choice : null, cost, bound, finished, nodes };
}
