// Reads a dense or a sparse matrix into sparse rows. Its size is measured first, so that one that is
// too large is refused before any cell is read.
import { accumulate, groupBy, grown } from "../base/arrays.ts";
import { type Faults, mismatch } from "../base/errors.ts";
import { floats, ints } from "../base/pool.ts";
import type { SparseRows } from "../system/system.ts";
import { isList, isUnit, toNumber, UNIT_NUMBER } from "./numbers.ts";
import { isRecord, readFields } from "./spelling.ts";

const SPARSE_KEYS = ["rows", "columns", "entries"] as const;

/** A matrix whose size is known, and whose cells are not yet checked. */
export interface MeasuredMatrix {
  readonly path: string;
  /** Equations and variables, whichever way round they are written. */
  readonly rows: number;
  readonly columns: number;
  readonly transposed: boolean;
  /** The cells written out: all of a dense matrix, the entries of a sparse one. */
  readonly cells: number;
  readonly sparse: boolean;
  /** Its rows, or its entries. */
  readonly lists: ArrayLike<unknown>;
}

export function measureMatrix(
  matrix: unknown,
  path: string,
  transposed: boolean,
  faults: Faults,
): MeasuredMatrix {
  const oriented = (
    height: number,
    width: number,
  ): Omit<MeasuredMatrix, "cells" | "sparse" | "lists"> =>
    transposed
      ? { path, rows: width, columns: height, transposed }
      : { path, rows: height, columns: width, transposed };
  if (isRecord(matrix)) {
    const fields = readFields(matrix, SPARSE_KEYS, path);
    const size = (key: "rows" | "columns"): number => {
      const count = toNumber(fields[key]);
      if (Number.isInteger(count) && count >= 1) return count;
      throw faults.fatal(mismatch(`${path}.${key}`, fields[key], "a whole number of at least 1"));
    };
    const [rows, columns, lists] = [size("rows"), size("columns"), fields.entries];
    if (isList(lists))
      return { ...oriented(rows, columns), cells: lists.length, sparse: true, lists };
    throw faults.fatal(mismatch(`${path}.entries`, lists, "a list of [row, column, value]"));
  }
  if (!isList(matrix) || matrix.length === 0) {
    const expected = "a list of one or more rows, or {rows, columns, entries}";
    throw faults.fatal(mismatch(path, matrix, expected));
  }
  const first = matrix[0];
  if (!isList(first) || first.length === 0) {
    throw faults.fatal(mismatch(`${path}[0]`, first, "a row of one or more numbers"));
  }
  const [rows, columns] = [matrix.length, first.length];
  for (let row = 1; row < rows; row++) {
    const cells = matrix[row];
    if (isList(cells) && cells.length === columns) continue;
    const expected = `a list of ${columns}, like the first row`;
    faults.add(
      mismatch(`${path}[${row}]`, cells, expected, `${transposed ? "x" : "equation "}${row + 1}`),
    );
  }
  faults.throwIfAny();
  return { ...oriented(rows, columns), cells: rows * columns, sparse: false, lists: matrix };
}

/** A dense matrix's cells up to their row's floor are checked and counted, but not kept. */
export interface CellFilter {
  readonly floors: Float64Array;
  dropped: number;
}

/** Cells of 0 are left out, unless they give a term. */
export function readMatrix(
  matrix: MeasuredMatrix,
  faults: Faults,
  keepsZeros: boolean,
  filter?: CellFilter,
): SparseRows {
  const floor = keepsZeros ? -1 : 0;
  return matrix.sparse
    ? readEntries(matrix, faults, floor)
    : readRows(matrix, faults, floor, filter);
}

export function emptyRows(rows: number, capacity = 0): SparseRows {
  return {
    start: ints(rows + 1),
    column: ints(capacity),
    value: floats(capacity),
  };
}

const cellName = (row: number, column: number): string => `equation ${row + 1}, x${column + 1}`;

function readRows(
  input: MeasuredMatrix,
  faults: Faults,
  floor: number,
  filter?: CellFilter,
): SparseRows {
  const { rows, columns, cells } = input;
  let matrix = emptyRows(rows, filter ? columns : cells);
  for (let row = 0; row < rows; row++) {
    const { start, column, value } = matrix;
    if (start[row] + columns > value.length) {
      const capacity = Math.min(cells, 2 * (start[row] + columns));
      matrix = { start, column: grown(column, capacity), value: grown(value, capacity) };
    }
    const dropped = readRow(input, row, filter?.floors[row] ?? floor, matrix, faults);
    if (filter) filter.dropped += dropped;
  }
  return matrix;
}

