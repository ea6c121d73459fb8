// A∘X = B is a problem for each column of B, all with the same A.
import { Faults, invalid, mismatch } from "../base/errors.ts";
import { PROBLEM_KEYS, type ProblemInput } from "./fields.ts";
import { isList } from "./numbers.ts";
import type { ReadOnce } from "./read-once.ts";
import { type Instance, readProblem } from "./read-problem.ts";
import { LIBRARY_SIZES, readShape, type SizeGuard } from "./read-shape.ts";
import { type RightSides, readList, readRightSides } from "./read-vectors.ts";
import { readFields } from "./spelling.ts";

/**
 * A problem with a matrix B in place of b.
 *
 * @example
 * ```ts
 * const system: MatrixProblem = { tnorm: "product", aPlus: [[0.8]], rightSides: [[0.4, 0.2]] };
 * ```
 */
export interface MatrixProblem extends Omit<ProblemInput, "b"> {
  /** A row for each equation, whether or not A is `transposed`. A cell is a number, or `[low, high]`. */
  readonly rightSides: ArrayLike<ArrayLike<number | ArrayLike<number>>>;
}

export const MATRIX_PROBLEM_KEYS: readonly (keyof MatrixProblem)[] =
  /* @__PURE__ */ PROBLEM_KEYS.map((key) => (key === "b" ? "rightSides" : key));

/** The instance's own right sides are B's first column. */
export function readMatrixProblem(
  problem: unknown,
  sizes: SizeGuard = LIBRARY_SIZES,
  once?: ReadOnce,
): Instance {
  const faults = new Faults();
  const { rightSides, ...fields } = readFields(problem, MATRIX_PROBLEM_KEYS, "", faults);
  const shape = readShape(fields, faults, sizes)?.aPlus;
  if (!shape || faults.any) throw faults.error();
  const { rows, columns } = shape;
  const lists = readList(rightSides, "rightSides", rows, "equation", faults);
  if (!isList(lists[0]) || lists[0].length === 0)
    throw invalid(mismatch("rightSides[0]", lists[0], "a row of one or more right sides"));
  const width = lists[0].length;
  // The answer has a value for each variable, and a witness for each equation, in every column.
  if (width * (rows + columns + 100) > sizes.cells) {
    const most = Math.floor(sizes.cells / (rows + columns + 100));
    const message = `rightSides: found ${width} columns, expected at most ${most} for a system of this size.`;
    throw sizes.refuse("cells", { path: "rightSides", message });
  }
  const table = Array.from(lists, (cells, row) => {
    if (isList(cells) && cells.length === width) return cells;
    throw invalid(
      mismatch(
        `rightSides[${row}]`,
        cells,
        `a list of ${width}, like the first row`,
        `equation ${row + 1}`,
      ),
    );
  });
  const sides: RightSides[] = [];
  for (let column = 0; column < width; column++) {
    const b = table.map((cells) => cells[column]);
    sides.push(
      readRightSides(
        b,
        fields.relation ?? "=",
        rows,
        faults,
        (row) => `rightSides[${row}][${column}]`,
      ),
    );
    faults.throwIfAny();
  }
  return {
    ...readProblem({ ...fields, b: table.map((cells) => cells[0]) }, { sizes, once }),
    rightSides: sides,
  };
}
