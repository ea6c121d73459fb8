// Measures the memory that stays in use. Node must run with --expose-gc.
import { type Problem, solve } from "../src/index.ts";

export const MEBIBYTE = 2 ** 20;

export function collectGarbage(): void {
  // Arrays that one collection frees are still counted until the next.
  globalThis.gc?.();
  globalThis.gc?.();
}

export function heldBytes(): number {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The most that a solve holds. It is sampled each time the work has grown by the factor `spacing`. */
export function peakBytesOfSolve(problem: Problem, spacing: number): number {
  const before = heldBytes();
  let [peak, due] = [0, 0];
  const onProgress = ({ stats: { work } }: { stats: { work: number } }): void => {
    if (work > due) [due, peak] = [spacing * work, Math.max(peak, heldBytes() - before)];
  };
  solve(problem, { onProgress });
  return peak;
}
