// Runs one engine alone, with no presolve and no other engine to make up for its faults.
import fc from "fast-check";
import { expect } from "vitest";
import { Budget } from "../../src/core/base/budget.ts";
import { Bounds } from "../../src/core/search/bounds/bounds.ts";
import { toCnf } from "../../src/core/search/clauses/cnf.ts";
import { optimumOf, satisfies } from "./models.ts";

/** Runs an engine in very short turns, and checks what it claims after each. */
export function runTurns(start, model, optimum, mostTurns = Infinity) {
  const budget = new Budget();
  const bounds = new Bounds(model, () => 0);
  const offer = bounds.offer.bind(bounds);
  bounds.offer = (choice) => {
    if (!satisfies(model, choice)) throw new Error(`${choice} is not a solution.`);
    return offer(choice);
  };
  const turns = start(bounds, budget);
  for (let turn = 0; turn < mostTurns && !bounds.finished; turn++) {
    const { done } = budget.within(3000, () => turns.next());
    if (!(bounds.bound <= optimum * (1 + 1e-12)))
      throw new Error(`${bounds.bound} is not a bound on ${optimum}.`);
    if (done) break;
  }
  return bounds;
}

export function runAlone(Engine, model, optimum, mostTurns) {
  const start = (bounds, budget) => new Engine(toCnf(model), bounds, budget).run();
  return runTurns(start, model, optimum, mostTurns);
}

export const isOptimal = (cost, optimum) =>
  cost === optimum || Math.abs(cost - optimum) <= 1e-12 * optimum;

/** Holds an engine against brute force on 120 models, and gives the number on which it branched. */
export function expectProvesOptima(Engine, models) {
  let branched = 0;
  const property = fc.property(models, (model) => {
    const optimum = optimumOf(model);
    const { finished, incumbentCost, bound, nodes } = runAlone(Engine, model, optimum);
    expect(finished).toBe(true);
    expect(isOptimal(incumbentCost, optimum), `${incumbentCost} against ${optimum}`).toBe(true);
    expect(bound).toBe(incumbentCost);
    if (nodes > 0) branched++;
  });
  fc.assert(property, { numRuns: 120 });
  return branched;
}
