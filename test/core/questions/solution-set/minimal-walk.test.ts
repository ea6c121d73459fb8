import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random, times } from "../../../../bench/random.ts";
import { Budget } from "../../../../src/core/base/budget.ts";
import { readProblem } from "../../../../src/core/problem/read-problem.ts";
import { ask } from "../../../../src/core/questions/contract/question.ts";
import {
  MAXIMAL_SOLUTIONS,
  MINIMAL_SOLUTIONS,
} from "../../../../src/core/questions/minimal-solutions.ts";
import {
  allLevels,
  withToleranceAsMargin,
} from "../../../../src/core/questions/solution-set/all-levels.ts";
import { writeCursor } from "../../../../src/core/questions/solution-set/cursor.ts";
import { MinimalWalk } from "../../../../src/core/questions/solution-set/minimal-walk.ts";
import { minimalSolutions, solutionSet } from "../../../../src/index.ts";

const { seed } = fc.readConfigureGlobal();

const scattered = (random, rows, columns, cells) =>
  times(rows, () => random.sample(columns, cells));

/** Each gives the variables of each row. */
const SHAPES = {
  "300×300, 3 a row": (random) => scattered(random, 300, 300, 3),
  "1000×1000, 2 a row": (random) => scattered(random, 1000, 1000, 2),
  "1000×500, 10 a row": (random) => scattered(random, 1000, 500, 10),
  ring: () => times(600, (i) => [0, 1, 7, 31].map((step) => (i + step) % 600)),
  grid: () => times(900, (i) => [0, 1, 30, 870, 899].map((step) => (i + step) % 900)),
  "hubs in the last columns": (random) =>
    scattered(random, 600, 600, 2).map((row) => [...row, random.integer(600, 619)]),
};

/** Each gives a system's settings, and draws its cells and its right sides. */
const KINDS = {
  "two levels": [{ tnorm: "minimum" }, () => 0.8, () => 0.4],
  "a few levels": [
    { tnorm: "minimum", relation: ">=" },
    () => 0.8,
    (random) => random.integer(2, 6) / 10,
  ],
  "a level for each cell": [
    { tnorm: "product", relation: ">=" },
    (random) => random.decimal(0.6, 1),
    (random) => random.decimal(0.2, 0.6),
  ],
};

function systemOf(random, rows, [settings, cell, side]) {
  const entries = rows.flatMap((row, i) => row.map((j) => [i, j, cell(random)]));
  const columns = Math.max(...rows.flat()) + 1;
  return {
    ...settings,
    aPlus: { rows: rows.length, columns, entries },
    b: rows.map(() => side(random)),
  };
}

const modelOf = (problem, budget) =>
  allLevels(withToleranceAsMargin(readProblem(problem).system), budget).model;

function pagesOf(question, problem, options) {
  const pages = [ask(question, problem, options)];
  while (!pages.at(-1).complete)
    pages.push(ask(question, problem, { ...options, cursor: pages.at(-1).cursor }));
  return pages.flatMap(({ solutions }) => solutions);
}

describe.each(Object.keys(KINDS))("with %s", (kind) => {
  test.each(Object.keys(SHAPES))("%s: each solution takes at most about a pass", (shape) => {
    const random = new Random(seed);
    const budget = new Budget(1000);
    const model = modelOf(systemOf(random, SHAPES[shape](random), KINDS[kind]), budget);
    const encoding = budget.ticks;
    const walk = new MinimalWalk(model, budget);
    let [count, longest] = [0, 0];
    for (let last = encoding; count < 10_000 && walk.seek() === "found"; count++) {
      longest = Math.max(longest, budget.ticks - last);
      last = budget.ticks;
      walk.skip();
    }
    expect(count).toBe(10_000);
    expect(longest).toBeLessThan(2 * encoding);
    expect(writeCursor(walk.version, model, walk.path).length).toBeLessThan(200);
  });

  test("small sparse systems have the minimal solutions that the box walk finds, however paged", () => {
    let several = 0;
    for (let at = 0; at < 30; at++) {
      const random = new Random(seed + at);
      const rows = times(random.integer(5, 9), () => random.sample(11, random.integer(2, 4)));
      if (at % 2) rows.push([random.integer(0, 10)]);
      const problem = systemOf(random, rows, KINDS[kind]);
      const all = [...minimalSolutions(problem)];
      const model = modelOf(problem, new Budget());
      for (const version of ["1", "2"]) {
        const { minimal } = solutionSet(problem, {
          cursor: writeCursor(version, model, []),
          max: 1e5,
        });
        expect(all.map(String).sort()).toEqual(minimal.map(String).sort());
      }
      expect(
        pagesOf(MINIMAL_SOLUTIONS, { ...problem, limits: { work: 0.03 } }, { max: 9 }),
      ).toEqual(all);
      if (all.length > 9) several++;
    }
    expect(several).toBeGreaterThan(10);
  });
});

test("a sparse system's boxes, and its maximal solutions under a min composition, come in full pages", () => {
  const random = new Random(seed);
  const rows = scattered(random, 300, 300, 3);
  const problem = { ...systemOf(random, rows, KINDS["two levels"]), limits: { work: 30 } };
  const { boxes, cursor } = solutionSet(problem);
  expect([boxes.length, solutionSet(problem, { cursor }).boxes.length]).toEqual([1000, 1000]);
  const aPlus = rows.map((row) => times(300, (j) => (row.includes(j) ? 0.2 : 1)));
  const dual = { ...problem, composition: "min-s", aPlus, b: rows.map(() => 0.6) };
  expect(ask(MAXIMAL_SOLUTIONS, dual, {}).count).toBe(1000);
});

test("a released cursor of version 2 goes on in its own order, however paged", () => {
  const cases = JSON.parse(readFileSync("test/fixtures/version-1/minimal-cursors.json", "utf8"));
  for (const { problem, cursor, rest } of cases) {
    expect(solutionSet(problem, { cursor }).minimal).toEqual(rest);
    expect(pagesOf(MINIMAL_SOLUTIONS, problem, { cursor, max: 2 })).toEqual(rest);
    expect(pagesOf(MINIMAL_SOLUTIONS, { ...problem, limits: { work: 0.02 } }, { cursor })).toEqual(
      rest,
    );
  }
});

test("a cursor whose checksum is right is refused if its path leads nowhere", () => {
  const random = new Random(1);
  const problem = systemOf(random, scattered(random, 6, 8, 3), KINDS["two levels"]);
  const model = modelOf(problem, new Budget());
  for (const version of ["2", "3"]) {
    for (const path of [[3, 0], Array(14).fill(0)]) {
      const cursor = writeCursor(version, model, path);
      expect(() => ask(MINIMAL_SOLUTIONS, problem, { cursor })).toThrow("Start again");
    }
  }
});
