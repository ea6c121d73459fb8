import { LARGEST_KERNEL } from "../common/policy.ts";
// In covering problems most rows are slack. So only the kernel is inverted: the square of the
// matrix where the basic columns cross the tight rows. It is small enough to keep dense.

/** Everything that a pivot changes, in two blocks and the inverse, so that it is quick to copy. */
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
  /** By place in the kernel. Weights are the squared norms of the rows of the whole inverse. */
  readonly basicColumn: Int32Array;
  readonly columnWeight: Float64Array;
  readonly tightRow: Int32Array;
  readonly dual: Float64Array;
  /** inverse[p × stride + q] is the change in basic column p for a unit of slack in tight row q. */
  inverse = new Float64Array(0);
  /** A multiple of 4, and the number of rows that `inverse` has room for. */
  stride = 0;
  size = 0;
  objective = 0;

  constructor(rows: number, columns: number) {
    const places = Math.min(rows, columns, LARGEST_KERNEL) + 1;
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

  /** What a copy takes up. */
  get bytes(): number {
    return this.numbers.byteLength + this.indices.byteLength + 8 * this.stride ** 2;
  }

  copyFrom(other: Basis): void {
    this.numbers.set(other.numbers);
    this.indices.set(other.indices);
    this.copyKernelFrom(other);
  }

  copyKernelFrom({ inverse, stride, size, objective }: Basis): void {
    this.makeRoom(stride);
    this.inverse.set(inverse.subarray(0, size * stride));
    this.stride = stride;
    this.size = size;
    this.objective = objective;
  }

  private makeRoom(stride: number): void {
    const length = Math.min(2 * this.inverse.length, LARGEST_KERNEL ** 2);
    if (this.inverse.length < stride ** 2)
      this.inverse = new Float64Array(Math.max(length, stride ** 2));
  }

  /** Makes room for one more column and row. */
  reserve(): void {
    const { size, stride, inverse } = this;
    if (size < stride) return;
    this.stride = Math.min(LARGEST_KERNEL, size + 16 + 4 * (size >> 5));
    this.makeRoom(this.stride);
    for (let place = size - 1; place >= 0; place--) {
      this.inverse.set(
        inverse.subarray(place * stride, place * stride + size),
        place * this.stride,
      );
    }
  }

  /** Drops a column and a row from the kernel, and moves the last of each into their places. */
  shrink(columnPlace: number, rowPlace: number): void {
    const { inverse, stride } = this;
    const last = --this.size;
    if (columnPlace < last) {
      inverse.copyWithin(columnPlace * stride, last * stride, last * stride + last + 1);
      this.basicColumn[columnPlace] = this.basicColumn[last];
      this.columnWeight[columnPlace] = this.columnWeight[last];
      this.columnPlace[this.basicColumn[last]] = columnPlace;
    }
    if (rowPlace < last) {
      for (let at = 0; at < last * stride; at += stride)
        inverse[at + rowPlace] = inverse[at + last];
      this.tightRow[rowPlace] = this.tightRow[last];
      this.dual[rowPlace] = this.dual[last];
      this.rowPlace[this.tightRow[last]] = rowPlace;
    }
  }
}
