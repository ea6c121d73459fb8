// Each engine alone, with no presolve and no other engine to cover for it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { toFormula } from "../../../src/core/search/clauses/formula.ts";
import { IndependentSet, suitsIndependentSet } from "../../../src/core/search/independent-set.ts";
import { LocalSearch } from "../../../src/core/search/local-search.ts";
import { LpSearch } from "../../../src/core/search/lp/lp-search.ts";
import { CoreGuided } from "../../../src/core/search/sat/core-guided.ts";
import { search } from "../../../src/core/search/search.ts";
import { runAlone } from "../../support/engines.ts";
import { optimumOf, priceOf, satisfies } from "../../support/models.ts";
import { COSTS, searchModels } from "../../support/search-models.ts";

const isOptimal = (cost, optimum) =>
  cost === optimum || Math.abs(cost - optimum) <= 1e-12 * optimum;

describe.each(Object.keys(COSTS))("with %s costs", (kind) => {
  const anyShape = fc.oneof(
    ...["chains", "clauses", "pairs", "triples"].map((shape) => searchModels(shape, kind)),
  );

  test.each([
    ["the LP search", LpSearch, anyShape, 3],
    ["core-guided search", CoreGuided, anyShape, 20],
    [
      "the independent-set search",
      IndependentSet,
      fc.oneof(searchModels("pairs", kind), searchModels("triples", kind)),
      20,
    ],
  ])("%s proves the optimum", (_, Engine, arbitrary, leastBranched) => {
    let branched = 0;
    const property = fc.property(arbitrary, (model) => {
      if (Engine === IndependentSet) expect(suitsIndependentSet(toFormula(model))).toBe(true);
      const optimum = optimumOf(model);
      const bounds = runAlone(Engine, model, optimum);
      expect(bounds.finished).toBe(true);
      expect(
        isOptimal(bounds.incumbentCost, optimum),
        `${bounds.incumbentCost} against ${optimum}`,
      ).toBe(true);
      expect(bounds.bound).toBe(bounds.incumbentCost);
      if (bounds.nodes > 0) branched++;
    });
    fc.assert(property, { numRuns: 120 });
    expect(branched).toBeGreaterThanOrEqual(leastBranched);
  });

  test("local search offers only solutions, and mostly finds the best", () => {
    let [solvable, best] = [0, 0];
    const property = fc.property(anyShape, (model) => {
      const optimum = optimumOf(model);
      const { incumbentCost } = runAlone(LocalSearch, model, optimum, 40);
      if (optimum < Infinity) solvable++;
      if (optimum < Infinity && isOptimal(incumbentCost, optimum)) best++;
    });
    fc.assert(property, { numRuns: 60 });
    expect(best).toBeGreaterThan(0.75 * solvable);
  });

  test("the whole search agrees, on models of several components too", () => {
    const property = fc.property(fc.oneof(anyShape, searchModels("scattered", kind)), (model) => {
      const { choice, cost, bound, finished } = search(model, new Budget());
      expect([finished, bound]).toEqual([true, cost]);
      expect(isOptimal(cost, optimumOf(model))).toBe(true);
      if (choice)
        expect([satisfies(model, choice), isOptimal(priceOf(model, choice), cost)]).toEqual([
          true,
          true,
        ]);
    });
    fc.assert(property, { numRuns: 100 });
  });
});
