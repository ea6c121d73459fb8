import fc from "fast-check";
import { expect, test } from "vitest";
import { randomSat, setCover } from "../../../../bench/clause-generators.ts";
import { atLeast, interval } from "../../../../bench/fuzzy-generators.ts";
import { Random } from "../../../../bench/random.ts";
import { ranges, solve } from "../../../../src/index.ts";
import { bestOf, missOf, objectiveOf, solutionsOf } from "../../../support/definitions.ts";
import { casesOf, paper } from "../../../support/fixtures.ts";
import { anyObjective, widerProblems } from "../../../support/wider-problems.ts";

const closeTo = (pieces, digits = 7) =>
  pieces.map((piece) => piece.map((end) => expect.closeTo(end, digits)));

const spanOf = (points) =>
  points[0].map((_, j) =>
    [Math.min, Math.max].map((pick) => points.reduce((end, x) => pick(end, x[j]), points[0][j])),
  );

test.each(casesOf("questions").filter(({ call }) => call === "ranges"))(
  "$name",
  ({ problem, expected }) => {
    expect(ranges(problem)).toMatchObject({
      status: "feasible",
      proven: true,
      ranges: closeTo(expected.ranges),
    });
    expect(ranges(problem, { optimal: true })).toMatchObject({
      status: "optimal",
      proven: true,
      ranges: closeTo(expected.optimal),
    });
  },
);

test("in the paper's example x9 is certain, and the optimum is unique", () => {
  expect(ranges(paper.problem).ranges[8]).toEqual([0.8, 0.8]);
  expect(ranges(paper.problem, { optimal: true }).ranges).toEqual(
    solve(paper.problem).x.map((x) => [x, x]),
  );
});

