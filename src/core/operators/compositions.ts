// A row that bounds its least term F(a, x) is turned over: it bounds the greatest of 1 − F, which
// rises with 1 − x. So every composition comes to the solver as rising terms.

import { CROWD_WIDTH, type RisingTerm, steadyAtJumps } from "./common/term.ts";
import { type NegationSpec, negated } from "./negations.ts";
import type { TNorm } from "./tnorms/tnorm.ts";

export interface Composition {
  readonly isLeast: boolean;
  /** The coefficient that is as good as no term, if there is one. A 1 is stored as 1 − a. */
  readonly neutral: 0 | 1 | null;
  readonly needsTNorm: boolean;
  termOf(tnorm: TNorm): RisingTerm;
}

const inUnit = (y: number): number => Math.min(1, Math.max(0, y));

const AVERAGE: RisingTerm = {
  value: (a, y) => (a + y) / 2,
  lastAtMost: (a, b) => inUnit(2 * b - a),
  firstAtLeast: (a, b) => inUnit(2 * b - a),
  ticks: 6,
  isDerived: true,
};

/** I(a, x) ≥ b just when x ≥ T(a, b). So the residuum's roots are the t-norm's values, and the reverse. */
function residuum(tnorm: TNorm): RisingTerm {
  // At a jump of T, the two ends of a range take its two values.
  const aside = tnorm.jumps ? 1e-15 : 0;
  const rootFor = (a: number, b: number): number => tnorm.value(a, inUnit(1 - b));
  // It jumps to 1 at x = a, and from the corner of a piece in which T reaches that corner.
  const jumps = (a: number): number[] =>
    [
      ...(a < 1 ? [a] : []),
      ...(tnorm.cornersUnder?.(a) ?? []).filter((x) => tnorm.lastAtMost(a, x) > x + 1e-9),
    ].map((x) => 1 - x);
  return {
    // 1 − (1 − a) may be under a, where a flat t-norm's residuum is far from 1.
    value: (a, y) => (y <= 1 - a ? 0 : 1 - tnorm.lastAtMost(a, 1 - y)),
    lastAtMost: (a, b) => 1 - rootFor(a, b + aside),
    firstAtLeast: (a, b) => 1 - rootFor(a, b - aside),
    jumps: tnorm.isArchimedean ? undefined : jumps,
    // A steep t-norm crowds these roots above 0, and a flat one under a.
    logGap(a, b) {
      const x = rootFor(a, b);
      return x < CROWD_WIDTH ? Math.log(x) : a - x < CROWD_WIDTH && tnorm.isArchimedean ? -b : NaN;
    },
    ticks: tnorm.ticks + 4,
    isDerived: true,
  };
}

export const COMPOSITIONS = {
  "max-t": { isLeast: false, neutral: 0, needsTNorm: true, termOf: (tnorm) => tnorm },
  "min-s": { isLeast: true, neutral: 1, needsTNorm: true, termOf: (tnorm) => tnorm },
  "min-implication": { isLeast: true, neutral: 0, needsTNorm: true, termOf: residuum },
  "max-average": { isLeast: false, neutral: null, needsTNorm: false, termOf: () => AVERAGE },
} satisfies Record<string, Composition>;

export type CompositionName = keyof typeof COMPOSITIONS;

export const COMPOSITION_NAMES = Object.keys(COMPOSITIONS) as CompositionName[];

/** The terms that rise with x, and those that rise with 1 − x. */
export function termsOf(
  name: CompositionName,
  tnorm: TNorm,
  negation: NegationSpec,
): [RisingTerm, RisingTerm] {
  const { isLeast, termOf }: Composition = COMPOSITIONS[name];
  const term = termOf(tnorm);
  const [plus, minus] = [steadyAtJumps(term), negated(term, negation, isLeast)];
  return isLeast ? [minus, plus] : [plus, minus];
}
