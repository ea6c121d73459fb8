/** Seeded random numbers, by a 32-bit counter and an integer hash. */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = Math.imul(seed, 0x632be5ab);
  }

  /** From 0 up to 1. */
  next(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    let bits = Math.imul(this.counter ^ (this.counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** From `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.next() * (max - min + 1));
  }

  /** A number with two decimals. */
  decimal(min: number, max: number): number {
    return this.integer(Math.round(min * 100), Math.round(max * 100)) / 100;
  }

  /** `count` different numbers from 0 up to `size`, in random order. */
  sample(size: number, count: number): number[] {
    const items = [...Array(size).keys()];
    for (let at = 0; at < count; at++) {
      const other = this.integer(at, size - 1);
      [items[at], items[other]] = [items[other], items[at]];
    }
    return items.slice(0, count);
  }
}

export const times = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));
