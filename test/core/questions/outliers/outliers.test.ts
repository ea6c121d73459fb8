import fc from "fast-check";
import { expect, test } from "vitest";
import { planted } from "../../../../bench/fuzzy-generators.ts";
import { Random } from "../../../../bench/random.ts";
import { outliers, solve, verify } from "../../../../src/index.ts";
import { withRows } from "../../../support/brute-force.ts";
import { bestOf } from "../../../support/definitions.ts";
import { casesOf } from "../../../support/fixtures.ts";
import { problems } from "../../../support/problems.ts";
import { anyObjective, widerProblems } from "../../../support/wider-problems.ts";

const keeping = (problem, dropped) =>
  withRows(
    problem,
    [...problem.b.keys()].filter((row) => !dropped.includes(row)),
  );

/** The fewest rows to drop, by trying every set. */
function fewest(problem, isSolvable) {
  const rows = [...problem.b.keys()];
  const sets = Array.from({ length: 2 ** rows.length - 1 }, (_, mask) =>
    rows.filter((row) => (mask >> row) & 1),
  );
  return (
    sets
      .sort((one, other) => one.length - other.length)
      .find((set) => isSolvable(keeping(problem, set)))?.length ?? rows.length
  );
}

test.each(casesOf("questions").filter(({ call }) => call === "outliers"))(
  "$name",
  ({ problem, expected }) => {
    const { equations, proven, bound, result } = outliers(problem);
    expect([equations.length, bound, proven, result.status]).toEqual([
      expected.count,
      expected.count,
      true,
      "optimal",
    ]);
  },
);

test("no fewer rows will do, and the rest have their best solution, under every composition", () => {
  const counts = [0, 0, 0, 0, 0, 0];
  const property = fc.property(
    widerProblems({ spoilOneIn: 2, objectives: anyObjective }),
    (problem) => {
      const { equations, proven, result } = outliers(problem);
      expect([equations.length, proven]).toEqual([
        fewest(problem, (rest) => bestOf(rest) !== null),
        true,
      ]);
      counts[equations.length]++;
      if (equations.length === problem.b.length) return;
      const rest = keeping(problem, equations);
      expect(verify(rest, result.x).satisfied).toBe(true);
      expect(result.objective).toBeCloseTo(solve(rest).objective, 8);
    },
  );
  fc.assert(property, { numRuns: 600 });
  expect(Math.min(...counts.slice(0, 4))).toBeGreaterThan(15);
});

test("it agrees with solve where roots are closer than doubles tell, and under a tolerance", () => {
  const steep = [
    { family: "yager", parameter: 0.02 },
    { family: "dombi", parameter: 0.02 },
    { family: "dombi", parameter: 40 },
  ];
  const property = fc.property(
    problems({ maxRows: 5, kinds: ["="] }),
    fc.constantFrom(...steep),
    fc.constantFrom(1e-9, 0.03),
    (base, tnorm, tolerance) => {
      const problem = { ...base, tnorm, tolerance };
      const { equations, proven } = outliers(problem);
      expect([equations.length, proven]).toEqual([
        fewest(problem, (rest) => solve(rest).x !== null),
        true,
      ]);
    },
  );
  fc.assert(property, { numRuns: 400 });
});

function spoiled(count) {
  const random = new Random(fc.readConfigureGlobal().seed);
  const problem = planted(random, "product", 200, 100);
  for (const row of random.sample(200, count)) problem.b[row] = random.decimal(0, 0.8);
  return problem;
}

test("five spoiled rows of 200 are found in a second's work", () => {
  const { equations, proven } = outliers({ ...spoiled(5), limits: { work: 1000 } });
  expect([equations.length <= 5, proven]).toEqual([true, true]);
});

test("at any limit the rest are solved, and the bound holds", () => {
  const problem = spoiled(40);
  const least = outliers(problem).equations.length;
  const found = [0, 1, 10, 30, 100, 300].map((work) => outliers({ ...problem, limits: { work } }));
  for (const { equations, bound, proven, result } of found) {
    expect([bound <= least, least <= equations.length, proven]).toEqual([
      true,
      true,
      bound === equations.length,
    ]);
    expect(
      verify(problem, result.x).equations.every(
        ({ satisfied }, row) => satisfied || equations.includes(row),
      ),
    ).toBe(true);
  }
  expect(found.some(({ proven }) => !proven)).toBe(true);
});

test("with no work to choose by, just the rows that a guess misses go, and nothing is proven", () => {
  const problem = { tnorm: "minimum", aPlus: [[0], [0]], b: [0, 1], limits: { work: 0 } };
  expect(outliers(problem)).toMatchObject({ equations: [1], proven: false, bound: 0 });
});

test("a row that holds only at an end of [0, 1] is kept", () => {
  // The second row is N(x), which is 1 at x = 0 alone. The first is 1 for any x.
  const operators = { tnorm: "minimum", composition: "min-implication", negation: "product" };
  expect(
    outliers({ ...operators, aPlus: [[0], [0]], aMinus: [[0], [1]], b: [0, 1] }).equations,
  ).toEqual([0]);
});
