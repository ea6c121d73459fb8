import type { Budget } from "../../base/budget.ts";
import { subsystem } from "../../system/subsystem.ts";
import type { System } from "../../system/system.ts";
import { findPoint } from "./find-point.ts";

/** 1e-13, 2e-13, 5e-13, … 0.01. More than that is no longer a matter of rounding. */
const TOLERANCES = Array.from({ length: 34 }, (_, at) =>
  Number(`${[1, 2, 5][at % 3]}e${Math.floor(at / 3) - 13}`),
);

export const LARGEST_SUGGESTED = TOLERANCES[TOLERANCES.length - 1];

/** The least round tolerance that was found to make the system solvable, or `null`. */
export function largerTolerance(
  system: System,
  conflict: readonly number[],
  budget: Budget,
): number | null {
  const ladder = TOLERANCES.filter((tolerance) => tolerance > system.tolerance);
  const solves = (tolerance: number): boolean => {
    const relaxed = { ...system, tolerance };
    // The conflict alone is quick to try, and mostly says no.
    const part = subsystem(relaxed, conflict, budget).system;
    return Array.isArray(findPoint(part, budget)) && Array.isArray(findPoint(relaxed, budget));
  };
  let [low, high] = [0, ladder.length - 1];
  if (high < 0 || budget.exhausted || !solves(ladder[high])) return null;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (solves(ladder[middle])) high = middle;
    else low = middle + 1;
  }
  return ladder[high];
}
