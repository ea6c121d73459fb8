import fc from "fast-check";
import { expect, test } from "vitest";
import { atLeast } from "../../../bench/fuzzy-generators.ts";
import { countByMasks } from "../../../bench/mmcs.ts";
import { Random } from "../../../bench/random.ts";
import { ask } from "../../../src/core/questions/contract/question.ts";
import { MINIMAL_SOLUTIONS } from "../../../src/core/questions/minimal-solutions.ts";
import { maximalSolutions, minimalSolutions, solutionSet } from "../../../src/index.ts";
import { isMinComposition, solutionsOf } from "../../support/definitions.ts";
import { casesOf, paper } from "../../support/fixtures.ts";
import { widerProblems } from "../../support/wider-problems.ts";

/** To five digits, with a mark if it stands just inside an open end. */
function show(value) {
  const off = value - Math.round(value * 1e4) / 1e4;
  const mark = Math.abs(off) > 5e-10 && Math.abs(off) < 2e-8 ? (off > 0 ? "+" : "-") : "";
  return (value + 1e-7).toFixed(5) + mark;
}

const asSet = (points) => points.map((x) => x.map(show).join()).sort();

/** The points that no other is under, or with −1 over. */
function frontOf(points, sign) {
  const distinct = [...new Map(points.map((x) => [asSet([x])[0], x])).values()];
  return distinct.filter(
    (x) => !distinct.some((y) => y !== x && y.every((value, j) => sign * (value - x[j]) < 1e-10)),
  );
}

test("both ends of the solution set are those of the definitions, under every composition", () => {
  let several = 0;
  const property = fc.property(
    widerProblems({ unipolarOneIn: 1, maxRows: 6, maxColumns: 4, spoilOneIn: 20 }),
    (problem) => {
      const points = solutionsOf(problem).map(({ x }) => x);
      fc.pre(points.length < 1500);
      const [minimal, maximal] = [[...minimalSolutions(problem)], [...maximalSolutions(problem)]];
      expect(asSet(minimal)).toEqual(asSet(frontOf(points, 1)));
      expect(asSet(maximal)).toEqual(asSet(frontOf(points, -1)));
      const page = solutionSet(problem);
      expect(isMinComposition(problem) ? page.maximal : page.minimal).toEqual(
        isMinComposition(problem) ? maximal : minimal,
      );
      if (Math.max(minimal.length, maximal.length) > 2) several++;
    },
  );
  fc.assert(property, { numRuns: 800 });
  expect(several).toBeGreaterThan(40);
});

test.each(casesOf("published").filter(({ expected }) => expected.minimal))(
  "$name",
  ({ problem, expected }) => {
    expect(asSet([...minimalSolutions(problem)])).toEqual(asSet(expected.minimal));
  },
);

const { seed } = fc.readConfigureGlobal();

test.each([1, 2, 3, 4])("counts what bit masks count, each once (%i)", (at) => {
  const problem = atLeast(new Random(seed + at), "product", 16, 14);
  const all = [...minimalSolutions(problem)];
  expect(all.length).toBeGreaterThan(50);
  expect([all.length, new Set(all.map(String)).size]).toEqual(
    Array(2).fill(countByMasks(problem.aPlus, problem.b)),
  );
});

test("pages by count or by work give the stream's own order, and counting gives its length", () => {
  const problem = atLeast(new Random(2025), "product", 12, 10);
  const all = [...minimalSolutions(problem)];
  function pages(limits, options) {
    const found = [ask(MINIMAL_SOLUTIONS, { ...problem, limits }, options)];
    while (!found.at(-1).complete)
      found.push(
        ask(MINIMAL_SOLUTIONS, { ...problem, limits }, { ...options, cursor: found.at(-1).cursor }),
      );
    return found;
  }
  expect(pages({}, { max: 7 }).flatMap(({ solutions }) => solutions)).toEqual(all);
  const brief = pages({ work: 0.045 }, {});
  expect(brief.length).toBeGreaterThan(3);
  expect(brief.flatMap(({ solutions }) => solutions)).toEqual(all);
  expect(pages({}, { count: true })).toEqual([
    { solutions: [], count: all.length, complete: true, cursor: null },
  ]);
  expect(pages({ work: 0.045 }, { count: true }).reduce((sum, { count }) => sum + count, 0)).toBe(
    all.length,
  );
});

/** Row i is met by x(2i) or x(2i + 1). */
const pairs = (rows) => ({
  tnorm: "product",
  aPlus: {
    rows,
    columns: 2 * rows,
    entries: Array.from({ length: 2 * rows }, (_, j) => [j >> 1, j, 1]),
  },
  b: Array(rows).fill(0.5),
});

test("the first of 2⁵⁰⁰⁰ solutions come at once, with a short cursor", () => {
  const [first, second] = minimalSolutions(pairs(5000));
  expect([first, second].map((x) => x.filter(Boolean).length)).toEqual([5000, 5000]);
  expect(ask(MINIMAL_SOLUTIONS, pairs(5000), { max: 3 }).cursor.length).toBeLessThan(40);
});

test("a limit ends the stream with an error, and not in silence", () => {
  let count = 0;
  expect(() => {
    for (const _ of minimalSolutions({ ...pairs(40), limits: { work: 1 } })) count++;
  }).toThrow(expect.objectContaining({ code: "out-of-work" }));
  expect(count).toBeGreaterThan(100);
});

test("a bipolar system is refused at the call", () => {
  expect(() => minimalSolutions(paper.problem)).toThrow(/^aMinus: found a bipolar system/);
});

test("a cursor that no page gave is refused", () => {
  const problem = atLeast(new Random(1), "product", 8, 6);
  for (const cursor of ["2.x", "2.0.-99999999999", "1.abc.0", "2"])
    expect(() => ask(MINIMAL_SOLUTIONS, problem, { cursor })).toThrow("Start again");
});
