import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { closest, solutionSet, solve, verify } from "../../../src/core/index.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { SOLUTION_SET } from "../../../src/core/questions/solution-set/solution-set.ts";
import { paper } from "../../support/fixtures.ts";
import { steinerProblem } from "../../support/hard.ts";

// The least set of points that meets every line of the 27-point affine space has 18.
const steiner = steinerProblem(3);

test.each([
  ["min", steiner, 18, 1],
  ["max", { ...steiner, sense: "max", c: steiner.c.map((cost) => -cost) }, -18, -1],
])("the bound is true at every budget, for %s", (_, problem, optimum, sign) => {
  const statuses = new Set();
  for (let work = 0.01; !statuses.has("optimal"); work *= 1.2) {
    const result = solve({ ...problem, limits: { work } });
    statuses.add(result.status);
    expect(sign * result.bound).toBeLessThanOrEqual(sign * optimum);
    expect(result.limit).toBe(result.status === "optimal" ? null : "work");
    expect(result.stats.workLimit).toBe(work);
    expect(result.stats.work).toBeLessThan(work + 0.2);
    if (result.x === null) continue;
    expect(sign * result.objective).toBeGreaterThanOrEqual(sign * optimum);
    expect(result.gap).toBeCloseTo(Math.abs(1 - result.bound / result.objective), 12);
  }
  expect([...statuses]).toEqual(["unknown", "feasible", "optimal"]);
});

test("the same budget gives the same result", () => {
  const problem = { ...steinerProblem(4), limits: { work: 20 } };
  expect(solve(problem)).toEqual(solve(problem));
});

test("a gap stops the search early, and the result says so", () => {
  const result = solve({ ...steiner, limits: { gap: 0.5 } });
  expect(result).toMatchObject({ status: "feasible", limit: "gap" });
  expect(result.gap).toBeLessThanOrEqual(0.5);
  expect(result.bound).toBeLessThanOrEqual(18);
  expect(result.stats.work).toBeLessThan(solve(steiner).stats.work);
});

test("with no work at all there is still a finite bound", () => {
  const c = [-1, 2, 0, 0, 0, 0, 0, 0, 0, -3];
  expect(solve({ ...paper.problem, c, limits: { work: 0 } })).toMatchObject({
    status: "unknown",
    limit: "work",
    x: null,
    bound: -4,
    gap: null,
  });
});

test("a chain of 50,000 implications needs no deep recursion", () => {
  const size = 50_000;
  const matrix = (shift) => ({
    rows: size,
    columns: size,
    entries: Array.from({ length: size }, (_, i) => [i, (i + shift) % size, 0.5]),
  });
  const c = Array.from({ length: size }, (_, j) => (j === 7 ? -size : 1));
  const result = solve({
    tnorm: "product",
    aPlus: matrix(1),
    aMinus: matrix(0),
    b: Array(size).fill(0.5),
    c,
  });
  expect(result).toMatchObject({ status: "optimal", objective: -1 });
});

test("progress reports are true results, and can stop the search", () => {
  const reports = [];
  const result = solve(steinerProblem(4), { onProgress: (soFar) => reports.push(soFar) < 3 });
  expect(reports.map(({ status }) => status)).toEqual(["feasible", "feasible", "feasible"]);
  expect(result).toEqual(reports[2]);
  expect(reports[0].stats.work).toBeLessThan(reports[1].stats.work);
});

test("independent blocks are solved one by one", () => {
  const blocks = 12;
  const entries = [...Array(blocks).keys()].flatMap((block) =>
    steiner.aPlus
      .flatMap((row, i) => row.map((value, j) => [117 * block + i, 27 * block + j, value]))
      .filter(([, , value]) => value),
  );
  const aPlus = { rows: 117 * blocks, columns: 27 * blocks, entries };
  const work = 3 * blocks * solve(steiner).stats.work;
  const problem = {
    tnorm: "product",
    aPlus,
    b: Array(aPlus.rows).fill(0.5),
    c: Array(aPlus.columns).fill(1),
    limits: { work },
  };
  expect(solve(problem)).toMatchObject({ status: "optimal", objective: 18 * blocks });
});

describe("oddly shaped problems keep to their work", () => {
  const size = 20_000;
  const rising = Array.from({ length: size }, (_, at) => 0.5 + at / size / 2);

  test("a slow generator in one long row", () => {
    const tnorm = { family: "generator", formula: `-ln(x)${"+0*sin(x)".repeat(30)}` };
    const problem = { tnorm, aPlus: [rising], b: [0.4], limits: { work: 10 } };
    expect(solve(problem).stats.work).toBeLessThan(11);
    for (const ask of [closest, solutionSet, (same) => verify(same, rising)])
      expect(() => ask(problem)).toThrow("limits.work");
  });

  test("presolve on one wide row", () => {
    const c = rising.map((_, j) => 1 + (j % 9));
    expect(
      solve({
        tnorm: "product",
        aPlus: [rising.map(() => 0.5)],
        b: [0.5],
        c,
        limits: { work: 200 },
      }).objective,
    ).toBe(1);
  });

  test("the solution set of many forced rows, and of one variable with many levels", () => {
    const diagonal = { rows: size, columns: size, entries: rising.map((a, at) => [at, at, a]) };
    for (const aPlus of [diagonal, rising.map((a) => [a])]) {
      const budget = new Budget();
      const instance = readProblem({
        tnorm: "product",
        aPlus,
        b: rising.map(() => 0.4),
        relation: ">=",
      });
      expect(SOLUTION_SET.answer(instance, budget, { max: 9, cursor: "" }).boxes).toHaveLength(1);
      expect(budget.work).toBeLessThan(200);
    }
  });
});
