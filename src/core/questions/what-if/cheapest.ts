import type { Budget } from "../../base/budget.ts";
import type { Choice, CoveringModel } from "../../covering/model.ts";
import { presolve } from "../../presolve/presolve.ts";
import { search } from "../../search/search.ts";

export interface Cheapest {
  /** `null` if none was found. */
  readonly choice: Choice | null;
  /** True if no choice is cheaper or, with no choice, if there is none under the cutoff. */
  readonly isProven: boolean;
}

/** Presolves and searches a model. With `takesFirst`, it stops at the first solution that it finds. */
export function cheapestChoice(
  model: CoveringModel,
  budget: Budget,
  { cutoff = Infinity, takesFirst = false } = {},
): Cheapest {
  // What setting up costs, which is most of the work on a tiny model.
  budget.spend(10_000);
  const { rest } = presolve(model, budget);
  if (!rest || cutoff <= rest.offset) return { choice: null, isProven: true };
  let isFound = false;
  const { choice, cost, finished } = search(rest.model, budget, {
    cutoff: cutoff - rest.offset,
    onTurn: () => !isFound,
    afterTurn(outcome, _, improved) {
      isFound ||= takesFirst && improved && outcome().choice !== null;
    },
  });
  return {
    choice: choice && cost < cutoff - rest.offset ? rest.postsolve(choice) : null,
    isProven: finished,
  };
}
