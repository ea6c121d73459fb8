import { ints } from "../../base/pool.ts";

/** Where a vector may be other than 0, so that loops over a sparse one can skip the rest. */
export class Pattern {
  items: Int32Array;
  size = 0;
  private readonly everything: Int32Array;
  private readonly listed: Int32Array;
  /** Where an item is in `listed`. It means nothing unless `listed` agrees, so it is never cleared. */
  private readonly place: Int32Array;

  constructor(length: number) {
    this.everything = ints(length);
    for (let item = 0; item < length; item++) this.everything[item] = item;
    this.listed = ints(length);
    this.place = ints(length);
    this.items = this.listed;
  }

  /** Says whether listing so many entries pays. If not, the pattern holds everything. */
  start(entries: number): boolean {
    const pays = 2 * entries < this.listed.length;
    this.items = pays ? this.listed : this.everything;
    this.size = pays ? 0 : this.listed.length;
    return pays;
  }

  add(item: number): void {
    const { listed, place } = this;
    if (place[item] < this.size && listed[place[item]] === item) return;
    place[item] = this.size;
    listed[this.size++] = item;
  }
}
