import { expect } from "vitest";
import { Budget } from "../../src/core/base/budget.ts";
import { Bounds } from "../../src/core/search/bounds/bounds.ts";
import { toFormula } from "../../src/core/search/clauses/formula.ts";
import { satisfies } from "./models.ts";

/** Runs an engine in very short turns, and checks what it claims after each. */
export function runAlone(Engine, model, optimum, mostTurns = Infinity) {
  const budget = new Budget();
  const bounds = new Bounds(model, () => 0);
  const offer = bounds.offer.bind(bounds);
  bounds.offer = (choice) => {
    expect(satisfies(model, choice)).toBe(true);
    return offer(choice);
  };
  const turns = new Engine(toFormula(model), bounds, budget).run();
  for (let turn = 0; turn < mostTurns && !bounds.finished; turn++) {
    const { done } = budget.within(3000, () => turns.next());
    if (bounds.bound > optimum * (1 + 1e-12))
      throw new Error(`${bounds.bound} is not a bound on ${optimum}.`);
    if (done) break;
  }
  return bounds;
}
