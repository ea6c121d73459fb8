import fc from "fast-check";
import { expect, test } from "vitest";
import { closest, explain, solutionSet, solve, toLp, verify } from "../../../src/core/index.ts";
import { bruteForce } from "../../support/brute-force.ts";
import { evenly, listOf, problems } from "../../support/problems.ts";
import { rangeOf } from "../../support/textbook.ts";

/** The same problem, with its margin written out as intervals. */
function asIntervals({ margin, ...problem }) {
  const b = problem.b.map((_, row) => {
    const [[low, high], by] = [rangeOf(problem, row), margin[row] ?? margin];
    return [Math.max(0, low - by), Math.min(1, high + by)].map((end) => Number(end.toFixed(15)));
  });
  return { ...problem, b, relation: "=" };
}

const hundredths = evenly(0, 12, 100);
const withMargins = problems().chain((problem) =>
  fc
    .oneof(hundredths, listOf(hundredths, problem.b.length))
    .map((margin) => ({ ...problem, margin })),
);

const NOISY = { tnorm: "minimum", aPlus: [[0.86], [0.5801]], b: [0.58, 0.58], c: [1] };

test("the optimum is that of the whole band, and never worsens as the band grows", () => {
  fc.assert(
    fc.property(withMargins, evenly(1, 50, 1000), (problem, more) => {
      const { x, objective } = solve(problem);
      const best = bruteForce(asIntervals(problem));
      if (best === null) return void expect(objective).toBe(null);
      expect(objective).toBeCloseTo(best, 5);
      expect(verify(problem, x).satisfied).toBe(true);
      const margin = problem.b.map((_, row) => (problem.margin[row] ?? problem.margin) + more);
      const gain = solve({ ...problem, margin }).objective - objective;
      expect(problem.sense === "min" ? -gain : gain).toBeGreaterThan(-1e-9);
    }),
    { numRuns: 400 },
  );
});

test("every question sees the band", () => {
  const problem = { ...NOISY, margin: [0.1, 0.05] };
  const written = asIntervals(problem);
  expect(solve(problem).x).toEqual([0.53]);
  expect(solutionSet(problem).boxes).toEqual([[[[0.53, 0.68]]]]);
  expect(verify(problem, [0.6]).equations[0]).toMatchObject({ low: 0.48, high: 0.68 });
  expect([toLp(problem), explain(problem)]).toEqual([toLp(written), explain(written)]);
});

test("a margin that reaches a coefficient frees its variable", () => {
  const problem = { tnorm: "minimum", aPlus: [[0.5801]], b: [0.58], c: [-1], tolerance: 0 };
  expect([0, 0.0001].map((margin) => solve({ ...problem, margin }).x)).toEqual([[0.58], [1]]);
});

test("closest moves b as it was written, and keeps the margin around it", () => {
  const problem = { tnorm: "product", aPlus: [[1], [1]], b: [0.7, 0.3], margin: [0.1, 0.2] };
  expect(closest(problem)).toMatchObject({ distance: 0.05, proven: true, b: [0.65, 0.35] });
  fc.assert(
    fc.property(withMargins, (noisy) => {
      const { b, distance, result } = closest(noisy);
      expect(verify({ ...noisy, b }, result.x).satisfied).toBe(true);
      expect(distance).toBeCloseTo(closest(asIntervals(noisy)).distance, 8);
    }),
  );
});

test.each([
  [
    -0.1,
    "margin: found -0.1, expected a number from 0 to 1, or a list with one for each equation.",
  ],
  [[0.1], "margin: found a list of 1, expected a list of 2, one for each equation."],
  [[0.1, 2], "margin[1] (equation 2): found 2, expected a number from 0 to 1."],
])("a margin of %j is refused", (margin, message) => {
  expect(() => solve({ ...NOISY, margin })).toThrow(message);
});
