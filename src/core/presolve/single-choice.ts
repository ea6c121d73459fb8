import { isAtMost, levelOf } from "../covering/model.ts";
import type { Rule } from "./rule.ts";

/** Corollary 5.9. A row with one open literal forces that literal. */
export const singleChoice: Rule = {
  name: "single-choice",
  watches: "rows",
  visit(reduction, row) {
    if (reduction.rowLength[row] !== 1) return;
    const { start, members } = reduction.model.rows;
    let at = start[row];
    while (reduction.ruledOut[members[at]]) at++;
    const level = levelOf(members[at]);
    const variable = reduction.owner[level];
    const lowest = reduction.lowest[variable];
    const highest = reduction.highest[variable];
    if (isAtMost(members[at])) reduction.confine(variable, lowest, Math.min(highest, level));
    else reduction.confine(variable, Math.max(lowest, level), highest);
  },
};
