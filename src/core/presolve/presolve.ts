// Shrinks a covering model before the search, by rules that each keep at least one optimum.
//
// The rules are applied until none changes anything. Then variables that must be equal are merged,
// which can give the rules more to do. Most of the rules are the paper's Corollaries 5.3 to 5.16.
import type { Budget } from "../base/budget.ts";
import { bytes } from "../base/pool.ts";
import { type CoveringModel, literalCount, rowCount, variableCount } from "../covering/model.ts";
import { compose, restrict, type Submodel } from "../covering/submodel.ts";
import { alwaysMet } from "./always-met.ts";
import { cheaperCover } from "./cheaper-cover.ts";
import { dominatedColumn } from "./dominated-column.ts";
import { mergeEquivalent } from "./equivalent-variables.ts";
import { noGain } from "./no-gain.ts";
import { Reduction } from "./reduction.ts";
import type { PresolveStats, Rule } from "./rule.ts";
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
  cheaperCover,
  subsumedRow,
  dominatedColumn,
];

export interface Presolved {
  /** Has an optimum of the model. `null` when the rules show that there is none. */
  readonly rest: Submodel | null;
  readonly stats: PresolveStats;
}

/** The ticks that a round may take, since dominance is quadratic at worst. Ordinary models need far fewer. */
const LEAST_EFFORT = 5e6;
const EFFORT_PER_LITERAL = 400;

/** Each round rebuilds the model, and nearly all merging happens in the first few. */
const MOST_ROUNDS = 8;

/** Simplifies a model as far as the rules, and the budget, allow. */
export const presolve = (model: CoveringModel, budget: Budget, rules = RULES): Presolved =>
  budget.during("presolve", () => reduce(model, budget, rules));

/**
 * One round of the rules that look at no cost. It keeps every choice that has no other beneath it, and
 * not only a cheapest. `null` if there is none.
 */
export function simplify(model: CoveringModel, budget: Budget): Submodel | null {
  const reduction = new Reduction(model, budget);
  const rules = [zeroRightSide, singleValue, alwaysMet, singleChoice, noGain, subsumedRow];
  const effort = LEAST_EFFORT + EFFORT_PER_LITERAL * literalCount(model);
  budget.within(effort, () =>
    reachFixedPoint(reduction, rules, { equations: 0, variables: 0, rules: {} }),
  );
  return reduction.infeasible ? null : remainder(reduction);
}

function reduce(model: CoveringModel, budget: Budget, rules: readonly Rule[]): Presolved {
  const stats: Tally = { equations: 0, variables: 0, rules: {} };
  let rest: Submodel | null = null;
  for (let round = 1; ; round++) {
    const reduction: Reduction = new Reduction(rest?.model ?? model, budget);
    const effort = LEAST_EFFORT + EFFORT_PER_LITERAL * literalCount(reduction.model);
    budget.within(effort, () => reachFixedPoint(reduction, rules, stats));
    if (reduction.infeasible) return { rest: null, stats };
    rest = compose(rest, remainder(reduction));
    if (rowCount(rest.model) === 0 || round === MOST_ROUNDS || budget.exhausted)
      return { rest, stats };
    const merged = mergeEquivalent(rest.model, budget);
    if (!merged) return { rest, stats };
    rest = compose(rest, merged);
  }
}

type Tally = { -readonly [Key in keyof PresolveStats]: PresolveStats[Key] };

function reachFixedPoint(reduction: Reduction, rules: readonly Rule[], stats: Tally): void {
  // A change to one variable can let it dominate others, which no worklist tracks. So the rules
  // are done only when a look at all variables has changed nothing.
  for (let seen = -1; seen !== changes(reduction) && !isOver(reduction); ) {
    for (let variable = 0; variable < variableCount(reduction.model); variable++) {
      reduction.variableWorklist.touch(variable);
    }
    reduction.cheapest.fill(0);
    seen = changes(reduction);
    for (let index = 0; index < rules.length && !isOver(reduction); index++) {
      const { removedRows, settledVariables } = reduction;
      const before = changes(reduction);
      applyRule(reduction, rules[index], index);
      if (before === changes(reduction)) continue;
      const share = stats.rules[rules[index].name];
      stats.rules[rules[index].name] = {
        equations: (share?.equations ?? 0) + reduction.removedRows - removedRows,
        variables: (share?.variables ?? 0) + reduction.settledVariables - settledVariables,
      };
      index = -1;
    }
  }
  stats.equations += reduction.removedRows;
  stats.variables += reduction.settledVariables;
}

const changes = (reduction: Reduction): number => reduction.removedRows + reduction.confinements;

const isOver = (reduction: Reduction): boolean =>
  reduction.infeasible || reduction.budget.exhausted;

/** One pass of a rule over what has changed since its last. `slot` names its worklist. */
export function applyRule(reduction: Reduction, rule: Rule, slot: number): void {
  const onRows = rule.watches === "rows";
  const worklist = onRows ? reduction.rowWorklist : reduction.variableWorklist;
  worklist.pass(slot, (index) => {
    reduction.budget.spend(12);
    const gone = onRows ? !reduction.live[index] : reduction.settled[index];
    if (!gone && !isOver(reduction)) rule.visit(reduction, index);
  });
}

function remainder({ model, lowest, highest, live, budget }: Reduction): Submodel {
  const allowed = bytes(model.levelCost.length);
  for (let variable = 0; variable < lowest.length; variable++) {
    for (let level = lowest[variable]; level <= highest[variable]; level++) allowed[level] = 1;
  }
  budget.spend(2000 + 4 * literalCount(model) + 20 * allowed.length);
  return restrict(model, allowed, live);
}
