// Yager, Dombi and Aczél-Alsina share one form: g(T)ᵖ = g(a)ᵖ + g(x)ᵖ for a falling scale g.
// Only ratios of at most 1 are raised to the power p, so that nothing overflows.
import { archimedean, type TNorm } from "./tnorm.ts";

interface Scale {
  /** g(x), which is close to 1 − x near 1. */
  of(x: number): number;
  inverse(g: number): number;
  /** g(1 − complement), and its inverse. */
  ofComplement(complement: number): number;
  complementOf(g: number): number;
  /** 1 − g(a) / g(b) for b < a, from the difference a − b, which has no rounding error. */
  drop(a: number, b: number): number;
}

function powerFamily({ of, inverse, ofComplement, complementOf, drop }: Scale, p: number): TNorm {
  /** ln(g(root) / g(b)) */
  const logShrink = (a: number, b: number): number => {
    const share = drop(a, b);
    const logRatio = share < 0.5 ? Math.log1p(-share) : Math.log(of(a) / of(b));
    return Math.log(-Math.expm1(p * logRatio)) / p;
  };
  /** T(low, high), from g(high). */
  function combine(low: number, smaller: number): number {
    const larger = of(low);
    if (larger === Infinity) return 0;
    const growth = Math.exp(Math.log1p(Math.min(1, smaller / larger) ** p) / p);
    return growth === 1 ? low : inverse(larger * growth);
  }
  const complementFor = (a: number, b: number): number =>
    a <= b
      ? 0
      : a === 1 || of(b) === Infinity
        ? 1 - b
        : complementOf(of(b) * Math.exp(logShrink(a, b)));
  return archimedean({
    combine: (low, high) => combine(low, of(high)),
    byComplement: {
      value(a, complement) {
        if (complement === 0 || a === 1) return a - complement;
        return Math.max(
          0,
          complement <= 1 - a
            ? combine(a, ofComplement(complement))
            : combine(1 - complement, of(a)),
        );
      },
      lastAtMost: complementFor,
      firstAtLeast: complementFor,
    },
    root: (a, b) => (of(b) === Infinity ? b : inverse(of(b) * Math.exp(logShrink(a, b)))),
    tieBreaker: (a, b) => Math.log(of(b)) + logShrink(a, b),
    ticks: 80,
  });
}

const YAGER: Scale = {
  of: (x) => 1 - x,
  inverse: (g) => 1 - g,
  ofComplement: (complement) => complement,
  complementOf: (g) => g,
  drop: (a, b) => (a - b) / (1 - b),
};

const DOMBI: Scale = {
  of: (x) => (1 - x) / x,
  inverse: (g) => (g < 1 ? 1 - g / (1 + g) : 1 / (1 + g)),
  ofComplement: (complement) => complement / (1 - complement),
  complementOf: (g) => g / (1 + g),
  drop: (a, b) => (a - b) / a / (1 - b),
};

const ACZEL_ALSINA: Scale = {
  of: (x) => -Math.log(x),
  inverse: (g) => Math.exp(-g),
  ofComplement: (complement) => -Math.log1p(-complement),
  complementOf: (g) => -Math.expm1(-g),
  drop: (a, b) => Math.log1p((a - b) / b) / -Math.log(b),
};

export const yager = (p: number): TNorm => powerFamily(YAGER, p);
export const dombi = (lambda: number): TNorm => powerFamily(DOMBI, lambda);
export const aczelAlsina = (lambda: number): TNorm => powerFamily(ACZEL_ALSINA, lambda);
