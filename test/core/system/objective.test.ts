import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomSat, setCover } from "../../../bench/clause-generators.ts";
import { atLeast, interval } from "../../../bench/fuzzy-generators.ts";
import { solveWithHighs } from "../../../bench/highs.ts";
import { Random, times } from "../../../bench/random.ts";
import { rounds } from "../../../bench/rounds.ts";
import { LARGEST_COST } from "../../../src/core/operators/formula/expression.ts";
import { closest, explain, solve, toLp, verify } from "../../../src/index.ts";
import { bestOf, missOf, objectiveOf } from "../../support/definitions.ts";
import { casesOf } from "../../support/fixtures.ts";
import { anyObjective, widerProblems } from "../../support/wider-problems.ts";

const { seed } = fc.readConfigureGlobal();

const near = (value, share = 1e-6) => ({
  asymmetricMatch: (found) => Math.abs(found - value) <= share * Math.max(1, Math.abs(value)),
  toString: () => `near ${value}`,
});

test.each(casesOf("objectives"))("reference case $name", ({ problem, expected }) => {
  const { status, x, objective } = solve(problem);
  expect([status, objective]).toEqual([expected.status, near(expected.objective, 1e-9)]);
  expect(verify(problem, x)).toMatchObject({ satisfied: true, objective });
});

const anyProblem = widerProblems({ objectives: anyObjective });

test("every objective agrees with its definition, under every composition", () => {
  const seen = {};
  const property = fc.property(anyProblem, (problem) => {
    const best = bestOf(problem);
    const { status, x, objective, bound, attained } = solve(problem);
    expect(status).toBe(best === null ? "infeasible" : "optimal");
    if (!x) return;
    const kind = `${problem.sense} ${problem.objective.combine}`;
    seen[kind] = (seen[kind] ?? 0) + 1;
    expect(missOf(problem, x)).toBeLessThan(1e-9);
    expect(bound).toBe(objective);
    // A small power is still far from its limit where the brute force stands.
    if (!attained && problem.objective.term === "x^abs(c)") return;
    expect(objective).toEqual(near(best));
    expect(objectiveOf(problem, x)).toEqual(near(objective, attained ? 1e-12 : 1e-6));
  });
  fc.assert(property, { numRuns: 3000 });
  expect(Object.keys(seen)).toHaveLength(10);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(80);
});

test("an LP file has the same optimum, or is refused for its objective", () => {
  const seen = { written: 0, refused: 0 };
  const property = fc.property(anyProblem, (problem) => {
    const {
      sense,
      objective: { combine },
    } = problem;
    if (combine !== "sum" && combine !== (sense === "min" ? "max" : "min")) {
      seen.refused++;
      return void expect(() => toLp(problem)).toThrow(/^objective\.combine: /);
    }
    const [ours, theirs] = [solve(problem), solveWithHighs(toLp(problem))];
    expect(theirs.status).toBe(ours.status);
    if (ours.x) expect(theirs.objective).toEqual(near(ours.objective));
    seen.written++;
  });
  fc.assert(property);
  expect(Math.min(seen.written, seen.refused)).toBeGreaterThan(80);
});

/** Each needs a real search. */
function searches(random) {
  const systems = [
    setCover(random, 60, 60, 4, 9),
    randomSat(random, 40, 3, 9),
    atLeast(random, "product", 25, 25),
    interval(random, "einstein", 20, 12),
  ];
  return systems.flatMap((system) => {
    const c = system.c.map(() => random.decimal(0.05, 0.95));
    const denominator = times(c.length, () => random.decimal(0, 2));
    return [
      { combine: "sum", term: "(x-c)^2" },
      { combine: "sum", term: "sign(x)" },
      { combine: "max", term: "abs(x-c)" },
      { combine: "min", term: "c*x+c" },
      { combine: "product", term: "(x+0.1)^c" },
      { combine: "product", term: "abs(x-c)" },
      { combine: "ratio", denominator, constants: [1, 2] },
    ].flatMap((objective) => ["min", "max"].map((sense) => ({ ...system, c, objective, sense })));
  });
}

