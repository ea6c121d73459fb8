import type { ProblemInput } from "../problem/fields.ts";
import { dropLowCells, KEPT_BELOW } from "../problem/low-cells.ts";
import { Log } from "../solve/log.ts";
import type { SolveResult } from "../solve/result.ts";
import { solveInstance } from "../solve/solve.ts";
import { checkRows, worstResidual } from "../system/evaluate.ts";
import {
  ask,
  outcomeOfStatus,
  type Question,
  type SolveOptions,
  withNamesAndLimit,
} from "./contract/question.ts";

export const SOLVE: Question<SolveResult> = {
  dropsLowCells: true,
  answer(given, budget, _, watchers) {
    const lighter = given.lowCells ? undefined : dropLowCells(given.system);
    const instance = lighter ? { ...given, ...lighter } : given;
    const log = watchers?.onLog && new Log(watchers.onLog, budget);
    const result = solveInstance(instance, budget, { onProgress: watchers?.onProgress, log });
    log?.end(result);
    const { lowCells } = instance;
    if (!result.x || !lowCells?.dropped || (result.residual ?? 0) < KEPT_BELOW) return result;
    // On a very steep t-norm a row can be missed by so much that a dropped cell comes nearer.
    return { ...result, residual: worstResidual(checkRows(lowCells.whole(), result.x)) };
  },
  // A conflict that the limit kept from shrinking is proven, but another caller could get better.
  isFinal: ({ status }, budget) =>
    status === "optimal" || (status === "infeasible" && !budget.exhausted),
  outcome: outcomeOfStatus,
  personalise: withNamesAndLimit,
};

/**
 * Finds the best solution, or proves that there is none. Bad input throws a BifreError.
 *
 * @example
 * ```ts
 * const result = solve({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4], c: [1, 2] });
 * result.status; // "optimal"
 * result.x; // [0.5, 0]
 * ```
 */
export function solve(problem: ProblemInput, options?: SolveOptions): SolveResult {
  return ask(SOLVE, problem, {}, options);
}
