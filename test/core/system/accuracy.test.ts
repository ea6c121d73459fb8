// The four parts of the accuracy promise, on t-norms from very steep to very flat.
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../../src/core/index.ts";
import { evenly, listOf } from "../../support/problems.ts";
import { big, brokenRows, exactT } from "../../support/textbook.ts";

const HARSH = Object.entries({
  frank: [1e-30, 1 + 1e-9, 1e30],
  yager: [0.05, 0.2, 2, 60],
  hamacher: [0, 1e12],
  dombi: [0.05, 0.15, 25],
  "schweizer-sklar": [-50, 1e-7, 2, 5, 12],
  "sugeno-weber": [-0.999999, 1e9],
  "aczel-alsina": [0.1, 40],
  "dubois-prade": [0.5],
}).flatMap(([family, all]) => all.map((parameter) => ({ family, parameter })));

const nearEnd = evenly(1, 15).chain((digits) => fc.constantFrom(10 ** -digits, 1 - 10 ** -digits));
const matrix = listOf(listOf(evenly(0, 20, 20), 2), 3);

const planted = fc
  .record({
    tnorm: fc.constantFrom(...HARSH),
    aPlus: matrix,
    aMinus: matrix,
    c: listOf(evenly(-5, 5), 2),
    tolerance: fc.constantFrom(1e-12, 1e-9, 1e-4),
    x: listOf(fc.oneof(evenly(0, 20, 20), nearEnd), 2),
  })
  .map(({ x, ...problem }) => {
    const terms = (row) =>
      x.flatMap((value, j) => [
        exactT(problem.tnorm, problem.aPlus[row][j], value).toNumber(),
        exactT(problem.tnorm, problem.aMinus[row][j], big(1).minus(big(value))).toNumber(),
      ]);
    return { x, problem, sides: [0, 1, 2].map((row) => Math.max(...terms(row))) };
  });

const clamp = (value) => Math.min(1, Math.max(0, value));

test("1 and 2: a system that holds within half the tolerance gets an x that holds within it", () => {
  const property = fc.property(planted, listOf(evenly(-1, 1), 3), ({ problem, sides }, signs) => {
    const b = sides.map((side, row) => clamp(side + signs[row] * 0.499 * problem.tolerance));
    const result = solve({ ...problem, b });
    expect(result.status).toBe("optimal");
    expect(brokenRows({ ...problem, b }, result.x)).toEqual([]);
  });
  fc.assert(property, { numRuns: 200 });
});

test("3: no exact solution is better than the optimum", () => {
  const property = fc.property(planted, ({ problem, sides, x }) => {
    // Bands a rounding error wide make x an exact solution.
    const b = sides.map((side) => [clamp(side - 3e-16), clamp(side + 3e-16)]);
    const cost = x.reduce((sum, value, j) => sum + value * problem.c[j], 0);
    expect(solve({ ...problem, b }).objective).toBeLessThanOrEqual(cost + 1e-12);
  });
  fc.assert(property, { numRuns: 200 });
});

test("4: a flat root does not drift with the tolerance", () => {
  expect(
    solve({ tnorm: { family: "yager", parameter: 2 }, aPlus: [[0.5]], b: [0.5], c: [1] }).x,
  ).toEqual([1]);
});

test("4: roots that tie in decimal and differ in binary are one root", () => {
  expect(
    solve({ tnorm: "product", aPlus: [[0.1], [0.3]], b: [0.07, 0.21], c: [1], tolerance: 0 }).x,
  ).toEqual([0.7]);
});

test("4: a value between roots is used where no root meets both rows", () => {
  const { x, residual } = solve({
    tnorm: "product",
    aPlus: [[1], [1]],
    b: [0.5, 0.515],
    tolerance: 0.01,
  });
  expect(x[0]).toBeCloseTo(0.5075, 9);
  expect(residual).toBeCloseTo(0.0075, 9);
});

test("a steep root is forgiven one step, and its residual is reported as it is", () => {
  const problem = { tnorm: { family: "yager", parameter: 0.2 }, aPlus: [[0.51]], b: [0.5] };
  const { status, x, residual } = solve(problem);
  expect(status).toBe("optimal");
  expect(residual).toBeGreaterThan(1e-9);
  expect(residual).toBeCloseTo(exactT(problem.tnorm, 0.51, x[0]).minus(0.5).abs().toNumber(), 14);
});

test.each([
  ["yager", 0.02],
  ["dombi", 0.02],
  ["aczel-alsina", 0.02],
  ["hamacher", 1e30],
  ["schweizer-sklar", 300],
])("%s %d: roots too near 1 for doubles are still told apart", (family, parameter) => {
  const statusOf = (aPlus, b, relation) =>
    solve({ tnorm: { family, parameter }, aPlus, b, relation }).status;
  expect(statusOf([[0.6], [0.7]], [0.5, 0.5], "=")).toBe("infeasible");
  expect(statusOf([[0.5], [0.7]], [0.5, 0.5], "=")).toBe("infeasible");
  expect(statusOf([[0.6], [0.7]], [0.5, 0.5], ["<=", ">="])).toBe("optimal");
  expect(statusOf([[0.6], [0.6]], [0.5, 0.5], "=")).toBe("optimal");
});

test("4: a right side that is a rounding error under its coefficient ties with it", () => {
  expect(
    solve({ tnorm: "minimum", aPlus: [[0.8]], b: [0.7 + 0.1], c: [1], sense: "max" }).x,
  ).toEqual([1]);
});
