import type { Budget } from "../../base/budget.ts";
import type { PackedModel } from "./packed-model.ts";

/** Puts a variable at a place in a heap, or as far below it as keeps the least ratio on top. */
function siftDown(heap: Int32Array, ratio: Float64Array, variable: number, from: number): void {
  let at = from;
  for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && ratio[heap[child + 1]] < ratio[heap[child]]) child++;
    if (ratio[heap[child]] >= ratio[variable]) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = variable;
}

/**
 * Levels that meet every row, by the greedy heuristic for set covering. It repeatedly takes the
 * move with the least cost for the weight of the rows that it newly meets, and in the end lowers
 * each variable as far as the others allow. It overwrites `weights`.
 */
export function greedyLevels(
  { levelStart, cost, rowStart, rowOf, multipliers }: PackedModel,
  weights: Float64Array,
  budget: Budget,
): number[] | null {
  const variables = levelStart.length - 1;
  const next = levelStart.slice(0, variables);
  const timesMet = new Int32Array(multipliers.length);
  const raised: number[] = [];
  // Weights only fall, so a variable's last ratio is a bound on its next, and only the top of the
  // heap needs updating.
  const ratio = new Float64Array(variables);
  const target = new Int32Array(variables);
  const heap = new Int32Array(variables);
  budget.spend(1500);
  function updateRatio(variable: number): void {
    const paid = next[variable] > levelStart[variable] ? cost[next[variable] - 1] : 0;
    let gain = 0;
    let least = Infinity;
    const last = levelStart[variable + 1];
    for (let level = next[variable], at = rowStart[level]; level < last; level++) {
      for (const end = rowStart[level + 1]; at < end; at++) gain += weights[rowOf[at]];
      if (!(cost[level] - paid < least * gain)) continue;
      least = (cost[level] - paid) / gain;
      target[variable] = level;
    }
    budget.spend(30 + 2.5 * (rowStart[last] - rowStart[next[variable]]));
    ratio[variable] = least;
  }
  for (let variable = variables - 1; variable >= 0; variable--) {
    updateRatio(variable);
    siftDown(heap, ratio, variable, variable);
  }
  for (let unmet = multipliers.length; unmet > 0; ) {
    const best = heap[0];
    updateRatio(best);
    siftDown(heap, ratio, best, 0);
    if (budget.overLimit) return null;
    if (heap[0] !== best) continue;
    // Only costs so far apart that their ratios overflow come to this.
    if (ratio[best] === Infinity) return null;
    if (next[best] === levelStart[best]) raised.push(best);
    for (let at = rowStart[next[best]]; at < rowStart[target[best] + 1]; at++) {
      if (timesMet[rowOf[at]]++ === 0) unmet--;
      weights[rowOf[at]] = 0;
    }
    next[best] = target[best] + 1;
  }
  raised.sort((one, other) => cost[next[other] - 1] - cost[next[one] - 1]);
  return raised.flatMap((variable) => {
    for (let level = next[variable] - 1; level >= levelStart[variable]; level--) {
      const rows = rowOf.subarray(rowStart[level], rowStart[level + 1]);
      if (rows.some((row) => timesMet[row] === 1)) return level;
      for (const row of rows) timesMet[row]--;
    }
    return [];
  });
}
