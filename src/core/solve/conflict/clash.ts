import type { Budget } from "../../base/budget.ts";
import {
  type CoveringModel,
  isAtMost,
  literalCount,
  modelSize,
  rowCount,
} from "../../covering/model.ts";
import { levelSolver } from "../../search/sat/level-solver.ts";

/**
 * Rows of a model that cannot all be met. Each row is switched on by an assumption of its own, and
 * a refutation names the assumptions that it used.
 */
export function clashingRows(
  model: CoveringModel,
  budget: Budget,
): number[] | "solvable" | "unknown" {
  if (modelSize(model) > (budget.memory?.size ?? Infinity)) return "unknown";
  const { levelCost, rows } = model;
  // No row of an encoded system is out of reach by itself, and rows that all pull one way agree.
  budget.spend(literalCount(model));
  if (rowCount(model) === 1 || !rows.members.some(isAtMost)) return "solvable";
  const clauses = levelSolver(model, budget, true);
  if (!clauses) return "unknown";
  const { solver, switches } = clauses;
  const verdict = solver.solve(switches);
  if (verdict !== "unsatisfiable") return verdict === "paused" ? "unknown" : "solvable";
  return solver.core.map((literal) => (literal >> 1) - levelCost.length);
}
