// The whole search against brute force, on models of several components too.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { search } from "../../../src/core/search/search.ts";
import { isOptimal } from "../../support/engines.ts";
import { optimumOf, priceOf, satisfies } from "../../support/models.ts";
import { anyModels, COSTS, searchModels } from "../../support/search-models.ts";

test.each(Object.keys(COSTS))("the whole search proves the optimum with %s costs", (kind) => {
  const models = fc.oneof(anyModels(kind), searchModels("scattered", kind));
  const property = fc.property(models, (model) => {
    const { choice, cost, bound, finished } = search(model, new Budget());
    expect([finished, bound]).toEqual([true, cost]);
    expect(isOptimal(cost, optimumOf(model))).toBe(true);
    if (!choice) return;
    expect(satisfies(model, choice)).toBe(true);
    expect(isOptimal(priceOf(model, choice), cost)).toBe(true);
  });
  fc.assert(property, { numRuns: 100 });
});
