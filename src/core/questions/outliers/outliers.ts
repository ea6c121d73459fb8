// The fewest equations to drop is itself a covering problem, which the ordinary search solves.
import type { Budget } from "../../base/budget.ts";
import { bytes } from "../../base/pool.ts";
import { atLeast, type CoveringModel, literalCount, rowCount } from "../../covering/model.ts";
import { presolve } from "../../presolve/presolve.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import { search } from "../../search/search.ts";
import { equationsInConflict } from "../../solve/conflict/causes.ts";
import { findPoint } from "../../solve/conflict/find-point.ts";
import type { SolveResult } from "../../solve/result.ts";
import { solveKnowing } from "../../solve/solve.ts";
import { checkRows } from "../../system/evaluate.ts";
import { pointOf } from "../../system/levels.ts";
import { payForObjective } from "../../system/objective.ts";
import type { System } from "../../system/system.ts";
import { ask, outcomeOfRemedy, personaliseRemedy, type Question } from "../contract/question.ts";
import { levelsWithDrops } from "./drop-model.ts";

/**
 * What `outliers` gives.
 *
 * @example
 * ```ts
 * const { equations, result }: Outliers = outliers(problem);
 * ```
 */
export interface Outliers {
  /** Without these the system is solvable. Empty if it is so as it stands. */
  readonly equations: readonly number[];
  /** False if a limit stopped the search, so that fewer may do. */
  readonly proven: boolean;
  /** No fewer than this many will do. */
  readonly bound: number;
  /** The best solution of the rest. The equations keep their numbers. */
  readonly result: SolveResult;
}

/** The share of the work that choosing the equations may take. The rest is for the best solution. */
const CHOOSING_SHARE = 0.8;

export const OUTLIERS: Question<Outliers> = {
  answer(instance, budget) {
    const { system } = instance;
    payForObjective(system, budget);
    const { equations, bound, x } = budget.within(CHOOSING_SHARE * budget.deadline, () =>
      fewestToDrop(system, budget),
    );
    const result = solveKnowing({ ...instance, system: without(system, equations) }, x, budget);
    return { equations, proven: bound === equations.length, bound, result };
  },
  isFinal: ({ proven, result }, budget) =>
    proven && result.limit === null && budget.ticks < CHOOSING_SHARE * budget.deadline,
  outcome: outcomeOfRemedy,
  personalise: personaliseRemedy,
};

/**
 * Finds the fewest equations without which the system is solvable, and the best solution of the rest.
 *
 * @example
 * ```ts
 * const answer = outliers({ tnorm: "product", aPlus: [[0.8], [0.8], [0.5]], b: [0.4, 0.6, 0.25] });
 * answer.equations; // [1]
 * ```
 */
export function outliers(problem: ProblemInput): Outliers {
  return ask(OUTLIERS, problem);
}

function without(system: System, equations: readonly number[]): System {
  const [low, high] = [system.low.slice(), system.high.slice()];
  for (const row of equations) [low[row], high[row]] = [0, 1];
  return { ...system, low, high };
}

interface Dropped {
  readonly equations: number[];
  readonly bound: number;
  /** A solution of the rest. */
  readonly x: number[];
}

function fewestToDrop(system: System, budget: Budget): Dropped {
  const asItIs = findPoint(system, budget);
  if (Array.isArray(asItIs)) return { equations: [], bound: 0, x: asItIs };
  let bound = asItIs === "infeasible" ? 1 : 0;
  const levels = budget.during("encoding", () => levelsWithDrops(system, budget));
  let model = levels?.model;
  let guess: number[] = Array(system.columns).fill(0.5);
  while (levels && model && !budget.exhausted) {
    const { rest } = presolve(model, budget);
    if (!rest) break;
    // Work is held back for finding a point of what is left.
    const outcome = budget.within(0.9 * (budget.deadline - budget.ticks), () =>
      search(rest.model, budget),
    );
    bound = Math.max(bound, Math.ceil(rest.offset + outcome.bound - 1e-6));
    if (!outcome.choice) break;
    const choice = rest.postsolve(outcome.choice);
    const { levelStart } = model;
    const equations = [...system.low.keys()].filter(
      (row) => choice[system.columns + row] > levelStart[system.columns + row],
    );
    const kept = without(system, equations);
    const x = findPoint(kept, budget);
    if (Array.isArray(x)) return { equations, bound, x };
    guess = pointOf(levels, choice).slice(0, system.columns);
    if (x === "unknown") break;
    // The model cannot order roots that are closer than doubles tell. It learns each such conflict.
    const conflict = equationsInConflict(kept, budget);
    if (!conflict) break;
    model = withRow(
      model,
      conflict.map((row) => atLeast(levelStart[system.columns + row + 1] - 1)),
    );
  }
  // Fallback: take any x, and drop the rows that it breaks.
  const equations = checkRows(system, guess, budget).flatMap(({ residual }, row) =>
    residual > 0 ? row : [],
  );
  return { equations, bound, x: guess };
}

function withRow(model: CoveringModel, literals: readonly number[]): CoveringModel {
  const members = new Int32Array(literalCount(model) + literals.length);
  members.set(model.rows.members);
  members.set(literals, literalCount(model));
  const start = Int32Array.from([...model.rows.start, members.length]);
  return { ...model, rows: { start, members }, idle: bytes(rowCount(model) + 1) };
}
