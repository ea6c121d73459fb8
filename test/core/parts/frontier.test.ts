import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { Random } from "../../../bench/random.ts";
import { rounds } from "../../../bench/rounds.ts";
import { Budget } from "../../../src/core/base/budget.ts";
import {
  MOST_OPEN_PARTS,
  merge,
  outcomeOf,
  planRound,
  startFrontier,
} from "../../../src/core/parts/frontier.ts";
import { negate } from "../../../src/core/parts/part.ts";
import { runPart } from "../../../src/core/parts/run-part.ts";
import { presolve } from "../../../src/core/presolve/presolve.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { search } from "../../../src/core/search/search.ts";
import { prepareLongSolve } from "../../../src/core/solve/long-solve.ts";
import { encode } from "../../../src/core/system/encode.ts";
import { solve, verify } from "../../../src/index.ts";
import { modelOf, models, optimumOf, satisfies } from "../../support/models.ts";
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

test("outcomes that are lost, late or repeated lose no part and count none twice", () => {
  const problem = steinerCover(9);
  const { blocks, start, resultAt } = prepareLongSolve(readProblem(problem));
  const random = new Random(seed);
  const sent = [];
  const counted = new Map();
  let frontier = start;
  while (frontier.open.length > 0) {
    for (const assignment of planRound(frontier, paceOf(4, 0.05), Infinity))
      sent.push(runPart(blocks[assignment.part.block].model, assignment));
    const arrived = [...sent.slice(-12), ...sent.slice(-12)].filter(() => random.next() < 0.3);
    for (const { id, work } of arrived)
      if (!counted.has(id) && frontier.open.some((part) => part.id === id)) counted.set(id, work);
    frontier = JSON.parse(JSON.stringify(merge(frontier, arrived, 4)));
  }
  expect(sent.length).toBeGreaterThan(counted.size);
  const total = [...counted.values()].reduce((sum, work) => sum + work, start.work);
  expect(frontier.work).toBeCloseTo(total, 6);
  expect(resultAt(frontier)).toMatchObject({
    status: "optimal",
    objective: solve(problem).objective,
  });
});

test("open parts stay under their limit, and slices under the work that is left", () => {
  const { start } = prepareLongSolve(readProblem(steinerCover(9)));
  const pace = paceOf(64, 2);
  const unfinished = { bound: 0, splits: Array(63).fill({ leaf: 0, literal: 2 }) };
  let frontier = start;
  for (let round = 0; round < 100; round++) {
    const outcomes = planRound(frontier, pace, Infinity).map(({ part }) => ({
      id: part.id,
      best: null,
      unfinished,
      work: 1,
      nodes: 0,
    }));
    frontier = merge(frontier, outcomes, pace.width);
    expect(frontier.open.length).toBeLessThanOrEqual(MOST_OPEN_PARTS);
  }
  expect(frontier.open.length).toBeGreaterThan(MOST_OPEN_PARTS - 128);
  expect(planRound(frontier, pace, 20).map(({ slice }) => slice)).toEqual([8, 8, 4]);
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

describe("a frontier", () => {
  const blockOf = () => ({
    model: modelOf([[1], [1]], ["0>=1 1>=1"]),
    postsolve: (choice) => choice,
  });
  const start = (count, slack) =>
    startFrontier(Array.from({ length: count }, blockOf), { work: 0 }, slack);
  const withParts = (parts) => ({
    ...start(1),
    open: parts.map(([generation, bound], id) => ({
      id,
      block: 0,
      conditions: [],
      generation,
      bound,
    })),
  });
  const firstIds = (frontier, width) =>
    planRound(frontier, paceOf(width, 1), Infinity).map(({ part }) => part.id);

  test("runs its oldest parts first, the lowest bound among equals, and when crowded its youngest", () => {
    const parts = [
      [2, 0],
      [1, 3],
      [1, 2],
      [0, 4],
      [3, 1],
    ];
    expect(firstIds(withParts(parts), 5)).toEqual([3, 2, 1, 0, 4]);
    expect(firstIds(withParts([...Array(600).fill([0, 0]), ...parts]), 2)).toEqual([604, 600]);
  });

  test("splits a part in two even when one runs at a time", () => {
    expect(planRound(start(1), paceOf(1, 1), Infinity)[0].ways).toBe(2);
  });

  test("allows a gap to a single block only", () => {
    const slack = { share: 0.1, origin: 0 };
    expect([start(1, slack).slack, start(2, slack).slack]).toEqual([slack, null]);
  });

  test("closes as soon as one block has no solution", () => {
    const refuted = { id: 0, best: null, unfinished: null, work: 1, nodes: 0 };
    expect(merge(start(2), [refuted], 4).open).toEqual([]);
    const solved = { ...refuted, best: { choice: [1, 2], cost: 1 } };
    expect(merge(start(2), [solved], 4).open).toMatchObject([{ block: 1 }]);
  });

  test("has the least bound of its open parts", () => {
    const block = blockOf();
    const outcomeAt = (parts) => outcomeOf(withParts(parts), block.model, [block]);
    expect(
      outcomeAt([
        [0, 3],
        [0, 2],
        [0, 4],
      ]),
    ).toMatchObject({ bound: 2, finished: false });
    expect(outcomeAt([])).toMatchObject({ bound: Infinity, finished: true });
  });
});

test("a literal and its negation divide a block, and each part gives its own cheapest choice", () => {
  const property = fc.property(
    models({ rows: 6, edges: false }),
    fc.nat(),
    ({ costs, rows }, pick) => {
      const model = modelOf(costs, rows);
      const variable = pick % costs.length;
      const first = model.levelStart[variable];
      const above = 2 * (first + 1);
      for (const [literal, row] of [
        [above, `${variable}>=1`],
        [negate(above), `${variable}<=0`],
      ]) {
        const part = { id: 0, block: 0, conditions: [literal], bound: 0, generation: 0 };
        const { best, unfinished } = runPart(model, {
          part,
          cutoff: Infinity,
          slack: null,
          slice: 1000,
          ways: 2,
        });
        const own = modelOf(costs, [...rows, row]);
        expect([best?.cost ?? Infinity, unfinished]).toEqual([optimumOf(own), null]);
        if (best) expect(satisfies(own, best.choice)).toBe(true);
      }
    },
  );
  fc.assert(property, { numRuns: 60 });
});
