import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../../src/core/base/budget.ts";
import { curveOf } from "../../../../src/core/operators/formula/curve.ts";
import { Enclosure } from "../../../../src/core/operators/formula/enclosure.ts";
import { parseFormula } from "../../../../src/core/operators/formula/expression.ts";
import { proveShapes } from "../../../../src/core/operators/formula/turns.ts";
import { evaluatorOf } from "../../../../src/core/operators/formula/values.ts";
import "../../../support/seed.ts";

const FUNCTIONS = "abs sign exp sqrt ln log2 log10 sin cos tan asin acos atan sinh cosh tanh";

const { formula: anyFormula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.constantFrom("x", "x", "c", "(x-c)", "(1-x)", "(x-0.4321)", "0.5", "2", "20"),
    fc
      .tuple(fc.constantFrom(...FUNCTIONS.split(" ")), tie("formula"))
      .map(([name, u]) => `${name}(${u})`),
    fc
      .tuple(tie("formula"), fc.constantFrom(..."+-*/"), tie("formula"))
      .map(([u, operator, v]) => `(${u}${operator}${v})`),
    fc
      .tuple(fc.constantFrom("min", "max"), tie("formula"), tie("formula"))
      .map(([name, u, v]) => `${name}(${u},${v})`),
    fc
      .tuple(tie("formula"), fc.constantFrom("2", "3", "0.5", "-1", "c", "x"))
      .map(([u, power]) => `(${u})^(${power})`),
  ),
}));

const parsed = (text) => parseFormula(text, true);
const fraction = fc.integer({ min: 0, max: 1000 }).map((whole) => whole / 1000);

test("a formula's range on a box holds all of its values there", () => {
  let bounded = 0;
  const property = fc.property(anyFormula, fc.array(fraction, { minLength: 6 }), (text, list) => {
    const [xs, costs] = [list.slice(0, 3), list.slice(3, 6)].map((three) => three.sort());
    const formula = parsed(text);
    const curve = curveOf(formula);
    const box = new Enclosure([xs[0], xs[2]], [costs[0], costs[2]]);
    if (!curve.parts.every(box.isDefined)) return;
    const [low, high] = box.rangeOf(curve.root);
    if (high - low < Infinity) bounded++;
    for (const x of xs)
      for (const c of costs) {
        const value = formula.evaluate(x, c);
        if (!(Math.abs(value) < 1e12)) continue;
        const slack = 1e-12 * Math.max(1, Math.abs(value));
        expect(low - slack <= value && value <= high + slack, `${value} at ${x}, ${c}`).toBe(true);
      }
  });
  fc.assert(property, { numRuns: 2000 });
  expect(bounded).toBeGreaterThan(1000);
});

test("a derivative is the slope of a short chord, wherever the formula is smooth", () => {
  let compared = 0;
  const property = fc.property(anyFormula, (text) => {
    const [formula, x, c] = [parsed(text), 0.6180339, 0.2718281];
    const [wide, narrow] = [1e-4, 1e-5].map(
      (by) => (formula.evaluate(x + by, c) - formula.evaluate(x - by, c)) / (2 * by),
    );
    const size = Math.abs(narrow) + Math.abs(formula.evaluate(x, c));
    if (!(Math.abs(wide - narrow) < 1e-5 * size) || !(size > 1e-3 && size < 1e6)) return;
    // A huge addend swallows the chord.
    if (curveOf(formula).parts.some((part) => Math.abs(evaluatorOf(part)(x, c)) > 1e6)) return;
    compared++;
    expect(Math.abs(curveOf(formula).slopeAt(x, c) - narrow)).toBeLessThan(1e-4 * size);
  });
  fc.assert(property, { numRuns: 1500 });
  expect(compared).toBeGreaterThan(900);
});

test("a term that is proven is monotone on each side of its turn, and few are not proven", () => {
  const seen = { turning: 0, monotone: 0, refused: 0, unproven: 0 };
  const costs = Float64Array.of(0.1, 0.25, 0.3, 0.35, 0.5, 0.9);
  const property = fc.property(anyFormula, (text) => {
    const curve = curveOf(parsed(text));
    proveShapes(curve, costs, new Budget(20), (at, course) => {
      if (typeof course === "string") {
        seen[course.includes("could not be proven") ? "unproven" : "refused"]++;
        return;
      }
      const { turn, least, greatest } = course;
      seen[turn.x > 0 ? "turning" : "monotone"]++;
      const slack = 1e-9 * Math.max(1, -least.value, greatest.value);
      const points = Array.from({ length: 199 }, (_, step) => (step + 0.618) / 199);
      for (const side of [points.filter((x) => x < turn.x), points.filter((x) => x > turn.x)]) {
        const values = side.map((x) => curve.evaluate(x, costs[at]));
        const steps = values.slice(1).map((value, index) => value - values[index]);
        expect(steps.every((step) => step >= -slack) || steps.every((step) => step <= slack)).toBe(
          true,
        );
        expect(Math.min(...values)).toBeGreaterThanOrEqual(least.value - slack);
        expect(Math.max(...values)).toBeLessThanOrEqual(greatest.value + slack);
      }
    });
  });
  fc.assert(property, { numRuns: 800 });
  expect(Math.min(seen.turning, seen.monotone, seen.refused)).toBeGreaterThan(200);
  expect(seen.unproven).toBeLessThan(0.03 * (seen.turning + seen.monotone));
});

test.each([
  ["x*ln(x)", 0, 1, 0],
  ["x^0.01*ln(x)^3", 0, 1, 0],
  ["x^x", 0, 1, 1],
  ["sin(3*x)/x", 0, 1, 3],
  ["(exp(2*x)-1)/x", 0, 1, 2],
  ["ln(x^2)/ln(x)", 0, 1, 2],
  ["log2(x)/ln(x)", 0, 1, Math.LOG2E],
  ["(1-x)*ln(1-x)", 1, -1, 0],
  ["ln(x)/(1-x)", 1, -1, -1],
  ["0^x", 0, 1, 0],
  ["sign(x-c)", 0.3, -1, -1],
  ["sign(x-c)", 0.3, 1, 1],
  ["abs(x-c)/(x-c)", 0.3, -1, -1],
  ["max(x-c,0)/(x-c)", 0.3, 1, 1],
  ["min(x-c,0)/(x-c)", 0.3, 1, 0],
  ["1/(x-c)", 0.3, -1, -Infinity],
  ["ln(x)/x", 0, 1, -Infinity],
  ["sin(1/x)", 0, 1, NaN],
])("%s at %d, from the side %d, has the limit %d", (text, x, side, limit) => {
  const found = curveOf(parsed(text)).limitAt(x, side, 0.3);
  expect(found.toPrecision(12)).toBe(limit.toPrecision(12));
});
