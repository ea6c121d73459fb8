import type { RisingTerm } from "../terms/term.ts";

/** A left-continuous t-norm T(a, x). Its `lastAtMost` is its residuum. */
export interface TNorm extends RisingTerm {
  /** Set for an ordinal sum. None of them is a sum itself. */
  readonly pieces?: readonly Summand[];
  readonly isArchimedean: boolean;
  /** True if it rests on a user's generator, which is slow, and if it is a function may be flawed. */
  readonly hasGenerator?: boolean;
  /** The work that it took to check its generators. */
  readonly readingTicks?: number;
  /** Where doubles cannot give T to within `tolerance`. Only a user's generator has such places. */
  readonly impreciseRanges?: (tolerance: number) => readonly ImpreciseRange[];
}

/** A t-norm scaled down to the square [from, to]². */
export interface Summand {
  readonly from: number;
  readonly to: number;
  readonly tnorm: TNorm;
}

/** T(a, x) cannot be held against a right side in [from, to), for an a between `above` and `below`. */
export interface ImpreciseRange {
  readonly cause: "overflows" | "is flat to its last digits";
  readonly from: number;
  readonly to: number;
  readonly above: number;
  readonly below: number;
}

/** An Archimedean t-norm away from the edges of the square, where all t-norms agree. */
export interface Formulas extends Pick<TNorm, "tieBreaker" | "byComplement" | "ticks"> {
  /** T(low, high), for 0 < low ≤ high < 1. A negative value stands for 0. */
  combine(low: number, high: number): number;
  /** The greatest x with T(a, x) = b, for 0 ≤ b < a < 1 (Theorems 2.5 and 2.6). */
  root(a: number, b: number): number;
}

/** Completes the formulas with the edge cases, and keeps rounding from leaving the range. */
export function archimedean({ combine, root, tieBreaker, byComplement, ticks }: Formulas): TNorm {
  const lastAtMost = (a: number, b: number): number => {
    if (a <= b) return 1;
    return a === 1 ? b : Math.min(1, Math.max(b, root(a, b)));
  };
  return {
    value(a: number, x: number): number {
      const low = Math.min(a, x);
      const high = Math.max(a, x);
      if (low === 0 || high === 1) return low;
      return Math.min(low, Math.max(0, combine(low, high)));
    },
    lastAtMost,
    // Above 0, T(a, ·) rises strictly, so the root is single.
    firstAtLeast: (a: number, b: number): number => (b <= 0 ? 0 : lastAtMost(a, b)),
    tieBreaker,
    byComplement,
    ticks,
    isArchimedean: true,
  };
}
