// The four parts of the accuracy promise, on t-norms from very steep to very flat.
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve, verify } from "../../../src/core/index.ts";
import { bruteForce } from "../../support/brute-force.ts";
import { missOf } from "../../support/definitions.ts";
import { evenly, listOf, problems } from "../../support/problems.ts";
import { big, brokenRows, exactT, rangeOf } from "../../support/textbook.ts";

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

test("1 and 2: under a wide tolerance, a system is solvable just when its widened rows are", () => {
  // Odd tolerances keep the edges from tying, and are wide enough for many windows to overlap.
  const drawn = fc.record({
    tnorm: fc.constant({ family: "product" }),
    aPlus: listOf(listOf(evenly(0, 10, 10), 2), 4),
    aMinus: listOf(listOf(evenly(0, 10, 10), 2), 4),
    b: listOf(evenly(35, 65, 100), 4),
    relation: listOf(fc.constantFrom(">=", ">=", "="), 4),
    c: listOf(evenly(-2, 2), 2),
    tolerance: fc.constantFrom(0.0313, 0.0717, 0.0971),
  });
  let between = 0;
  const property = fc.property(drawn, (problem) => {
    const { tolerance } = problem;
    const bands = problem.b.map((_, row) => rangeOf(problem, row));
    const b = bands.map(([low, high]) => [low - tolerance, high + tolerance]);
    const { x, residual } = solve(problem);
    expect(x === null).toBe(bruteForce({ ...problem, b }) === null);
    if (x) expect(missOf(problem, x)).toBeLessThanOrEqual(tolerance + 1e-12);
    if (residual > 1e-9) between++;
  });
  fc.assert(property, { numRuns: 400 });
  expect(between).toBeGreaterThan(40);
});

test.each([1, -1])("4: each window with no root gets a value, at a cost of %d", (cost) => {
  // x ≥ 0.51 and x ≤ 0.49 meet only between their roots. Other terms bound no window, and are never needed.
  const { x } = solve({
    tnorm: "product",
    aPlus: [[1], [0], [1], [1]],
    aMinus: [[0], [1], [1], [0.4]],
    b: [0.51, 0.51, 0.3, 0.35],
    relation: ">=",
    c: [cost],
    tolerance: 0.015,
  });
  expect(x[0]).toBeCloseTo(0.5, 12);
});

test("1: a term that passes its right side by no more than the tolerance limits nothing", () => {
  // The left side is min(1, N(x)), which is 0 for any x > 0.
  const problem = { tnorm: "minimum", composition: "min-s", negation: "product" };
  expect(solve({ ...problem, aPlus: [[1]], aMinus: [[0]], b: [0.1], tolerance: 0.1 }).status).toBe(
    "optimal",
  );
});

test("4: an answer is the short decimal that it stands for, and any other keeps its digits", () => {
  const fixedAt = (b, c, term) =>
    solve({ tnorm: "minimum", aPlus: [[1]], b: [b], c: [c], objective: { term } }).objective;
  expect(fixedAt(1, 5.2, "(x-c)^3")).toBe(-74.088);
  expect(fixedAt(1, Math.E, "c*x")).toBe(Math.E);
  expect(fixedAt(0.999999999, -0.2, "c*x")).toBe(-0.1999999998);
  // Just x = 0.4 is within the tolerance of both rows.
  const tie = { tnorm: "product", aPlus: [[1], [1]], b: [0.3, 0.5], tolerance: 0.1 };
  expect(solve(tie).x).toEqual([0.4]);
});

test.each([[[1e16, 1, -1e16]], [[1, 1e16, -1e16]]])("costs %j lose no term to rounding", (c) => {
  expect(verify({ tnorm: "product", aPlus: [[1, 1, 1]], b: [1], c }, [1, 1, 1]).objective).toBe(1);
});

test("long rows give what their few cells that matter give", () => {
  const drawn = problems({ maxRows: 4, maxColumns: 3 }).filter(({ b }) =>
    b.flat().every((side) => side > 0.01),
  );
  const property = fc.property(drawn, (problem) => {
    const padded = (rows) => rows?.map((row) => [...row, ...Array(40).fill(0.001)]);
    const { aPlus, aMinus, c } = problem;
    const long = solve({
      ...problem,
      aPlus: padded(aPlus),
      aMinus: padded(aMinus),
      c: [...c, ...Array(40).fill(0)],
    });
    const { status, objective } = solve(problem);
    expect([long.status, long.objective]).toEqual([
      status,
      objective && expect.closeTo(objective, 12),
    ]);
  });
  fc.assert(property, { numRuns: 150 });
});

test("a long row keeps a cell that ties with it, and one that passes it by a hair", () => {
  const row = (first) => [first, ...Array(40).fill(0.001)];
  const problem = { tnorm: "minimum", c: row(-1), tolerance: 0 };
  expect(solve({ ...problem, aPlus: [row(0.8)], b: [0.7 + 0.1] }).x[0]).toBe(1);
  expect(solve({ ...problem, aPlus: [row(0.5 + 1e-12)], b: [0.5] }).x[0]).toBe(0.5);
});

test("more thresholds than there is room for at first all keep their roots", () => {
  const size = 370;
  const aPlus = Array.from({ length: size }, () => Array(size).fill(1));
  // The last row asks the most, and the last variable is the cheapest.
  const b = aPlus.map((_, row) => (row + 1) / 1000);
  const c = aPlus.map((_, j) => size - j);
  expect(solve({ tnorm: "product", aPlus, b, relation: ">=", c }).objective).toBe(0.37);
});
