// A cell that a sparse matrix does not list gives no term. Under some compositions a 0 gives one,
// so a grid or a sheet must keep the two apart.
import { PROBLEM_KEYS, readFields, readProblem, type SparseRows } from "../../../core/host.ts";
import type { Problem } from "../../../core/index.ts";
import type { Cell } from "../cells/table.ts";

/** A dense matrix in which `null` is a cell with no term. */
export type Gapped = readonly (readonly (number | null)[])[];

/** How a sheet writes such a cell. A blank, a dash or "None" could be a value that was lost. */
export const NO_TERM = "no term";

export const isNoTerm = ({ text }: Cell): boolean => text.toLowerCase() === NO_TERM;

/** The matrices of a checked problem as they were written, with a row for each equation. */
export function writtenCells(problem: unknown): { aPlus: Gapped; aMinus: Gapped } {
  const { aPlus, aMinus, transposed, b } = readFields(problem, PROBLEM_KEYS, "");
  // This composition stores every cell unchanged. The others drop some cells, or store 1 − a.
  const { system } = readProblem({ aPlus, aMinus, transposed, b, composition: "max-average" });
  const spread = ({ start, column, value }: SparseRows): Gapped =>
    Array.from({ length: system.rows }, (_, row) => {
      const cells: (number | null)[] = Array(system.columns).fill(null);
      for (let at = start[row]; at < start[row + 1]; at++) cells[column[at]] = value[at] + 0;
      return cells;
    });
  return { aPlus: spread(system.sides[0]), aMinus: spread(system.sides[1]) };
}

export const withZeros = (cells: Gapped): number[][] =>
  cells.map((row) => row.map((cell) => cell ?? 0));

/** Whether any cell gives a term. `isZeroNone` says that a 0 gives none. */
export const hasTerms = (cells: Gapped, isZeroNone: boolean): boolean =>
  cells.some((row) => row.some((cell) => cell !== null && !(isZeroNone && cell === 0)));

/** Returns a sparse matrix if any cell has no term, and otherwise a dense one. */
export function matrixOf(cells: Gapped): Problem["aPlus"] {
  if (!cells.some((row) => row.includes(null))) return cells as number[][];
  const entries = cells.flatMap((row, i) =>
    row.flatMap((cell, j) => (cell === null ? [] : [[i, j, cell]])),
  );
  return { rows: cells.length, columns: cells[0].length, entries };
}
