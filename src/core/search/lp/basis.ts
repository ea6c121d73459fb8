import type { Budget } from "../../base/budget.ts";
import { DenseInverse } from "./dense-inverse.ts";
import type { Inverse } from "./inverse.ts";

/**
 * The state of the simplex method: everything that a pivot changes. It is held in two blocks and
 * the inverse, so that it is quick to copy. The kernel is where basic columns cross tight rows.
 */
export class Basis {
  private readonly numbers: Float64Array;
  private readonly indices: Int32Array;
  /** By column. `move` is 1 or −1 if the column is outside the basis and may go that way, else 0. */
  readonly value: Float64Array;
  readonly reducedCost: Float64Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly move: Int32Array;
  /** By row. */
  readonly rightSide: Float64Array;
  readonly slack: Float64Array;
  readonly rowWeight: Float64Array;
  /** Each column's and row's place in the kernel, or −1. */
  readonly columnPlace: Int32Array;
  readonly rowPlace: Int32Array;
  /**
   * By place in the kernel. Steepest-edge weights are the squared norms of the rows of the whole
   * inverse.
   */
  readonly basicColumn: Int32Array;
  readonly columnWeight: Float64Array;
  readonly tightRow: Int32Array;
  readonly dual: Float64Array;
  inverse: Inverse;
  /** Counts the times that this basis was overwritten with another. */
  restores = 0;
  /** The number of rows, and of columns, in the kernel. */
  size = 0;
  objective = 0;

  constructor(rows: number, columns: number, budget: Budget) {
    this.inverse = new DenseInverse(budget);
    const places = Math.min(rows, columns) + 1;
    this.numbers = new Float64Array(2 * columns + 3 * rows + 2 * places);
    this.indices = new Int32Array(4 * columns + rows + 2 * places);
    let [numbersUsed, indicesUsed] = [0, 0];
    const numbers = (length: number): Float64Array => {
      numbersUsed += length;
      return this.numbers.subarray(numbersUsed - length, numbersUsed);
    };
    const indices = (length: number): Int32Array => {
      indicesUsed += length;
      return this.indices.subarray(indicesUsed - length, indicesUsed);
    };
    this.value = numbers(columns);
    this.reducedCost = numbers(columns);
    this.lower = indices(columns);
    this.upper = indices(columns);
    this.move = indices(columns);
    this.rightSide = numbers(rows);
    this.slack = numbers(rows);
    this.rowWeight = numbers(rows);
    this.columnPlace = indices(columns);
    this.rowPlace = indices(rows);
    this.basicColumn = indices(places);
    this.columnWeight = numbers(places);
    this.tightRow = indices(places);
    this.dual = numbers(places);
  }

  /** The memory that a copy takes. */
  get bytes(): number {
    return this.numbers.byteLength + this.indices.byteLength + this.inverse.bytes;
  }

  /** The ticks that making a copy takes. */
  get copyTicks(): number {
    return (this.numbers.byteLength + this.indices.byteLength + this.inverse.copiedBytes) / 20;
  }

  copyFrom(other: Basis): void {
    this.numbers.set(other.numbers);
    this.indices.set(other.indices);
    this.copyKernelFrom(other);
  }

  copyKernelFrom({ inverse, size, objective }: Basis): void {
    this.inverse = inverse.copy(size, this.inverse);
    this.size = size;
    this.objective = objective;
    this.restores++;
  }

  /** Drops a column and a row from the kernel, and moves the last of each into their places. */
  shrink(columnPlace: number, rowPlace: number): void {
    const last = --this.size;
    this.inverse.shrink(last, columnPlace, rowPlace);
    if (columnPlace < last) {
      this.basicColumn[columnPlace] = this.basicColumn[last];
      this.columnWeight[columnPlace] = this.columnWeight[last];
      this.columnPlace[this.basicColumn[last]] = columnPlace;
    }
    if (rowPlace < last) {
      this.tightRow[rowPlace] = this.tightRow[last];
      this.dual[rowPlace] = this.dual[last];
      this.rowPlace[this.tightRow[last]] = rowPlace;
    }
  }
}
