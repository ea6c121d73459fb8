// The negations that may stand for 1 − x in the terms of A⁻. Each is a monotone change of variable.
import {
  AT_JUMP,
  CROWD_WIDTH,
  CROWDED,
  type RisingTerm,
  steadyAtJumps,
  steadyValue,
} from "./terms/term.ts";
import type { ParameterRange } from "./tnorms/families.ts";

/**
 * What stands for 1 − x in the terms of `aMinus`.
 *
 * @example
 * ```ts
 * const negation: NegationSpec = { family: "sugeno", parameter: 2 };
 * ```
 */
export type NegationSpec =
  "standard" | "product" | { readonly family: "sugeno" | "yager"; readonly parameter: number };

interface NegationFamily {
  readonly range: ParameterRange;
  negate(x: number, p: number): number;
  /** 1 − n(x), and its inverse n(1 − complement), with all the digits of a small complement. */
  complementOf(x: number, p: number): number;
  ofComplement(complement: number, p: number): number;
}

/** Each is its own inverse, and is arranged so that nothing cancels at an extreme parameter. */
export const NEGATION_FAMILIES: Record<"sugeno" | "yager", NegationFamily> = {
  sugeno: {
    range: { exclusiveMinimum: -1 },
    negate: (x, p) => (1 - x) / (1 - x + (1 + p) * x),
    complementOf: (x, p) => ((1 + p) * x) / (1 - x + (1 + p) * x),
    ofComplement: (complement, p) => complement / (complement + (1 + p) * (1 - complement)),
  },
  yager: {
    range: { exclusiveMinimum: 0 },
    negate: (x, p) => (0 - Math.expm1(p * Math.log(x))) ** (1 / p),
    complementOf: (x, p) => 0 - Math.expm1(Math.log1p(-(x ** p)) / p),
    ofComplement: (complement, p) => (0 - Math.expm1(p * Math.log1p(-complement))) ** (1 / p),
  },
};

export const negationOf =
  ({ family, parameter }: Exclude<NegationSpec, string>) =>
  (x: number): number =>
    NEGATION_FAMILIES[family].negate(x, parameter);

/** A negation can spread the last digits under 1 over much of [0, 1]. Above this, 1 − y is used for y. */
const NEAR_ONE = 1 - 1e-4;

/** The term of A⁻. The standard negation is already in its argument y, which is x if `isLeast`. */
export function negated(
  term: RisingTerm,
  negation: Exclude<NegationSpec, "standard">,
  isLeast: boolean,
): RisingTerm {
  const steady = steadyAtJumps(term);
  const ticks = steady.ticks + 40;
  if (negation === "product") {
    const jump = isLeast ? 0 : 1;
    return {
      value: (a, y) => steady.value(a, Math.abs(y - jump) <= AT_JUMP ? jump : 1 - jump),
      lastAtMost: () => jump,
      firstAtLeast: (a, b) => (steady.value(a, 0) >= b ? 0 : jump),
      jumps: () => [jump],
      ticks,
      isGeneral: true,
    };
  }
  const { complementOf, ofComplement } = NEGATION_FAMILIES[negation.family];
  const p = negation.parameter;
  const n = negationOf(negation);
  const [ofMirror, mirrored] = [(y: number): number => n(1 - y), (y: number): number => 1 - n(y)];
  const [inward, outward] = isLeast ? [mirrored, ofMirror] : [ofMirror, mirrored];
  const { jumps, valueAtMost, byComplement } = steady;
  function rootOf(end: "lastAtMost" | "firstAtLeast", a: number, b: number): number {
    const root = term[end](a, b);
    if (!byComplement || root < NEAR_ONE) return outward(root);
    const complement = byComplement[end](a, b);
    return isLeast ? n(complement) : 1 - ofComplement(complement, p);
  }
  return {
    value(a, y) {
      const inner = inward(y);
      // Where the negation is steep, an x that is very near a jump may have an n(x) that is not.
      const isAt = (jump: number): boolean =>
        Math.abs(jump - inner) <= 1e-9 && Math.abs(outward(jump) - y) <= AT_JUMP;
      if (!byComplement || inner < NEAR_ONE || jumps?.(a).some(isAt))
        return steadyValue(term, a, inner, isAt);
      return byComplement.value(a, isLeast ? n(y) : complementOf(1 - y, p));
    },
    valueAtMost: valueAtMost && ((a, y) => valueAtMost(a, inward(y))),
    lastAtMost: (a, b) => rootOf("lastAtMost", a, b),
    firstAtLeast: (a, b) => rootOf("firstAtLeast", a, b),
    jumps: jumps && ((a) => jumps(a).map(outward)),
    tieBreaker(a, b) {
      const root = term.lastAtMost(a, b);
      if (root > CROWDED) return term.tieBreaker?.(a, b) ?? -root;
      // A steep negation crowds roots at the ends, and they keep the order that they had.
      if (Math.abs(outward(root) - 0.5) > 0.5 - CROWD_WIDTH) return -root;
      return (term.isGeneral && term.tieBreaker?.(a, b)) || NaN;
    },
    ticks,
    isGeneral: true,
  };
}
