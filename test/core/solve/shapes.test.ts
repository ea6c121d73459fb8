// What can be said of a work limit without a clock. `npm run bench -- shapes` holds time against it.
import { describe, expect, test } from "vitest";
import { SHAPES, VARIANTS } from "../../../bench/shape-generators.ts";
import { Budget } from "../../../src/core/base/budget.ts";
import { findConflict, solve } from "../../../src/core/index.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { EXPORT } from "../../../src/core/questions/export.ts";
import { SOLUTION_SET } from "../../../src/core/questions/solution-set/solution-set.ts";
import { contradiction } from "../../../src/core/solve/conflict/causes.ts";
import { clashingRows } from "../../../src/core/solve/conflict/clash.ts";
import { encode } from "../../../src/core/system/encode.ts";

describe.each(Object.entries(SHAPES))("a %s system", (_, shape) => {
  test.each(Object.entries(VARIANTS))("is %s, and keeps to its work", (_name, variant) => {
    expect(solve(shape(50, variant)).status).toBe(variant.solvable ? "optimal" : "infeasible");
    const { stats } = solve({ ...shape(4000, variant), limits: { work: 40 } });
    expect(stats.work).toBeLessThan(44);
  });
});

test("naming a conflict reads a wide row a few times, and not once for each variable", () => {
  const size = 2000;
  const { system } = readProblem(SHAPES["all-equal"](size, VARIANTS["unipolar infeasible"]));
  const encoding = encode(system, new Budget());
  let reads = 0;
  const column = new Proxy(Array.from(system.sides[0].column), {
    get(list, key) {
      reads++;
      return Reflect.get(list, key);
    },
  });
  const watched = { ...system, sides: [{ ...system.sides[0], column }, system.sides[1]] };
  expect(contradiction(watched, encoding, new Budget())).toHaveLength(size + 1);
  expect(reads).toBeLessThan(10 * size);
});

test("rows that all pull one way are seen to be solvable without a search", () => {
  const problem = SHAPES["all-equal"](20_000, VARIANTS["unipolar infeasible"]);
  const { conflict } = findConflict({ ...problem, limits: { work: 70 } });
  expect(conflict).toMatchObject({ equations: [0, 1], minimal: true });
});

test("the search for a clash stops among the rows of a long system", () => {
  const aPlus = Array(20_000).fill([1, 1]);
  const { system } = readProblem({
    tnorm: "product",
    aPlus,
    aMinus: aPlus,
    b: aPlus.map(() => 0.7),
  });
  const budget = new Budget(1);
  expect(clashingRows(encode(system, new Budget()).levels.model, budget)).toBe("unknown");
  expect(budget.work).toBeLessThan(1.1);
});

test.each(["star", "long"])(
  "listing the boxes of a bipolar %s system keeps to its work",
  (name) => {
    const instance = readProblem(SHAPES[name](4000, VARIANTS["bipolar solvable"]));
    const budget = new Budget(40);
    SOLUTION_SET.answer(instance, budget, { max: 1000, cursor: "" });
    expect(budget.work).toBeLessThan(44);
  },
);

test("a hub is not looked over again for each of its forced leaves", () => {
  const size = 4000;
  const leaves = Array.from({ length: size }, (_, leaf) => [
    [leaf + 1, size, 1],
    [leaf + 1, leaf, 1],
  ]);
  const matrix = (entries) => ({ rows: size + 1, columns: size + 1, entries });
  const instance = readProblem({
    tnorm: "product",
    aPlus: matrix(leaves.flat()),
    aMinus: matrix([[0, size, 1]]),
    b: Array(size + 1).fill(1),
  });
  const budget = new Budget();
  expect(SOLUTION_SET.answer(instance, budget, { max: 9, cursor: "" }).boxes).toHaveLength(1);
  expect(budget.work).toBeLessThan(100);
});

test("an export that is refused is not counted", () => {
  const instance = readProblem(SHAPES.chain(4000, VARIANTS["unipolar solvable"]));
  const budget = new Budget(10);
  expect(() => EXPORT.answer(instance, budget)).toThrow("limits.work");
  expect(budget.work).toBeLessThan(10);
});

test("a budget tells its limit from the end of a turn", () => {
  const budget = new Budget(1);
  budget.within(0, () => expect([budget.exhausted, budget.overLimit]).toEqual([true, false]));
  budget.spend(1e6);
  expect(budget.overLimit).toBe(true);
});
