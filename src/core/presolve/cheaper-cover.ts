import { atLeast, isAtMost, levelOf } from "../covering/model.ts";
import { kindOf, type Reduction } from "./reduction.ts";
import type { Rule } from "./rule.ts";

const NONE = -1;

/**
 * Not in the paper. A variable's last step is not needed if it costs more than meeting each of its
 * rows separately, with variables that lose no row by rising.
 */
export const cheaperCover: Rule = {
  name: "cheaper-cover",
  watches: "variables",
  visit(reduction, variable) {
    const { model, occurrences, live, owner, budget } = reduction;
    const highest = reduction.highest[variable];
    if (highest === reduction.lowest[variable]) return;
    const step = atLeast(highest);
    let saving = model.levelCost[highest] - model.levelCost[highest - 1];
    for (let at = occurrences.start[step]; at < occurrences.start[step + 1]; at++) {
      const row = occurrences.members[at];
      budget.spend(1);
      if (!live[row]) continue;
      const literal = cheapestIn(reduction, row);
      if (literal === NONE || owner[levelOf(literal)] === variable) return;
      saving -= priceOf(reduction, literal);
      budget.spend(5);
      if (saving <= 0) return;
    }
    reduction.confine(variable, reduction.lowest[variable], highest - 1);
  },
};

function priceOf({ model, owner, lowest }: Reduction, literal: number): number {
  const level = levelOf(literal);
  return Math.max(0, model.levelCost[level] - model.levelCost[lowest[owner[level]]]);
}

function cheapestIn(reduction: Reduction, row: number): number {
  const { cheapest, ruledOut, owner, kindUses } = reduction;
  if (cheapest[row] === NONE || (cheapest[row] > 0 && !ruledOut[cheapest[row]]))
    return cheapest[row];
  const { start, members } = reduction.model.rows;
  let least = Infinity;
  cheapest[row] = NONE;
  for (let at = start[row]; at < start[row + 1]; at++) {
    const literal = members[at];
    if (
      isAtMost(literal) ||
      ruledOut[literal] ||
      kindUses[kindOf(owner[levelOf(literal)], literal) ^ 1] > 0
    )
      continue;
    const price = priceOf(reduction, literal);
    if (price >= least) continue;
    least = price;
    cheapest[row] = literal;
  }
  reduction.budget.spend(10 + 3 * (start[row + 1] - start[row]));
  return cheapest[row];
}
