import fc from "fast-check";
import { expect, test } from "vitest";
import { planted } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import { problemId } from "../../../src/api/cache/problem-id.ts";
import { readProblem } from "../../../src/core/problem/read-problem.ts";
import { solve } from "../../../src/index.ts";
import { flip } from "../../support/files.ts";
import { problems } from "../../support/problems.ts";

const sparse = (matrix) =>
  matrix && {
    rows: matrix.length,
    columns: matrix[0].length,
    entries: matrix.flatMap((row, i) => row.map((value, j) => [i, j, value])),
  };
const transposed = (problem, write = (matrix) => matrix) => ({
  ...problem,
  transposed: true,
  aPlus: write(flip(problem.aPlus)),
  aMinus: write(flip(problem.aMinus)),
});
const idOf = (problem) => problemId(readProblem(problem).system);

test("x∘A has the result and the id of the same problem written as A∘x", async () => {
  const property = fc.asyncProperty(problems(), async (problem) => {
    for (const other of [transposed(problem), transposed(problem, sparse)]) {
      expect(solve(other)).toEqual(solve(problem));
      expect(await idOf(other)).toBe(await idOf(problem));
    }
  });
  await fc.assert(property);
});

test("so has a dense matrix that is large enough to be lowCells", () => {
  const problem = planted(new Random(1), "product", 150, 250);
  expect(solve(transposed(problem))).toEqual({ ...solve(problem), status: "optimal" });
});

const good = { tnorm: "product", transposed: true, aPlus: [[0.5], [0.8]], b: [0.4] };
const entries = (...list) => ({ aPlus: { rows: 2, columns: 1, entries: list } });

test.each([
  [{ aPlus: [[0.5], [8]] }, "aPlus[1][0] (equation 1, x2): found 8"],
  [{ aPlus: [[0.5], []] }, "aPlus[1] (x2): found a list of 0"],
  [entries([0, 1, 0.5]), "entries[0][1]: found 1, expected a column index from 0 to 0"],
  [entries([1, 0, 0.5], [1, 0, 0.2]), "the cell [1, 0] again"],
  [{ b: [0.4, 0.2] }, 'each column of aPlus (2×1). The matrix fits without "transposed"'],
  [{ transposed: "yes" }, 'transposed: found "yes", expected true or false'],
])("a fault is named where it is written: %j", (change, words) => {
  expect(() => solve({ ...good, ...change })).toThrow(words);
});
