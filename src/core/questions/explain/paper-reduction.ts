import type { Budget } from "../../base/budget.ts";
import { alwaysMet } from "../../presolve/always-met.ts";
import { dominatedColumn } from "../../presolve/dominated-column.ts";
import { noGain } from "../../presolve/no-gain.ts";
import { applyRule } from "../../presolve/presolve.ts";
import { Reduction } from "../../presolve/reduction.ts";
import type { Rule } from "../../presolve/rule.ts";
import { singleChoice } from "../../presolve/single-choice.ts";
import { singleValue } from "../../presolve/single-value.ts";
import { subsumedRow } from "../../presolve/subsumed-row.ts";
import { zeroRightSide } from "../../presolve/zero-right-side.ts";
import type { Levels } from "../../system/levels.ts";
import { overlap, type ValueSet } from "../solution-set/value-set.ts";
import type { Step } from "./explanation.ts";
import { setTable } from "./tables.ts";

/** The order of the paper's Step 6.5. */
const PAPER_RULES: readonly [corollary: string, rule: Rule][] = [
  ["5.3", zeroRightSide],
  ["5.5", singleValue],
  ["5.7", subsumedRow],
  ["5.11", alwaysMet],
  ["5.9", singleChoice],
  ["5.14", noGain],
  ["5.16", dominatedColumn],
];

/** A model as the paper would print it after some of its rules. */
export class PaperReduction {
  private readonly reduction: Reduction;
  private readonly levels: Levels;
  /** Every row's set for every variable. */
  readonly table: readonly ValueSet[][];
  /** Rows that are met, but that the paper does not strike out. */
  private readonly metButKept = new Set<number>();

  constructor(levels: Levels, budget: Budget) {
    this.levels = levels;
    this.reduction = new Reduction(levels.model, budget);
    this.table = setTable(levels);
  }

  get infeasible(): boolean {
    return this.reduction.infeasible;
  }

  get equations(): number[] {
    const { live } = this.reduction;
    return [...live.keys()].filter((row) => live[row] || this.metButKept.has(row));
  }

  get variables(): number[] {
    const { settled } = this.reduction;
    return [...settled.keys()].filter((variable) => !settled[variable]);
  }

  /** The values that the rules have left to each variable. */
  get sets(): ValueSet[] {
    const { lowest, highest } = this.reduction;
    return Array.from(lowest, (level, j) => [level, highest[j]]);
  }

  /** The product, over the rows, of the number of variables that can meet each (Remark 3.9). */
  get admissibleBound(): number {
    const { sets, variables, table } = this;
    this.reduction.budget.spend(20 * table.length * sets.length);
    return this.equations.reduce(
      (product, row) => product * variables.filter((j) => overlap(table[row][j], sets[j])).length,
      1,
    );
  }

  /** Makes one pass with each rule, as the paper does, and records each time that one fires. */
  applyRules(): Step[] {
    const { reduction } = this;
    const steps: Step[] = [];
    for (const [slot, [corollary, rule]] of PAPER_RULES.entries()) {
      const visit = (_: Reduction, index: number): void => {
        const { equations, variables } = this;
        reduction.budget.spend(40 * (reduction.live.length + reduction.settled.length));
        const { removedRows, confinements } = reduction;
        rule.visit(reduction, index);
        if (removedRows === reduction.removedRows && confinements === reduction.confinements)
          return;
        if (rule === dominatedColumn) this.keepRowsMetForFree(equations);
        const left = this.equations;
        steps.push({
          rule: rule.name,
          corollary,
          subject: rule.watches === "rows" ? { equation: index } : { variable: index },
          removedEquations: equations.filter((row) => !left.includes(row)),
          fixed: variables
            .filter((variable) => reduction.settled[variable])
            .map((variable) => ({
              variable,
              value: this.levels.value[reduction.lowest[variable]],
            })),
          admissibleBound: this.admissibleBound,
        });
      };
      applyRule(reduction, { ...rule, visit }, slot);
    }
    return steps;
  }

  /**
   * Corollary 5.16 deletes a column and no row, though the column's value may meet some. That is
   * harmless for a row that a variable with no reason to rise meets at its cheapest value.
   */
  private keepRowsMetForFree(rows: readonly number[]): void {
    const { kindUses, live } = this.reduction;
    const { sets, table } = this;
    const resting = this.variables.filter((j) => kindUses[2 * j] === 0);
    for (const row of rows) {
      if (!live[row] && resting.some((j) => overlap(table[row][j], [sets[j][0], sets[j][0]])))
        this.metButKept.add(row);
    }
  }
}
