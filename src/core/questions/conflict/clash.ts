import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import {
  type CoveringModel,
  isAtMost,
  levelOf,
  literalCount,
  modelSize,
  rowCount,
} from "../../covering/model.ts";
import { SatSolver } from "../../search/sat/sat-solver.ts";

/**
 * Rows of a model that cannot all be met. Each row is switched on by an assumption of its own, and
 * a refutation names the assumptions that it used.
 */
export function clashingRows(
  model: CoveringModel,
  budget: Budget,
): number[] | "solvable" | "unknown" {
  if (modelSize(model) > (budget.memory?.size ?? Infinity)) return "unknown";
  const { levelStart, rows } = model;
  // No row of an encoded system is out of reach by itself, and rows that all pull one way agree.
  budget.spend(literalCount(model));
  if (rowCount(model) === 1 || !rows.members.some(isAtMost)) return "solvable";
  const owner = ownersOf(levelStart);
  const solver = new SatSolver(budget);
  // Variable k of the solver says "at level k or later", which is `atLeast`'s own numbering.
  for (let level = 0; level < owner.length; level++) {
    if (budget.exhausted) return "unknown";
    solver.addVariable();
    const isFirst = level === levelStart[owner[level]];
    solver.addClause(isFirst ? [2 * level] : [2 * level + 1, 2 * level - 2]);
  }
  const switches: number[] = [];
  for (let row = 0; row < rowCount(model); row++) {
    if (budget.exhausted) return "unknown";
    const clause = [2 * solver.addVariable() + 1];
    let isAlwaysMet = model.idle[row] === 1;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const literal = rows.members[at];
      const level = levelOf(literal);
      // "At most k" is "not at least k + 1".
      const isLast = isAtMost(literal) && owner[level + 1] !== owner[level];
      isAlwaysMet ||= isLast || clause.at(-1) === literal + 1;
      clause.push(isAtMost(literal) ? literal + 2 : literal);
    }
    if (isAlwaysMet) continue;
    solver.addClause(clause);
    switches.push(clause[0] ^ 1);
  }
  const verdict = solver.solve(switches);
  if (verdict !== "unsatisfiable") return verdict === "paused" ? "unknown" : "solvable";
  return solver.core.map((literal) => (literal >> 1) - owner.length);
}
