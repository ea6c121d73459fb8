// A search in rounds of parts, held against a single search.
import fc from "fast-check";
import { expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { Random } from "../../../bench/random.ts";
import { rounds } from "../../../bench/rounds.ts";
import { Budget } from "../../../src/core/base/budget.ts";
import { presolve } from "../../../src/core/presolve/presolve.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { search } from "../../../src/core/search/search.ts";
import { encode } from "../../../src/core/system/encode.ts";
import { solve, verify } from "../../../src/index.ts";
import { clauseProblems, problems } from "../../support/problems.ts";
import { searchProblems, separateSystems } from "../../support/searches.ts";

const paceOf = (width, slice) => ({ width, firstSlice: slice, longestSlice: 4 * slice });
const { seed } = fc.readConfigureGlobal();

/** Checks every round against the single search, and gives the number of rounds. */
function expectAgreement(problem, pace) {
  const single = solve(problem);
  const sign = problem.sense === "max" ? -1 : 1;
  const results = [...rounds(problem, pace)].map(({ result }) => result);
  let [bound, objective] = [-Infinity, Infinity];
  for (const result of single.x ? results : []) {
    expect(sign * result.bound).toBeLessThanOrEqual(sign * single.objective + 1e-9);
    expect(sign * result.bound).toBeGreaterThanOrEqual(bound - 1e-9);
    bound = sign * result.bound;
    if (!result.x) continue;
    expect(verify(problem, result.x).satisfied).toBe(true);
    expect(sign * result.objective).toBeLessThanOrEqual(objective + 1e-9);
    objective = sign * result.objective;
  }
  expect(results.at(-1)).toMatchObject({
    status: single.status,
    objective: single.x && expect.closeTo(single.objective, 9),
  });
  return results.length - 1;
}

test.each([1, 4, 16])(
  "%i parts a round agree with one search, and every bound is true",
  (width) => {
    const counts = [0.06, 0.12].flatMap((slice, at) =>
      Object.values(searchProblems(seed + width + at)).map((problem) =>
        expectAgreement(problem, paceOf(width, slice)),
      ),
    );
    expect(counts.filter((count) => count >= 3).length).toBeGreaterThan(5);
  },
);

test("so do small problems of every shape, with next to no work for a part", () => {
  fc.assert(
    fc.property(fc.oneof(problems({}), clauseProblems(9, 30)), (problem) => {
      expectAgreement(problem, paceOf(3, 0.001));
    }),
    { numRuns: 300 },
  );
});

test("parts of separate systems add up, and do not multiply", () => {
  const pace = paceOf(16, 0.05);
  const partsOf = (copies) =>
    [...rounds(separateSystems(new Random(1), copies), pace)].at(-1).frontier.nextId;
  expect(partsOf(1)).toBeGreaterThan(1);
  expect(partsOf(8)).toBeLessThan(3 * 8 * partsOf(1));
  expectAgreement(separateSystems(new Random(1), 20), paceOf(16, 0.2));
});

test("a search under a cutoff finds the optimum if that is below it, and otherwise ends", () => {
  const { unsatisfiable, pigeonhole, ...solvable } = searchProblems(seed);
  for (const problem of Object.values(solvable)) {
    const budget = new Budget();
    const { levels } = encode(readProblem(problem).system, budget);
    const { model } = presolve(levels.model, budget).rest;
    const { cost } = search(model, budget);
    for (const step of [1e-6, 0.3, 2]) {
      expect(search(model, budget, { cutoff: cost + step }).cost).toBeCloseTo(cost, 9);
      const below = search(model, budget, { cutoff: cost - step });
      expect([below.finished, below.bound <= cost + 1e-9]).toEqual([true, true]);
    }
  }
});

test("a gap saves work, and the result is within it", () => {
  const lastOf = (problem, pace) => [...rounds(problem, pace)].at(-1).result;
  const { stats } = lastOf({ ...steinerCover(27), limits: { gap: 0.5 } }, paceOf(16, 1000));
  expect(stats.work).toBeLessThan(20);
  for (const problem of Object.values(searchProblems(seed))) {
    const single = solve(problem);
    for (const gap of [0.02, 0.2]) {
      const result = lastOf({ ...problem, limits: { gap } }, paceOf(4, 0.15));
      expect(result.limit).not.toBe("work");
      expect([result.gap <= gap, !result.x]).toEqual([true, !single.x]);
      // The optimum lies between the bound and the objective, whichever the sense.
      const product = (result.bound - single.objective) * (result.objective - single.objective);
      expect(product).toBeLessThan(1e-12);
    }
  }
});
