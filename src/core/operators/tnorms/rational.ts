// The families that need only the four operations, arranged so that no subtraction cancels.
import type { ByComplement } from "../terms/term.ts";
import { archimedean, type TNorm } from "./tnorm.ts";

const TICKS = 12;

export const product: TNorm = archimedean({
  combine: (low, high) => low * high,
  root: (a, b) => b / a,
  ticks: TICKS,
});

export const lukasiewicz: TNorm = archimedean({
  combine: (low, high) => low - (1 - high),
  root: (a, b) => 1 - (a - b),
  ticks: TICKS,
});

/** The term in 1 − x, from T(a, 1 − complement) and from 1 − its root for b < a. */
function byComplement(value: ByComplement["value"], root: ByComplement["value"]): ByComplement {
  const rootFor = (a: number, b: number): number => (a <= b ? 0 : Math.min(1 - b, root(a, b)));
  return {
    value: (a, complement) => Math.max(0, value(a, complement)),
    lastAtMost: rootFor,
    firstAtLeast: rootFor,
  };
}

export function hamacher(alpha: number): TNorm {
  // The root x has odds x : (1 − x) = weight : (a − b).
  const weight = (a: number, b: number): number => b * (a + alpha * (1 - a));
  const complement = (a: number, b: number): number => (a - b) / (weight(a, b) + (a - b));
  return archimedean({
    combine: (low, high) => low * (high / (high + (1 - high) * (low + alpha * (1 - low)))),
    root(a, b) {
      const odds = weight(a, b);
      return odds > a - b ? 1 - complement(a, b) : odds / (odds + (a - b));
    },
    byComplement: byComplement(
      (a, u) => a * ((1 - u) / (1 - u + u * (a + alpha * (1 - a)))),
      complement,
    ),
    tieBreaker: (a, b) => Math.log(complement(a, b)),
    ticks: TICKS,
  });
}

export function sugenoWeber(lambda: number): TNorm {
  const complement = (a: number, b: number): number => (a - b) / (a + (1 - a) / (1 + lambda));
  return archimedean({
    combine: (low, high) => low * high - ((1 - low) * (1 - high)) / (1 + lambda),
    root: (a, b) => 1 - complement(a, b),
    byComplement: byComplement((a, u) => a * (1 - u) - ((1 - a) * u) / (1 + lambda), complement),
    tieBreaker: (a, b) => Math.log(complement(a, b)),
    ticks: TICKS,
  });
}
