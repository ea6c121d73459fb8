// Gaussian elimination that keeps a sparse matrix sparse. A row or a column with one entry goes
// first, as it adds no others. Then Markowitz's rule picks, among entries large enough to be
// stable, one with few others in its row and column, since their product bounds what it adds.
import type { Budget } from "../../base/budget.ts";
import { NEGLIGIBLE } from "./inverse.ts";
import { LEAST_PIVOT_FRACTION, MARKOWITZ_COLUMNS } from "./policy.ts";
import { SparseLists } from "./sparse-lists.ts";

const SMALLEST_PIVOT = 1e-9;

export class Elimination {
  readonly size: number;
  private readonly budget: Budget;
  /**
   * What is left of the matrix, with its values in the columns only. Once pivoted on, a column is
   * one of L, and a row is one of U, both still to be divided by the pivot.
   */
  readonly columns: SparseLists;
  readonly rows: SparseLists;
  /** The pivots so far, and the place in their order of each row and column. */
  readonly diagonal: Float64Array;
  readonly rowRank: Int32Array;
  readonly columnRank: Int32Array;
  rank = 0;
  /** How many entries there have been, and the ticks that they took. */
  entries = 0;
  ticks = 0;
  /** The columns of length n form a circular linked list, whose head is item size + n. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly singleRows: number[] = [];
  /** The pivot's column by row, without the rows that the column in hand has too. */
  private readonly scattered: Float64Array;

  /** Takes over the memory of `spare`. */
  constructor(size: number, budget: Budget, spare?: Elimination) {
    this.size = size;
    this.budget = budget;
    this.columns = new SparseLists(size, spare?.columns);
    this.rows = new SparseLists(size, spare?.rows);
    this.diagonal = new Float64Array(size);
    this.rowRank = new Int32Array(size).fill(-1);
    this.columnRank = new Int32Array(size);
    this.next = new Int32Array(2 * size + 1);
    for (let item = 0; item <= 2 * size; item++) this.next[item] = item;
    this.previous = this.next.slice();
    this.scattered = new Float64Array(size);
  }

  /** Each entry may be given once, and must not be 0. */
  add(row: number, column: number, value: number): void {
    this.columns.push(column, row, value);
    this.rows.push(row, column, 0);
    this.entries++;
  }

  /** Call this after the last `add`. */
  start(): void {
    for (let line = 0; line < this.size; line++) {
      this.link(line);
      if (this.rows.length(line) === 1) this.singleRows.push(line);
    }
    this.spend(5000 + 20 * this.size + 15 * this.entries);
  }

  /** Makes one pivot. Returns false if there is none, because the matrix is singular. */
  pivotOnce(): boolean {
    const { rows, columns, next, size, singleRows } = this;
    if (next[size] !== size) return false;
    while (singleRows.length > 0) {
      const row = singleRows.pop() as number;
      if (this.rowRank[row] >= 0 || rows.length(row) !== 1) continue;
      return this.pivot(row, rows.index[rows.from[row]]);
    }
    let least = Infinity;
    let bestRow = 0;
    let bestColumn = 0;
    let left = Math.min(MARKOWITZ_COLUMNS, size - this.rank);
    for (let length = 1; left > 0 && least > 0; length++) {
      for (let column = next[size + length]; column < size; column = next[column]) {
        const end = columns.end[column];
        let largest = 0;
        for (let at = end - length; at < end; at++)
          largest = Math.max(largest, Math.abs(columns.value[at]));
        for (let at = end - length; at < end; at++) {
          const fill = (length - 1) * (rows.length(columns.index[at]) - 1);
          if (fill >= least || Math.abs(columns.value[at]) < LEAST_PIVOT_FRACTION * largest)
            continue;
          least = fill;
          bestRow = columns.index[at];
          bestColumn = column;
        }
        this.spend(10 + 5 * length);
        if (--left === 0 || least === 0) break;
      }
    }
    return this.pivot(bestRow, bestColumn);
  }

  private pivot(row: number, column: number): boolean {
    const { rows, columns } = this;
    const pivot = columns.removeAt(column, columns.find(column, row));
    this.unlink(column);
    this.diagonal[this.rank] = pivot;
    this.rowRank[row] = this.rank;
    this.columnRank[column] = this.rank++;
    rows.removeAt(row, rows.find(row, column));
    for (let at = columns.from[column]; at < columns.end[column]; at++)
      this.dropFromRow(columns.index[at], column);
    for (let at = rows.from[row]; at < rows.end[row]; at++) {
      const other = rows.index[at];
      const value = columns.removeAt(other, columns.find(other, row));
      rows.value[at] = value;
      if (columns.length(column) > 0) this.subtract(other, column, value / pivot);
      this.unlink(other);
      this.link(other);
    }
    this.spend(30 + 15 * (rows.length(row) + columns.length(column)));
    return Math.abs(pivot) > SMALLEST_PIVOT;
  }

  /** Column `target` −= factor × column `source`. */
  private subtract(target: number, source: number, factor: number): void {
    const { columns, scattered } = this;
    const { index, value } = columns;
    const from = columns.from[source];
    const end = columns.end[source];
    this.spend(10 + 3 * columns.length(target) + 5 * (end - from));
    for (let at = from; at < end; at++) scattered[index[at]] = value[at];
    for (let at = columns.end[target] - 1; at >= columns.from[target]; at--) {
      const row = index[at];
      if (scattered[row] === 0) continue;
      value[at] -= factor * scattered[row];
      scattered[row] = 0;
      if (Math.abs(value[at]) > NEGLIGIBLE) continue;
      columns.removeAt(target, at);
      this.dropFromRow(row, target);
    }
    for (let at = from; at < end; at++) {
      const row = index[at];
      if (scattered[row] !== 0) this.add(row, target, -factor * scattered[row]);
      scattered[row] = 0;
    }
  }

  private dropFromRow(row: number, column: number): void {
    const { rows } = this;
    rows.removeAt(row, rows.find(row, column));
    if (rows.length(row) === 1) this.singleRows.push(row);
    this.spend(rows.length(row));
  }

  private link(column: number): void {
    const { next, previous } = this;
    const head = this.size + this.columns.length(column);
    next[column] = next[head];
    previous[column] = head;
    previous[next[head]] = column;
    next[head] = column;
  }

  private unlink(column: number): void {
    const { next, previous } = this;
    next[previous[column]] = next[column];
    previous[next[column]] = previous[column];
  }

  spend(ticks: number): void {
    this.ticks += ticks;
    this.budget.spend(ticks);
  }
}
