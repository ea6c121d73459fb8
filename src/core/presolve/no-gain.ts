import { atLeast } from "../covering/model.ts";
import type { Reduction } from "./reduction.ts";
import type { Rule } from "./rule.ts";

/** The last level, up to `from`, that some live row asks a variable to rise to. */
export function lastWanted(reduction: Reduction, variable: number, from: number): number {
  const lowest = reduction.lowest[variable];
  let level = from;
  while (level > lowest && reduction.literalUses[atLeast(level)] === 0) level--;
  reduction.budget.spend(from - level);
  return level;
}

/** Corollary 5.14. A variable gains nothing by rising beyond what some live row asks of it. */
export const noGain: Rule = {
  name: "no-gain",
  watches: "variables",
  visit(reduction, variable) {
    const highest = reduction.highest[variable];
    const wanted = lastWanted(reduction, variable, highest);
    if (wanted < highest) reduction.confine(variable, reduction.lowest[variable], wanted);
  },
};
