import { type Lists, ownersOf, transpose } from "../../base/arrays.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  levelOf,
  literalCount,
  rowCount,
  variableCount,
} from "../../covering/model.ts";

/**
 * A covering model in conjunctive normal form, with one Boolean for each step from a level to the
 * next. The literal 2s says that step s is taken, and 2s + 1 that it is skipped. A variable's
 * steps, in order, are its chain.
 */
export interface Cnf {
  readonly model: CoveringModel;
  readonly steps: number;
  /** Variable v has the steps from chainStart[v] up to chainStart[v + 1]. */
  readonly chainStart: Int32Array;
  /** The variable of each step. */
  readonly chainOf: Int32Array;
  readonly stepCost: Float64Array;
  /** The model's rows, and then for each later step "not taken, or the one before is". */
  readonly clauses: Lists;
  /** How many of the clauses are the model's rows. */
  readonly rows: number;
  /** The clauses of each literal. */
  readonly occurrences: Lists;
}

export const taken = (step: number): number => 2 * step;

export const skipped = (step: number): number => 2 * step + 1;

/** The model must come from `restrict`, which leaves no literal that is always true. */
export function toCnf(model: CoveringModel): Cnf {
  const { levelStart, levelCost } = model;
  const variables = variableCount(model);
  const rows = rowCount(model);
  const steps = levelCost.length - variables;
  const chainStart = levelStart.map((level, variable) => level - variable);
  const chainOf = ownersOf(chainStart);
  const owner = ownersOf(levelStart);
  const links = steps - variables;
  let count = literalCount(model);
  const start = new Int32Array(rows + links + 1);
  const members = new Int32Array(count + 2 * links);
  start.set(model.rows.start);
  for (let at = 0; at < count; at++) {
    const literal = model.rows.members[at];
    const stepAbove = levelOf(literal) - owner[levelOf(literal)];
    members[at] = literal & 1 ? skipped(stepAbove) : taken(stepAbove - 1);
  }
  const stepCost = new Float64Array(steps);
  for (let step = 0, clause = rows; step < steps; step++) {
    const level = step + chainOf[step];
    stepCost[step] = levelCost[level + 1] - levelCost[level];
    if (step === chainStart[chainOf[step]]) continue;
    members[count++] = taken(step - 1);
    members[count++] = skipped(step);
    start[++clause] = count;
  }
  const clauses = { start, members };
  const occurrences = transpose(clauses, 2 * steps);
  return { model, steps, chainStart, chainOf, stepCost, clauses, rows, occurrences };
}

/** The levels that the taken steps lead to. `truth` is above 0 for a true literal. */
export function toChoice({ model, steps, chainOf }: Cnf, truth: Int8Array): Choice {
  const choice = cheapestLevels(model);
  for (let step = 0; step < steps; step++) if (truth[taken(step)] > 0) choice[chainOf[step]]++;
  return choice;
}
