import { type Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import { presolve } from "../presolve/presolve.ts";
import type { PresolveStats } from "../presolve/rule.ts";
import type { ProblemInput } from "../problem/fields.ts";
import type { Instance } from "../problem/read-problem.ts";
import { SKIM_MARGIN, skim } from "../problem/skim.ts";
import { allowanceOf } from "../search/common/slack.ts";
import { type SearchOutcome, search } from "../search/search.ts";
import { encode } from "../system/encode.ts";
import { checkingReserve, checkingTicks, checkRows, worstResidual } from "../system/evaluate.ts";
import { termCount } from "../system/system.ts";
import { Log } from "./common/log.ts";
import {
  ask,
  outcomeOfStatus,
  type Question,
  type SolveOptions,
  withNamesAndLimit,
} from "./common/question.ts";
import type { SolveResult } from "./common/result.ts";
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

export const SOLVE: Question<SolveResult> = {
  skims: true,
  answer(given, budget, _, watchers) {
    const lighter = given.skimmed ? undefined : skim(given.system);
    const instance = lighter ? { ...given, ...lighter } : given;
    const log = watchers?.onLog && new Log(watchers.onLog, budget);
    const result = runSolver(instance, budget, { onProgress: watchers?.onProgress, log });
    log?.end(result);
    const { skimmed } = instance;
    if (!result.x || !skimmed?.dropped || (result.residual ?? 0) < SKIM_MARGIN) return result;
    // On a very steep t-norm a row can be missed by so much that a dropped cell comes nearer.
    return { ...result, residual: worstResidual(checkRows(skimmed.whole(), result.x)) };
  },
  // A conflict that the limit kept from shrinking is proven, but another caller could get better.
  isFinal: ({ status }, budget) =>
    status === "optimal" || (status === "infeasible" && !budget.exhausted),
  outcome: outcomeOfStatus,
  personalise: withNamesAndLimit,
};

/** Finds the best solution, or proves that there is none. Bad input throws a BifreError. */
export function solve(problem: ProblemInput, options?: SolveOptions): SolveResult {
  return ask(SOLVE, problem, {}, options);
}

export const NO_PRESOLVE: PresolveStats = { equations: 0, variables: 0, rules: {} };

interface SolverSettings extends Pick<SolveOptions, "onProgress"> {
  readonly log?: Log;
  /** Whether to spend the whole budget, if need be, on making a conflict minimal. */
  readonly thorough?: boolean;
}

export function runSolver(
  { system, limits, names, skimmed }: Instance,
  budget: Budget,
  { onProgress, log, thorough = false }: SolverSettings = {},
): SolveResult {
  // Reading is done, and the final check cannot be cut short, so both are provided for first.
  budget.during("reading", () =>
    budget.spend(5000 + 1.5 * (skimmed?.dropped ?? 0) + 3 * termCount(system)),
  );
  budget.spend(checkingTicks(system));
  budget.reserve(checkingReserve(system));
  const finish = (verdict: Verdict, removed = NO_PRESOLVE, nodes = 0): SolveResult => {
    const { work, phases, limit: workLimit } = budget;
    return { ...verdict, stats: { work, phases, workLimit, nodes, presolve: removed } };
  };

  const encoding = encode(system, budget);
  if (encoding.kind === "out-of-work") return finish(unknown(trivialBound(system)));
  const refute = (): Verdict => infeasible(diagnose(system, encoding, names, budget, thorough));
  if (encoding.kind !== "encoded") return finish(refute());

  const { rest, stats } = presolve(encoding.levels.model, budget);
  if (!rest) return finish(refute(), stats);

  const prepared: Prepared = { system, levels: encoding.levels, rest };
  const resultOf = (outcome: SearchOutcome, stop: "work" | "interrupted"): SolveResult =>
    finish(
      outcome.bound === Infinity ? refute() : verdictOf(prepared, outcome, stop),
      stats,
      outcome.nodes,
    );
  // Reports are spaced out so that making them takes little of the time. They are not charged as work.
  const interval = 20 * Math.max(TICKS_PER_UNIT, checkingTicks(system));
  let [due, isInterrupted] = [budget.ticks + interval, false];
  const report = (soFar: () => SearchOutcome): boolean => {
    if (budget.ticks < due) return true;
    due = budget.ticks + interval;
    isInterrupted = onProgress?.(resultOf(soFar(), "interrupted")) === false;
    return !isInterrupted;
  };
  const outcome = search(rest.model, budget, {
    allowance: limits.gap > 0 ? allowanceOf(slackOf(prepared, limits.gap)) : undefined,
    onTurn: onProgress && report,
    afterTurn: log?.follow(prepared),
  });
  return resultOf(outcome, isInterrupted ? "interrupted" : "work");
}
