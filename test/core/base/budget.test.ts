import { expect, test } from "vitest";
import { greatest } from "../../../src/core/base/arrays.ts";
import { Budget, TICKS_PER_UNIT } from "../../../src/core/base/budget.ts";
import { modelSize } from "../../../src/core/covering/model.ts";
import { modelOf } from "../../support/models.ts";

test("the greatest of some numbers is at least 0", () => {
  expect([[1, 3, 2], [1, 2, 3], [-1], []].map((list) => greatest(Float64Array.from(list)))).toEqual(
    [3, 3, 0, 0],
  );
});

test("a turn cannot outlast the limit", () => {
  const budget = new Budget(1);
  budget.within(Infinity, () => {
    budget.spend(TICKS_PER_UNIT);
    expect(budget.exhausted).toBe(true);
  });
});

test("a model's size counts each literal once and each level twice", () => {
  expect(modelSize(modelOf([[1, 1], [1]], ["0>=1 1>=1", "0<=0"]))).toBe(3 + 2 * 5);
});
