// The inverse as sparse factors of an earlier kernel, less one outer product for each pivot since.
// Unlike the usual product form, these have no entries for slack rows, and let the kernel grow and
// shrink: a row or a column that joins it takes a new slot, and one that leaves has its own cancelled.
// Neither factors nor products ever change, so copies share them.
import type { Budget } from "../../base/budget.ts";
import type { Factors } from "./factors.ts";
import { type Inverse, type Pivot, TINY } from "./inverse.ts";
import { MOST_UPDATES } from "./policy.ts";

/**
 * An outer product of a column and a row. The column's entries come before `split`, and the row's
 * from there on.
 */
interface Product {
  readonly slots: Int32Array;
  readonly values: Float64Array;
  readonly split: number;
}

export class SparseInverse implements Inverse {
  private readonly factors: Factors;
  private readonly budget: Budget;
  /** The slot of each place in the kernel. The factors have the first slots. */
  private readonly columnSlot: number[];
  private readonly rowSlot: number[];
  private products: Product[] = [];
  private productEntries = 0;
  /** The ticks that the products have added to solves. */
  private productTicks = 0;
  /** Scratch vectors by slot, for the input and the output of a solve. */
  private readonly given: Float64Array;
  private readonly found: Float64Array;

  constructor(
    factors: Factors,
    columnSlot: number[],
    rowSlot: number[],
    budget: Budget,
    given: Float64Array = new Float64Array(factors.size + MOST_UPDATES),
    found: Float64Array = given.slice(),
  ) {
    this.factors = factors;
    this.columnSlot = columnSlot;
    this.rowSlot = rowSlot;
    this.budget = budget;
    this.given = given;
    this.found = found;
  }

  get bytes(): number {
    return this.factors.bytes + 12 * this.productEntries + this.copiedBytes;
  }

  get copiedBytes(): number {
    return 16 * this.rowSlot.length;
  }

  /** Work per pivot is least if new factors are made once the products have cost as much. */
  get needsRefactorising(): boolean {
    return this.productTicks > this.factors.ticks || this.products.length === MOST_UPDATES;
  }

  solve(size: number, byRow: Float64Array, byColumn: Float64Array): void {
    this.multiply(size, byRow, byColumn, false);
  }

  solveTransposed(size: number, byColumn: Float64Array, byRow: Float64Array): void {
    this.multiply(size, byColumn, byRow, true);
  }

  private multiply(
    size: number,
    input: Float64Array,
    output: Float64Array,
    isTransposed: boolean,
  ): void {
    const { given, found, products } = this;
    const inputSlot = isTransposed ? this.columnSlot : this.rowSlot;
    const outputSlot = isTransposed ? this.rowSlot : this.columnSlot;
    given.fill(0);
    for (let place = 0; place < size; place++) given[inputSlot[place]] = input[place];
    found.set(given);
    found.fill(0, this.factors.size);
    this.budget.spend(100 + 2 * size + this.factors.solve(found, isTransposed));
    let ticks = 0;
    for (let next = 0; next < products.length; next++) {
      const { slots, values, split } = products[next];
      let from = isTransposed ? 0 : split;
      let end = isTransposed ? split : slots.length;
      let factor = 0;
      for (let at = from; at < end; at++) factor += values[at] * given[slots[at]];
      ticks += 10 + end - from;
      if (Math.abs(factor) < TINY) continue;
      from = isTransposed ? split : 0;
      end = isTransposed ? slots.length : split;
      for (let at = from; at < end; at++) found[slots[at]] -= factor * values[at];
      ticks += end - from;
    }
    for (let place = 0; place < size; place++) output[place] = found[outputSlot[place]];
    this.productTicks += ticks;
    this.budget.spend(ticks);
  }

  update(size: number, pivot: Pivot, column: number, row: number, overlap: Float64Array): void {
    const { bySlack, support, supportSize, columnChange, rate } = pivot;
    const { columnSlot, rowSlot } = this;
    this.solve(size, bySlack, overlap);
    const newSlot = this.factors.size + this.products.length;
    let split = 1;
    for (let place = 0; place < size; place++) if (columnChange[place] !== 0) split++;
    const length = split + supportSize + 1;
    const values = new Float64Array(new ArrayBuffer(12 * length), 0, length);
    const slots = new Int32Array(values.buffer, 8 * length);
    slots[0] = slots[length - 1] = newSlot;
    if (column >= 0) values[0] = 1 / rate;
    if (row >= 0) values[length - 1] = -1;
    for (let place = 0, at = 1; at < split; place++) {
      if (columnChange[place] === 0) continue;
      slots[at] = columnSlot[place];
      values[at++] = columnChange[place] / rate;
    }
    for (let at = 0; at < supportSize; at++) {
      slots[split + at] = rowSlot[support[at]];
      values[split + at] = bySlack[support[at]];
    }
    if (column >= 0) columnSlot[column] = newSlot;
    if (row >= 0) rowSlot[row] = newSlot;
    this.products.push({ slots, values, split });
    this.productEntries += slots.length;
    this.budget.spend(500 + 2 * size + 3 * length);
  }

  shrink(last: number, column: number, row: number): void {
    this.columnSlot[column] = this.columnSlot[last];
    this.rowSlot[row] = this.rowSlot[last];
  }

  copy(): Inverse {
    const { factors, budget, given, found } = this;
    const [columnSlot, rowSlot] = [this.columnSlot.slice(), this.rowSlot.slice()];
    const copy = new SparseInverse(factors, columnSlot, rowSlot, budget, given, found);
    copy.products = this.products.slice();
    copy.productEntries = this.productEntries;
    copy.productTicks = this.productTicks;
    return copy;
  }
}
