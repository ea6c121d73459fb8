import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { curveOf } from "../../../../src/core/operators/formula/curve.ts";
import { Enclosure } from "../../../../src/core/operators/formula/enclosure.ts";
import { parseFormula } from "../../../../src/core/operators/formula/expression.ts";
import { rangeOfOperator } from "../../../../src/core/operators/formula/interval.ts";

const Wide = Decimal.clone({ precision: 400 });
const exactly = (value) => new Wide(value.toPrecision(100));
const rangeAt = (operator, ...values) =>
  rangeOfOperator(
    operator,
    values.map((value) => [value, value]),
  );

const operand = fc.oneof(
  fc.constantFrom(
    1,
    2,
    3,
    0.5,
    0.1,
    1 / 3,
    1 + 2 ** -52,
    2 ** -52 - 2,
    2 ** 60,
    2 ** -60,
    2 - 2 ** -52,
  ),
  fc.noBias(fc.integer({ min: 1, max: 9999 })).map((whole) => whole / 1000),
);

test.each([
  ["+", "plus"],
  ["-", "minus"],
  ["*", "times"],
  ["/", "div"],
])("%s is rounded outward, to the last bit", (operator, method) => {
  fc.assert(
    fc.property(operand, operand, (u, v) => {
      const truth = exactly(u)[method](exactly(v));
      const [low, high] = rangeAt(operator, u, v);
      expect([truth.gte(exactly(low)), truth.lte(exactly(high))]).toEqual([true, true]);
      expect(high - low).toBeLessThanOrEqual(1e-14 * Math.abs(high));
    }),
  );
});

test("a product that underflows is still above 0 at its high end", () => {
  expect(rangeAt("*", 1e-200, 1e-200)[1]).toBeGreaterThan(0);
});

test.each([
  ["^", [0, 2.5], 0],
  ["^", [0.3, 1], 0.3],
  ["exp", [0], 1],
  ["ln", [1], 0],
  ["sin", [0], 0],
])("%s of %j is exact, so that a sign can be proven at an end", (operator, values, value) => {
  expect(rangeAt(operator, ...values)).toEqual([value, value]);
});

test("a wave stays within 1 beside its trough", () => {
  expect(rangeAt("cos", Math.PI - 1e-9)[0]).toBe(-1);
});

test.each([
  ["1/(x-1)", false],
  ["1/(1-x)", true],
  ["1/(x-2)", true],
  ["x^(1-x)", false],
  ["x^2", true],
])("%s is defined on all of [0, 1], with no leap: %s", (text, isDefined) => {
  const { parts } = curveOf(parseFormula(text, true));
  expect(parts.every(new Enclosure([0, 1], [0, 0]).isDefined)).toBe(isDefined);
});
