// The inverse written out in full. A pivot is one tight sweep over it, which nothing beats while the
// kernel is small, or its factors would be nearly as full.
import type { Budget } from "../../base/budget.ts";
import type { Inverse, Pivot } from "./inverse.ts";
import { LARGEST_DENSE_KERNEL } from "./policy.ts";

const NO_ENTRIES = new Float64Array(0);

export class DenseInverse implements Inverse {
  private readonly budget: Budget;
  /** Entry (p, q) is at p × stride + q. */
  private entries = NO_ENTRIES;
  /** A multiple of 4, and the number of rows that `entries` can hold. */
  private stride = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** Writes out another inverse, and yields whenever the budget is exhausted. */
  static *from(other: Inverse, size: number, budget: Budget): Generator<void, DenseInverse> {
    const dense = new DenseInverse(budget);
    dense.setStride((size + 3) & ~3);
    const unit = new Float64Array(size);
    for (let place = 0; place < size; place++) {
      if (budget.exhausted) yield;
      unit[place] = 1;
      other.solveTransposed(size, unit, dense.entries.subarray(place * dense.stride));
      unit[place] = 0;
    }
    return dense;
  }

  get bytes(): number {
    return 8 * this.stride ** 2;
  }

  get copiedBytes(): number {
    return this.bytes;
  }

  solve(size: number, byRow: Float64Array, byColumn: Float64Array): void {
    const { entries, stride } = this;
    let ticks = size;
    for (let place = 0; place < size; place++) byColumn[place] = 0;
    for (let tight = 0; tight < size; tight++) {
      const factor = byRow[tight];
      if (factor === 0) continue;
      for (let place = 0; place < size; place++)
        byColumn[place] += factor * entries[place * stride + tight];
      ticks += size;
    }
    this.budget.spend(ticks);
  }

  solveTransposed(size: number, byColumn: Float64Array, byRow: Float64Array): void {
    const { entries, stride } = this;
    let ticks = size;
    for (let tight = 0; tight < size; tight++) byRow[tight] = 0;
    for (let place = 0; place < size; place++) {
      const factor = byColumn[place];
      if (factor === 0) continue;
      const from = place * stride;
      for (let tight = 0; tight < size; tight++) byRow[tight] += factor * entries[from + tight];
      ticks += size;
    }
    this.budget.spend(ticks);
  }

  update(size: number, pivot: Pivot, column: number, row: number, overlap: Float64Array): void {
    const { bySlack, columnChange, rate } = pivot;
    this.sweep(size, pivot, overlap);
    if (column === this.stride) this.grow(size);
    const { entries, stride } = this;
    if (row >= 0)
      for (let place = 0; place < size; place++)
        entries[place * stride + row] = columnChange[place] / rate;
    if (column < 0) return;
    for (let tight = 0; tight < size; tight++)
      entries[column * stride + tight] = -bySlack[tight] / rate;
    if (row >= 0) entries[column * stride + row] = 1 / rate;
  }

  /**
   * Subtracts the outer product, four rows at once, which takes half as long as one by one. So the
   * vectors need three spare places at their ends.
   */
  private sweep(size: number, pivot: Pivot, overlap: Float64Array): void {
    const { bySlack, support, supportSize, columnChange, rate } = pivot;
    const { entries, stride } = this;
    for (let place = size; place < size + 3; place++) columnChange[place] = 0;
    for (let place = 0; place < size; place += 4) {
      const from = place * stride;
      const factor0 = columnChange[place] / rate;
      const factor1 = columnChange[place + 1] / rate;
      const factor2 = columnChange[place + 2] / rate;
      const factor3 = columnChange[place + 3] / rate;
      let overlap0 = 0;
      let overlap1 = 0;
      let overlap2 = 0;
      let overlap3 = 0;
      for (let at = 0; at < supportSize; at++) {
        const change = bySlack[support[at]];
        const at0 = (from + support[at]) | 0;
        const at1 = (at0 + stride) | 0;
        const at2 = (at1 + stride) | 0;
        const at3 = (at2 + stride) | 0;
        const entry0 = entries[at0];
        const entry1 = entries[at1];
        const entry2 = entries[at2];
        const entry3 = entries[at3];
        overlap0 += entry0 * change;
        overlap1 += entry1 * change;
        overlap2 += entry2 * change;
        overlap3 += entry3 * change;
        entries[at0] = entry0 - factor0 * change;
        entries[at1] = entry1 - factor1 * change;
        entries[at2] = entry2 - factor2 * change;
        entries[at3] = entry3 - factor3 * change;
      }
      overlap[place] = overlap0;
      overlap[place + 1] = overlap1;
      overlap[place + 2] = overlap2;
      overlap[place + 3] = overlap3;
    }
    this.budget.spend(size * (5 + 0.55 * supportSize));
  }

  shrink(last: number, column: number, row: number): void {
    const { entries, stride } = this;
    entries.copyWithin(column * stride, last * stride, last * stride + last + 1);
    for (let at = 0; at < last * stride; at += stride) entries[at + row] = entries[at + last];
  }

  copy(size: number, spare: Inverse): Inverse {
    const copy = spare instanceof DenseInverse ? spare : new DenseInverse(this.budget);
    copy.setStride(this.stride);
    copy.entries.set(this.entries.subarray(0, size * this.stride));
    return copy;
  }

  private setStride(stride: number): void {
    const doubled = Math.min(2 * this.entries.length, LARGEST_DENSE_KERNEL ** 2);
    if (this.entries.length < stride ** 2)
      this.entries = new Float64Array(Math.max(doubled, stride ** 2));
    this.stride = stride;
  }

  private grow(size: number): void {
    const { entries } = this;
    this.setStride(Math.min(LARGEST_DENSE_KERNEL, size + 16 + 4 * (size >> 5)));
    for (let place = size - 1; place >= 0; place--)
      this.entries.set(entries.subarray(place * size, (place + 1) * size), place * this.stride);
  }
}
