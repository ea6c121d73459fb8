// Splits a covering model into components that share no variable, and runs a portfolio of engines
// on each in rotation. Their costs and bounds add up to the whole's.
import type { Budget } from "../base/budget.ts";
import { type Component, placeChoice, splitIntoComponents } from "../covering/components.ts";
import {
  type CoveringModel,
  cheapestLevels,
  literalCount,
  modelSize,
  variableCount,
} from "../covering/model.ts";
import { Bounds } from "./bounds/bounds.ts";
import { needsLagrangianAlone } from "./lagrange/suits.ts";
import { LEAST_COMPONENT_TICKS } from "./portfolio/policy.ts";
import { runPortfolio } from "./portfolio/portfolio.ts";

import type { SearchOptions, SearchOutcome } from "./search.ts";

interface ComponentSearch {
  readonly component: Component;
  readonly bounds: Bounds;
}

/**
 * The memory that a search needs, in units of `modelSize`. The Lagrangian engine alone needs about
 * a sixth of what all the engines do.
 */
const searchSize = (model: CoveringModel): number =>
  Math.ceil(modelSize(model) / (needsLagrangianAlone(model) ? 6 : 1));

const noAllowance = (): number => 0;

/** The model must have a row. */
export function searchComponents(
  model: CoveringModel,
  budget: Budget,
  options: SearchOptions,
): SearchOutcome {
  const { allowance = noAllowance, cutoff = Infinity, onTurn, afterTurn } = options;
  budget.requireMemory(searchSize(model));
  if (budget.exhausted)
    return { choice: null, cost: Infinity, bound: 0, finished: false, nodes: 0 };
  const components = splitIntoComponents(model);
  if (components.length > 1)
    budget.requireMemory(components.reduce((sum, part) => sum + searchSize(part.model), 0));
  budget.spend(5 * literalCount(model) + 20 * model.levelCost.length + 1500 * components.length);
  const searches = components.map((component) => ({
    component,
    bounds: new Bounds(component.model, components.length === 1 ? allowance : noAllowance),
  }));
  const outcome = (): SearchOutcome => combine(model, searches, allowance, cutoff);

  let open = searches.map(({ component, bounds }) => ({
    bounds,
    turns: runPortfolio(component.model, bounds, budget),
  }));
  while (open.length > 0) {
    if (cutoff < Infinity) shareCutoff(searches, cutoff);
    for (const { bounds, turns } of open) {
      // A solution of the whole needs one of every component, so a component that has none yet gets
      // a single turn.
      const until = budget.ticks + (bounds.incumbent ? LEAST_COMPONENT_TICKS : 0);
      do {
        if (budget.exhausted || onTurn?.(outcome) === false) return outcome();
        const before = bounds.incumbentCost;
        turns.next();
        afterTurn?.(outcome, bounds.engine, bounds.incumbentCost < before);
      } while (!bounds.finished && budget.ticks < until);
      if (hasNoSolution(bounds)) return outcome();
    }
    open = open.filter(({ bounds }) => !bounds.finished);
    if (searches.length === 1) continue;
    // Combining the outcomes takes work for the finished components too, however few are open.
    budget.spend(40 * searches.length + 4 * variableCount(model));
    if (outcome().finished) break;
  }
  return outcome();
}

/** Whether a component is proven to have no solution under its cutoff. */
const hasNoSolution = (bounds: Bounds): boolean => bounds.finished && !bounds.incumbent;

/** A component may cost only what the others' bounds leave. */
function shareCutoff(searches: readonly ComponentSearch[], cutoff: number): void {
  const spare = cutoff - searches.reduce((sum, { bounds }) => sum + bounds.bound, 0);
  for (const { bounds } of searches) bounds.seekBelow(bounds.bound + spare);
}

function combine(
  model: CoveringModel,
  searches: readonly ComponentSearch[],
  allowance: (cost: number) => number,
  cutoff: number,
): SearchOutcome {
  const choice = cheapestLevels(model);
  let [cost, bound, nodes] = [0, 0, 0];
  for (const { component, bounds } of searches) {
    if (bounds.incumbent) placeChoice(model, choice, component, bounds.incumbent);
    cost += bounds.incumbentCost;
    bound += bounds.bound;
    nodes += bounds.nodes;
  }
  const hasSolution = cost < Infinity;
  const closeEnough = hasSolution && cost - bound <= allowance(cost);
  const finished =
    bound >= cutoff ||
    closeEnough ||
    searches.some(({ bounds }) => hasNoSolution(bounds)) ||
    searches.every(({ bounds }) => bounds.finished);
  return { choice: hasSolution ? choice : null, cost, bound, finished, nodes };
}
