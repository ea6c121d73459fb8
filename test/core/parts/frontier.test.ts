import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { Random } from "../../../bench/random.ts";
import {
  MOST_OPEN_PARTS,
  merge,
  outcomeOf,
  planRound,
  startFrontier,
} from "../../../src/core/parts/frontier.ts";
import { negate } from "../../../src/core/parts/part.ts";
import { runPart } from "../../../src/core/parts/run-part.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { prepareLongSolve } from "../../../src/core/solve/long-solve.ts";
import { solve } from "../../../src/index.ts";
import { modelOf, models, optimumOf, satisfies } from "../../support/models.ts";

const paceOf = (width, slice) => ({ width, firstSlice: slice, longestSlice: 4 * slice });
const { seed } = fc.readConfigureGlobal();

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
