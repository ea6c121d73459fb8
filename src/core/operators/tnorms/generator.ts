// Every continuous Archimedean t-norm is T(a, x) = f⁻¹(f(a) + f(x)) for an additive generator f:
// continuous, strictly decreasing, and with f(1) = 0 (Lemma 2.3).

import { NOISE } from "../formula/expression.ts";
import { NEAR_ENDS, SAMPLES, samplePoints, showValue } from "../formula/samples.ts";
import { archimedean, type ImpreciseRange, type TNorm } from "./tnorm.ts";

export type GeneratorFunction = (x: number) => number;

/** Halving [0, 1] this often pins a root to the last bit, or to under 1e-19. */
const BISECTIONS = 64;

/** Some formulas, such as x·ln(x), have only a limit at 0. */
const atZero = (f: GeneratorFunction): number => (Number.isNaN(f(0)) ? f(1e-300) : f(0));

/** Why `f` is no generator, as far as samples can show, or `null`. A formula is then proven too. */
export function flawOf(f: GeneratorFunction): string | null {
  const noise = 1e-13 * Math.abs(f(0.5));
  if (f(1) !== 0 && !(Math.abs(f(1)) <= Math.min(noise, 1e-9)))
    return `found ${showValue(1, f(1))}, expected f(1) = 0`;
  const points = samplePoints(NEAR_ENDS);
  let [previous, above] = [0, Infinity];
  for (const x of points) {
    const value = x === 0 ? atZero(f) : f(x);
    // Very near the ends, a true generator may overflow, or be flat to the last digit.
    const isInner = previous >= 1 / SAMPLES && x <= (SAMPLES - 1) / SAMPLES;
    if (Number.isNaN(value) || typeof value !== "number" || (isInner && !Number.isFinite(above))) {
      return `found ${Number.isFinite(value) ? showValue(previous, above) : showValue(x, value)}, expected a finite number`;
    }
    if (isInner ? value >= above : value > above + noise) {
      return `found ${showValue(previous, above)} and ${showValue(x, value)}, expected f to be strictly decreasing`;
    }
    [previous, above] = [x, value];
  }
  return null;
}

/** The least change in x that must show in f. Near 0, even 1 − x² shows no smaller one. */
export const FINEST = 1e-7;

/** Two values above this cannot be added without the lesser one mattering, or the sum overflowing. */
const HUGE = 1e290;

/** The points at which f is tried for precision. */
export const probePoints = (): number[] =>
  samplePoints(Array.from({ length: 44 }, (_, at) => 1e-9 * Math.SQRT2 ** at));

/** Why doubles cannot tell f at x from f a step away, if they cannot. */
export function imprecisionAt(
  f: GeneratorFunction,
  x: number,
  step: number,
): ImpreciseRange["cause"] | null {
  const value = f(x);
  if (!(value < HUGE)) return x === 0 && value === Infinity ? null : "overflows";
  const isApart = (other: number): boolean =>
    other < 0 || other > 1 || Math.abs(f(other) - value) > NOISE * value + 1e-300;
  return isApart(x - step) && isApart(x + step) ? null : "is flat to its last digits";
}

function impreciseRangesOf(
  f: GeneratorFunction,
  flats: readonly number[],
  tolerance: number,
): ImpreciseRange[] {
  const points = [...probePoints(), ...flats].sort((u, v) => u - v);
  const imprecise: ImpreciseRange[] = [];
  for (let at = 0; at + 1 < points.length; at++) {
    const x = points[at];
    const cause = imprecisionAt(f, x, Math.max(tolerance, FINEST));
    if (!cause) continue;
    const to = points[at + 1];
    const last = imprecise.at(-1);
    const joins = last?.cause === cause && last.to >= x;
    const from = joins ? (imprecise.pop() as ImpreciseRange).from : points[Math.max(0, at - 1)];
    imprecise.push({ cause, from, to, above: from, below: cause === "overflows" ? to : 1 });
  }
  return imprecise;
}

/** `callTicks` is the cost of one call to `f`, and `flats` are places between the probes where it is flat. */
export function generatedBy(
  f: GeneratorFunction,
  callTicks: number,
  flats: readonly number[] = [],
): TNorm {
  const top = atZero(f);
  const at = (x: number): number => (x === 0 ? top : f(x));
  /** The greatest x with f(x) ≥ level, or 0. */
  function inverse(level: number): number {
    if (!(level < top)) return 0;
    let low = 0;
    let high = 1;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (middle === low || middle === high) break;
      if (f(middle) >= level) low = middle;
      else high = middle;
    }
    return low;
  }
  // Where f is flat at 0, T leaps from 0 within f's rounding error. Roots of T = 0 keep clear of that.
  const noise = top - f(FINEST) <= NOISE * top && top < Infinity ? NOISE * top : 0;
  const tnorm = archimedean({
    // Beside a value that overflows, the other one counts for nothing, and T is the minimum.
    combine(low, high) {
      const level = f(low) + f(high);
      return level === Infinity ? low : inverse(level);
    },
    root(a, b) {
      const level = at(b);
      return level === Infinity ? b : inverse(level + (b === 0 ? noise : 0) - f(a));
    },
    tieBreaker: (a, b) => Math.log(Math.max(0, at(b) - f(a))),
    ticks: 56 * (5 + callTicks),
  });
  function valueAtMost(a: number, x: number): number {
    const level = at(a) + at(x);
    const isWithinNoise = Math.abs(level - top) < noise / 2;
    return isWithinNoise ? Math.min(a, x, inverse(level - noise / 2)) : tnorm.value(a, x);
  }
  return {
    ...tnorm,
    ...(noise > 0 && { valueAtMost }),
    hasGenerator: true,
    impreciseRanges: (tolerance) => impreciseRangesOf(at, flats, tolerance),
  };
}
