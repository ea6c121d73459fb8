// Every continuous Archimedean t-norm is T(a, x) = f⁻¹(f(a) + f(x)) for an additive generator f:
// continuous, strictly decreasing, and with f(1) = 0 (Lemma 2.3).
import { archimedean, type TNorm } from "./tnorm.ts";

type Generator = (x: number) => number;

const SAMPLES = 251;

/** Halving [0, 1] this often pins a root to the last bit, or to under 1e-19. */
const BISECTIONS = 64;

/** Some formulas, such as x·ln(x), have only a limit at 0. */
const atZero = (f: Generator): number => (Number.isNaN(f(0)) ? f(1e-300) : f(0));

/** Why `f` is no generator, as far as samples can show, or `null`. */
export function flawOf(f: Generator): string | null {
  const show = (x: number, value: number): string =>
    `f(${Number(x.toPrecision(12))}) = ${typeof value === "number" ? Number(value.toPrecision(12)) : "no number"}`;
  const noise = 1e-13 * Math.abs(f(0.5));
  if (f(1) !== 0 && !(Math.abs(f(1)) <= Math.min(noise, 1e-9)))
    return `found ${show(1, f(1))}, expected f(1) = 0`;
  const nearZero = [1e-12, 1e-9, 1e-6, 1e-4, 1e-3];
  const inner = Array.from({ length: SAMPLES - 1 }, (_, at) => (at + 1) / SAMPLES);
  const points = [0, ...nearZero, ...inner, ...nearZero.map((x) => 1 - x).reverse(), 1];
  let [previous, above] = [0, Infinity];
  for (const x of points) {
    const value = x === 0 ? atZero(f) : f(x);
    // Very near the ends, a true generator may overflow, or be flat to the last digit.
    const isInner = previous >= inner[0] && x <= inner[SAMPLES - 2];
    if (Number.isNaN(value) || typeof value !== "number" || (isInner && !Number.isFinite(above))) {
      return `found ${Number.isFinite(value) ? show(previous, above) : show(x, value)}, expected a finite number`;
    }
    if (isInner ? value >= above : value > above + noise) {
      return `found ${show(previous, above)} and ${show(x, value)}, expected f to be strictly decreasing`;
    }
    [previous, above] = [x, value];
  }
  return null;
}

/** `callTicks` is the cost of one call to `f`. */
export function generatedBy(f: Generator, callTicks: number): TNorm {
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
  const tnorm = archimedean({
    combine: (low, high) => inverse(f(low) + f(high)),
    root: (a, b) => inverse(at(b) - f(a)),
    logGap: (a, b) => Math.log(Math.max(0, at(b) - f(a))),
    ticks: 56 * (5 + callTicks),
  });
  return { ...tnorm, isUsers: true };
}
