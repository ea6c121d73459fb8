import { atLeast, atMost, isAtMost, levelOf } from "../covering/model.ts";
import { lastWanted } from "./no-gain.ts";
import { kindOf, type Reduction, signatureBit } from "./reduction.ts";
import type { Rule } from "./rule.ts";

/**
 * Corollary 5.16, corrected. A variable's last step is not needed if another variable can meet
 * all the rows that the step meets, for no more than the step costs, and lose no row by that.
 * Only the dominated variable is confined: fixing the other too, as the paper says, can lose the
 * optimum.
 */
export const dominatedColumn: Rule = {
  name: "dominated-column",
  watches: "variables",
  visit(reduction, variable) {
    const { levelCost } = reduction.model;
    const highest = reduction.highest[variable];
    const lowest = reduction.lowest[variable];
    if (highest === lowest || reduction.literalUses[atLeast(highest)] === 0) return;
    const below = lastWanted(reduction, variable, highest - 1);
    if (isDominated(reduction, atLeast(highest), levelCost[highest] - levelCost[below])) {
      reduction.confine(variable, lowest, below);
    }
  },
};

function isDominated(reduction: Reduction, step: number, saving: number): boolean {
  const { owner, occurrences, live, rowLength, kindUses, kindSignature } = reduction;
  const { rows } = reduction.model;
  let signature = 0;
  let shortest = -1;
  for (let at = occurrences.start[step]; at < occurrences.start[step + 1]; at++) {
    const row = occurrences.members[at];
    if (!live[row]) continue;
    signature |= signatureBit(row);
    if (shortest < 0 || rowLength[row] < rowLength[shortest]) shortest = row;
  }
  const end = rows.start[shortest + 1];
  const listed = occurrences.start[step + 1] - occurrences.start[step];
  reduction.budget.spend(
    30 + listed + 3 * reduction.literalUses[step] + 3 * (end - rows.start[shortest]),
  );
  // A dominating variable meets all of those rows, so the shortest lists every candidate.
  for (let at = rows.start[shortest]; at < end; at++) {
    const literal = rows.members[at];
    const other = owner[levelOf(literal)];
    const kind = kindOf(other, literal);
    if (signature & ~kindSignature[kind] || kindUses[kind ^ 1] > 0) continue;
    if (other === owner[levelOf(step)] || reduction.ruledOut[literal]) continue;
    const move = isAtMost(literal)
      ? atMost(reduction.lowest[other])
      : atLeast(lastAffordable(reduction, other, saving));
    if (reduction.impliesRow(move, shortest) && meetsAll(reduction, move, step)) return true;
  }
  return false;
}

function lastAffordable(
  { model, lowest, highest }: Reduction,
  variable: number,
  sum: number,
): number {
  const base = model.levelCost[lowest[variable]];
  let level = lowest[variable];
  for (let last = highest[variable]; level < last; ) {
    const middle = (level + last + 1) >> 1;
    if (model.levelCost[middle] - base <= sum) level = middle;
    else last = middle - 1;
  }
  return level;
}

function meetsAll(reduction: Reduction, move: number, step: number): boolean {
  const { start, members } = reduction.occurrences;
  for (let at = start[step]; at < start[step + 1]; at++) {
    if (!reduction.live[members[at]]) reduction.budget.spend(1);
    else if (!reduction.impliesRow(move, members[at])) return false;
  }
  return true;
}
