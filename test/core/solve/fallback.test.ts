// A unipolar system has a solution even when the work runs out before its model is built.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../src/core/base/budget.ts";
import { solve, verify } from "../../../src/core/index.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { greedyPoint } from "../../../src/core/solve/greedy-point.ts";
import { bestOf, missOf } from "../../support/definitions.ts";
import { MILD_TNORMS } from "../../support/problems.ts";
import { widerProblems } from "../../support/wider-problems.ts";

test("a unipolar system has a point without a model, if it has any solution", () => {
  const drawn = widerProblems({
    unipolarOneIn: 1,
    tnorms: MILD_TNORMS.slice(0, 3),
    compositions: ["max-t", "min-s"],
  });
  fc.assert(
    fc.property(drawn, (problem) => {
      const x = greedyPoint(readProblem(problem).system, new Budget());
      expect(x === null).toBe(bestOf(problem) === null);
      if (x) expect(missOf(problem, x)).toBeLessThan(1e-9);
    }),
  );
});

test("that point gives a row to a variable in use, or else to the cheapest", () => {
  const aPlus = [
    [1, 1, 1, 0, 0],
    [0, 0, 0, 1, 0],
    [0, 0, 1, 1, 0],
  ];
  const pointFor = (c) =>
    greedyPoint(
      readProblem({ tnorm: "product", aPlus, b: [0.5, 0.5, 0.5], c }).system,
      new Budget(),
    );
  expect(pointFor([1, 2, 3, 4, -1])).toEqual([0.5, 0, 0, 0.5, 1]);
  expect(pointFor([3, 1, 2, 4, 1])).toEqual([0, 0.5, 0, 0.5, 0]);
});

test("a large unipolar system has a solution at a limit too low for its model", () => {
  const size = 200;
  const aPlus = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => 0.6 + ((i * j + i) % 7) / 20),
  );
  const [b, c] = [0.5, 1].map((value) => Array(size).fill(value));
  const problem = { tnorm: "minimum", aPlus, b, relation: ">=", c };
  const { status, x, bound, stats } = solve({ ...problem, limits: { work: 4 } });
  expect([status, bound, verify(problem, x).satisfied]).toEqual(["feasible", 0, true]);
  expect(stats.work).toBeLessThan(4.5);
});
