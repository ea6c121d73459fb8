import type { Budget } from "../../base/budget.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import type { Instance } from "../../problem/read-problem.ts";
import type { SolveResult } from "../../solve/result.ts";
import { solveInstance } from "../../solve/solve.ts";
import { tidySum } from "../../system/accuracy.ts";
import { insideOpenEnd } from "../../system/jumps.ts";
import { costScaleOf } from "../../system/levels.ts";
import { type System, senseSign } from "../../system/system.ts";
import { ask, outcomeOfRemedy, personaliseRemedy, type Question } from "../contract/question.ts";
import { levelsFor, nearestLevels } from "../ranges/any-cost-levels.ts";
import { CostEnds } from "./cost-ends.ts";
import { requireLinear } from "./linear-only.ts";

/**
 * The costs of one variable at which x stays optimal. An end with no limit is `null`.
 *
 * @example
 * ```ts
 * const [least, greatest]: CostRange = [0, null];
 * ```
 */
export type CostRange = readonly [least: number | null, greatest: number | null];

/**
 * What `sensitivity` gives.
 *
 * @example
 * ```ts
 * const { result, costs, proven }: Sensitivity = sensitivity(problem);
 * ```
 */
export interface Sensitivity {
  readonly result: SolveResult;
  /** For each variable, while the other costs stand. `null` unless the result is optimal. */
  readonly costs: readonly CostRange[] | null;
  /** False if a limit stopped the work. x is then optimal over each range, but may be so beyond it. */
  readonly proven: boolean;
}

export const SENSITIVITY: Question<Sensitivity> = {
  answer: sensitivityOf,
  isFinal: ({ proven }, budget) => proven && !budget.exhausted,
  outcome: outcomeOfRemedy,
  personalise: personaliseRemedy,
};

/**
 * Solves, and gives the range of each cost over which that x stays optimal.
 *
 * @example
 * ```ts
 * const { costs } = sensitivity({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4], c: [1, 2] });
 * costs; // [[null, 3.2], [0.625, null]]
 * ```
 */
export function sensitivity(problem: ProblemInput): Sensitivity {
  return ask(SENSITIVITY, problem);
}

function sensitivityOf(instance: Instance, budget: Budget): Sensitivity {
  const { system, limits } = instance;
  requireLinear(system, "the range of a cost");
  const result = solveInstance({ ...instance, limits: { ...limits, gap: 0 } }, budget);
  if (result.status !== "optimal")
    return { result, costs: null, proven: result.status === "infeasible" };
  return { result, ...costRanges(system, result.x, budget) };
}

function costRanges(
  system: System,
  x: readonly number[],
  budget: Budget,
): Omit<Sensitivity, "result"> {
  const levels = levelsFor(system, budget);
  if (!levels) return { costs: Array.from(system.costs, (cost) => [cost, cost]), proven: false };
  const scale = senseSign(system) * costScaleOf(system.costs);
  const limits = levels.value.map((level) => insideOpenEnd(system, level, 0));
  const costs = system.costs.map((cost) => scale * cost);
  const finder = new CostEnds(levels.model, limits, costs, nearestLevels(levels, x), budget);

  // Each end first gets a small share of the work, so that a hard one starves no easy one. Those
  // that needed more then take the rest in turn.
  // A share of less than a few solves would settle nothing.
  const least = 3 * budget.ticks;
  for (const isShared of [true, false]) {
    const open = finder.ends.filter(({ isProven }) => !isProven);
    for (const [done, end] of open.entries()) {
      const ticks = (budget.deadline - budget.ticks) / (isShared ? 4 * (open.length - done) : 1);
      budget.within(Math.max(least, ticks), () => finder.settle(end));
    }
  }

  const shown = finder.ends.map(({ variable, way, at, isProven }) => {
    const cost = system.costs[variable];
    // Newton's method comes from outside the range, so short of a proof only the cost itself is safe.
    if (!isProven) return cost;
    if (!Number.isFinite(at)) return null;
    const tidied = tidySum(at / scale) + 0;
    return way * Math.sign(scale) * (tidied - cost) > 0 ? tidied : cost;
  });
  return {
    costs: Array.from(
      costs,
      (_, j): CostRange =>
        scale > 0 ? [shown[2 * j], shown[2 * j + 1]] : [shown[2 * j + 1], shown[2 * j]],
    ),
    proven: finder.ends.every(({ isProven }) => isProven),
  };
}
