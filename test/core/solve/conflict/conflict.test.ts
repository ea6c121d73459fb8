import fc from "fast-check";
import { expect, test } from "vitest";
import { pigeonhole, randomSat } from "../../../../bench/clause-generators.ts";
import { Random } from "../../../../bench/random.ts";
import { PAPER_EXAMPLE } from "../../../../src/catalogue/examples.ts";
import { findConflict, solve } from "../../../../src/core/index.ts";
import { bruteForce, withRows } from "../../../support/brute-force.ts";
import { casesOf, paper } from "../../../support/fixtures.ts";
import { clauseProblems, clausesAsProblem, problems } from "../../../support/problems.ts";

test("a conflict is infeasible, and feasible without any one of its equations", () => {
  const seen = { "empty-interval": 0, "unreachable-equation": 0, clash: 0 };
  const property = fc.property(fc.oneof(problems(), clauseProblems(5, 18)), (problem) => {
    const { conflict } = solve(problem);
    if (!conflict) return;
    const { equations, minimal, reason } = conflict;
    seen[reason]++;
    expect([minimal, bruteForce(withRows(problem, equations))]).toEqual([true, null]);
    for (const spared of equations.length > 1 ? equations : []) {
      expect(
        bruteForce(
          withRows(
            problem,
            equations.filter((row) => row !== spared),
          ),
        ),
      ).not.toBeNull();
    }
  });
  fc.assert(property, { numRuns: 1200 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});

test.each([
  [
    { aPlus: [[0.8], [1]], b: [0.56, 0.4] },
    "Equation 1 needs x1 ≥ 0.7, but equation 2 needs x1 ≤ 0.4.",
  ],
  [
    { aPlus: [[0.3]], b: [0.5] },
    "Equation 1 cannot be met: all its coefficients are below its right side.",
  ],
  [
    { aPlus: [[1]], aMinus: [[1]], b: [0.3] },
    "Equation 1 needs x1 ≥ 0.7, but it also needs x1 ≤ 0.3.",
  ],
  [
    { aPlus: [[1], [1]], b: [0.50000001, 0.5], names: { variables: ["tea"] } },
    "Equation 1 needs tea ≥ 0.50000001, but equation 2 needs tea ≤ 0.5. A tolerance of 5e-9 makes the system solvable.",
  ],
  [
    clausesAsProblem([[1, 2], [-1], [-2]], 2),
    "Equation 2 needs x1 ≤ 0. Equation 1 needs x1 ≥ 1 or x2 ≥ 1, which leaves x2 ≥ 1. But equation 3 needs x2 ≤ 0.",
  ],
])("sentence %#", (problem, message) => {
  expect(solve({ tnorm: "product", ...problem }).conflict.message).toBe(message);
});

test("right sides printed to four decimals get a tolerance that works", () => {
  let suggested = 0;
  for (const { problem } of casesOf("rounded")) {
    const { conflict } = solve({ ...problem, tolerance: undefined });
    if (!conflict) continue;
    suggested++;
    expect(conflict.tolerance).toBeLessThanOrEqual(1e-4);
    expect(solve({ ...problem, tolerance: conflict.tolerance }).status).toBe("optimal");
    expect(solve({ ...problem, tolerance: conflict.tolerance / 2.6 }).status).toBe("infeasible");
  }
  expect(suggested).toBeGreaterThan(15);
});

test("a small clash is found inside a large system", () => {
  const { aPlus, aMinus, b, ...rest } = randomSat(new Random(1), 400, 2);
  const added = [
    [1, 1],
    [1, 0],
    [0, 1],
    [0, 0],
  ].flatMap((signs, at) => signs.map((sign, j) => ({ sign, entry: [800 + at, j, 0.5] })));
  const grow = (matrix, side) => ({
    ...matrix,
    rows: 804,
    entries: [
      ...matrix.entries,
      ...added.filter(({ sign }) => sign === side).map(({ entry }) => entry),
    ],
  });
  const { conflict } = solve({
    ...rest,
    aPlus: grow(aPlus, 1),
    aMinus: grow(aMinus, 0),
    b: Array(804).fill(0.5),
  });
  expect(conflict).toMatchObject({
    reason: "clash",
    equations: [800, 801, 802, 803],
    variables: [0, 1],
    minimal: true,
  });
});

test("solve leaves a large clash unshrunk, and findConflict finishes it as the budget allows", () => {
  const problem = pigeonhole(7);
  expect(solve(problem).conflict.minimal).toBe(false);
  expect(findConflict({ ...problem, limits: { work: 20 } })).toMatchObject({
    status: "infeasible",
    conflict: { minimal: false },
  });
  const { conflict } = findConflict(problem);
  expect([conflict.minimal, conflict.equations.length]).toEqual([true, 204]);
  expect(findConflict(paper.problem)).toMatchObject({ status: "solvable", conflict: null });
});

test("a clash with no forced step is told by cases", () => {
  const aPlus = [
    [1, 1],
    [1, 0],
    [0, 1],
    [0, 0],
  ];
  const aMinus = aPlus.map((row) => row.map((a) => 1 - a));
  expect(solve({ tnorm: "product", aPlus, aMinus, b: [1, 1, 1, 1] }).conflict.message).toBe(
    "Suppose x1 ≥ 1. Equation 3 needs x2 ≥ 1 or x1 ≤ 0, which leaves x2 ≥ 1. But equation 4 needs x1 ≤ 0 or x2 ≤ 0, and neither can hold. So x1 < 1. Equation 1 needs x1 ≥ 1 or x2 ≥ 1, which leaves x2 ≥ 1. But equation 2 needs x1 ≥ 1 or x2 ≤ 0, and neither can hold.",
  );
});

test("roots that round to an end are not told as that end", () => {
  const tnorm = { family: "yager", parameter: 1 / 30 };
  expect(solve({ ...PAPER_EXAMPLE, tnorm }).conflict.message).toBe(
    "Equation 8 needs x9 ≤ 0.8. Equation 2 needs x8 ≥ 0.2. Equation 6 needs x9 ≈ 1, x8 ≈ 0 or x9 ≈ 0, which leaves x9 ≈ 0. Equation 8 needs x9 ≥ 0.8 or x9 ≤ 0, which leaves x9 ≤ 0. But equation 6 needs x9 > 0.",
  );
});

test("the needs contradict each other, each says something, and the message tells each", () => {
  const holds = (value, condition) =>
    condition.relation === ">=" ? value >= condition.value : value <= condition.value;
  function canMeet([need, ...rest], chosen = []) {
    const agrees = (option) =>
      chosen.every(
        (other) =>
          other.variable !== option.variable ||
          holds(other.value, option) ||
          holds(option.value, other),
      );
    return (
      !need || need.anyOf.some((option) => agrees(option) && canMeet(rest, [...chosen, option]))
    );
  }
  fc.assert(
    fc.property(fc.oneof(problems(), clauseProblems(3, 10)), (problem) => {
      const { needs = [], message } = solve(problem).conflict ?? {};
      if (needs.length === 0) return;
      expect(canMeet(needs)).toBe(false);
      expect(message).not.toMatch(/beyond the digits|≥ 0(?![.\d])|≤ 1(?![.\d])/);
      expect(message.match(/needs|cannot be met/g).length).toBeGreaterThanOrEqual(needs.length);
    }),
    { numRuns: 1000 },
  );
});

test("a limit just under 1 is not told as 1", () => {
  const steep = { tnorm: { family: "yager", parameter: 0.1 }, aPlus: [[0.3], [0.8]], b: [0.1, 0] };
  expect(solve(steep).conflict.message).toBe(
    "Equation 1 needs x1 ≈ 1, but equation 2 needs x1 ≤ 0.99999999.",
  );
});

test("a long conflict names its first twelve equations, by the caller's names, and counts the rest", () => {
  // x1, each x implies the next, and not the last.
  const chain = Array.from({ length: 13 }, (_, at) => [-(at + 1), at + 2]);
  const problem = clausesAsProblem([[1], ...chain, [-14]], 14);
  const names = { equations: problem.b.map((_, row) => (row === 1 ? "second" : "")) };
  expect(findConflict({ ...problem, names }).conflict.message).toBe(
    'No x satisfies equations 1, "second", 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 3 more at once.',
  );
});

test("a conflict that no work is left to name holds the rows that only limit a variable", () => {
  // Rows 2 to 5 cannot all be met, but only because row 1 keeps x3 at 0. Row 6 asks nothing.
  const clauses = [[3], [1, 2, 3], [1, -2], [-1, 2], [-1, -2], []];
  const problem = { ...clausesAsProblem(clauses, 3), b: [0, 0.5, 0.5, 0.5, 0.5, 0] };
  let unnamed = 0;
  for (let work = 0.01; work < 0.3; work *= 1.1) {
    const { conflict } = solve({ ...problem, limits: { work } });
    if (conflict) expect(conflict.equations).toEqual([0, 1, 2, 3, 4]);
    if (conflict?.needs.length === 0) unnamed++;
  }
  expect(unnamed).toBeGreaterThan(0);
});

test.each([
  [8, 9],
  [9, 0],
])("a chain of %d variables has %d needs, as 16 conditions are the most", (length, needs) => {
  const chain = Array.from({ length: length - 1 }, (_, at) => [-(at + 1), at + 2]);
  const problem = clausesAsProblem([[1], ...chain, [-length]], length);
  expect(findConflict(problem).conflict.needs).toHaveLength(needs);
});