const columnOf = (lists: ArrayLike<unknown>, column: number): unknown[] =>
  Array.from(lists, (cells) => (cells as ArrayLike<unknown>)[column]);

/** Gives the number of cells above 0 that it dropped. */
function readRow(
  { path, lists, transposed }: MeasuredMatrix,
  row: number,
  floor: number,
  into: SparseRows,
  faults: Faults,
): number {
  const list = transposed ? columnOf(lists, row) : (lists[row] as ArrayLike<unknown>);
  let count = into.start[row];
  let zeros = 0;
  for (let column = 0; column < list.length; column++) {
    const cell = list[column];
    if (typeof cell === "number" && cell <= floor && cell > 0) continue;
    const value = toNumber(cell);
    if (value === 0 && floor >= 0) zeros++;
    else if (!isUnit(value)) {
      const index = transposed ? `[${column}][${row}]` : `[${row}][${column}]`;
      faults.add(mismatch(path + index, cell, UNIT_NUMBER, cellName(row, column)));
    } else if (value > floor) {
      into.column[count] = column;
      into.value[count++] = value;
    }
  }
  into.start[row + 1] = count;
  return list.length - zeros - (count - into.start[row]);
}

function readEntries(input: MeasuredMatrix, faults: Faults, floor: number): SparseRows {
  const { path, rows, columns, cells, lists, transposed } = input;
  const given = emptyRows(rows, cells);
  const rowOf = ints(cells);
  const readIndex = (entry: ArrayLike<unknown>, at: number, part: 0 | 1, size: number): number => {
    const index = toNumber(entry[part]);
    if (index >= 0 && index < size && Number.isInteger(index)) return index;
    const expected = `a ${part ? "column" : "row"} index from 0 to ${size - 1}`;
    faults.add(mismatch(`${path}.entries[${at}][${part}]`, entry[part], expected));
    return 0;
  };
  let ordered = true;
  let previous = -1;
  for (let at = 0; at < cells; at++) {
    const entry = lists[at];
    if (!isList(entry) || entry.length !== 3) {
      faults.add(mismatch(`${path}.entries[${at}]`, entry, "[row, column, value]"));
      continue;
    }
    const row = readIndex(entry, at, transposed ? 1 : 0, rows);
    const column = readIndex(entry, at, transposed ? 0 : 1, columns);
    const value = toNumber(entry[2]);
    if (!isUnit(value)) {
      const place = cellName(row, column);
      faults.add(mismatch(`${path}.entries[${at}][2]`, entry[2], UNIT_NUMBER, place));
    }
    rowOf[at] = row;
    given.column[at] = column;
    given.value[at] = value;
    given.start[row + 1]++;
    ordered &&= row * columns + column > previous && value > floor;
    previous = row * columns + column;
  }
  faults.throwIfAny();
  accumulate(given.start);
  return ordered ? given : sortEntries(input, rowOf, given, faults, floor);
}

/** Two counting sorts put the entries in order, which also brings a repeated cell together. */
function sortEntries(
  { path, rows, columns, cells, transposed }: MeasuredMatrix,
  rowOf: Int32Array,
  given: SparseRows,
  faults: Faults,
  floor: number,
): SparseRows {
  const byColumn = groupBy(given.column, columns).members;
  const order = ints(cells);
  const next = given.start.slice();
  for (let at = 0; at < cells; at++) order[next[rowOf[byColumn[at]]]++] = byColumn[at];

  const matrix = emptyRows(rows, cells);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    for (let at = given.start[row]; at < given.start[row + 1]; at++) {
      const entry = order[at];
      const column = given.column[entry];
      if (at > given.start[row] && given.column[order[at - 1]] === column) {
        const place = `${path}.entries[${entry}]`;
        const cell = transposed ? [column, row] : [row, column];
        const found = `found the cell [${cell.join(", ")}] again, after entry ${order[at - 1]}`;
        faults.add({ path: place, message: `${place}: ${found}, expected each cell once.` });
      } else if (given.value[entry] > floor) {
        matrix.column[count] = column;
        matrix.value[count++] = given.value[entry];
      }
    }
    matrix.start[row + 1] = count;
  }
  return matrix;
}
