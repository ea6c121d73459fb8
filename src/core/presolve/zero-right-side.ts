import type { Rule } from "./rule.ts";

/** Corollary 5.3. No term is below 0, so a row whose low end is 0 needs none to reach it. */
export const zeroRightSide: Rule = {
  name: "zero-right-side",
  watches: "rows",
  visit(reduction, row) {
    if (reduction.model.idle[row]) reduction.removeRow(row);
  },
};
