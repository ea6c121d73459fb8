/** The rows or the columns of a sparse matrix. A list that outgrows its space moves to the end. */
export class SparseLists {
  readonly from: Int32Array;
  readonly end: Int32Array;
  private readonly limit: Int32Array;
  index: Int32Array;
  value: Float64Array;
  private used = 0;

  /** Takes over the memory of `spare`. */
  constructor(lists: number, spare?: SparseLists) {
    this.from = new Int32Array(lists);
    this.end = new Int32Array(lists);
    this.limit = new Int32Array(lists);
    this.index = spare?.index ?? new Int32Array(0);
    this.value = spare?.value ?? new Float64Array(0);
  }

  length(list: number): number {
    return this.end[list] - this.from[list];
  }

  push(list: number, index: number, value: number): void {
    if (this.end[list] === this.limit[list]) this.move(list);
    this.index[this.end[list]] = index;
    this.value[this.end[list]++] = value;
  }

  /** Where an entry is. It must be in the list. */
  find(list: number, index: number): number {
    let at = this.from[list];
    while (this.index[at] !== index) at++;
    return at;
  }

  /** Gives the entry's value, and moves the list's last entry into its place. */
  removeAt(list: number, at: number): number {
    const value = this.value[at];
    const last = --this.end[list];
    this.index[at] = this.index[last];
    this.value[at] = this.value[last];
    return value;
  }

  private move(list: number): void {
    const { index, value, used } = this;
    const length = this.length(list);
    this.used += 2 * length + 4;
    if (this.used > index.length) {
      this.index = new Int32Array(this.used + (this.used >> 1));
      this.value = new Float64Array(this.index.length);
      this.index.set(index);
      this.value.set(value);
    }
    for (let at = 0; at < length; at++) {
      this.index[used + at] = index[this.from[list] + at];
      this.value[used + at] = value[this.from[list] + at];
    }
    this.from[list] = used;
    this.end[list] = used + length;
    this.limit[list] = this.used;
  }
}
