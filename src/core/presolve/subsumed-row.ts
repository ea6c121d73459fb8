import { isAtMost, levelOf } from "../covering/model.ts";
import { kindOf, type Reduction, signatureBit } from "./reduction.ts";
import type { Rule } from "./rule.ts";

/**
 * Corollary 5.7. If every way to meet one row also meets another, the other is redundant. Of two
 * identical rows only one goes, since a removed row subsumes nothing.
 */
export const subsumedRow: Rule = {
  name: "subsumed-row",
  watches: "rows",
  visit(reduction, row) {
    const { owner, kindUses, occurrences, live, rowLength, rowSignature } = reduction;
    const { start, members } = reduction.model.rows;
    let signature = 0;
    let rarest = -1;
    let fewestUses = Infinity;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const literal = members[at];
      if (reduction.ruledOut[literal]) continue;
      const kind = kindOf(owner[levelOf(literal)], literal);
      signature |= signatureBit(kind);
      if (kindUses[kind] >= fewestUses) continue;
      fewestUses = kindUses[kind];
      rarest = literal;
    }
    let ticks = 20 + 4 * (start[row + 1] - start[row]);
    if (rarest >= 0 && fewestUses > 1) {
      // A subsumed row has the rarest literal, or a weaker one of its kind.
      const variable = owner[levelOf(rarest)];
      const weaker = isAtMost(rarest) ? 2 : -2;
      const length = rowLength[row];
      for (
        let literal = rarest;
        literal >= 0 && owner[levelOf(literal)] === variable;
        literal += weaker
      ) {
        const end = occurrences.start[literal + 1];
        ticks += 4 + 2 * (end - occurrences.start[literal]);
        for (let at = occurrences.start[literal]; at < end; at++) {
          const other = occurrences.members[at];
          if (signature & ~rowSignature[other] || other === row || !live[other]) continue;
          if (rowLength[other] >= length && implies(reduction, row, other))
            reduction.removeRow(other);
        }
      }
    }
    reduction.budget.spend(ticks);
  },
};

function implies(reduction: Reduction, row: number, other: number): boolean {
  const { start, members } = reduction.model.rows;
  for (let at = start[row]; at < start[row + 1]; at++) {
    if (!reduction.ruledOut[members[at]] && !reduction.impliesRow(members[at], other)) return false;
  }
  return true;
}
