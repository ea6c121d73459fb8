// The Lagrangian engine against brute force and HiGHS.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { setCover } from "../../../../bench/clause-generators.ts";
import { atLeast } from "../../../../bench/fuzzy-generators.ts";
import { Random } from "../../../../bench/random.ts";
import { lagrangianSearch } from "../../../../src/core/search/lagrange/lagrangian-search.ts";
import { solve } from "../../../../src/index.ts";
import { runTurns } from "../../../support/engines.ts";
import { highsAnswer } from "../../../support/highs-answers.ts";
import { optimumOf, satisfies } from "../../../support/models.ts";
import { unpresolvedModel } from "../../../support/search-models.ts";

const { seed } = fc.readConfigureGlobal();

const COSTS = {
  unit: () => 1,
  whole: (random) => random.integer(1, 5),
  "partly zero": (random) => random.integer(0, 6),
  real: (random) => 1 + random.next(),
  "far apart": (random) => 10 ** random.integer(-6, 6) * (1 + random.next()),
  "all but equal": (random) => 1 + 1e-10 * random.next(),
  huge: (random) => 1e298 * (1 + random.next()),
};

function runAlone(model, optimum, cutoff = Infinity) {
  function start(bounds, budget) {
    bounds.seekBelow(cutoff);
    return lagrangianSearch(model, bounds, budget);
  }
  const bounds = runTurns(start, model, optimum);
  expect([bounds.finished, satisfies(model, bounds.incumbent)]).toEqual([true, true]);
  return bounds;
}

describe.each(Object.keys(COSTS))("with %s costs", (kind) => {
  const withCosts = (random, problem) => ({
    ...problem,
    c: problem.c.map(() => COSTS[kind](random)),
  });

  test("it proves brute force's optimum, also under a cutoff just above that", () => {
    const random = new Random(seed);
    let branched = 0;
    for (let count = 0; count < 80; count++) {
      const shape = count % 2 ? atLeast(random, "product", 7, 5) : setCover(random, 30, 13, 4, 1);
      const model = unpresolvedModel(withCosts(random, shape));
      const optimum = optimumOf(model);
      for (const cutoff of [Infinity, optimum * (1 + 1e-11) + 1e-300]) {
        const bounds = runAlone(model, optimum, cutoff);
        expect(Math.abs(bounds.incumbentCost - optimum)).toBeLessThanOrEqual(1e-12 * optimum);
        if (bounds.nodes > 1) branched++;
      }
    }
    expect(branched).toBeGreaterThan(2);
  });
});

test("on larger models it agrees with HiGHS, alone and in the portfolio", () => {
  const random = new Random(seed);
  let usedInPortfolio = 0;
  for (let count = 0; count < 8; count++) {
    const problem =
      count % 2
        ? atLeast(random, "einstein", 60, 50)
        : setCover(random, 60, 160, 32, count ? 3 : 1);
    const { objective } = highsAnswer(problem);
    const result = solve(problem);
    expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(objective, 7)]);
    if (result.stats.phases.lagrangian > 0) usedInPortfolio++;
    expect(runAlone(unpresolvedModel(problem), objective + 1e-7).incumbentCost).toBeCloseTo(
      objective,
      7,
    );
  }
  expect(usedInPortfolio).toBeGreaterThan(2);
});
