// A SAT solver for a covering model's rows, for questions that ignore costs. Variable k of the
// solver says "at level k or later", so its literal 2k is the model's `atLeast(k)`.
import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import {
  type Choice,
  type CoveringModel,
  cheapestLevels,
  isAtMost,
  levelOf,
  rowCount,
} from "../../covering/model.ts";
import { SatSolver } from "./sat-solver.ts";

export interface LevelSolver {
  readonly solver: SatSolver;
  /** The solver's literal for one of the model's. */
  literalOf(literal: number): number;
  /** The solution, once the solver has answered "satisfiable". */
  choice(): Choice;
  /**
   * With `hasSwitches`, one assumption for each row that can fail. A row counts only under its own.
   */
  readonly switches: number[];
}

/** A literal that is always true: the first variable is at its first level or later. */
const ALWAYS = 0;

/**
 * Gives `null` when the budget runs out. With `hasSwitches`, each row has a selector variable that
 * turns it on. Row i's is numbered i after the last level.
 */
export function levelSolver(
  model: CoveringModel,
  budget: Budget,
  hasSwitches = false,
): LevelSolver | null {
  const { levelStart, rows } = model;
  const owner = ownersOf(levelStart);
  const solver = new SatSolver(budget);
  for (let level = 0; level < owner.length; level++) {
    if (budget.exhausted) return null;
    solver.addVariable();
    const isFirst = level === levelStart[owner[level]];
    solver.addClause(isFirst ? [2 * level] : [2 * level + 1, 2 * level - 2]);
  }
  // "At most k" is "not at least k + 1".
  const literalOf = (literal: number): number =>
    !isAtMost(literal)
      ? literal
      : owner[levelOf(literal) + 1] === owner[levelOf(literal)]
        ? literal + 2
        : ALWAYS;
  const switches: number[] = [];
  for (let row = 0; row < rowCount(model); row++) {
    if (budget.exhausted) return null;
    const clause = hasSwitches ? [2 * solver.addVariable() + 1] : [];
    let isAlwaysMet = model.idle[row] === 1;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const literal = literalOf(rows.members[at]);
      isAlwaysMet ||=
        (literal === ALWAYS && isAtMost(rows.members[at])) || clause.at(-1) === (literal ^ 1);
      clause.push(literal);
    }
    if (isAlwaysMet) continue;
    solver.addClause(clause);
    if (hasSwitches) switches.push(clause[0] ^ 1);
  }
  function choice(): Choice {
    const levels = cheapestLevels(model);
    for (let level = 0; level < owner.length; level++)
      if (solver.truth[2 * level] > 0) levels[owner[level]] = level;
    return levels;
  }
  return { solver, literalOf, choice, switches };
}
