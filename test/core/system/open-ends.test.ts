// Optima that no solution attains, because they lie at an open end of the solution set.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../../src/index.ts";
import { anyObjective, widerProblems } from "../../support/wider-problems.ts";

test("at an open end, a term that jumps there has its limit from inside", () => {
  const aboveZero = {
    tnorm: "product",
    negation: "product",
    aPlus: [[0]],
    aMinus: [[0.5]],
    b: [0],
  };
  expect(solve({ ...aboveZero, objective: { term: "sign(x)" } })).toMatchObject({
    objective: 1,
    attained: true,
  });
  expect(solve({ ...aboveZero, objective: { term: "x^0.1" } })).toMatchObject({
    objective: 0,
    attained: false,
  });
});

describe("where x > 0 is all that is asked", () => {
  const aboveZero = {
    tnorm: "minimum",
    negation: "product",
    aPlus: [[0]],
    aMinus: [[1]],
    b: [0],
    c: [1e-13],
  };

  test.each([
    ["1000+sign(x)", 1001, true],
    ["c*sign(x)", 1e-13, true],
    ["x^0.001", 0, false],
    ["x*(1-x)", 0, true],
    ["1+x^2", 1, false],
  ])("the least %s is %d", (term, objective, attained) => {
    expect(solve({ ...aboveZero, objective: { term } })).toMatchObject({ objective, attained });
  });
});

test("open ends put no bound past the optimum, in a result or in the log, and break no gap", () => {
  let limits = 0;
  const withJumps = widerProblems({
    objectives: anyObjective,
    negations: ["product"],
    unipolarOneIn: 1000,
  });
  const property = fc.property(withJumps, (problem) => {
    const bounds = [];
    const { objective, attained } = solve(problem, { onLog: ({ bound }) => bounds.push(bound) });
    if (objective === null) return;
    if (!attained) limits++;
    for (const work of [0.03, 0.04, 0.06])
      bounds.push(solve({ ...problem, limits: { work } }).bound);
    const sign = problem.sense === "max" ? -1 : 1;
    for (const bound of bounds)
      expect(sign * (bound - objective)).toBeLessThanOrEqual(1e-13 * Math.abs(objective));
    expect(solve({ ...problem, limits: { gap: 0.6 } }).gap).toBeLessThanOrEqual(0.6);
  });
  fc.assert(property, { numRuns: 1000 });
  expect(limits).toBeGreaterThan(50);
});

test("a tiny term at an open end is still the optimum", () => {
  // The row asks that x > 0, and the term falls towards 0.
  const problem = {
    tnorm: "minimum",
    composition: "min-s",
    negation: "product",
    aPlus: [[1]],
    aMinus: [[0.5]],
    b: [0.5],
    c: [1],
    objective: { combine: "max", term: "exp(-50*(x-c)^2)" },
  };
  const { objective, attained } = solve(problem);
  expect([Math.log(objective), attained]).toEqual([expect.closeTo(-50, 9), false]);
});

test("a ratio that nears its best at an open end does not attain it", () => {
  // The row asks that x > 0, and −1.5 / (x + 1) rises with x.
  const objective = { combine: "ratio", denominator: [1], constants: [-1.5, 1] };
  const problem = {
    tnorm: "minimum",
    negation: "product",
    aPlus: [[0]],
    aMinus: [[1]],
    b: [0],
    c: [0],
    objective,
  };
  expect(solve(problem)).toMatchObject({ objective: -1.5, attained: false });
});

test("a point stands 1e-9 inside an open end, as a short decimal if the end is one", () => {
  // The left side is 0 up to 1 − a, and the lesser of a and x beyond it.
  const xFor = (a) =>
    solve({ tnorm: "nilpotent-minimum", aPlus: [[a]], b: [0.1], relation: ">=", c: [1] }).x[0];
  expect(xFor(0.6)).toBe(0.400000001);
  for (const a of [1 / 3, 2 / 3]) expect(xFor(a)).toBeCloseTo(1 - a + 1e-9, 14);
});

test("a least term at an open end is not attained, though another term ties with its limit", () => {
  // The row asks that x2 > 0, so its term stays under that of x1 = 0.
  const problem = {
    tnorm: "minimum",
    negation: "product",
    aPlus: [[0, 0]],
    aMinus: [[0, 1]],
    b: [0],
    sense: "max",
  };
  expect(solve({ ...problem, objective: { combine: "min", term: "1-x" } })).toMatchObject({
    objective: 1,
    attained: false,
  });
});

test.each([
  ["standard", 0.65],
  [{ family: "sugeno", parameter: 100 }, 0.65 / 36],
  [{ family: "sugeno", parameter: -0.99 }, 0.65 / (1 - 0.99 * 0.35)],
  [{ family: "yager", parameter: 5 }, (1 - 0.35 ** 5) ** (1 / 5)],
  [{ family: "yager", parameter: 0.3 }, (1 - 0.35 ** 0.3) ** (1 / 0.3)],
])("a root just under an implication's jump is kept, and is closed, under %j", (negation, x) => {
  // The piece is so flat that I(0.35, n(x)) = 0.48 puts n(x) within a rounding error of 0.35.
  const pieces = [{ from: 0.3, to: 0.5, tnorm: { family: "dombi", parameter: 25 } }];
  const operators = { tnorm: { family: "ordinal-sum", pieces }, composition: "min-implication" };
  expect(
    solve({ ...operators, negation, aPlus: [[0]], aMinus: [[0.35]], b: [0.48], c: [1] }),
  ).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(x, 10),
    attained: true,
  });
});
