import fc from "fast-check";
import { expect, test } from "vitest";
import { splitIntoComponents } from "../../../src/core/covering/components.ts";
import { optimumOf } from "../../support/models.ts";
import { searchModels } from "../../support/search-models.ts";

test("components' optima add up to the whole's", () => {
  let split = 0;
  fc.assert(
    fc.property(searchModels("scattered"), (model) => {
      const components = splitIntoComponents(model);
      if (components.length > 1) split++;
      expect(components.reduce((sum, part) => sum + optimumOf(part.model), 0)).toBeCloseTo(
        optimumOf(model),
        12,
      );
    }),
  );
  expect(split).toBeGreaterThan(50);
});
