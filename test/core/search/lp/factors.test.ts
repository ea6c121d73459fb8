// The sparse inverse on its own: against the matrix that it inverts, and against the dense one.
import { expect, test } from "vitest";
import { Random } from "../../../../bench/random.ts";
import { Budget } from "../../../../src/core/base/budget.ts";
import { DenseInverse } from "../../../../src/core/search/lp/dense-inverse.ts";
import { Elimination } from "../../../../src/core/search/lp/elimination.ts";
import { Factors } from "../../../../src/core/search/lp/factors.ts";
import { SparseInverse } from "../../../../src/core/search/lp/sparse-inverse.ts";

const SEED = Number(process.env.SEED ?? 0);

function drawMatrix(random, size) {
  const density = (4 * random.next()) / size;
  return random
    .sample(size, size)
    .map((sure) =>
      Array.from({ length: size }, (_, column) =>
        column === sure || random.next() < density ? [-1, 1, 1, 2][random.integer(0, 3)] : 0,
      ),
    );
}

/** By Bareiss's elimination, which is exact. */
function isSingular(matrix) {
  let rows = matrix.map((row) => row.map(BigInt));
  for (let last = 1n; rows.length > 0; ) {
    const pivot = rows.find((row) => row[0] !== 0n);
    if (!pivot) return true;
    rows = rows
      .filter((row) => row !== pivot)
      .map((row) => row.map((entry, j) => (entry * pivot[0] - row[0] * pivot[j]) / last).slice(1));
    last = pivot[0];
  }
  return false;
}

function invert(matrix) {
  const budget = new Budget();
  const elimination = new Elimination(matrix.length, budget);
  for (const [i, row] of matrix.entries())
    for (const [j, entry] of row.entries()) if (entry !== 0) elimination.add(i, j, entry);
  elimination.start();
  while (elimination.rank < matrix.length) if (!elimination.pivotOnce()) return null;
  const { columnRank, rowRank } = elimination;
  return new SparseInverse(new Factors(elimination), [...columnRank], [...rowRank], budget);
}

const dot = (left, right) => left.reduce((sum, entry, at) => sum + entry * right[at], 0);

function apply(inverse, method, vector) {
  const result = new Float64Array(vector.length + 4);
  inverse[method](vector.length, Float64Array.from(vector), result);
  return result;
}

function expectInverts(inverse, matrix, random) {
  const right = matrix.map(() => (random.next() < 0.3 ? random.next() : 0));
  const [x, y] = ["solve", "solveTransposed"].map((method) => apply(inverse, method, right));
  const errors = matrix.flatMap((row, at) => {
    const column = matrix.map((other) => other[at]);
    return [dot(row, x), dot(column, y)].map((value) => Math.abs(value - right[at]));
  });
  expect(Math.max(...errors)).toBeLessThan(5e-7);
}

test("factors solve a matrix and its transpose, and only a singular one has none", () => {
  const random = new Random(SEED + 1);
  let singular = 0;
  for (let run = 0; run < 300; run++) {
    const matrix = drawMatrix(random, random.integer(1, 40));
    if (run % 3 === 0 && matrix.length > 2)
      matrix[0] = matrix[1].map((entry, j) => 3 * entry - matrix[2][j]);
    const inverse = invert(matrix);
    expect(inverse === null).toBe(isSingular(matrix));
    if (inverse) expectInverts(inverse, matrix, random);
    else singular++;
  }
  expect(singular).toBeGreaterThan(80);
  expect(singular).toBeLessThan(200);
});

test("both forms follow a kernel that grows, and leave their copies as they were", () => {
  const random = new Random(SEED + 2);
  for (let run = 0; run < 40; run++) {
    const whole = drawMatrix(random, 30);
    for (const [at, row] of whole.entries()) row[at] = 20;
    const corner = (size) => whole.slice(0, size).map((row) => row.slice(0, size));
    const sparse = invert(corner(10));
    for (const inverse of [DenseInverse.from(sparse, 10, new Budget()).next().value, sparse]) {
      const copy = inverse.copy(10, new DenseInverse(new Budget()));
      for (let size = 10; size < 30; size++) {
        const row = whole[size].slice(0, size);
        const column = whole.slice(0, size).map((other) => -other[size]);
        const bySlack = apply(inverse, "solveTransposed", row);
        const columnChange = apply(inverse, "solve", column);
        const support = Int32Array.from(row.keys()).filter((at) => bySlack[at] !== 0);
        const rate = whole[size][size] + dot(row, columnChange);
        const pivot = { bySlack, support, supportSize: support.length, columnChange, rate };
        inverse.update(size, pivot, size, size, new Float64Array(size + 4));
      }
      expectInverts(inverse, whole, random);
      expectInverts(copy, corner(10), random);
    }
  }
});
