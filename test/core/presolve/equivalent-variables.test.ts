import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { mergeEquivalent } from "../../../src/core/presolve/equivalent-variables.ts";
import { priceOf, satisfies, solutionsOf } from "../../support/models.ts";
import { searchModels } from "../../support/search-models.ts";

test("merging equal variables keeps every solution and its cost", () => {
  let merged = 0;
  const property = fc.property(searchModels("implications"), (model) => {
    const rest = mergeEquivalent(model, new Budget());
    if (!rest) return;
    merged++;
    const choices = solutionsOf(rest.model);
    for (const choice of choices) {
      expect(satisfies(model, rest.postsolve(choice))).toBe(true);
      expect(priceOf(model, rest.postsolve(choice))).toBeCloseTo(
        rest.offset + priceOf(rest.model, choice),
        12,
      );
    }
    expect(new Set(choices.map((choice) => rest.postsolve(choice).join())).size).toBe(
      solutionsOf(model).length,
    );
  });
  fc.assert(property, { numRuns: 400 });
  expect(merged).toBeGreaterThan(30);
});