function expectTrue(problem, result, optimum) {
  const sign = problem.sense === "max" ? -1 : 1;
  const slack = 1e-11 * Math.abs(optimum);
  expect(sign * result.bound).toBeLessThanOrEqual(sign * optimum + slack);
  if (result.status === "optimal")
    expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(slack);
  if (result.x)
    expect(verify(problem, result.x)).toMatchObject({
      satisfied: true,
      objective: result.objective,
    });
}

test("the bound is true at every limit, and a gap is kept", () => {
  const seen = { work: 0, gap: 0 };
  for (const problem of searches(new Random(seed))) {
    const { objective, stats } = solve(problem);
    if (objective === null) continue;
    for (const limits of [
      ...[0, 0.1, 0.3, 0.6, 0.9].map((share) => ({ work: share * stats.work })),
      { gap: 0.3 },
    ]) {
      const result = solve({ ...problem, limits });
      expectTrue(problem, result, objective);
      if (limits.gap) expect(result.gap).toBeLessThanOrEqual(limits.gap);
      if (result.x && result.limit) seen[result.limit]++;
    }
  }
  expect(seen.work).toBeGreaterThan(20);
  expect(seen.gap).toBeGreaterThan(2);
});

test("a search in parts goes through the same stages, to the same optimum", () => {
  let laterStages = 0;
  for (const problem of searches(new Random(seed + 1))) {
    const { status, objective } = solve(problem);
    const all = [...rounds(problem, { width: 4, firstSlice: 0.2, longestSlice: 5 })];
    for (const { result, frontier } of objective === null ? [] : all) {
      expectTrue(problem, result, objective);
      expect(JSON.parse(JSON.stringify(frontier.before ?? null))).toEqual(frontier.before ?? null);
      if (frontier.before && frontier.open.length > 0) laterStages++;
    }
    expect(all.at(-1).result.status).toBe(status);
  }
  expect(laterStages).toBeGreaterThan(10);
});

describe("on the whole unit cube", () => {
  const free = (objective, c, sense = "min") =>
    solve({ tnorm: "product", aPlus: [c.map(() => 0)], b: [0], c, objective, sense });

  test.each([
    ["(x-c)^2", 0.37, 0.37],
    ["(x-c/2)^2+1", 0.7, 0.35],
    ["abs(3*x-c)", 1, 1 / 3],
    ["abs(sign(x-c))", 0.123456789, 0.123456789],
    ["max(c-x, 2*x-c, 0.01)", 0.6, 0.4],
  ])("%s with c = %d turns at %d", (term, c, turn) => {
    expect(free({ term }, [c]).x[0]).toBeCloseTo(turn, 14);
  });

  test("a product that underflows still has its best x", () => {
    expect(free({ combine: "product", term: "c+c*x" }, Array(400).fill(0.01), "max")).toMatchObject(
      { status: "optimal", x: Array(400).fill(1), objective: 0 },
    );
  });
});

test("the closest system has the best solution by the same objective", () => {
  const problem = {
    tnorm: "product",
    aPlus: [[0.4, 0.4, 0.4]],
    b: [0.5],
    c: [0.2, 0.9, 0.5],
    objective: { term: "abs(x-c)" },
  };
  expect(closest(problem).result).toMatchObject({
    x: [0.2, 1, 0.5],
    objective: expect.closeTo(0.1, 15),
  });
  expect(() => explain(problem)).toThrow(/^objective: found one that is not c·x/);
});

