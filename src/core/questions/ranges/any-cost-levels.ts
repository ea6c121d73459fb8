// Levels among which there is an optimum whatever the costs, with each variable's in rising order.
import { firstAtLeast } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import type { Choice } from "../../covering/model.ts";
import { encode } from "../../system/encode.ts";
import type { Levels } from "../../system/levels.ts";
import { withoutCosts } from "../../system/subsystem.ts";
import type { System } from "../../system/system.ts";

export function levelsFor(system: System, budget: Budget): Levels | null {
  const encoding = encode({ ...withoutCosts(system), goal: system.goal }, budget, "all");
  return encoding.kind === "encoded" ? encoding.levels : null;
}

/** An x that stands inside an open end is nearer to that end's level than to the jump's own. */
export function nearestLevels(
  { model: { levelStart }, value }: Levels,
  x: readonly number[],
): Choice {
  return Int32Array.from(x, (point, variable) => {
    const above = firstAtLeast(value, levelStart[variable], levelStart[variable + 1] - 1, point);
    return above > levelStart[variable] && point - value[above - 1] < value[above] - point
      ? above - 1
      : above;
  });
}
