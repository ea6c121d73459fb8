import { product } from "./rational.ts";
import { archimedean, type TNorm } from "./tnorm.ts";

const TICKS = 70;

/** T = logₛ(1 + (sᵃ − 1)(sˣ − 1) / (s − 1)) */
export function frank(s: number): TNorm {
  if (s === 1) return product;
  const logS = Math.log(s);
  /** sˣ − 1 */
  const rise = (x: number): number => Math.expm1(x * logS);
  const whole = s - 1;
  if (logS > -1) {
    return archimedean({
      combine: (low, high) => Math.log1p(rise(low) * (rise(high) / whole)) / logS,
      root: (a, b) => (b === 0 ? 0 : Math.log1p((rise(b) / rise(a)) * whole) / logS),
      ticks: TICKS,
    });
  }
  // For a small s the logarithm's argument cancels to nothing. With the larger power factored
  // out, what is left is a sum of terms of one sign.
  const power = (x: number): number => Math.exp(x * logS);
  return archimedean({
    combine: (low, high) =>
      low + Math.log((rise(high) + power(high - low) * rise(1 - high)) / whole) / logS,
    root: (a, b) => b + Math.log((rise(a - b) + power(1 - b) * rise(b)) / rise(a)) / logS,
    ticks: TICKS,
  });
}
