import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { closest, solve, verify } from "../../../src/core/index.ts";
import { bruteForce } from "../../support/brute-force.ts";
import { casesOf, paper } from "../../support/fixtures.ts";
import { evenly, listOf, problems } from "../../support/problems.ts";
import { brokenRows, rangeOf } from "../../support/textbook.ts";

test.each(casesOf("closest"))("$name", ({ problem, expected }) => {
  const { distance, proven, b, result } = closest(problem);
  expect(distance).toBeCloseTo(expected.distance, 9);
  expect([proven, result.status]).toEqual([true, "optimal"]);
  expect(brokenRows({ ...problem, b }, result.x)).toEqual([]);
});

test("a solvable system is its own closest", () => {
  expect(closest(paper.problem)).toMatchObject({
    distance: 0,
    proven: true,
    b: paper.problem.b,
    result: { objective: 10.717 },
  });
});

test("only rows in a conflict move, each in the form in which it was given", () => {
  const problem = {
    tnorm: "product",
    aPlus: [
      [1, 0],
      [1, 0],
      [0, 1],
      [0, 0.5],
    ],
    b: [0.7, [0.1, 0.4], 0.35, 0.2],
    relation: [">=", "=", "=", "<="],
  };
  expect(closest(problem)).toMatchObject({ distance: 0.15, b: [0.55, [0.1, 0.55], 0.35, 0.2] });
});

test("its b is solvable, at the distance given, and nothing nearer is", () => {
  let moved = 0;
  const property = fc.property(problems(), listOf(evenly(0, 20, 20), 7), (planted, noise) => {
    const problem = {
      ...planted,
      b: planted.b.map((side, row) => (row % 2 || Array.isArray(side) ? side : noise[row])),
    };
    const { distance, proven, b, result } = closest(problem);
    expect([proven, result.objective]).toEqual([true, solve({ ...problem, b }).objective]);
    expect(verify({ ...problem, b }, result.x).satisfied).toBe(true);
    const changes = b.flat().map((side, at) => Math.abs(side - problem.b.flat()[at]));
    expect(Math.max(...changes)).toBeCloseTo(distance, 14);
    if (distance === 0) return;
    moved++;
    const nearer = b
      .map((_, row) => rangeOf(problem, row))
      .map(([low, high]) => [low - distance + 1e-8, high + distance - 1e-8]);
    expect(bruteForce({ ...problem, b: nearer, relation: "=" })).toBeNull();
  });
  fc.assert(property, { numRuns: 400 });
  expect(moved).toBeGreaterThan(150);
});

test("at any budget it gives a solvable b, and says whether that is proven closest", () => {
  const [{ problem, expected }] = casesOf("closest");
  const outcomes = new Set();
  for (const work of [0, 0.05, 0.1, 0.2, 0.4, 0.8, 5]) {
    const { distance, proven, b, result } = closest({ ...problem, limits: { work } });
    expect(verify({ ...problem, b }, result.x).satisfied).toBe(true);
    expect(distance).toBeGreaterThan(expected.distance - 1e-9);
    if (proven) expect(distance).toBeCloseTo(expected.distance, 7);
    outcomes.add(proven);
  }
  expect([...outcomes]).toEqual([false, true]);
});

test("on a very steep t-norm, b is still solvable", () => {
  const tnorms = ["yager", "dombi", "aczel-alsina"].map((family) => ({ family, parameter: 0.05 }));
  const property = fc.property(
    problems({ kinds: ["="] }),
    fc.constantFrom(...tnorms),
    (base, tnorm) => {
      const problem = { ...base, tnorm };
      expect(solve({ ...problem, b: closest(problem).b }).status).toBe("optimal");
    },
  );
  fc.assert(property);
});

test("a row outside every conflict stays, though the distance would allow it to move", () => {
  const { b } = closest({ tnorm: "minimum", aPlus: [[1], [0]], b: [0.25, 1] });
  expect(b).toEqual([0.25, 0]);
});

describe("under an implication that jumps to 1 at x = a", () => {
  const problem = { tnorm: "minimum", composition: "min-implication", aPlus: [[0.2]] };

  test("a distance that is only a limit is proven, from just inside it", () => {
    // Under 0.2 the left side is x itself.
    const { distance, proven, b } = closest({ ...problem, b: [0.23] });
    expect([distance, proven, b[0] < 0.2]).toEqual([expect.closeTo(0.03, 8), true, true]);
  });

  test.each([
    [0.3, 0.0999999999],
    [
      [0.3, 0.4],
      [0.0999999999, 0.4],
    ],
  ])("b = %j goes past a limit that a flat term rounds to", (side, moved) => {
    // Under 0.07 the left side nears 0.1, the end of the piece, and never gets there.
    const pieces = [{ from: 0, to: 0.1, tnorm: { family: "yager", parameter: 0.5 } }];
    const flat = { ...problem, tnorm: { family: "ordinal-sum", pieces }, aPlus: [[0.07]] };
    const { b, result } = closest({ ...flat, b: [side] });
    expect(b).toEqual([moved]);
    expect(verify({ ...flat, b }, result.x).satisfied).toBe(true);
  });
});

test("an equation moves at both ends past a limit that a flat term rounds to", () => {
  const pieces = [{ from: 0, to: 0.1, tnorm: { family: "yager", parameter: 0.5 } }];
  const problem = {
    tnorm: { family: "ordinal-sum", pieces },
    composition: "min-implication",
    aPlus: [[0.07]],
    b: [0.3],
    c: [1],
    sense: "max",
  };
  const { b, result } = closest(problem);
  expect(result.objective).toBe(solve({ ...problem, b }).objective);
});

test("a system that fails only at a jump is moved by next to nothing, and proven so", () => {
  // The first row asks for x = 0.5. The second is x under 0.5, and 1 at it.
  const problem = {
    tnorm: "minimum",
    composition: "min-implication",
    aPlus: [[1], [0.5]],
    b: [0.5, 0.5],
  };
  const { distance, proven, b } = closest(problem);
  expect([distance, proven]).toEqual([expect.closeTo(0, 8), true]);
  expect(solve({ ...problem, b }).status).toBe("optimal");
});

test("two rows on either side of a jump meet at it", () => {
  // The second row is x, and moves from 1 to just under the jump of the first.
  const problem = {
    tnorm: "minimum",
    composition: "min-implication",
    aPlus: [[0.5], [1]],
    b: [0.455, 1],
  };
  expect(closest(problem).distance).toBeCloseTo(0.5, 8);
});
