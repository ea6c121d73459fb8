// The entry to the search. A model that presolve has finished touches no engine, so that a page need
// not load them.
import type { Budget } from "../base/budget.ts";
import type { EngineName } from "../base/phases.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  modelSize,
  rowCount,
} from "../covering/model.ts";
import { searchComponents } from "./rotation.ts";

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
  /**
   * Called between turns, with a function that gives the outcome so far. Returning false stops the
   * search.
   */
  readonly onTurn?: (outcome: () => SearchOutcome) => boolean;
  /** Called after each turn, with its engine, and whether it improved its component's incumbent. */
  readonly afterTurn?: (
    outcome: () => SearchOutcome,
    engine: EngineName,
    improved: boolean,
  ) => void;
}

/** Finds a cheapest choice of levels. The model must be presolved. */
export const search = (
  model: CoveringModel,
  budget: Budget,
  options: SearchOptions = {},
): SearchOutcome =>
  budget.during("setup", () =>
    rowCount(model) > 0 ? searchComponents(model, budget, options) : withoutRows(model, budget),
  );

function withoutRows(model: CoveringModel, budget: Budget): SearchOutcome {
  budget.requireMemory(modelSize(model));
  budget.spend(20 * model.levelCost.length);
  return { choice: cheapestLevels(model), cost: 0, bound: 0, finished: true, nodes: 0 };
}
