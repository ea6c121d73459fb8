import type { TNorm } from "./tnorm.ts";

/** min(a, x) where a + x > 1, and otherwise 0. */
export const nilpotentMinimum: TNorm = {
  value: (a, x) => (x > 1 - a ? Math.min(a, x) : 0),
  lastAtMost: (a, b) => (a <= b ? 1 : Math.max(1 - a, b)),
  firstAtLeast: (a, b) => (b <= 0 ? 0 : Math.max(1 - a, b)),
  jumps: (a) => (a > 0 && a < 1 ? [1 - a] : []),
  isArchimedean: false,
  ticks: 8,
};
