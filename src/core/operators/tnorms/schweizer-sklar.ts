import { product } from "./rational.ts";
import { archimedean, type TNorm } from "./tnorm.ts";

const TICKS = 90;

/** Nearer to 0 than this, the family is the product to the last digit. */
const NEGLIGIBLE = 1e-22;

/** ln(a / b) for b ≤ a, accurate when the two are close. */
const logRatio = (a: number, b: number): number => Math.log1p((a - b) / b);

/** T = (aᵖ + xᵖ − 1)^(1/p), with the smaller argument factored out. */
export function schweizerSklar(p: number): TNorm {
  if (Math.abs(p) < NEGLIGIBLE) return product;
  return p > 0 ? nilpotent(p) : strict(p);
}

function nilpotent(p: number): TNorm {
  /** 1 − (b / a)ᵖ */
  const share = (a: number, b: number): number => -Math.expm1(-p * logRatio(a, b));
  return archimedean({
    combine(low, high) {
      const change = Math.expm1(p * Math.log(high)) / low ** p;
      return change <= -1 ? 0 : low * Math.exp(Math.log1p(change) / p);
    },
    root(a, b) {
      const difference = a ** p * share(a, b);
      if (difference < 0.5) return Math.exp(Math.log1p(-difference) / p);
      return (b ** p - Math.expm1(p * Math.log(a))) ** (1 / p);
    },
    tieBreaker: (a, b) => p * Math.log(a) + Math.log(share(a, b)) - Math.log(p),
    ticks: TICKS,
  });
}

function strict(p: number): TNorm {
  return archimedean({
    combine(low, high) {
      const change = -Math.exp(p * logRatio(high, low)) * Math.expm1(-p * Math.log(high));
      return low * Math.exp(Math.log1p(change) / p);
    },
    root(a, b) {
      const share = -Math.expm1(p * logRatio(a, b));
      const difference = b ** p * share;
      if (difference < 1e17) return Math.exp(Math.log1p(difference) / p);
      return b * share ** (1 / p);
    },
    ticks: TICKS,
  });
}
