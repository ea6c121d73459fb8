import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomSat } from "../../../../bench/clause-generators.ts";
import { Random, times } from "../../../../bench/random.ts";
import { solutionSet, solve, verify } from "../../../../src/core/index.ts";
import { breakpoints } from "../../../support/brute-force.ts";
import { casesOf, paper } from "../../../support/fixtures.ts";
import { clauseProblems, evenly, listOf, problems } from "../../../support/problems.ts";

const within = (value, pieces, margin) =>
  pieces.some(([low, high]) => value >= low - margin && value <= high + margin);
const contains = (box, x, margin) => x.every((value, j) => within(value, box[j], margin));
const liesInside = (inner, outer) =>
  inner.every((pieces, j) =>
    pieces.every(([low, high]) => outer[j].some(([from, to]) => from <= low && high <= to)),
  );

function allPages(problem, max) {
  const pages = [solutionSet(problem, { max })];
  while (!pages.at(-1).complete)
    pages.push(solutionSet(problem, { max, cursor: pages.at(-1).cursor }));
  return pages;
}

test("the paper's example has the 15 boxes that its 560 admissible functions come to", () => {
  const { Ij, SijPrime } = paper.expected;
  let functions = [Ij.map(() => null)];
  for (const row of SijPrime) {
    functions = functions.flatMap((box) =>
      row
        .map((points, j) =>
          box.with(
            j,
            points.filter((point) => box[j]?.includes(point) ?? true),
          ),
        )
        .filter((next, j) => next[j].length),
    );
  }
  const text = (box) =>
    JSON.stringify(box, (_, value) =>
      typeof value === "number" ? Number(value.toFixed(9)) : value,
    );
  const asPieces = (box) =>
    box.map((points, j) => points?.map((point) => [point, point]) ?? [Ij[j]]);
  const distinct = [...new Map(functions.map(asPieces).map((box) => [text(box), box])).values()];
  const outermost = distinct.filter(
    (box) => !distinct.some((other) => other !== box && liesInside(box, other)),
  );
  expect([functions.length, distinct.length, outermost.length]).toEqual([560, 184, 15]);

  const { boxes, complete, cursor } = solutionSet(paper.problem, { max: 15 });
  expect([complete, cursor]).toEqual([true, null]);
  expect(boxes.map(text).sort()).toEqual(outermost.map(text).sort());
});

test.each(casesOf("published").filter(({ expected }) => expected.greatest))(
  "$name",
  ({ problem, expected }) => {
    const { greatest, minimal } = solutionSet(problem);
    const rounded = (x) => x.map((value) => value.toFixed(9)).join();
    expect(rounded(greatest)).toBe(rounded(expected.greatest));
    expect(minimal.map(rounded).sort()).toEqual(expected.minimal.map(rounded).sort());
  },
);

test("an infeasible system has no box, and only a unipolar one has extremes", () => {
  expect(solutionSet({ tnorm: "product", aPlus: [[0.2]], b: [0.5] })).toEqual({
    boxes: [],
    complete: true,
    cursor: null,
    greatest: null,
    minimal: [],
  });
  expect(solutionSet(paper.problem)).not.toHaveProperty("greatest");
});

const anyProblem = fc.oneof(problems(), problems({ kinds: [">=", "band"] }), clauseProblems(5, 6));

test("a point lies in some box exactly when verify accepts it", () => {
  const seen = { inside: 0, outside: 0 };
  const tolerance = fc.constantFrom(1e-9, 1e-9, 0.03);
  const property = fc.property(
    anyProblem,
    tolerance,
    listOf(listOf(evenly(0, 999), 5), 25),
    (base, given, picks) => {
      const problem = { ...base, tolerance: given };
      const { boxes, complete } = solutionSet(problem);
      expect(complete).toBe(true);
      // Roots, the points halfway between them, and the boxes' own ends: all that can go wrong.
      const telling = problem.c.map((_, j) => {
        const roots = breakpoints(problem, j);
        return [
          ...roots,
          ...roots.slice(1).map((root, at) => (root + roots[at]) / 2),
          ...boxes.flatMap((box) => box[j].flat()),
        ];
      });
      for (const pick of picks) {
        const x = telling.map((values, j) => values[pick[j] % values.length]);
        const { satisfied } = verify(problem, x);
        seen[satisfied ? "inside" : "outside"]++;
        // Boxes end at exact roots, and verify allows a little more.
        expect(boxes.some((box) => contains(box, x, satisfied ? 1e-5 : 0))).toBe(satisfied);
      }
    },
  );
  fc.assert(property, { numRuns: 500 });
  expect(Math.min(seen.inside, seen.outside)).toBeGreaterThan(2000);
});

test("no box lies inside another, and paging by count or by work gives the same boxes", () => {
  let several = 0;
  fc.assert(
    fc.property(anyProblem, evenly(1, 3), (problem, max) => {
      const { boxes } = solutionSet(problem);
      if (boxes.length > 3) several++;
      expect(
        boxes.filter((box) => boxes.some((other) => other !== box && liesInside(box, other))),
      ).toEqual([]);
      expect(allPages(problem, max).flatMap((page) => page.boxes)).toEqual(boxes);
      expect(
        allPages({ ...problem, limits: { work: 0.08 } }).flatMap((page) => page.boxes),
      ).toEqual(boxes);
    }),
  );
  expect(several).toBeGreaterThan(30);
});

