import { isAtMost, levelOf } from "../covering/model.ts";
import type { Reduction } from "./reduction.ts";
import type { Rule } from "./rule.ts";

/**
 * Corollary 5.11. A row that some variable meets at each of its levels is redundant. Points
 * between the levels need not meet it, so this keeps an optimum and not the solution set.
 */
export const alwaysMet: Rule = {
  name: "always-met",
  watches: "rows",
  visit(reduction, row) {
    if (isAlwaysMet(reduction, row)) reduction.removeRow(row);
  },
};

function isAlwaysMet({ model, owner, lowest, highest, budget }: Reduction, row: number): boolean {
  const { start, members } = model.rows;
  budget.spend(10 + 3 * (start[row + 1] - start[row]));
  let previous = -1;
  for (let at = start[row]; at < start[row + 1]; at++) {
    const literal = members[at];
    const level = levelOf(literal);
    const variable = owner[level];
    if (isAtMost(literal) ? level >= highest[variable] : level <= lowest[variable]) return true;
    // In a sorted row the two literals of a variable are neighbours. Do they leave a level out?
    if (variable === previous && (isAtMost(literal) || literal === members[at - 1] + 1))
      return true;
    previous = variable;
  }
  return false;
}
