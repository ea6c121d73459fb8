import { expect, test } from "vitest";
import { costUnit } from "../../../../src/core/search/bounds/cost-unit.ts";

test.each([
  [[0, 6, 10, 15], 1],
  [[0.1 * 3, 0.7, 1.1], 0.1],
  [[3.69 * 0.37, 4.09 * 0.52, 1.27 * 0.11], 1e-4],
  [[2 * Math.PI, 3 * Math.PI], Math.PI],
  [[4e-300, 6e-300], 2e-300],
  [[1, Math.SQRT2, Math.E], 0],
  [[1e7, 1, 1.0000005], 0],
  [[1e15, 1], 0],
  [[1e300, 7e-30], 0],
  [[0, 0], 0],
])("the unit of %j is %d", (costs, unit) => {
  expect(Math.abs(costUnit(Float64Array.from(costs)) - unit)).toBeLessThanOrEqual(1e-12 * unit);
});
