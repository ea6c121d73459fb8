import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../../../src/core/operators/tnorms/families.ts";
import { evenly } from "../../../support/problems.ts";
import { big, exactT } from "../../../support/textbook.ts";

test.each([
  ["frank", 1e-40, 0.5, 0.6, 0.4999989143180784],
  ["frank", 1 + 1e-12, 0.5, 0.6, 0.29999999999997],
  ["frank", 1, 0.5, 0.6, 0.3],
  ["yager", 400, 0.9, 0.95, 0.9],
  ["dombi", 400, 0.1, 0.2, 0.1],
  ["aczel-alsina", 400, 0.001, 0.002, 0.001],
  ["schweizer-sklar", 2, 0.3, 0.4, 0],
  ["schweizer-sklar", 0, 0.5, 0.6, 0.3],
  ["sugeno-weber", 0, 0.7, 0.6, 0.3],
  ["hamacher", 0, 0, 0, 0],
])("%s %d at (%d, %d) is %d", (family, parameter, a, x, value) => {
  expect(FAMILIES[family].create(parameter).value(a, x)).toBeCloseTo(value, 15);
});

const PARAMETERS = {
  product: [0],
  einstein: [0],
  lukasiewicz: [0],
  minimum: [0],
  frank: [1e-40, 1e-8, 0.3, 0.4, 1 - 1e-12, 5, 1e12, 1e300],
  yager: [0.01, 0.2, 2, 30, 400],
  hamacher: [0, 1e-9, 3, 1e6, 1e30],
  dombi: [0.01, 0.15, 1.5, 25, 400],
  "schweizer-sklar": [-400, -30, -1, -1e-9, 1e-7, 0.5, 2, 5, 30],
  "sugeno-weber": [-0.999999, -0.5, 0, 4, 1e12],
  "aczel-alsina": [0.01, 0.2, 2, 25, 400],
  "dubois-prade": [0, 0.6, 1],
  "mayor-torrens": [0, 0.7, 1],
};

const unit = fc.oneof(
  { arbitrary: evenly(0, 100, 100), weight: 4 },
  evenly(1, 14).map((digits) => 10 ** -digits),
  evenly(1, 14).map((digits) => 1 - 10 ** -digits),
);

const members = Object.entries(PARAMETERS).flatMap(([family, all]) =>
  all.map((parameter) => [family, parameter]),
);

describe.each(members)("%s %d", (family, parameter) => {
  const tnorm = FAMILIES[family].create(parameter);
  // Where T is steep its error is in x, and where it is flat the error is in the value.
  const near = (a, x, steps) =>
    exactT({ family, parameter }, a, big(x).plus(steps * 2 ** -52)).toNumber();

  test("values and roots agree with the textbook formula at 70 digits", () => {
    const property = fc.property(unit, unit, (one, other) => {
      const [a, b] = [Math.max(one, other), Math.min(one, other)];
      for (const [x, value] of [
        [b, tnorm.value(a, b)],
        [tnorm.lastAtMost(a, b), b],
        [tnorm.firstAtLeast(a, b), b],
      ]) {
        expect(value).toBeGreaterThanOrEqual(near(a, x, -1) - 2e-15);
        expect(value).toBeLessThanOrEqual(near(a, x, 1) + 2e-15);
      }
    });
    fc.assert(property, { numRuns: 12 });
  });
});

test("no parameter or argument gives a value outside [0, 1]", () => {
  const sizes = [5e-324, 1e-300, 1e-30, 1e-3, 1e3, 1e30, 1e300, Number.MAX_VALUE];
  const points = [0, 5e-324, 1e-300, 1e-17, 0.3, 0.3 + 2 ** -54, 0.5, 1 - 2 ** -53, 1];
  const extremes = [
    ...[
      "frank",
      "yager",
      "hamacher",
      "dombi",
      "schweizer-sklar",
      "sugeno-weber",
      "aczel-alsina",
    ].flatMap((family) => sizes.map((size) => [family, size])),
    ...sizes.map((size) => ["schweizer-sklar", -size]),
    ["sugeno-weber", -1 + 2 ** -53],
    ["dubois-prade", 5e-324],
  ];
  const outside = extremes.flatMap(([family, parameter]) => {
    const tnorm = FAMILIES[family].create(parameter);
    const pairs = points.flatMap((a) => points.map((x) => [a, x]));
    const calls = (a, x) => [
      tnorm.value(a, x),
      tnorm.lastAtMost(a, x),
      tnorm.firstAtLeast(a, Math.min(a, x)),
    ];
    return pairs
      .filter(([a, x]) => !calls(a, x).every((value) => value >= 0 && value <= 1))
      .map((pair) => [family, parameter, ...pair].join(" "));
  });
  expect(outside).toEqual([]);
});

test("a plateau's first and last points differ", () => {
  const { firstAtLeast, lastAtMost } = FAMILIES["dubois-prade"].create(0.6);
  expect([firstAtLeast(0.3, 0.3), lastAtMost(0.3, 0.3)]).toEqual([0.6, 1]);
  expect([firstAtLeast(0.8, 0.8), lastAtMost(0.8, 0.8)]).toEqual([0.8, 1]);
});
