// The whole solver against an independent one, on problems too large for brute force.
import { describe, expect, test } from "vitest";
import { cellMapping, randomSat, setCover, vertexCover } from "../../../bench/clause-generators.ts";
import { atLeast, interval, maxMin, tied } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import { solve } from "../../../src/index.ts";
import { highsAnswer } from "../../support/highs-answers.ts";

const SHAPES = {
  "set cover": (random) => setCover(random, 60, 70, 6, 1),
  mapping: (random) => cellMapping(random, 22),
  clauses: (random) => randomSat(random, 36, 3.9),
  "vertex cover": (random) => vertexCover(32, () => random.next() < 0.15),
  tied: (random) => tied(random, "einstein", 130, 40),
  "max-min": (random) => maxMin(random, 70, 60),
  "at least": (random) => atLeast(random, "product", 20, 16),
  interval: (random) => interval(random, "lukasiewicz", 40, 12),
};

const same = (cost) => [cost, cost];

/** Each gives our cost and HiGHS's, which is kept in the range that its tolerances allow. */
const COSTS = {
  real: (random) => same(1 + random.next()),
  "of both signs": (random) => same(random.next() - 0.3),
  tied: (random) => same(random.integer(1, 2)),
  "partly zero": (random) => same(random.integer(0, 2) * Math.PI),
  tiny: (random) => same(random.decimal(1, 3)).map((cost, side) => (side ? cost : cost * 1e-14)),
  huge: (random) => same(random.decimal(1, 3)).map((cost, side) => (side ? cost : cost * 1e18)),
  mixed: (random) => same(random.decimal(1, 3) * (random.next() < 0.5 ? 1e3 : 1e-2)),
};

const SEEDS = [1, 2, 3, 4, 5].map((seed) => seed + Number(process.env.SEED ?? 0));

describe.each(Object.keys(SHAPES))("%s", (shape) => {
  test.each(Object.keys(COSTS))("with costs that are %s", (kind) => {
    for (const seed of SEEDS) {
      const random = new Random(100 * seed + Object.keys(COSTS).indexOf(kind));
      const base = SHAPES[shape](random);
      const costs = base.c.map(() => COSTS[kind](random));
      const [problem, scaled] = [0, 1].map((side) => ({
        ...base,
        c: costs.map((pair) => pair[side]),
      }));
      const peer = highsAnswer(scaled);
      const result = solve(problem);
      expect(result.status).toBe(peer.status);
      if (peer.status === "infeasible") continue;
      const cost = result.x.reduce((sum, value, j) => sum + value * scaled.c[j], 0);
      expect(Math.abs(cost - peer.objective)).toBeLessThan(1e-6 + 1e-9 * Math.abs(cost));

      const margin = 1e-12 * Math.abs(result.objective);
      for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
        const early = solve({ ...problem, limits: { work: share * result.stats.work } });
        expect(early.bound).toBeLessThanOrEqual(result.objective + margin);
        expect(early.objective ?? Infinity).toBeGreaterThanOrEqual(result.objective - margin);
      }
      const rough = solve({ ...problem, limits: { gap: 0.05 } });
      expect(rough.gap).toBeLessThanOrEqual(0.05);
      expect(rough.bound).toBeLessThanOrEqual(result.objective + margin);
    }
  });
});
