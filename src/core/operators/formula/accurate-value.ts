// Beside a point where a formula is 0 / 0, doubles lose its digits: (eˣ − 1) / x is 0.9998 at 5e-13.
// The proof of its shape is about the true values, so the computed ones must be near those.
import type { Curve } from "./curve.ts";
import { Enclosure } from "./enclosure.ts";
import { Neighbourhood } from "./germ.ts";

/** A divisor under this may magnify a rounding error until it shows. */
const SMALL_DIVISOR = 1e-4;

/** The most that a value may be off by, as a share of its size or of 1. */
const MOST_ERROR = 1e-7;

/** The formula's value or limit at x. NaN if it cannot be found to about seven digits. */
export function accurateValue(curve: Curve, x: number, c: number): number {
  const value = curve.valueAt(x, c);
  const sizes = curve.divisors.map((divisor) => Math.abs(divisor(x, c)));
  if (!sizes.some((size) => size < SMALL_DIVISOR)) return value;
  let [low, high] = [-Infinity, Infinity];
  const narrowTo = ([from, to]: readonly number[]): void => {
    if (from <= to) [low, high] = [Math.max(low, from), Math.min(high, to)];
  };
  narrowTo(new Enclosure([x, x], [c, c]).rangeOf(curve.root));
  if (Math.max(high - value, value - low) < 1e-12 * Math.abs(low)) return value;
  // The 0 / 0 is mostly at the cost, at an end or at a short decimal.
  for (const point of new Set([c, Math.round(x * 1e4) / 1e4])) {
    const reach = Math.abs(x - point);
    if (reach === 0 && !Number.isNaN(value) && sizes.includes(0)) return value;
    if (reach > 0 && reach < SMALL_DIVISOR && Number.isNaN(curve.evaluate(point, c)))
      narrowTo(
        new Neighbourhood(curve.graph, point, Math.sign(x - point), reach, c).rangeOf(curve.root),
      );
  }
  const within = low <= value && value <= high ? value : (low + high) / 2;
  return high - low <= MOST_ERROR * Math.max(1, Math.abs(within)) ? within : NaN;
}
