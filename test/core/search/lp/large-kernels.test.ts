// Problems that the LP settles at its root, if it can hold their kernels and gets its turns.
import { expect, test } from "vitest";
import { vertexCover } from "../../../../bench/clause-generators.ts";
import { solve } from "../../../../src/index.ts";

function ring(size) {
  const c = Array.from({ length: size }, (_, j) => 1 + (j % 3) / 10);
  const entries = c.flatMap((_, i) => [i, (i + 1) % size].map((j) => [i, j, 1]));
  return { tnorm: "product", aPlus: { rows: size, columns: size, entries }, b: c.map(() => 1), c };
}

/** By dynamic programming, with the first variable at 1, and then with the last. */
function ringOptimum(costs) {
  const path = ([first, ...rest]) => {
    let [taken, skipped] = [first, Infinity];
    for (const cost of rest) [taken, skipped] = [Math.min(taken, skipped) + cost, taken];
    return Math.min(taken, skipped);
  };
  return Math.min(path(costs), path(costs.toReversed()));
}

test("a ring with more tight rows than a dense inverse holds is proven", () => {
  const problem = ring(1501);
  const optimum = ringOptimum(problem.c);
  const result = solve({ ...problem, limits: { work: 600 } });
  expect(result.status).toBe("optimal");
  expect(result.objective).toBeCloseTo(optimum, 9);
  for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
    const work = share * result.stats.work;
    const early = solve({ ...problem, limits: { work } });
    expect(early.bound).toBeLessThanOrEqual(optimum + 1e-9);
    expect(early.stats.work).toBeLessThanOrEqual(work);
  }
});

test("a Johnson graph's large cliques are found among its triangles", () => {
  const pairs = [];
  for (let one = 0; one < 16; one++)
    for (let other = 0; other < one; other++) pairs.push((1 << one) | (1 << other));
  const problem = vertexCover(pairs.length, (i, j) => (pairs[i] & pairs[j]) !== 0);
  const { status, objective } = solve({ ...problem, limits: { work: 40 } });
  expect([status, objective]).toEqual(["optimal", 112]);
});
