import { Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import { modelSize } from "../covering/model.ts";
import { presolve } from "../presolve/presolve.ts";
import type { PresolveStats } from "../presolve/rule.ts";
import type { ProblemInput } from "../problem/fields.ts";
import type { Instance } from "../problem/read-problem.ts";
import { SKIM_MARGIN, skim } from "../problem/skim.ts";
import { allowanceOf } from "../search/common/slack.ts";
import { type SearchOutcome, search } from "../search/search.ts";
import { checkingReserve, checkingTicks, checkRows, worstResidual } from "../system/evaluate.ts";
import { trivialBound, withTurns } from "../system/objective.ts";
import { termCount } from "../system/system.ts";
import { Log } from "./common/log.ts";
import {
  ask,
  outcomeOfStatus,
  type Question,
  type SolveOptions,
  withNamesAndLimit,
} from "./common/question.ts";
import { quickPoint, quickPointTicks } from "./common/quick-point.ts";
import type { SolveResult } from "./common/result.ts";
import { encodeForGoal, type Progress, planOf, REFUTED } from "./common/stages.ts";
import {
  infeasible,
  isWithinGap,
  type Stop,
  solved,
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
  { system: given, limits, names, skimmed, isRead }: Instance,
  budget: Budget,
  { onProgress, log, thorough = false }: SolverSettings = {},
): SolveResult {
  // Reading is done, and the final check cannot be cut short, so both are provided for first.
  const reading = isRead
    ? 0
    : 1.5 * (skimmed?.dropped ?? 0) +
      3 * termCount(given) +
      150 * (given.jumps?.length ?? 0) +
      given.goal.readingTicks +
      (given.tnorm.readingTicks ?? 0);
  budget.during("reading", () => budget.spend(5000 + reading));
  budget.spend(checkingTicks(given));
  budget.reserve(checkingReserve(given));
  const finish = (verdict: Verdict, removed = NO_PRESOLVE, nodes = 0): SolveResult => {
    const { work, phases, limit: workLimit } = budget;
    return { ...verdict, stats: { work, phases, workLimit, nodes, presolve: removed } };
  };
  const system = withTurns(given, budget);
  if (!system) return finish(unknown(trivialBound(given)));

  // Work for a first solution is held back too.
  const spare =
    budget.limit === null
      ? 0
      : Math.max(0, Math.min(quickPointTicks(system), (budget.deadline - budget.ticks) / 2));
  budget.reserve(spare);
  const lastResort = (bound: number): Verdict => {
    const own = new Budget();
    own.deadline = spare;
    const x = spare > 0 && quickPoint(system, own);
    budget.spend(own.ticks);
    return x ? solved(system, x, bound, "work") : unknown(bound);
  };

  const encoding = encodeForGoal(system, budget);
  if (encoding.kind === "out-of-work") return finish(lastResort(trivialBound(system)));
  const refute = (): Verdict => infeasible(diagnose(system, encoding, names, budget, thorough));
  if (encoding.kind !== "encoded") return finish(refute());

  let [removed, nodes] = [NO_PRESOLVE, 0];
  const resultOf = (progress: Progress, stop: Stop, more = 0): SolveResult =>
    finish(
      progress.bound === Infinity ? refute() : verdictOf(system, progress, stop),
      removed,
      nodes + more,
    );
  // Reports are spaced out so that making them takes little of the time. They are not charged as work.
  const interval = 20 * Math.max(TICKS_PER_UNIT, checkingTicks(system));
  let [due, stop]: [number, Stop] = [0, "work"];

  const plan = planOf(system, encoding.levels, budget);
  let progress: Progress | undefined;
  for (let next = plan(); next; next = plan(progress)) {
    const stage = next;
    const { rest, stats } = presolve(stage.model, budget);
    if (!progress) [removed, due] = [stats, budget.ticks + interval];
    const progressAt = (outcome: SearchOutcome): Progress => stage.after(rest, outcome);
    const slack = rest && limits.gap > 0 ? stage.slackOf?.(rest, limits.gap) : undefined;
    const watchesGap = limits.gap > 0 && !slack;
    const goesOn = (soFar: () => SearchOutcome): boolean => {
      if (budget.ticks < due) return true;
      due = budget.ticks + interval;
      const outcome = soFar();
      const now = progressAt(outcome);
      if (onProgress?.(resultOf(now, "interrupted", outcome.nodes)) === false) stop = "interrupted";
      else if (watchesGap && isWithinGap(system, now, limits.gap)) stop = "gap";
      return stop === "work";
    };
    const outcome = rest
      ? search(rest.model, budget, {
          allowance: slack && allowanceOf(slack),
          onTurn: onProgress || watchesGap ? goesOn : undefined,
          afterTurn: log?.follow(system, modelSize(rest.model), progressAt, nodes),
        })
      : REFUTED;
    progress = progressAt(outcome);
    nodes += outcome.nodes;
    const isNear =
      slack && !progress.isBlurred
        ? outcome.finished
        : limits.gap > 0 && isWithinGap(system, progress, limits.gap);
    if (isNear) stop = "gap";
    if (stop !== "work" || budget.exhausted) break;
  }
  const result = resultOf(progress as Progress, stop);
  return result.status === "unknown" && stop === "work"
    ? finish(lastResort(result.bound as number), removed, nodes)
    : result;
}

/** For a system of which one solution is in hand, to fall back on if the search finds none in time. */
export function solveKnowing(instance: Instance, x: number[], budget: Budget): SolveResult {
  const { system } = instance;
  const result = runSolver(instance, budget);
  if (result.x) return result;
  return { ...solved(system, x, trivialBound(system), "work"), stats: result.stats };
}
