import { type Lists, ownersOf, transpose } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { bytes, copyOf, ints } from "../base/pool.ts";
import {
  atLeast,
  atMost,
  type CoveringModel,
  levelOf,
  literalCount,
  rowCount,
  variableCount,
} from "../covering/model.ts";
import { Worklist } from "./worklist.ts";

/** A literal's kind is its variable and its direction: 2 × variable, plus 1 for `atMost`. */
export const kindOf = (variable: number, literal: number): number => 2 * variable + (literal & 1);

/** One of 32 bits. A set lies inside another only if the union of its members' bits does. */
export const signatureBit = (member: number): number => 1 << (Math.imul(member, 0x9e3779b1) >>> 27);

/**
 * A model as the rules have left it so far: some rows removed, and each variable confined to a
 * range of its levels. A literal is open while its row is live and that range allows it.
 */
export class Reduction {
  readonly model: CoveringModel;
  readonly budget: Budget;
  /** The variable of each level. */
  readonly owner: Int32Array;
  /** The rows of each literal, live or not. */
  readonly occurrences: Lists;
  /** Each variable's range of levels. */
  readonly lowest: Int32Array;
  readonly highest: Int32Array;
  /** 1 for a variable that has one level left and is in no live row. */
  readonly settled: Uint8Array;
  /** 1 for a row that is still in the model. */
  readonly live: Uint8Array;
  /** 1 for a literal that its variable's range makes false. */
  readonly ruledOut: Uint8Array;
  /** The number of open literals in each row. */
  readonly rowLength: Int32Array;
  /** The number of rows in which each literal is open. */
  readonly literalUses: Int32Array;
  /** The same, summed over each `kindOf`. */
  readonly kindUses: Int32Array;
  /** The signatures of each row's kinds and of each kind's rows, as they were at the start. */
  readonly rowSignature: Int32Array;
  readonly kindSignature: Int32Array;
  /** A cache for the rule `cheaper-cover`: each row's cheapest literal, or 0 if that is not yet known. */
  readonly cheapest: Int32Array;
  readonly rowWorklist: Worklist;
  readonly variableWorklist: Worklist;
  /** Set once a live row has no open literal. */
  infeasible = false;
  removedRows = 0;
  settledVariables = 0;
  /** Calls to `confine`. */
  confinements = 0;

  constructor(model: CoveringModel, budget: Budget) {
    const { levelStart, rows } = model;
    const [rowTotal, variables, literals] = [
      rowCount(model),
      variableCount(model),
      2 * model.levelCost.length,
    ];
    this.model = model;
    this.budget = budget;
    this.owner = ownersOf(levelStart);
    this.occurrences = transpose(rows, literals);
    this.lowest = copyOf(levelStart, 0, variables);
    this.highest = copyOf(levelStart, 1);
    for (let variable = 0; variable < variables; variable++) this.highest[variable]--;
    this.settled = bytes(variables);
    this.live = bytes(rowTotal).fill(1);
    this.ruledOut = bytes(literals);
    this.rowLength = ints(rowTotal);
    this.literalUses = ints(literals);
    this.kindUses = ints(2 * variables);
    this.rowSignature = ints(rowTotal);
    this.kindSignature = ints(2 * variables);
    this.cheapest = ints(rowTotal);
    this.rowWorklist = new Worklist(rowTotal);
    this.variableWorklist = new Worklist(variables);
    for (let row = 0; row < rowTotal; row++) this.enter(row);
    budget.spend(2000 + 10 * literalCount(model) + 10 * (rowTotal + literals));
  }

  private enter(row: number): void {
    const { start, members } = this.model.rows;
    const rowBit = signatureBit(row);
    let signature = 0;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const literal = members[at];
      const kind = kindOf(this.owner[levelOf(literal)], literal);
      this.literalUses[literal]++;
      this.kindUses[kind]++;
      this.kindSignature[kind] |= rowBit;
      signature |= signatureBit(kind);
    }
    this.rowSignature[row] = signature;
    this.rowLength[row] = start[row + 1] - start[row];
    if (this.rowLength[row] === 0 && !this.model.idle[row]) this.infeasible = true;
  }

  /** Removes a row that some optimum of the rest meets. Its high end stays in force, in the levels. */
  removeRow(row: number): void {
    if (!this.live[row]) return;
    this.live[row] = 0;
    this.removedRows++;
    const { start, members } = this.model.rows;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const literal = members[at];
      if (this.ruledOut[literal]) continue;
      const variable = this.owner[levelOf(literal)];
      this.literalUses[literal]--;
      this.kindUses[kindOf(variable, literal)]--;
      this.variableWorklist.touch(variable);
    }
    this.budget.spend(10 + 6 * (start[row + 1] - start[row]));
  }

  /**
   * Narrows a variable's range, and removes the rows that the whole new range meets. Both ends are
   * levels of the model, and are kept. The new range must be a proper part of the old one: every
   * call counts as a change, and has the rules run again.
   */
  confine(variable: number, lowest: number, highest: number): void {
    const wasLowest = this.lowest[variable];
    const wasHighest = this.highest[variable];
    this.lowest[variable] = lowest;
    this.highest[variable] = highest;
    for (let level = wasLowest; level <= lowest; level++) this.satisfy(atLeast(level));
    for (let level = highest; level <= wasHighest; level++) this.satisfy(atMost(level));
    for (let level = wasLowest; level < lowest; level++) this.ruleOut(atMost(level));
    for (let level = highest + 1; level <= wasHighest; level++) this.ruleOut(atLeast(level));
    this.variableWorklist.touch(variable);
    this.confinements++;
    if (lowest === highest) {
      this.settled[variable] = 1;
      this.settledVariables++;
    }
    this.budget.spend(40);
  }

  private satisfy(literal: number): void {
    if (this.literalUses[literal] === 0) return;
    const { start, members } = this.occurrences;
    for (let at = start[literal]; at < start[literal + 1]; at++) this.removeRow(members[at]);
  }

  private ruleOut(literal: number): void {
    const { start, members } = this.occurrences;
    this.ruledOut[literal] = 1;
    this.kindUses[kindOf(this.owner[levelOf(literal)], literal)] -= this.literalUses[literal];
    this.literalUses[literal] = 0;
    for (let at = start[literal]; at < start[literal + 1]; at++) {
      const row = members[at];
      if (!this.live[row]) continue;
      if (--this.rowLength[row] === 0) this.infeasible = true;
      this.rowWorklist.touch(row);
    }
    this.budget.spend(4 * (start[literal + 1] - start[literal]));
  }

  /** Whether a row has a literal of the same kind as `literal` that follows from it. */
  impliesRow(literal: number, row: number): boolean {
    const { start, members } = this.model.rows;
    const { levelStart } = this.model;
    const variable = this.owner[levelOf(literal)];
    const first = literal & 1 ? literal : atLeast(levelStart[variable]);
    const last = literal & 1 ? atMost(levelStart[variable + 1] - 1) : literal;
    const end = start[row + 1];
    let at = start[row];
    for (let above = end; at < above; ) {
      const middle = (at + above) >> 1;
      if (members[middle] < first) at = middle + 1;
      else above = middle;
    }
    if (at < end && (members[at] ^ literal) & 1) at++;
    this.budget.spend(25);
    return at < end && members[at] <= last;
  }
}
