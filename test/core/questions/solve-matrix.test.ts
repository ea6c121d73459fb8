import fc from "fast-check";
import { expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { readMatrixProblem } from "../../../src/core/problem/read-matrix-problem.ts";
import { LIBRARY_SIZES } from "../../../src/core/problem/read-shape.ts";
import { closest, solve, solveMatrix } from "../../../src/index.ts";
import {
  bestOf,
  isMinComposition,
  leftSideOf,
  missOf,
  solutionsOf,
} from "../../support/definitions.ts";
import { casesOf } from "../../support/fixtures.ts";
import { evenly, listOf } from "../../support/problems.ts";
import { widerProblems } from "../../support/wider-problems.ts";

const closeTo = (matrix) => matrix.map((row) => row.map((value) => expect.closeTo(value, 7)));

test.each(
  [...casesOf("questions"), ...casesOf("published-wider")].filter(
    ({ problem }) => problem.rightSides,
  ),
)("$name", ({ problem, expected }) => {
  expect(solveMatrix(problem)).toMatchObject({ status: "optimal", x: closeTo(expected.x) });
});

/** The second column is always solvable. */
const twoColumns = fc
  .tuple(widerProblems({ unipolarOneIn: 2 }), listOf(evenly(0, 10, 10), 3), fc.boolean())
  .map(([{ b, c, ...problem }, x, hasCosts]) => {
    const sides = [b, b.map((_, row) => leftSideOf(problem, row, x.slice(0, c.length)))];
    const shared = { ...problem, c: hasCosts ? c : c.map(() => 0) };
    return {
      each: sides.map((side) => ({ ...shared, b: side })),
      whole: { ...shared, rightSides: b.map((_, row) => sides.map((side) => side[row])) },
    };
  });

test("each column is the optimum of the definitions, or with no costs their greatest or least solution", () => {
  const seen = { infeasible: 0, extreme: 0, costs: 0 };
  const property = fc.property(twoColumns, ({ each, whole }) => {
    const { status, x, columns } = solveMatrix(whole);
    const solutions = each.map(solutionsOf);
    expect(columns.map((column) => column.status)).toEqual(
      solutions.map(({ length }) => (length > 0 ? "optimal" : "infeasible")),
    );
    if (solutions.some(({ length }) => length === 0))
      return void expect([status, x, ++seen.infeasible > 0]).toEqual(["infeasible", null, true]);
    const isExtreme = !whole.aMinus && whole.c.every((cost) => cost === 0);
    seen[isExtreme ? "extreme" : "costs"]++;
    for (const [at, problem] of each.entries()) {
      const column = x.map((row) => row[at]);
      expect(missOf(problem, column)).toBeLessThan(1e-9);
      expect(columns[at].objective).toBeCloseTo(bestOf(problem, solutions[at]), 6);
      const pick = isMinComposition(problem) ? Math.min : Math.max;
      if (isExtreme)
        expect([column]).toEqual(
          closeTo([column.map((_, j) => pick(...solutions[at].map((point) => point.x[j])))]),
        );
    }
  });
  fc.assert(property, { numRuns: 600 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(60);
});

test("approximately, each column is as near as closest has it", () => {
  let moved = 0;
  const property = fc.property(twoColumns, ({ each, whole }) => {
    const { status, x, distance, columns } = solveMatrix(whole, { approximate: true });
    expect([status, distance]).toEqual(["optimal", expect.closeTo(closest(each[0]).distance, 8)]);
    for (const [at, problem] of each.entries())
      expect(
        missOf(
          { ...problem, b: columns[at].b },
          x.map((row) => row[at]),
        ),
      ).toBeLessThan(2e-9);
    if (distance > 0) moved++;
  });
  fc.assert(property);
  expect(moved).toBeGreaterThan(30);
});

test("the columns share one limit, and a hard one gets what the easy ones leave", () => {
  const { b, ...problem } = steinerCover(15);
  const rightSides = b.map((side) => [side, 0, 0, 0, 0, 0, 0, 0]);
  const needed = solve({ ...problem, b }).stats.work;
  const spent = ({ columns }) => columns.reduce((sum, { stats }) => sum + stats.work, 0);
  const brief = solveMatrix({ ...problem, rightSides, limits: { work: needed / 2 } });
  expect(brief.columns.map(({ status }) => status)).toEqual([
    "feasible",
    ...Array(7).fill("optimal"),
  ]);
  expect([brief.status, spent(brief) < 0.55 * needed]).toEqual(["feasible", true]);
  expect(solveMatrix({ ...problem, rightSides, limits: { work: 1.5 * needed } }).status).toBe(
    "optimal",
  );
  expect(solveMatrix({ ...problem, rightSides, limits: { work: 0 } })).toMatchObject({
    status: "unknown",
    x: null,
  });
});

test.each([
  [{ rightSides: undefined }, "rightSides: found nothing"],
  [{ rightSides: [[0.1]] }, "rightSides: found a list of 1, expected a list of 2"],
  [{ rightSides: [0.1, 0.2] }, "rightSides[0]: found 0.1"],
  [{ rightSides: [[0.1, 0.2], [0.1]] }, "rightSides[1] (equation 2): found a list of 1"],
  [
    {
      rightSides: [
        [0.1, 0.2],
        [0.1, 7],
      ],
    },
    "rightSides[1][1] (equation 2): found 7",
  ],
  [{ b: [0.1, 0.2] }, 'b: found the key "b"'],
  [{ c: [1] }, "c: found a list of 1"],
])("%j is refused", (fields, words) => {
  const problem = {
    tnorm: "product",
    aPlus: [
      [1, 0],
      [0, 1],
    ],
    rightSides: [[0.1], [0.2]],
    ...fields,
  };
  expect(() => solveMatrix(problem)).toThrow(words);
});

test("b in place of rightSides is told its name", () => {
  expect(() => solveMatrix({ tnorm: "minimum", aPlus: [[1]], b: [[1]] })).toThrow(
    'Did you mean "rightSides"?',
  );
});

test("a column that a limit stops makes the whole feasible, and gets what the others leave", () => {
  const { b, ...problem } = steinerCover(9);
  const rightSides = b.map((side) => [side, 0, 0, 0]);
  const at = (work) => solveMatrix({ ...problem, rightSides, limits: { work } });
  const needed = at(null).columns.reduce((sum, { stats }) => sum + stats.work, 0);
  const statuses = new Set();
  for (let work = needed / 20; work < 2 * needed; work *= 1.15) {
    const { status, columns } = at(work);
    statuses.add(status);
    expect(status === "optimal").toBe(columns.every((column) => column.status === "optimal"));
  }
  expect([...statuses]).toEqual(["unknown", "feasible", "optimal"]);
});

test("a column with no solution has no bound, though no costs were given", () => {
  const { columns } = solveMatrix({ tnorm: "product", aPlus: [[0.5]], rightSides: [[0.25, 0.75]] });
  expect(columns).toMatchObject([
    { x: [0.5], objective: 0, bound: 0 },
    { x: null, objective: null, bound: null },
  ]);
});

test("any column that needs a generator where doubles cannot follow it is refused", () => {
  const tnorm = { family: "generator", formula: "1-x^5" };
  expect(() => solveMatrix({ tnorm, aPlus: [[0.9]], rightSides: [[0.8, 0.0003]] })).toThrow(
    "is flat to its last digits near 0.0003",
  );
});

test("B may have as many columns as the limit on cells leaves room for in the answer", () => {
  // A column counts as its rows, its variables and 100 more.
  const sizes = { ...LIBRARY_SIZES, cells: 3 * (1 + 2 + 100) };
  const read = (width) =>
    readMatrixProblem(
      { tnorm: "product", aPlus: [[1, 1]], rightSides: [Array(width).fill(0.5)] },
      sizes,
    );
  expect(read(3).rightSides).toHaveLength(3);
  expect(() => read(4)).toThrow("rightSides: found 4 columns, expected at most 3");
});
