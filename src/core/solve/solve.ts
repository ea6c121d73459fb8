// The pipeline of docs/method.md: encode, presolve, search, postsolve and check.
import type { Budget } from "../base/budget.ts";
import { presolve } from "../presolve/presolve.ts";
import type { Instance } from "../problem/read-problem.ts";
import { search } from "../search/search.ts";
import { trivialBound } from "../system/objective.ts";
import { diagnose } from "./conflict/diagnose.ts";
import { Fallback } from "./fallback.ts";
import { chargeFixedWork } from "./fixed-work.ts";
import type { Log } from "./log.ts";
import { Monitor, type OnProgress, proveObjective } from "./monitor.ts";
import type { SolveResult } from "./result.ts";
import { encodeForGoal, NO_PROGRESS, type Progress, planOf, REFUTED } from "./stages.ts";
import { infeasible, solved, verdictOf, withStats } from "./verdict.ts";

interface SolverSettings {
  readonly onProgress?: OnProgress;
  readonly log?: Log;
  /** Told what is known after each stage. */
  readonly onStage?: (progress: Progress) => void;
  /** Whether to spend the whole budget, if need be, on making a conflict minimal. */
  readonly thorough?: boolean;
}

export function solveInstance(
  instance: Instance,
  budget: Budget,
  { onProgress, log, onStage, thorough = false }: SolverSettings = {},
): SolveResult {
  chargeFixedWork(instance, budget);
  // Levels are exact only for a term that turns at most once, so a formula must be proven to.
  const system = proveObjective(instance.system, budget, onProgress);
  if ("status" in system) return withStats(system, budget);
  const fallback = new Fallback(system, budget);

  // 1. Encode the equations as a covering model. That alone may show that they have no solution.
  const encoding = encodeForGoal(system, budget);
  if (encoding.kind === "out-of-work") return withStats(fallback.run(trivialBound(system)), budget);
  if (encoding.kind !== "encoded")
    return withStats(
      infeasible(diagnose(system, encoding, instance.names, budget, thorough)),
      budget,
    );

  // c·x takes one stage. Another objective may take several, each planned from the one before.
  const nextStage = planOf(system, encoding.levels, budget);
  const monitor = new Monitor(system, budget, instance.limits.gap, onProgress, log);
  let progress = NO_PROGRESS;
  for (let stage = nextStage(); stage; stage = nextStage(progress)) {
    // 2. Presolve the model. Nothing remains of one that has no solution.
    const { rest, stats } = presolve(stage.model, budget);
    const hooks = monitor.beginStage(stage, rest, stats);
    // 3. Search what remains.
    const outcome = rest ? search(rest.model, budget, hooks) : REFUTED;
    // 4. Postsolve the search's choice of levels into an x, and its bound into one on the objective.
    progress = stage.postsolve(rest, outcome);
    onStage?.(progress);
    monitor.endStage(progress, outcome);
    if (monitor.mustStop) break;
  }

  // 5. Check x against the original equations, or say why there is none.
  let verdict =
    progress.bound === Infinity
      ? infeasible(diagnose(system, encoding, instance.names, budget, thorough))
      : verdictOf(system, progress, monitor.stop);
  if (verdict.status === "unknown" && monitor.stop === "work")
    verdict = fallback.run(verdict.bound as number);
  return withStats(verdict, budget, monitor.removed, monitor.nodes);
}

/** For a system of which one solution is in hand, to fall back on if the search finds none in time. */
export function solveKnowing(instance: Instance, x: number[], budget: Budget): SolveResult {
  const { system } = instance;
  const result = solveInstance(instance, budget);
  if (result.x) return result;
  return { ...solved(system, x, trivialBound(system), "work"), stats: result.stats };
}
