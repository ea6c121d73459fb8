/** A set of small whole numbers, which can also be read as a list. */
export class IndexSet {
  readonly items: Int32Array;
  private readonly place: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.place = new Int32Array(capacity);
  }

  /** The item must not be in the set. */
  add(item: number): void {
    this.place[item] = this.size;
    this.items[this.size++] = item;
  }

  /** The item must be in the set. */
  remove(item: number): void {
    const last = this.items[--this.size];
    this.items[this.place[item]] = last;
    this.place[last] = this.place[item];
  }
}
