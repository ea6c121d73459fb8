/**
 * All that the solver needs to know of a row's terms. Each rises with its argument y, which is x or
 * 1 − x, and has a coefficient a. A t-norm is one. Arguments and values lie in [0, 1].
 */
export interface RisingTerm {
  value(a: number, y: number): number;
  /** Where the term passes b: the greatest y at which it is at most b, or else their supremum. */
  lastAtMost(a: number, b: number): number;
  /** The least y at which it is at least b, or else their infimum. It must be so at y = 1. */
  firstAtLeast(a: number, b: number): number;
  /**
   * Orders roots that lie closer together than doubles can tell: it falls as the root for b rises.
   * Steep t-norms have such roots near 1, where ln(1 − y) will do. NaN for any other root.
   */
  readonly tieBreaker?: (a: number, b: number) => number;
  /** Set if it may be so steep at y = 1 that the digits which y has lost there would show. */
  readonly byComplement?: ByComplement;
  /** The y at which it may jump. */
  readonly jumps?: (a: number) => number[];
  /** The corners under which it is so steep that the rounding in 1 − x would show in its value. */
  readonly steepUnder?: readonly number[];
  /** For a term whose computed 0 may hide far more than a rounding error: the most that it may be. */
  readonly valueAtMost?: (a: number, y: number) => number;
  /** The cost of one call. */
  readonly ticks: number;
  /**
   * Unset for a continuous t-norm, which is symmetric, is at most min(a, y), and has roots that are
   * right to the last bit, so that most cells need no call. Set for any other term.
   */
  readonly isGeneral?: true;
}

/** A term's value and roots, with the complement 1 − y in place of y. It is used only for y near 1. */
export type ByComplement = Pick<RisingTerm, "value" | "lastAtMost" | "firstAtLeast">;

/** An x this near a jump counts as at the jump. */
export const AT_JUMP = 1e-12;

/** Roots above this are ordered by `tieBreaker`. */
export const CROWDED = 1 - 1e-10;

/** Two roots of a general term that are this near are ordered by `tieBreaker`. */
export const CROWD_WIDTH = 1e-13;

/** The value at y = 1. */
export const topOf = (term: RisingTerm, a: number): number =>
  term.isGeneral ? term.value(a, 1) : a;

/** How far under its jump a t-norm is read. It is level there, and this is past any rounding. */
const UNDER_JUMP = 1e-14;

/**
 * A term's value, held steady where `isAt` says that its argument is at a jump. Every t-norm, and
 * every residuum complemented, takes its lower value there. Under the jump nothing is held, since a
 * residuum may be steep enough to pass many right sides within AT_JUMP.
 */
export function steadyValue(
  term: RisingTerm,
  a: number,
  y: number,
  isAt: (jump: number) => boolean,
): number {
  const jump = term.jumps?.(a).find(isAt);
  if (jump === undefined) return term.value(a, y);
  return term.value(a, Math.min(y, term.isGeneral ? jump : Math.max(0, jump - UNDER_JUMP)));
}

export function steadyAtJumps(term: RisingTerm): RisingTerm {
  if (!term.jumps) return term;
  return {
    ...term,
    value: (a, y) => steadyValue(term, a, y, (jump) => Math.abs(jump - y) <= AT_JUMP),
    valueAtMost: undefined,
    ticks: term.ticks + 30,
    isGeneral: true,
  };
}
