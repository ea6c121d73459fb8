import { expect, test } from "vitest";
import { LpSearch } from "../../../../src/core/search/lp/lp-search.ts";
import { expectProvesOptima } from "../../../support/engines.ts";
import { anyModels, COSTS } from "../../../support/search-models.ts";

test.each(Object.keys(COSTS))("the LP search proves the optimum with %s costs", (kind) => {
  const branched = expectProvesOptima(LpSearch, anyModels(kind));
  expect(branched).toBeGreaterThanOrEqual(3);
});