test.each([
  [
    { term: "sin(10*c*x)" },
    "objective.term (x2, where c = 1): found turns near x = 0.16 and x = 0.47",
  ],
  [{ term: "x*(x-0.5)*(x-c)" }, "objective.term (x1, where c = 0.25): found turns"],
  [{ term: "ln(x)" }, "found f(0) = -Infinity, expected a finite number"],
  [{ term: "1/(x-0.3)^2" }, "found f(0.3) = Infinity"],
  [{ term: "-1/abs(x*x-0.5)" }, "found a pole near x = 0.707107"],
  [{ term: "(0-c)^x" }, "expected a finite number"],
  [
    { combine: "product", term: "x+0.5-c" },
    "(x2, where c = 1): found f(0) = -0.5, expected a factor of at least 0",
  ],
  [{ combine: "product", term: "1e200+x" }, "found a product that can pass 1e+300"],
  [{ term: "c*y" }, 'objective.term: found "y" at character 3'],
  [{ term: "min(x)" }, 'expected an operator or ","'],
  [{ combine: "mean" }, "objective.combine: "],
  [
    { combine: "max", denominator: [1, 1] },
    "objective.denominator: found a list of 2, expected none",
  ],
  [{ combine: "ratio", term: "x", denominator: [1, 1], constants: [0, 1] }, "objective.term: "],
  [
    { combine: "ratio", denominator: [1], constants: [0, 1] },
    "objective.denominator: found a list of 1, expected a list of 2",
  ],
  [{ combine: "ratio", denominator: [1, 1] }, "objective.constants: found nothing"],
  [{ combine: "ratio", denominator: [1, -2], constants: [0, 1] }, "a denominator that falls to -1"],
  [
    { combine: "ratio", denominator: [-0.1, -0.7], constants: [0, 0.8] },
    "a denominator that falls to 0",
  ],
])("%j is refused", (objective, words) => {
  expect(() =>
    solve({ tnorm: "product", aPlus: [[1, 1]], b: [0.5], c: [0.25, 1], objective }),
  ).toThrow(words);
});

test.each([
  [{ combine: "ratio", denominator: [1, 1], constants: [-0.5, 4] }, [1, 0], "min"],
  [{ combine: "ratio", denominator: [1, 0], constants: [-1.5, 3] }, [0, 0], "min"],
  [{ combine: "min", term: "x" }, [0, 0], "max"],
  [{ combine: "sum", term: "exp(50*abs(x-c))" }, [0, 0], "min"],
])("a gap between two stages leaves a true bound for %j", (objective, c, sense) => {
  const systems = [
    { aPlus: [[1, 0]], b: [1] },
    { aPlus: [[0, 0]], aMinus: [[0.75, 0]], b: [0.25] },
    { composition: "min-implication", aPlus: [[1, 0.5]], b: [0.5] },
  ];
  const sign = sense === "min" ? 1 : -1;
  for (const system of systems) {
    const problem = { tnorm: "minimum", ...system, objective, c, sense };
    const best = solve(problem).objective;
    for (const gap of [0.2, 0.5]) {
      const result = solve({ ...problem, limits: { gap } });
      expect(sign * (result.bound - best)).toBeLessThanOrEqual(1e-12 * Math.abs(best));
      expect(result.gap).toBeLessThanOrEqual(gap);
    }
  }
});

test.each([
  ["product", 6],
  ["max", 3],
  ["min", 2],
])("a %s of the default term is not its sum", (combine, best) => {
  const problem = { tnorm: "product", aPlus: [[0, 0]], b: [0], c: [2, 3], sense: "max" };
  expect(solve({ ...problem, objective: { combine } }).objective).toBe(best);
});

describe("with more costs than reading has the work to prove", () => {
  const c = Array.from({ length: 8000 }, (_, j) => 1 + (j % 2));
  const problem = { tnorm: "product", aPlus: [c.map(() => 0)], b: [0], c };

  test.each([
    ["c*x+1", "min", 1],
    ["c*x+1", "max", 3],
    // Its parts have no range at 0, so only the limit on all terms is known.
    ["x*ln(x)", "min", -LARGEST_COST],
  ])("%s has a bound for its %s before any work", (term, sense, bound) => {
    const result = solve({
      ...problem,
      objective: { combine: "max", term },
      sense,
      limits: { work: 0 },
    });
    expect([result.status, result.bound]).toEqual(["unknown", expect.closeTo(bound, 12)]);
  });

  test("the turns are found later", () => {
    expect(solve({ ...problem, objective: { term: "x*(x-c)" } }).objective).toBe(
      4000 * (-0.25 - 1),
    );
  });
});

test("a term's value is the short decimal that it stands for", () => {
  const problem = { tnorm: "minimum", aPlus: [[1]], b: [0.56], c: [0.6] };
  expect(solve({ ...problem, objective: { combine: "max", term: "(x-c)^2" } }).objective).toBe(
    0.0016,
  );
});
