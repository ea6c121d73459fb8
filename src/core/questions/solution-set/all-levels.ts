import type { Budget } from "../../base/budget.ts";
import { outOfWork } from "../../base/errors.ts";
import { DEFAULT_TOLERANCE } from "../../system/accuracy.ts";
import { encode } from "../../system/encode.ts";
import type { Levels } from "../../system/levels.ts";
import { widened, withoutCosts } from "../../system/subsystem.ts";
import { isMinComposition, isUnipolar, type System } from "../../system/system.ts";

/**
 * Sets of solutions end at exact roots, and must hold every point that `verify` accepts. So the rows
 * are widened by a tolerance above the default.
 */
export function withToleranceAsMargin(system: System): System {
  const { tolerance } = system;
  return withoutCosts(
    tolerance > DEFAULT_TOLERANCE
      ? { ...widened(system, () => tolerance), tolerance: 0, includesTolerance: true }
      : system,
  );
}

/** Costs that favour the points that meet the fewest rows of a unipolar system, or with −1 the most. */
export const withUnitCosts = (system: System, pull: 1 | -1): System => ({
  ...withoutCosts(system),
  sense: "min",
  costs: new Float64Array(system.columns).fill(isMinComposition(system) ? -pull : pull),
});

/** `null` if there is plainly no solution. In a unipolar system, a later level meets more rows. */
export function allLevels(system: System, budget: Budget): Levels | null {
  const encoding = encode(isUnipolar(system) ? withUnitCosts(system, 1) : system, budget, "all");
  if (encoding.kind === "out-of-work") throw outOfWork(budget.limit);
  return encoding.kind === "encoded" ? encoding.levels : null;
}