test("2⁴⁰ boxes are paged", () => {
  const aPlus = Array.from({ length: 40 }, (_, i) =>
    Array.from({ length: 80 }, (_cell, j) => (j >> 1 === i ? 0.8 : 0)),
  );
  const page = solutionSet({ tnorm: "product", aPlus, b: Array(40).fill(0.4) });
  expect([page.boxes.length, page.complete]).toEqual([1000, false]);
});

test("a damaged or foreign cursor, or a bad max, is refused", () => {
  const { cursor } = solutionSet(paper.problem, { max: 4 });
  for (const bad of [cursor.slice(0, -2), "nonsense", 7])
    expect(() => solutionSet(paper.problem, { cursor: bad })).toThrow("cursor: found");
  expect(() =>
    solutionSet({ tnorm: "product", aPlus: [[0.8, 0.8]], b: [0.4] }, { cursor }),
  ).toThrow("cursor: found");
  expect(() => solutionSet(paper.problem, { max: 0 })).toThrow("max: found 0");
});

test("a system that solve finds easy has boxes within the same work, and so do later pages", () => {
  const systems = [1, 2, 3, 4, 5, 6].map((seed) => ({
    ...randomSat(new Random(seed), 150, 3.6, 0),
    limits: { work: 100 },
  }));
  const solvable = systems.filter((problem) => solve(problem).x);
  expect(solvable.length).toBeGreaterThan(3);
  for (const problem of solvable) {
    const first = solutionSet(problem, { max: 1 });
    const second = solutionSet(problem, { max: 20, cursor: first.cursor });
    expect([first.boxes.length, second.boxes.length]).toEqual([1, 20]);
    expect(
      verify(
        problem,
        second.boxes[19].map(([[low]]) => low),
      ).satisfied,
    ).toBe(true);
  }
});

test("leaving dead ends by learning loses no box", () => {
  let total = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const problem = randomSat(new Random(seed), 16, 3.6, 0);
    const { boxes } = solutionSet(problem, { max: 1e5 });
    const rows = problem.b.map(() => []);
    for (const [side, matrix] of [problem.aMinus, problem.aPlus].entries())
      for (const [row, j] of matrix.entries) rows[row].push([j, side]);
    for (let mask = 0; mask < 2 ** 16; mask++) {
      if (!rows.every((row) => row.some(([j, side]) => ((mask >> j) & 1) === side))) continue;
      total++;
      expect(
        boxes.some((box) =>
          contains(
            box,
            problem.c.map((_, j) => (mask >> j) & 1),
            0,
          ),
        ),
      ).toBe(true);
    }
  }
  expect(total).toBeGreaterThan(100);
});

test("a page is bounded by its size, and its boxes share what they have in common", () => {
  const { boxes, complete } = solutionSet({
    tnorm: "product",
    aPlus: [Array(25_000).fill(0.8)],
    b: [0.4],
  });
  expect([boxes.length, complete]).toEqual([160, false]);
  expect(new Set(boxes.flat()).size).toBeLessThan(26_000);
});

test("a cursor of the first release goes on to the boxes that it had left", () => {
  const { problem, cursor, rest } = JSON.parse(
    readFileSync("test/fixtures/version-1/cursors.json", "utf8"),
  );
  for (const [at, each] of problem.entries())
    expect(solutionSet(each, { cursor: cursor[at] }).boxes).toEqual(rest[at]);
});

test("a long run of boxes that lie inside others is skipped, and the order stays as released", () => {
  const random = new Random(10);
  const cells = times(300, (i) => random.sample(100, 3).map((j) => [i, j, 1])).flat();
  const matrix = (keep) => ({ rows: 300, columns: 100, entries: cells.filter(keep) });
  const problem = {
    tnorm: "product",
    relation: ">=",
    aPlus: matrix((_, at) => at % 100 > 0),
    aMinus: matrix((_, at) => at % 100 === 0),
    b: Array(300).fill(1),
    limits: { work: 20 },
  };
  // The released walk gave these two cursors, 100 boxes and over 60 units of work apart.
  const shared = "0.0.3.0.3.0.0.0.3.0.3.3.3.0.3.0.3.3.0.0.0.0.3.3.0.0.6.0.3.0.3.6.2.2.2.2.6.3.0.3";
  const { boxes, cursor } = solutionSet(problem, {
    max: 100,
    cursor: `1.h76nvx.${shared}.0.5.1.2.1.2.1.1.1.0.2.1.2.2`,
  });
  expect([boxes.length, cursor]).toEqual([
    100,
    `1.nc1nys.${shared}.1.0.0.2.1.1.1.0.0.0.2.1.1.2.2.1`,
  ]);
});

test("an infeasible system takes no cursor", () => {
  const { cursor } = solutionSet(paper.problem, { max: 1 });
  expect(() => solutionSet({ tnorm: "product", aPlus: [[0.1]], b: [0.5] }, { cursor })).toThrow(
    "cursor",
  );
});

test("a box is as wide as the rows that it leans on allow", () => {
  const problem = {
    tnorm: "lukasiewicz",
    aPlus: [
      [0.6, 1, 0],
      [0, 0, 0],
      [1, 0, 0],
    ],
    aMinus: [
      [0, 0, 1],
      [1, 0.7, 0.8],
      [0.4, 0.8, 0.7],
    ],
    b: [
      [0.4, 0.6],
      [0.4, 0.6],
      [0.7, 1],
    ],
  };
  // x1 meets rows 1 and 3, and x2 meets row 2.
  expect(solutionSet(problem).boxes).toContainEqual([[[0.8, 1]], [[0.1, 0.3]], [[0.4, 1]]]);
});
