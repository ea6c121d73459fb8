import { greatest } from "../../base/arrays.ts";

/** Costs come from computed roots, so they are multiples of a unit only to within this share. */
const NOISE = 1e-13;

/** A unit finer than this share of the largest cost would prune next to nothing. */
const FINEST = 1e-7;

/** The greatest number of which every cost is a multiple, or 0. */
export function costUnit(costs: Float64Array): number {
  const largest = greatest(costs);
  // The unit is largest / parts. Each cost that is not a multiple refines it.
  let parts = 1;
  for (const cost of costs) {
    if (cost === 0) continue;
    if (cost / largest < FINEST) return 0;
    parts *= denominator((cost / largest) * parts);
    if (parts * FINEST > 1) return 0;
  }
  return largest / parts;
}

/** The least denominator of a fraction that is the value but for noise, by continued fractions. */
function denominator(value: number): number {
  let [previous, current] = [0, 1];
  let rest = value % 1;
  while (Math.abs(value * current - Math.round(value * current)) > NOISE * value * current) {
    if (current * FINEST > 1 || rest === 0) return Infinity;
    [previous, current] = [current, Math.floor(1 / rest) * current + previous];
    rest = (1 / rest) % 1;
  }
  return current;
}
