import { expect, test } from "vitest";
import { CoreGuidedSearch } from "../../../../src/core/search/sat/core-guided.ts";
import { expectProvesOptima } from "../../../support/engines.ts";
import { anyModels, COSTS } from "../../../support/search-models.ts";

test.each(Object.keys(COSTS))("core-guided search proves the optimum with %s costs", (kind) => {
  const branched = expectProvesOptima(CoreGuidedSearch, anyModels(kind));
  expect(branched).toBeGreaterThanOrEqual(20);
});
