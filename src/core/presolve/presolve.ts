import type { Budget } from "../budget.ts";
import { type CoveringModel, literalCount, variableCount } from "../covering/model.ts";
import { restrict, type Submodel } from "../covering/submodel.ts";
import type { PresolveStats, Removed } from "../result.ts";
import { alwaysMet } from "./always-met.ts";
import { dominatedColumn } from "./dominated-column.ts";
import { noGain } from "./no-gain.ts";
import { Reduction } from "./reduction.ts";
import type { Rule, RuleName } from "./rule.ts";
import { singleChoice } from "./single-choice.ts";
import { singleValue } from "./single-value.ts";
import { subsumedRow } from "./subsumed-row.ts";
import { zeroRightSide } from "./zero-right-side.ts";

/** Cheapest first: a rule runs only when those before it have nothing left to look at. */
export const RULES: readonly Rule[] = [
  zeroRightSide,
  singleValue,
  alwaysMet,
  singleChoice,
  noGain,
  subsumedRow,
  dominatedColumn,
];

export interface Presolved {
  /** Has an optimum of the model. `null` when the rules show that there is none. */
  readonly rest: Submodel | null;
  readonly stats: PresolveStats;
}

/** Runs the rules to a fixed point, or until the budget is spent. */
export function presolve(model: CoveringModel, budget: Budget, rules = RULES): Presolved {
  const reduction = new Reduction(model, budget);
  const shares: Partial<Record<RuleName, Removed>> = {};
  // A change to one variable can let it dominate others, which no agenda tracks. So the rules
  // are done only when a look at all variables has changed nothing.
  for (let seen = -1; seen !== changes(reduction) && !isOver(reduction); ) {
    for (let variable = 0; variable < variableCount(model); variable++) {
      reduction.variableAgenda.touch(variable);
    }
    seen = changes(reduction);
    for (let index = 0; index < rules.length && !isOver(reduction); index++) {
      const { removedRows, settledVariables } = reduction;
      const before = changes(reduction);
      applyRule(reduction, rules[index], index);
      if (before === changes(reduction)) continue;
      const share = shares[rules[index].name];
      shares[rules[index].name] = {
        equations: (share?.equations ?? 0) + reduction.removedRows - removedRows,
        variables: (share?.variables ?? 0) + reduction.settledVariables - settledVariables,
      };
      index = -1;
    }
  }
  const { removedRows: equations, settledVariables: variables } = reduction;
  const rest = reduction.infeasible ? null : remainder(reduction);
  return { rest, stats: { equations, variables, rules: shares } };
}

const changes = (reduction: Reduction): number => reduction.removedRows + reduction.confinements;

const isOver = (reduction: Reduction): boolean =>
  reduction.infeasible || reduction.budget.exhausted;

/** One pass of a rule over what has changed since its last. `slot` names its agenda. */
export function applyRule(reduction: Reduction, rule: Rule, slot: number): void {
  const onRows = rule.watches === "rows";
  const agenda = onRows ? reduction.rowAgenda : reduction.variableAgenda;
  agenda.pass(slot, (index) => {
    reduction.budget.spend(12);
    const gone = onRows ? !reduction.live[index] : reduction.settled[index];
    if (!gone && !isOver(reduction)) rule.visit(reduction, index);
  });
}

function remainder({ model, lowest, highest, live, budget }: Reduction): Submodel {
  const allowed = new Uint8Array(model.levelCost.length);
  for (let variable = 0; variable < lowest.length; variable++) {
    for (let level = lowest[variable]; level <= highest[variable]; level++) allowed[level] = 1;
  }
  budget.spend(2000 + 4 * literalCount(model) + 20 * allowed.length);
  return restrict(model, allowed, live);
}
