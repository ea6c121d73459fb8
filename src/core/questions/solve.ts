import { Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import { presolve } from "../presolve/presolve.ts";
import type { PresolveStats } from "../presolve/rule.ts";
import type { Problem } from "../problem/fields.ts";
import { type Instance, readProblem, SKIM_MARGIN } from "../problem/read-problem.ts";
import { allowanceOf } from "../search/common/slack.ts";
import { type SearchOptions, type SearchOutcome, search } from "../search/search.ts";
import { encode } from "../system/encode.ts";
import { checkingReserve, checkingTicks, checkRows, worstResidual } from "../system/evaluate.ts";
import { termCount } from "../system/system.ts";
import type { Result } from "./common/result.ts";
import {
  infeasible,
  type Prepared,
  slackOf,
  trivialBound,
  unknown,
  type Verdict,
  verdictOf,
} from "./common/verdict.ts";
import { diagnose } from "./conflict/diagnose.ts";

export interface SolveOptions {
  /**
   * Called every few dozen units of work, with the result that stopping now would give. Return
   * `false` to stop.
   */
  readonly onProgress?: (soFar: Result) => unknown;
}

/** Finds the best solution, or proves that there is none. Bad input throws a BifreError. */
export function solve(problem: Problem, options?: SolveOptions): Result {
  const onProgress = options?.onProgress;
  const instance = readProblem(problem, { skim: true });
  const result = runSolver(instance, new Budget(instance.limits.work), { onProgress });
  if (!result.x || instance.skimmedCells === 0 || (result.residual ?? 0) < SKIM_MARGIN)
    return result;
  // On a very steep t-norm a row can be missed by so much that a dropped cell comes nearer.
  return { ...result, residual: worstResidual(checkRows(readProblem(problem).system, result.x)) };
}

export const NO_PRESOLVE: PresolveStats = { equations: 0, variables: 0, rules: {} };

interface Settings extends SolveOptions {
  /** Whether to spend the whole budget, if need be, on making a conflict minimal. */
  readonly thorough?: boolean;
}

export function runSolver(
  { system, limits, names, skimmedCells }: Instance,
  budget: Budget,
  settings: Settings = {},
): Result {
  // Reading is done, and the final check cannot be cut short, so both are provided for first.
  budget.spend(5000 + 1.5 * skimmedCells + 3 * termCount(system) + checkingTicks(system));
  budget.reserve(checkingReserve(system));
  const { onProgress, thorough = false } = settings;
  const finish = (verdict: Verdict, removed = NO_PRESOLVE, nodes = 0): Result => ({
    ...verdict,
    stats: { work: budget.work, workLimit: budget.limit, nodes, presolve: removed },
  });

  const encoding = encode(system, budget);
  if (encoding.kind === "out-of-work") return finish(unknown(trivialBound(system)));
  const refute = (): Verdict => infeasible(diagnose(system, encoding, names, budget, thorough));
  if (encoding.kind !== "encoded") return finish(refute());

  const { rest, stats } = presolve(encoding.levels.model, budget);
  if (!rest) return finish(refute(), stats);

  const prepared: Prepared = { system, levels: encoding.levels, rest };
  const resultOf = (outcome: SearchOutcome): Result =>
    finish(
      outcome.bound === Infinity ? refute() : verdictOf(prepared, outcome),
      stats,
      outcome.nodes,
    );
  const outcome = search(rest.model, budget, {
    allowance: limits.gap > 0 ? allowanceOf(slackOf(prepared, limits.gap)) : undefined,
    onTurn:
      onProgress && throttle(budget, checkingTicks(system), (soFar) => onProgress(resultOf(soFar))),
  });
  return resultOf(outcome);
}

/** Spaces reports out so that making them takes little of the time. They are not charged as work. */
function throttle(
  budget: Budget,
  reportTicks: number,
  report: (soFar: SearchOutcome) => unknown,
): SearchOptions["onTurn"] {
  const interval = 20 * Math.max(TICKS_PER_UNIT, reportTicks);
  let due = budget.ticks + interval;
  return (outcome) => {
    if (budget.ticks < due) return true;
    due = budget.ticks + interval;
    return report(outcome()) !== false;
  };
}