test("ranges are those of the definitions, under every composition", () => {
  const seen = { infeasible: 0, open: 0, ties: 0 };
  const property = fc.property(widerProblems(), (problem) => {
    const solutions = solutionsOf(problem);
    const [all, best] = [ranges(problem), ranges(problem, { optimal: true })];
    expect([all.proven, best.proven]).toEqual([true, true]);
    if (solutions.length === 0) {
      seen.infeasible++;
      return void expect(all).toMatchObject({
        status: "infeasible",
        ranges: null,
        conflict: solve(problem).conflict && {},
      });
    }
    expect(all.ranges).toEqual(closeTo(spanOf(solutions.map(({ x }) => x))));
    if (all.open?.length > 0) seen.open++;
    const optimum = bestOf(problem, solutions);
    const tie = solve(problem).attained ? 1e-11 : 1e-6;
    const optima = solutions
      .map(({ x }) => x)
      .filter((x) => Math.abs(objectiveOf(problem, x) - optimum) < tie);
    expect(best.ranges).toEqual(closeTo(spanOf(optima)));
    if (best.ranges.some(([low, high]) => high > low + 0.01)) seen.ties++;
  });
  fc.assert(property, { numRuns: 2000 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});

test("under any objective, each end of an optimal range is reached, and nothing beyond it", () => {
  let between = 0;
  const property = fc.property(widerProblems({ objectives: anyObjective }), (problem) => {
    const { attained, objective } = solve(problem);
    if (!attained) return;
    const found = ranges(problem, { optimal: true });
    expect(found.proven).toBe(true);
    const points = solutionsOf(problem).map(({ x }) => x);
    const isOptimal = (x, tie) =>
      Math.abs(objectiveOf(problem, x) - objective) <= tie * Math.abs(objective) + tie ** 2 &&
      missOf(problem, x) < 1e-10;
    // Any solution's other variables will do, with this one put in.
    const reaches = (j, value, tie) => points.some((x) => isOptimal(x.with(j, value), tie));
    for (const [j, [low, high]] of found.ranges.entries()) {
      for (const end of [low, high]) expect(reaches(j, end, 1e-6), `x${j + 1} = ${end}`).toBe(true);
      const beyond = [low - 0.02, high + 0.02, ...new Set(points.map((x) => x[j]))];
      for (const value of beyond.filter(
        (x) => x >= 0 && x <= 1 && (x < low - 1e-6 || x > high + 1e-6),
      ))
        expect(reaches(j, value, 1e-13), `x${j + 1} = ${value}`).toBe(false);
      if (!points.some((x) => Math.abs(x[j] - high) < 1e-6)) between++;
    }
  });
  fc.assert(property, { numRuns: 1000 });
  expect(between).toBeGreaterThan(15);
});

test("a limit gives ranges that are reached, inside bounds that hold", () => {
  const random = new Random(fc.readConfigureGlobal().seed);
  const problems = [
    randomSat(random, 60, 3.8, 1),
    setCover(random, 50, 50, 3, 1),
    atLeast(random, "product", 20, 20),
    interval(random, "product", 30, 15),
  ];
  let partial = 0;
  for (const problem of problems) {
    for (const optimal of [false, true]) {
      const whole = ranges(problem, { optimal });
      for (let work = 0.01; work < 500; work *= 1.5) {
        const found = ranges({ ...problem, limits: { work } }, { optimal });
        if (found.proven) expect(found.ranges).toEqual(whole.ranges);
        if (found.proven) break;
        for (const [j, [low, high]] of found.ranges?.entries() ?? []) {
          const nested = [
            found.bounds[j][0],
            whole.ranges[j][0],
            low,
            high,
            whole.ranges[j][1],
            found.bounds[j][1],
          ];
          expect(nested.every((end, at) => at === 0 || nested[at - 1] <= end + 1e-12)).toBe(true);
        }
        if (found.ranges) partial++;
      }
    }
  }
  expect(partial).toBeGreaterThan(5);
});

test("an option that is no switch is refused", () => {
  expect(() => ranges(paper.problem, { optimal: "no" })).toThrow('optimal: found "no"');
});

test.each([
  [
    { c: [40, 30], objective: { term: "exp(c*x)" }, aPlus: [[1, 1]], b: [0.1] },
    [
      [0, 0],
      [0.1, 0.1],
    ],
  ],
  [
    { c: [1, 1.001, 1e10], aPlus: [[1, 1, 1]], b: [0.5] },
    [
      [0.5, 0.5],
      [0, 0],
      [0, 0],
    ],
  ],
  [
    { c: [1, 1], objective: { term: "c*(1+x^4)" }, aPlus: [[1, 0]], b: [0.5] },
    [
      [0.5, 0.5],
      [0, 0],
    ],
  ],
])("neither a dear level nor rounding makes a second optimum: %j", (problem, expected) => {
  expect(
    ranges({ ...problem, tnorm: "minimum", relation: ">=" }, { optimal: true }).ranges,
  ).toEqual(expected);
});

test("a coefficient that is the tolerance away from b counts, as it does in verify", () => {
  const problem = { tnorm: "minimum", aPlus: [[0.51]], b: [0.5], tolerance: 0.01 };
  expect(ranges(problem).ranges).toEqual([[0.49, 1]]);
  expect(ranges({ ...problem, aPlus: [[0.1], [0.9]], b: [0, 0.5], tolerance: 0.1 }).ranges).toEqual(
    [[0.4, 0.6]],
  );
});

test("an optimum that is only a limit is marked so", () => {
  const problem = { tnorm: "nilpotent-minimum", aPlus: [[0.5]], b: [0.5], c: [1] };
  expect(ranges(problem, { optimal: true })).toMatchObject({ attained: false, objective: 0.5 });
});

test("a range that ends at a jump of the objective's term is open at that end only", () => {
  const problem = {
    tnorm: "product",
    aPlus: [[0]],
    b: [0],
    c: [0.3],
    objective: { combine: "max", term: "sign(x-c)" },
  };
  expect(ranges(problem, { optimal: true })).toMatchObject({
    ranges: [[0, 0.299999999]],
    open: [{ variable: 0, end: "high", limit: 0.3 }],
  });
});

test("a range that ends with a level stretch has that end exactly, and lists no open ends", () => {
  const objective = { term: "max(0, abs(x-c)-0.1)" };
  const answer = ranges(
    { tnorm: "product", aPlus: [[0]], b: [0], c: [0], objective },
    { optimal: true },
  );
  expect(answer.ranges).toEqual([[0, 0.1]]);
  expect(answer).not.toHaveProperty("open");
});

test("an optimum just under a jump is open at its high end only", () => {
  // The left side is 0.55 under x = 0.45, and 1 from there on.
  const problem = {
    tnorm: "nilpotent-minimum",
    composition: "min-s",
    aPlus: [[0.55]],
    b: [0.55],
    c: [-1],
  };
  expect(ranges(problem, { optimal: true }).open).toEqual([
    { variable: 0, end: "high", limit: 0.45 },
  ]);
});

test("a least term that only the last variable can attain pins it to its last level", () => {
  // The second row needs x1 = 1, where its term is 0.1. That of x2 is 0 at 1.
  const problem = {
    composition: "max-average",
    aPlus: [
      [0.9, 0],
      [0.6, 0],
    ],
    b: [0.93, 0.85],
    c: [0.9, 1],
    objective: { combine: "min", term: "min(0.2,abs(x-c))" },
    tolerance: 0.05,
  };
  expect(ranges(problem, { optimal: true }).ranges[1]).toEqual([1, 1]);
});

test("ranges over all solutions have no objective", () => {
  expect(ranges(paper.problem).objective).toBeNull();
});

test.each([
  // (0.4 + x) / 2 is 0.65 at x = 0.9.
  [{ composition: "max-average", aPlus: [[0.4]], b: [[0.45, 0.65]] }, [0.5, 0.9]],
  [{ tnorm: "minimum", aPlus: [[0]], aMinus: [[0.3]], b: [0.25] }, [0.75, 0.75]],
])(
  "optimal ranges end at exact roots, though the tolerance would let a term pass: %j",
  (problem, range) => {
    expect(ranges({ ...problem, tolerance: 0.1 }, { optimal: true }).ranges).toEqual([range]);
  },
);

test("under a raised tolerance, the optimal range is still at the term's turn", () => {
  const problem = {
    tnorm: "minimum",
    composition: "min-s",
    aPlus: [[0.8]],
    b: [0.8],
    c: [0.2],
    tolerance: 0.05,
  };
  expect(ranges({ ...problem, objective: { term: "abs(x-c)" } }, { optimal: true })).toMatchObject({
    objective: 0,
    ranges: [[0.2, 0.2]],
  });
});
