// The compositions, each as terms that rise with their argument.
//
// A row that bounds its least term F(a, x) is complemented: it bounds the greatest of 1 − F, which
// rises with 1 − x. So the solver only ever sees rows that bound their greatest term.
import { type NegationSpec, negated, negationOf } from "./negations.ts";
import { residuum } from "./residuum.ts";
import { onCorner, shortDecimal } from "./terms/corners.ts";
import { type ByComplement, type RisingTerm, steadyAtJumps } from "./terms/term.ts";
import { cornersOf } from "./tnorms/ordinal-sum.ts";
import type { TNorm } from "./tnorms/tnorm.ts";

export interface Composition {
  readonly isLeast: boolean;
  /** The coefficient that is as good as no term, if there is one. A 1 is stored as 1 − a. */
  readonly neutral: 0 | 1 | null;
  readonly needsTNorm: boolean;
  /** `negate` is set for a term that takes n(x) under a negation of a named family. */
  termOf(tnorm: TNorm, negate?: (x: number) => number): RisingTerm;
}

/** A root at 0 or 1 must be exactly there, since a steep negation makes much of the last bit. */
const averageRoot = (a: number, b: number): number =>
  Math.min(1, Math.max(0, onCorner([0, 1], 2 * b - a)));

const AVERAGE: RisingTerm = {
  value: (a, y) => (a + y) / 2,
  lastAtMost: averageRoot,
  firstAtLeast: averageRoot,
  ticks: 6,
  isGeneral: true,
};

/** T, with each coefficient and right side that is a rounding error from one of `corners` put on it. */
function exactAt(tnorm: TNorm, corners: readonly number[]): RisingTerm {
  if (corners.length === 0) return tnorm;
  const exact = (value: number): number => onCorner(corners, value);
  const onExactData = (term: ByComplement): ByComplement => ({
    value: (a, y) => term.value(exact(a), y),
    lastAtMost: (a, b) => term.lastAtMost(exact(a), exact(b)),
    firstAtLeast: (a, b) => term.firstAtLeast(exact(a), exact(b)),
  });
  const { jumps, byComplement } = tnorm;
  return {
    ...tnorm,
    ...onExactData(tnorm),
    byComplement: byComplement && onExactData(byComplement),
    jumps: jumps && ((a) => jumps(exact(a))),
  };
}

/** Under max-t only a margin rounds the data, and it lands on a short decimal exactly. */
const longCornersOf = (tnorm: TNorm): number[] =>
  cornersOf(tnorm).filter((corner) => shortDecimal(corner) === undefined);

export const COMPOSITIONS = {
  "max-t": {
    isLeast: false,
    neutral: 0,
    needsTNorm: true,
    termOf: (tnorm) => exactAt(tnorm, longCornersOf(tnorm)),
  },
  "min-s": {
    isLeast: true,
    neutral: 1,
    needsTNorm: true,
    termOf: (tnorm) => exactAt(tnorm, cornersOf(tnorm)),
  },
  "min-implication": {
    isLeast: true,
    neutral: 0,
    needsTNorm: true,
    termOf: (tnorm, negate) => residuum(tnorm, negate),
  },
  "max-average": { isLeast: false, neutral: null, needsTNorm: false, termOf: () => AVERAGE },
} satisfies Record<string, Composition>;

/**
 * How the terms of a row are made and combined.
 *
 * @example
 * ```ts
 * const composition: CompositionName = "min-s";
 * ```
 */
export type CompositionName = keyof typeof COMPOSITIONS;

export const COMPOSITION_NAMES = Object.keys(COMPOSITIONS) as CompositionName[];

/** The terms that rise with x, and those that rise with 1 − x. */
export function termsOf(
  name: CompositionName,
  tnorm: TNorm,
  negation: NegationSpec,
): [RisingTerm, RisingTerm] {
  const { isLeast, termOf }: Composition = COMPOSITIONS[name];
  const negate = typeof negation === "string" ? undefined : negationOf(negation);
  const plus = steadyAtJumps(termOf(tnorm));
  const term = termOf(tnorm, negate);
  const minus = negation === "standard" ? steadyAtJumps(term) : negated(term, negation, isLeast);
  return isLeast ? [minus, plus] : [plus, minus];
}
