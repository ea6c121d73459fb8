// The Lagrangian engine alone, on models of any size, and in the portfolio.
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fromClauses, setCover } from "../../../../bench/clause-generators.ts";
import { atLeast } from "../../../../bench/fuzzy-generators.ts";
import { Random, times } from "../../../../bench/random.ts";
import { Budget } from "../../../../src/core/base/budget.ts";
import { restrict } from "../../../../src/core/covering/submodel.ts";
import { readProblem } from "../../../../src/core/problem/read-problem.ts";
import { Bounds } from "../../../../src/core/search/bounds/bounds.ts";
import { expansionOf } from "../../../../src/core/search/lagrange/expansion.ts";
import { lagrangianSearch } from "../../../../src/core/search/lagrange/lagrangian-search.ts";
import { OpenNodes } from "../../../../src/core/search/lagrange/open-nodes.ts";
import { pack } from "../../../../src/core/search/lagrange/packed-model.ts";
import { encode } from "../../../../src/core/system/encode.ts";
import { solve, verify } from "../../../../src/index.ts";
import { highsAnswer } from "../../../support/highs-answers.ts";
import { optimumOf, satisfies } from "../../../support/models.ts";

const memory = vi.hoisted(() => ({ isScarce: false }));
vi.mock("../../../../src/core/search/lagrange/policy.ts", async (original) => {
  const policy = await original();
  return {
    ...policy,
    get MOST_OPEN_BYTES() {
      return memory.isScarce ? 0 : policy.MOST_OPEN_BYTES;
    },
  };
});

function makeMemoryScarce(isScarce) {
  memory.isScarce = isScarce;
  onTestFinished(() => Object.assign(memory, { isScarce: false }));
}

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

/** With no presolve, which would settle most of these. */
function modelOf(problem) {
  const { model } = encode(readProblem(problem).system, new Budget()).levels;
  return restrict(
    model,
    new Uint8Array(model.levelCost.length).fill(1),
    new Uint8Array(problem.b.length).fill(1),
  ).model;
}

/** Runs in very short turns, and checks the bound after each. */
function runAlone(model, optimum, cutoff = Infinity) {
  const [budget, bounds] = [new Budget(), new Bounds(model, () => 0)];
  bounds.seekBelow(cutoff);
  const turns = lagrangianSearch(model, bounds, budget);
  let highest = 0;
  for (let done = false; !done; ) {
    done = budget.within(3000, () => turns.next()).done;
    highest = Math.max(highest, bounds.bound);
  }
  expect(highest).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  expect([bounds.finished, satisfies(model, bounds.incumbent)]).toEqual([true, true]);
  return bounds;
}

describe.each(Object.keys(COSTS))("with %s costs", (kind) => {
  const withCosts = (random, problem) => ({
    ...problem,
    c: problem.c.map(() => COSTS[kind](random)),
  });

  test.for([false, true])(
    "it proves brute force's optimum, also under a cutoff just above that (scarce memory: %s)",
    (isScarce) => {
      makeMemoryScarce(isScarce);
      const random = new Random(seed);
      let branched = 0;
      for (let count = 0; count < 80; count++) {
        const shape = count % 2 ? atLeast(random, "product", 7, 5) : setCover(random, 30, 13, 4, 1);
        const model = modelOf(withCosts(random, shape));
        const optimum = optimumOf(model);
        for (const cutoff of [Infinity, optimum * (1 + 1e-11) + 1e-300]) {
          const bounds = runAlone(model, optimum, cutoff);
          expect(Math.abs(bounds.incumbentCost - optimum)).toBeLessThanOrEqual(1e-12 * optimum);
          if (bounds.nodes > 1) branched++;
        }
      }
      expect(branched).toBeGreaterThan(2);
    },
  );
});

test("a node that gave up its model is rebuilt with the same branchings", () => {
  makeMemoryScarce(true);
  const problem = {
    tnorm: "product",
    aPlus: [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
    b: [0.2, 0.4, 0.8],
    relation: ">=",
    c: [1, 10],
  };
  const root = pack(modelOf(problem), new Budget());
  const open = new OpenNodes(root, new Budget());
  const under = { level: root.origin[2], isUp: false, before: null };
  open.push(root, { level: root.origin[5], isUp: false, before: under });
  open.push(root, { level: root.origin[1], isUp: true, before: under });
  open.push(root, null);
  expect(open.pop().packed).toBe(root);
  const { fixedCost, cost } = open.pop().packed;
  expect([fixedCost, ...cost]).toEqual([0.4, 8]);
  // With both under 0.8 the last row cannot be met, so only the root is left.
  expect([open.pop().path, open.pop()]).toEqual([null, null]);
});

test.for([false, true])(
  "on larger models it agrees with HiGHS, alone and in the portfolio (scarce memory: %s)",
  (isScarce) => {
    makeMemoryScarce(isScarce);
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
      expect(runAlone(modelOf(problem), objective + 1e-7).incumbentCost).toBeCloseTo(objective, 7);
    }
    expect(usedInPortfolio).toBeGreaterThan(2);
  },
);

test("on a dense system the bound keeps rising after the root, and is true at every budget", () => {
  const problem = atLeast(new Random(3), "product", 280, 280);
  const log = [];
  const { status, objective } = solve(problem, { onLog: (entry) => log.push(entry) });
  expect(status).toBe("optimal");
  for (const work of [5, 20, 40, 80, 160]) {
    const { x, bound } = solve({ ...problem, limits: { work } });
    expect([verify(problem, x).satisfied, bound <= objective]).toEqual([true, true]);
  }
  expect(
    new Set(log.filter(({ nodes }) => nodes > 0).map(({ bound }) => bound)).size,
  ).toBeGreaterThan(2);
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
    expect([status, verify(problem, x).satisfied, stats.work < 13]).toEqual([
      "feasible",
      true,
      true,
    ]);
    expect(x.filter((value) => value === (composition === "min-s" ? 0 : 1)).length).toBeLessThan(
      40,
    );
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
    const problem = fromClauses(
      windows,
      times(size, () => random.decimal(5, 9)),
    );
    const { status, stats } = solve({ ...problem, limits: { work: 1000 } });
    expect([status, stats.phases.lp > stats.phases.lagrangian]).toEqual(["optimal", true]);
    expect(expansionOf(modelOf(problem))).toBeCloseTo(
      (2 * width - 2) / (size * (1 - Math.exp(-(width ** 2) / size))),
      2,
    );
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
