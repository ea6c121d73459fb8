import fc from "fast-check";
import { expect, test } from "vitest";
import { closest, solve, verify } from "../../src/core/index.ts";
import { bruteForce } from "../support/brute-force.ts";
import { casesOf, paper } from "../support/fixtures.ts";
import { evenly, listOf, problems } from "../support/problems.ts";
import { brokenRows, rangeOf } from "../support/textbook.ts";

test.each(casesOf("closest"))("$name", ({ problem, expected }) => {
  const { distance, proven, b, result } = closest(problem);
  expect(distance).toBeCloseTo(expected.distance, 9);
  expect([proven, result.status]).toEqual([true, "optimal"]);
  expect(brokenRows({ ...problem, b }, result.x)).toEqual([]);
});

test("a solvable system is its own closest", () => {
  expect(closest(paper.problem)).toMatchObject({
    distance: 0,
    proven: true,
    b: paper.problem.b,
    result: { objective: 10.717 },
  });
});

test("only rows in a conflict move, each in the form in which it was given", () => {
  const problem = {
    tnorm: "product",
    aPlus: [
      [1, 0],
      [1, 0],
      [0, 1],
      [0, 0.5],
    ],
    b: [0.7, [0.1, 0.4], 0.35, 0.2],
    relation: [">=", "=", "=", "<="],
  };
  expect(closest(problem)).toMatchObject({ distance: 0.15, b: [0.55, [0.1, 0.55], 0.35, 0.2] });
});

test("its b is solvable, at the distance given, and nothing nearer is", () => {
  let moved = 0;
  const property = fc.property(problems(), listOf(evenly(0, 20, 20), 7), (planted, noise) => {
    const problem = {
      ...planted,
      b: planted.b.map((side, row) => (row % 2 || Array.isArray(side) ? side : noise[row])),
    };
    const { distance, proven, b, result } = closest(problem);
    expect([proven, result.objective]).toEqual([true, solve({ ...problem, b }).objective]);
    expect(verify({ ...problem, b }, result.x).satisfied).toBe(true);
    const changes = b.flat().map((side, at) => Math.abs(side - problem.b.flat()[at]));
    expect(Math.max(...changes)).toBeCloseTo(distance, 14);
    if (distance === 0) return;
    moved++;
    const nearer = b
      .map((_, row) => rangeOf(problem, row))
      .map(([low, high]) => [low - distance + 1e-8, high + distance - 1e-8]);
    expect(bruteForce({ ...problem, b: nearer, relation: "=" })).toBeNull();
  });
  fc.assert(property, { numRuns: 400 });
  expect(moved).toBeGreaterThan(150);
});

test("at any budget it gives a solvable b, and says whether that is proven closest", () => {
  const [{ problem, expected }] = casesOf("closest");
  const outcomes = new Set();
  for (const work of [0, 0.05, 0.1, 0.2, 0.4, 0.8, 5]) {
    const { distance, proven, b, result } = closest({ ...problem, limits: { work } });
    expect(verify({ ...problem, b }, result.x).satisfied).toBe(true);
    expect(distance).toBeGreaterThan(expected.distance - 1e-9);
    if (proven) expect(distance).toBeCloseTo(expected.distance, 7);
    outcomes.add(proven);
  }
  expect([...outcomes]).toEqual([false, true]);
});

test("on a very steep t-norm, b is still solvable", () => {
  const tnorms = ["yager", "dombi", "aczel-alsina"].map((family) => ({ family, parameter: 0.05 }));
  const property = fc.property(
    problems({ kinds: ["="] }),
    fc.constantFrom(...tnorms),
    (base, tnorm) => {
      const problem = { ...base, tnorm };
      expect(solve({ ...problem, b: closest(problem).b }).status).toBe("optimal");
    },
  );
  fc.assert(property);
});
