import fc from "fast-check";
import { expect, test } from "vitest";
import { LocalSearch } from "../../../../src/core/search/local/local-search.ts";
import { isOptimal, runAlone } from "../../../support/engines.ts";
import { optimumOf } from "../../../support/models.ts";
import { anyModels, COSTS } from "../../../support/search-models.ts";

test.each(Object.keys(COSTS))(
  "it offers only solutions, mostly the best, with %s costs",
  (kind) => {
    let [solvable, best] = [0, 0];
    const property = fc.property(anyModels(kind), (model) => {
      const optimum = optimumOf(model);
      const { incumbentCost } = runAlone(LocalSearch, model, optimum, 40);
      if (optimum < Infinity) solvable++;
      if (optimum < Infinity && isOptimal(incumbentCost, optimum)) best++;
    });
    fc.assert(property, { numRuns: 60 });
    expect(best).toBeGreaterThan(0.75 * solvable);
  },
);
