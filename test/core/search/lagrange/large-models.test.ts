// The whole solver on large models with long rows, where the Lagrangian engine takes part.
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromClauses } from "../../../../bench/clause-generators.ts";
import { atLeast } from "../../../../bench/fuzzy-generators.ts";
import { Random, times } from "../../../../bench/random.ts";
import { expansionOf } from "../../../../src/core/search/lagrange/expansion.ts";
import { solve, verify } from "../../../../src/index.ts";
import { unpresolvedModel } from "../../../support/search-models.ts";

const { seed } = fc.readConfigureGlobal();

test("on a dense system the bound keeps rising after the root, and is true at every budget", () => {
  const problem = atLeast(new Random(3), "product", 280, 280);
  const log = [];
  const { status, objective } = solve(problem, { onLog: (entry) => log.push(entry) });
  expect(status).toBe("optimal");
  for (const work of [5, 20, 40, 80, 160]) {
    const { x, bound } = solve({ ...problem, limits: { work } });
    expect([verify(problem, x).satisfied, bound <= objective]).toEqual([true, true]);
  }
  const treeBounds = log.filter(({ nodes }) => nodes > 0).map(({ bound }) => bound);
  expect(new Set(treeBounds).size).toBeGreaterThan(2);
});

test.each(["max-t", "min-s"])(
  "a %s system too large to encode within its limit still gets a solution",
  (composition) => {
    const { aPlus, b, c } = atLeast(new Random(1), "product", 500, 500);
    const turned = {
      aPlus: aPlus.map((row) => row.map((a) => 1 - a)),
      b: b.map((side) => 1 - side),
      relation: "<=",
      sense: "max",
    };
    const problem = {
      tnorm: "product",
      composition,
      aPlus,
      b,
      c,
      relation: ">=",
      ...(composition === "min-s" && turned),
      limits: { work: 12 },
    };
    const { status, x, stats } = solve(problem);
    expect([status, verify(problem, x).satisfied]).toEqual(["feasible", true]);
    expect(stats.work).toBeLessThan(13);
    const costliest = composition === "min-s" ? 0 : 1;
    expect(x.filter((value) => value === costliest).length).toBeLessThan(40);
  },
);

// The first multipliers can give a bound under 0, and the ascent must not stall on its way up through that.
test("the root of a large dense system comes near its best solution, from any first multipliers", () => {
  for (const size of [300, 500, 700]) {
    const problem = atLeast(new Random(seed), "product", size, size, 0.5);
    expect(solve({ ...problem, limits: { work: size } }).gap).toBeLessThan(0.4);
  }
});

test.each([
  [700, 30],
  [2500, 100],
])(
  "a ring of %i windows, each %i wide, is left to the LP, which proves it at once",
  (size, width) => {
    const random = new Random(1);
    const windows = times(size, (row) => times(width, (at) => ((row + at) % size) + 1));
    const costs = times(size, () => random.decimal(5, 9));
    const problem = fromClauses(windows, costs);
    const { status, stats } = solve({ ...problem, limits: { work: 1000 } });
    expect([status, stats.phases.lp > stats.phases.lagrangian]).toEqual(["optimal", true]);
    const expansion = (2 * width - 2) / (size * (1 - Math.exp(-(width ** 2) / size)));
    expect(expansionOf(unpresolvedModel(problem))).toBeCloseTo(expansion, 2);
  },
);

test("the bound is true under a limit when an objective's terms are all but subnormal", () => {
  const problem = { ...atLeast(new Random(1), "product", 60, 40), objective: { term: "c*x^2" } };
  const tiny = { ...problem, c: problem.c.map((cost) => cost * 1e-303) };
  const { objective } = solve(problem);
  for (const work of [2, 3, 5, 100])
    expect(solve({ ...tiny, limits: { work } }).bound / 1e-303).toBeLessThanOrEqual(
      objective + 1e-9,
    );
  expect(solve(tiny).objective / 1e-303).toBeCloseTo(objective, 9);
});
