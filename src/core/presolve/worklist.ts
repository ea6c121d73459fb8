import { ints } from "../base/pool.ts";

/** The rows, or the variables, that each rule has yet to look at. */
export class Worklist {
  /** For each item, a bit for each rule that has it on its list. */
  private readonly waiting: Int32Array;
  /** A rule has no list until its first pass, which covers every item. */
  private readonly lists: (number[] | undefined)[] = [];

  constructor(size: number) {
    this.waiting = ints(size).fill(-1);
  }

  /** Puts an item that has changed on the list of every rule. */
  touch(item: number): void {
    let missing = ~this.waiting[item];
    if (missing === 0) return;
    this.waiting[item] = -1;
    for (let rule = 0; missing !== 0; rule++, missing >>>= 1) {
      if (missing & 1) this.lists[rule]?.push(item);
    }
  }

  /** Visits what is on a rule's list now. */
  pass(rule: number, visit: (item: number) => void): void {
    const list = this.lists[rule];
    if (list?.length === 0) return;
    this.lists[rule] = [];
    const length = list ? list.length : this.waiting.length;
    for (let at = 0; at < length; at++) {
      const item = list ? list[at] : at;
      this.waiting[item] &= ~(1 << rule);
      visit(item);
    }
  }
}
