import { ACTIVITY_DECAY } from "./policy.ts";

/** Variables by how often they took part in recent conflicts, the most active first. */
export class ActivityHeap {
  private readonly activity: number[] = [];
  private readonly heap: number[] = [];
  /** Each variable's place in the heap, or −1. */
  private readonly place: number[] = [];
  private increment = 1;

  addVariable(activity: number): void {
    this.place.push(-1);
    this.insert(this.activity.push(activity) - 1);
  }

  insert(variable: number): void {
    if (this.place[variable] < 0) this.siftUp(variable, this.heap.push(variable) - 1);
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] >= 0) this.siftUp(variable, this.place[variable]);
  }

  /** Makes later bumps count for more, which ages the earlier ones. */
  decay(): void {
    this.increment /= ACTIVITY_DECAY;
    if (this.increment < 1e100) return;
    for (let variable = 0; variable < this.activity.length; variable++)
      this.activity[variable] *= 1e-100;
    this.increment *= 1e-100;
  }

  /** Gives −1 when empty. */
  pop(): number {
    const { heap, place, activity } = this;
    if (heap.length === 0) return -1;
    const top = heap[0];
    const last = heap.pop() as number;
    place[top] = -1;
    if (last === top) return top;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      heap[at] = heap[child];
      place[heap[at]] = at;
      at = child;
    }
    heap[at] = last;
    place[last] = at;
    return top;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, place, activity } = this;
    let at = from;
    while (at > 0 && activity[heap[(at - 1) >> 1]] < activity[variable]) {
      heap[at] = heap[(at - 1) >> 1];
      place[heap[at]] = at;
      at = (at - 1) >> 1;
    }
    heap[at] = variable;
    place[variable] = at;
  }
}
