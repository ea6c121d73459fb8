import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveWithHighs } from "../../../bench/highs.ts";
import {
  closest,
  explain,
  findConflict,
  solutionSet,
  solve,
  toLp,
  verify,
} from "../../../src/index.ts";
import { withRows } from "../../support/brute-force.ts";
import {
  bestOf,
  isMinComposition,
  leftSideOf,
  missOf,
  objectiveOf,
  solutionsOf,
} from "../../support/definitions.ts";
import { casesOf } from "../../support/fixtures.ts";
import { rangeOf } from "../../support/textbook.ts";
import { COMPOSITIONS, widerProblems } from "../../support/wider-problems.ts";

test.each(casesOf("compositions"))("reference case $name", ({ problem, expected }) => {
  const { status, x, objective } = solve(problem);
  expect(status).toBe(expected.status);
  if (!x) return;
  expect(objective).toBeCloseTo(expected.objective, 7);
  const tnorm = typeof problem.tnorm === "string" ? { family: problem.tnorm } : problem.tnorm;
  expect(missOf({ ...problem, tnorm }, x)).toBeLessThan((problem.margin ?? 0) + 1e-9);
});

test.each(casesOf("published-wider").filter(({ problem }) => problem.b))(
  "published: $name",
  ({ problem, expected }) => {
    const { least, maximal } = solutionSet(problem);
    expect([least, maximal.toSorted()]).toEqual([
      expected.least ?? null,
      expected.maximal?.toSorted() ?? [],
    ]);
  },
);

describe.each(COMPOSITIONS)("%s, against the definitions", (composition) => {
  const anyProblem = widerProblems({ compositions: [composition] });

  test("solve and verify", () => {
    const seen = { optimal: 0, infeasible: 0, limits: 0 };
    const property = fc.property(anyProblem, (problem) => {
      const solutions = solutionsOf(problem);
      const { status, x, objective, attained, witnesses } = solve(problem);
      expect(status).toBe(solutions.length > 0 ? "optimal" : "infeasible");
      seen[status]++;
      if (!x) return;
      expect(objective).toBeCloseTo(bestOf(problem, solutions), 6);
      expect(missOf(problem, x)).toBeLessThan(1e-9);
      const isAttained = (point) => Math.abs(objectiveOf(problem, point.x) - objective) < 1e-11;
      expect(attained).toBe(solutions.some(isAttained));
      if (!attained) seen.limits++;
      const { satisfied, equations } = verify(problem, x);
      expect(satisfied).toBe(true);
      for (const [row, { value, low, high, witness }] of equations.entries()) {
        expect([value, low, high]).toEqual(
          [leftSideOf(problem, row, x), ...rangeOf(problem, row)].map((end) =>
            expect.closeTo(end, 10),
          ),
        );
        expect(witness).toEqual(witnesses[row]);
        if (!problem.aMinus && witness) expect(witness.side).toBe("plus");
      }
    });
    fc.assert(property, { numRuns: 800 });
    expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(60);
    expect(seen.limits).toBeGreaterThan(3);
  });

  test("the solution set, and its extreme points", () => {
    let unipolar = 0;
    const property = fc.property(anyProblem, (problem) => {
      const { boxes, ...page } = solutionSet(problem);
      const holds = (x) => (box) =>
        box.every((pieces, j) =>
          pieces.some(([low, high]) => low - 1e-10 <= x[j] && x[j] <= high + 1e-10),
        );
      const solutions = solutionsOf(problem);
      for (const { x } of solutions.slice(0, 100)) expect(boxes.some(holds(x))).toBe(true);
      for (const box of boxes) {
        for (const end of [0, -1])
          expect(
            missOf(
              problem,
              box.map((pieces) => pieces.at(end).at(end)),
            ),
          ).toBeLessThan(1e-9);
      }
      for (const { box, variable, limit } of page.open ?? [])
        expect(
          boxes[box][variable].flat().some((end) => Math.abs(Math.abs(end - limit) - 1e-9) < 1e-12),
        ).toBe(true);
      if (problem.aMinus || boxes.length === 0) return;
      unipolar++;
      const [pick, extreme, corners] = isMinComposition(problem)
        ? [Math.min, page.least, page.maximal]
        : [Math.max, page.greatest, page.minimal];
      expect(extreme).toEqual(
        extreme.map((_, j) => expect.closeTo(pick(...solutions.map(({ x }) => x[j])), 9)),
      );
      expect(corners).toEqual(
        boxes.map((box) => box.map(([piece]) => piece[isMinComposition(problem) ? 1 : 0])),
      );
    });
    fc.assert(property);
    expect(unipolar).toBeGreaterThan(40);
  });

  test("conflicts and the closest system", () => {
    let infeasible = 0;
    const property = fc.property(
      widerProblems({ compositions: [composition], spoilOneIn: 2 }),
      (problem) => {
        const { conflict } = findConflict(problem);
        if (!conflict) return;
        infeasible++;
        const { equations, message } = conflict;
        expect(solutionsOf(withRows(problem, equations))).toEqual([]);
        for (const spared of equations.length > 1 ? equations : [])
          expect(
            solutionsOf(
              withRows(
                problem,
                equations.filter((row) => row !== spared),
              ),
            ),
          ).not.toEqual([]);
        expect(message).not.toContain("beyond the digits");

        const { distance, proven, b, result } = closest(problem);
        expect([proven, result.status]).toEqual([true, "optimal"]);
        expect(missOf({ ...problem, b }, result.x)).toBeLessThan(2e-9);
        expect(missOf(problem, result.x)).toBeLessThan(distance + 2e-9);
        if (distance < 1e-5) return;
        const bands = problem.b.map((_, row) =>
          rangeOf(problem, row).map((end, at) => end + (at ? 1 : -1) * (distance - 1e-6)),
        );
        expect(solutionsOf({ ...problem, b: bands })).toEqual([]);
      },
    );
    fc.assert(property);
    expect(infeasible).toBeGreaterThan(60);
  });

  test("the LP file and the explanation have the same optimum", () => {
    let explained = 0;
    const property = fc.property(anyProblem, (problem) => {
      const { status, objective } = solve(problem);
      const expected = {
        status,
        ...(objective !== null && { objective: expect.closeTo(objective, 7) }),
      };
      expect(solveWithHighs(toLp(problem))).toMatchObject(expected);
      if (solutionSet(problem, { max: 1 }).open)
        return void expect(() => explain(problem)).toThrow("open ends");
      expect(explain(problem)).toMatchObject(expected);
      explained++;
    });
    fc.assert(property, { numRuns: 150 });
    expect(explained).toBeGreaterThan(20);
  });
});
