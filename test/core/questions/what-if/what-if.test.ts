import { describe, expect, test } from "vitest";
import { atLeast, tied } from "../../../../bench/fuzzy-generators.ts";
import { Random } from "../../../../bench/random.ts";
import { UNSOLVABLE_EXAMPLE } from "../../../../src/catalogue/examples.ts";
import {
  alternatives,
  generate,
  minimalSolutions,
  sensitivity,
  solve,
  verify,
} from "../../../../src/index.ts";
import { casesOf } from "../../../support/fixtures.ts";

const near = (value) => (value === null ? null : expect.closeTo(value, 7));
const dot = (c, x) => x.reduce((sum, value, j) => sum + c[j] * value, 0);

test.each(casesOf("what-if"))("$name has its reference answers", ({ problem, expected }) => {
  const { solutions, complete } = alternatives(problem, { max: expected.alternatives.length });
  expect([solutions.map(({ objective }) => objective), complete]).toEqual([
    expected.alternatives.map(near),
    true,
  ]);
  const { result, costs, proven } = sensitivity(problem);
  expect([result.x, costs, proven]).toEqual([
    expected.x.map(near),
    expected.costRanges.map((range) => range.map(near)),
    true,
  ]);
});

test("both refuse another objective, and say why there is no solution", () => {
  const { conflict } = solve(UNSOLVABLE_EXAMPLE);
  expect(alternatives(UNSOLVABLE_EXAMPLE)).toEqual({
    status: "infeasible",
    solutions: [],
    complete: true,
    conflict,
  });
  expect(sensitivity(UNSOLVABLE_EXAMPLE)).toEqual({
    result: solve(UNSOLVABLE_EXAMPLE),
    costs: null,
    proven: true,
  });
  for (const ask of [alternatives, sensitivity])
    expect(() => ask({ ...UNSOLVABLE_EXAMPLE, objective: { combine: "max" } })).toThrow("not c·x");
  for (const max of [0, 1.5, "many"])
    expect(() => alternatives(UNSOLVABLE_EXAMPLE, { max })).toThrow("max: found");
});

describe("alternatives", () => {
  test.each([1, 2, 3])("are the cheapest of the minimal solutions, with seed %i", (seed) => {
    const problem = atLeast(new Random(seed), "product", 18, 18);
    const all = Array.from(minimalSolutions(problem), (x) => dot(problem.c, x)).sort(
      (left, right) => left - right,
    );
    const { solutions, complete } = alternatives(problem, { max: 40 });
    expect([solutions.map(({ objective }) => objective), complete]).toEqual([
      all.slice(0, 40).map(near),
      false,
    ]);
  });

  /** Systems side by side, with no variable in common. */
  const joined = (parts) => ({
    ...parts[0],
    aPlus: parts.flatMap(({ aPlus }, own) =>
      aPlus.map((row) => parts.flatMap(({ c }, at) => (at === own ? row : c.map(() => 0)))),
    ),
    b: parts.flatMap(({ b }) => b),
    c: parts.flatMap(({ c }) => c),
  });

  test.each([1, 2, 3])("of independent parts are all their combinations, with seed %i", (seed) => {
    const random = new Random(seed);
    const problem = joined(
      [3, 1, 2, 2].map((rows) => ({
        ...atLeast(random, "product", rows, 3),
        b: Array(rows).fill(0.1),
      })),
    );
    const all = Array.from(minimalSolutions(problem), (x) => dot(problem.c, x)).sort(
      (left, right) => left - right,
    );
    expect(all.length).toBeGreaterThan(8);
    for (const max of [1, 7, all.length - 1, all.length, all.length + 1]) {
      const { solutions, complete } = alternatives(problem, { max });
      expect([solutions.map(({ objective }) => objective), complete]).toEqual([
        all.slice(0, max).map(near),
        max >= all.length,
      ]);
    }
  });

  test("five of hard independent parts take no more work than ten solves", () => {
    const problem = joined(
      [1, 2, 3].map((seed) => generate({ equations: 50, variables: 50, seed, difficulty: 1 })),
    );
    expect(
      alternatives({ ...problem, limits: { work: 10 * solve(problem).stats.work } }).status,
    ).toBe("optimal");
  });

  test.each([0, 1e-20])("with costs of %d, two variables that must fall together do", (cost) => {
    // x₁ and x₂ are both high or both low, and x₃ must be high.
    const problem = {
      tnorm: "minimum",
      aPlus: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      aMinus: [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 0],
      ],
      b: [0.8, 0.8, 0.8],
      relation: ">=",
      c: [cost, cost, 1],
    };
    expect(alternatives(problem)).toMatchObject({
      solutions: [{ x: [0, 0, 0.8] }],
      complete: true,
    });
  });

  test("under a limit, all but the last are in their places, and each is a solution", () => {
    const problem = tied(new Random(2), "product", 200, 70);
    const whole = alternatives(problem).solutions.map(({ objective }) => objective);
    const statuses = [0, 2, 5, 10, 20, 1000].map((work) => {
      const { status, solutions, complete } = alternatives({ ...problem, limits: { work } });
      const proven = solutions.slice(0, status === "optimal" ? undefined : -1);
      expect(proven.map(({ objective }) => objective)).toEqual(whole.slice(0, proven.length));
      expect([complete, solutions.every(({ x }) => verify(problem, x).satisfied)]).toEqual([
        false,
        true,
      ]);
      return status;
    });
    expect(new Set(statuses)).toEqual(new Set(["unknown", "feasible", "optimal"]));
  });
});

describe("sensitivity", () => {
  const problem = tied(new Random(3), "product", 90, 30);
  const { result, costs } = sensitivity(problem);

  test("x stands just inside each end of a problem that needs search, and falls just outside", () => {
    let ends = 0;
    for (const [j, range] of costs.entries()) {
      for (const [side, end] of range.entries()) {
        const lossAt = (cost) => {
          const c = problem.c.with(j, cost);
          return dot(c, result.x) - solve({ ...problem, c }).objective;
        };
        const way = side ? 1 : -1;
        expect(lossAt(end ?? way * 1000)).toBeLessThan(1e-9);
        if (end !== null && ++ends) expect(lossAt(end + way * 1e-4)).toBeGreaterThan(1e-7);
      }
    }
    expect(ends).toBeGreaterThan(20);
  });

  test("under a limit, each range lies inside the true one", () => {
    const limited = sensitivity({ ...problem, limits: { work: 15 * result.stats.work } });
    const [widened, flat] = [
      (range) => [range[0] ?? -Infinity, range[1] ?? Infinity],
      limited.costs.flat(),
    ];
    for (const [j, [least, greatest]] of limited.costs.map(widened).entries())
      expect([
        least >= widened(costs[j])[0] - 1e-12,
        greatest <= widened(costs[j])[1] + 1e-12,
      ]).toEqual([true, true]);
    expect([
      limited.proven,
      flat.some((end, at) => end !== null && end !== problem.c[at >> 1]),
    ]).toEqual([false, true]);
  });
});
