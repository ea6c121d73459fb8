import { greatest } from "../../base/arrays.ts";

/** Costs come from computed roots, so they are multiples of a unit only to within this fraction. */
const RELATIVE_ERROR = 1e-13;

/** A unit finer than this fraction of the largest cost would prune next to nothing. */
const FINEST_UNIT = 1e-7;

/** The greatest number of which every cost is a multiple, or 0. Bounds can be rounded up to it. */
export function costUnit(costs: Float64Array): number {
  const largest = greatest(costs);
  // The unit is largest / divisor. Each cost that is not a multiple refines it.
  let divisor = 1;
  for (const cost of costs) {
    if (cost === 0) continue;
    if (cost / largest < FINEST_UNIT) return 0;
    divisor *= denominator((cost / largest) * divisor);
    if (divisor * FINEST_UNIT > 1) return 0;
  }
  return largest / divisor;
}

/**
 * The least denominator of a fraction within RELATIVE_ERROR of the value, by continued fractions.
 */
function denominator(value: number): number {
  let [previous, current] = [0, 1];
  let rest = value % 1;
  while (
    Math.abs(value * current - Math.round(value * current)) >
    RELATIVE_ERROR * value * current
  ) {
    if (current * FINEST_UNIT > 1 || rest === 0) return Infinity;
    [previous, current] = [current, Math.floor(1 / rest) * current + previous];
    rest = (1 / rest) % 1;
  }
  return current;
}
