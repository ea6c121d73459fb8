import { expect, test } from "vitest";
import { toCnf } from "../../../../src/core/search/clauses/cnf.ts";
import { IndependentSetSearch } from "../../../../src/core/search/independent-set/independent-set.ts";
import { suitsIndependentSet } from "../../../../src/core/search/independent-set/suits.ts";
import { expectProvesOptima } from "../../../support/engines.ts";
import { COSTS, modelsOfShapes } from "../../../support/search-models.ts";

test.each(Object.keys(COSTS))("it proves the optimum with %s costs", (kind) => {
  const models = modelsOfShapes(["pairs", "triples"], kind).map((model) => {
    expect(suitsIndependentSet(toCnf(model))).toBe(true);
    return model;
  });
  const branched = expectProvesOptima(IndependentSetSearch, models);
  expect(branched).toBeGreaterThanOrEqual(20);
});
