// Orbital branching after every branch, however small, on models that are symmetric or nearly so.
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { inductiveInference, steinerCover } from "../../../../bench/clause-generators.ts";
import { Random, times } from "../../../../bench/random.ts";
import { Budget } from "../../../../src/core/base/budget.ts";
import { toCnf } from "../../../../src/core/search/clauses/cnf.ts";
import { IndependentSetSearch } from "../../../../src/core/search/independent-set/independent-set.ts";
import { LpSearch } from "../../../../src/core/search/lp/lp-search.ts";
import { Symmetry } from "../../../../src/core/search/symmetry/symmetry.ts";
import { solve } from "../../../../src/index.ts";
import { runAlone } from "../../../support/engines.ts";
import { highsAnswer } from "../../../support/highs-answers.ts";
import { modelOf, optimumOf } from "../../../support/models.ts";

vi.mock("../../../../src/core/search/symmetry/policy.ts", async (original) => ({
  ...(await original()),
  LEAST_BRANCH_TICKS_PER_LITERAL: 0,
  DETECTION_FRACTION: 1e6,
}));

// Without cuts and strong branching, even these small models branch.
vi.mock("../../../../src/core/search/lp/policy.ts", async (original) => ({
  ...(await original()),
  MOST_CUT_ROUNDS: 0,
  LOOKAHEAD_CANDIDATES: 0,
}));

const { seed } = fc.readConfigureGlobal();

function symmetricToFirst(costs, rows, skipped = []) {
  const cnf = toCnf(modelOf(costs, rows));
  const truth = new Int8Array(2 * cnf.steps);
  for (const step of skipped) truth.set([-1, 1], 2 * step);
  return new Symmetry(cnf, new Budget()).symmetricSteps(0, truth, 1e3).sort((a, b) => a - b);
}

const cycle = (from, length) =>
  times(length, (at) => `${from + at}>=1 ${from + ((at + 1) % length)}>=1`);
const equalCosts = (count) => times(count, () => [1]);

test("an orbit has the steps that a symmetry reaches, and not all that look alike", () => {
  // Colours cannot tell two triangles from a hexagon.
  const rows = [...cycle(0, 3), ...cycle(3, 3), ...cycle(6, 6)];
  expect(symmetricToFirst(equalCosts(12), rows)).toEqual([1, 2, 3, 4, 5]);
});

test("the rook's graph is not taken for Shrikhande's, though one step singled out gives the same colours", () => {
  const torus = (from, moves) =>
    times(16, (at) =>
      moves.map(([right, up]) => [at, ((at + right) % 4) + 4 * (((at >> 2) + up) % 4)]),
    )
      .flat()
      .filter(([one, other]) => one < other)
      .map((ends) => ends.map((end) => `${from + end}>=1`).join(" "));
  const along = (...lines) => lines.flatMap((line) => [line, line.map((by) => (4 - by) % 4)]);
  const rook = torus(0, [...along([1, 0], [0, 1]), [2, 0], [0, 2]]);
  const shrikhande = torus(16, along([1, 0], [0, 1], [1, 1]));
  const steps = symmetricToFirst(equalCosts(32), [...rook, ...shrikhande]);
  expect(steps).toEqual(times(15, (at) => at + 1));
});

test("a cost that differs in its last digit breaks a symmetry", () => {
  expect(symmetricToFirst([[1], [1 + 2 ** -52], [1]], cycle(0, 3))).toEqual([2]);
});

test("a node can have a symmetry that the model has not", () => {
  const rows = ["0>=1 1>=1", "1>=1 2<=0"];
  expect(symmetricToFirst(equalCosts(3), rows)).toEqual([]);
  expect(symmetricToFirst(equalCosts(3), rows, [2])).toEqual([1]);
});

/** Rows with all their images under a rotation of each ring of variables. Half are then spoiled a little. */
function rotatedModel(random, { variables, steps, widths, atMostShare }) {
  const ring = [2, 3, 4, 6, 7, 12, 14].filter((size) => variables % size === 0);
  const size = ring[random.integer(0, ring.length - 1)];
  const rotate = (variable, by) => variable - (variable % size) + ((variable + by) % size);
  const rows = times(Math.ceil((random.integer(2, 4) * variables) / size), () => {
    const literals = random.sample(variables, random.integer(...widths)).map((variable) => {
      const level = random.integer(1, steps);
      return [variable, random.next() < atMostShare ? `<=${level - 1}` : `>=${level}`];
    });
    return times(size, (by) => literals.map(([each, rest]) => rotate(each, by) + rest).join(" "));
  }).flat();
  const ringCosts = times(variables / size, () => times(steps, () => random.integer(3, 4)));
  const costs = times(variables, (variable) => [...ringCosts[Math.floor(variable / size)]]);
  if (random.next() < 0.25) rows.pop();
  if (random.next() < 0.25) costs[random.integer(0, variables - 1)][0]--;
  return modelOf(costs, rows);
}

describe.each([
  ["LP", "clauses", LpSearch, { variables: 12, steps: 1, widths: [3, 3], atMostShare: 0.3 }],
  ["LP", "chains", LpSearch, { variables: 6, steps: 3, widths: [3, 4], atMostShare: 0.2 }],
  ["independent-set", "pairs", IndependentSetSearch, { variables: 12, steps: 1, widths: [2, 2] }],
  ["independent-set", "triples", IndependentSetSearch, { variables: 12, steps: 1, widths: [2, 3] }],
])("the %s search, on %s", (_, __, Engine, shape) => {
  test("proves brute force's optimum", () => {
    const random = new Random(seed);
    const detections = vi.spyOn(Symmetry.prototype, "symmetricSteps");
    for (let count = 0; count < 400; count++) {
      const model = rotatedModel(random, shape);
      const optimum = optimumOf(model);
      const { finished, incumbentCost } = runAlone(Engine, model, optimum);
      expect([finished, incumbentCost]).toEqual([true, optimum]);
    }
    expect(detections.mock.results.filter(({ value }) => value.length > 0).length).toBeGreaterThan(
      20,
    );
    detections.mockRestore();
  });
});

test("the whole solver agrees with HiGHS, and its bound is true at every budget", () => {
  const random = new Random(seed);
  for (const problem of [steinerCover(7), ...times(4, () => inductiveInference(random, 4, 3, 3))]) {
    const { objective, stats } = solve(problem);
    expect(objective).toBeCloseTo(highsAnswer(problem).objective, 6);
    for (const share of [0.2, 0.5, 0.8]) {
      const { bound } = solve({ ...problem, limits: { work: share * stats.work } });
      expect(bound).toBeLessThanOrEqual(objective);
    }
  }
});
