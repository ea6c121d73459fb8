import type { Rule } from "./rule.ts";

/** Corollary 5.5. A variable with one level takes it, and the rows that this meets are done. */
export const singleValue: Rule = {
  name: "single-value",
  watches: "variables",
  visit(reduction, variable) {
    const level = reduction.lowest[variable];
    if (level === reduction.highest[variable]) reduction.confine(variable, level, level);
  },
};
