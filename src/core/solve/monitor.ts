// Follows a solve through its stages. It keeps the counts, reports progress, feeds the log, and
// says when to stop: because the work has run out, the gap is closed, or the caller asks.
import { type Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import { modelSize } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import type { PresolveStats } from "../presolve/rule.ts";
import { allowanceOf } from "../search/bounds/allowed-gap.ts";
import type { SearchOptions, SearchOutcome } from "../search/search.ts";
import { checkingTicks } from "../system/evaluate.ts";
import { trivialBound, withTurningPoints } from "../system/objective.ts";
import type { System } from "../system/system.ts";
import type { Log } from "./log.ts";
import type { SolveResult } from "./result.ts";
import type { Progress, Stage } from "./stages.ts";
import { isWithinGap, type Stop, unknown, type Verdict, verdictOf, withStats } from "./verdict.ts";

/** Gets the result that stopping now would give. Returning `false` stops the solve. */
export type OnProgress = (soFar: SolveResult) => unknown;

/** The least ticks between two reports. They are not charged as work, so they must be rare. */
const INTERVAL = 20 * TICKS_PER_UNIT;

/** The system with the shape of its objective proven, or the verdict if a limit stops that first. */
export function proveObjective(
  given: System,
  budget: Budget,
  onProgress?: OnProgress,
): System | Verdict {
  let [due, stop]: [number, Stop] = [budget.ticks + INTERVAL, "work"];
  const system = withTurningPoints(given, budget, () => {
    if (!onProgress || budget.ticks < due || stop !== "work") return;
    due = budget.ticks + INTERVAL;
    if (onProgress(withStats(unknown(trivialBound(given), "interrupted"), budget)) !== false)
      return;
    stop = "interrupted";
    budget.deadline = 0;
  });
  return system ?? unknown(trivialBound(given), stop);
}

export class Monitor {
  /** The limit to blame if the solve ends short of a proof. */
  stop: Stop = "work";
  /** Branching decisions in the stages that have ended. */
  nodes = 0;
  /** What presolve removed in the first stage. */
  removed: PresolveStats | undefined;

  private readonly system: System;
  private readonly budget: Budget;
  private readonly gap: number;
  private readonly onProgress: OnProgress | undefined;
  private readonly log: Log | undefined;
  /** Ticks between two looks at the search, each of which checks a point. */
  private readonly interval: number;
  /** The tick of the next look. */
  private due = 0;
  /** Whether this stage's search stops at the gap by itself, which it can if its costs add up to the objective. */
  private searchKnowsGap = false;

  constructor(system: System, budget: Budget, gap: number, onProgress?: OnProgress, log?: Log) {
    this.system = system;
    this.budget = budget;
    this.gap = gap;
    this.onProgress = onProgress;
    this.log = log;
    this.interval = Math.max(INTERVAL, 20 * checkingTicks(system));
  }

  get mustStop(): boolean {
    return this.stop !== "work" || this.budget.exhausted;
  }

  /** Gives the hooks for the search of what presolve has left of a stage. */
  beginStage(stage: Stage, rest: Submodel | null, removed: PresolveStats): SearchOptions {
    if (!this.removed) [this.removed, this.due] = [removed, this.budget.ticks + this.interval];
    const slack = rest && this.gap > 0 ? stage.allowedGap?.(rest, this.gap) : undefined;
    this.searchKnowsGap = slack !== undefined;
    if (!rest) return {};
    const progressAt = (outcome: SearchOutcome): Progress => stage.postsolve(rest, outcome);
    const isWatched = this.onProgress || (this.gap > 0 && !slack);
    return {
      allowance: slack && allowanceOf(slack),
      onTurn: isWatched ? (soFar) => this.mayGoOn(soFar, progressAt) : undefined,
      afterTurn: this.log?.follow(this.system, modelSize(rest.model), progressAt, this.nodes),
    };
  }

  endStage(progress: Progress, outcome: SearchOutcome): void {
    this.nodes += outcome.nodes;
    const isNear =
      this.searchKnowsGap && !progress.next ? outcome.finished : this.isWithinGap(progress);
    if (isNear) this.stop = "gap";
  }

  private mayGoOn(
    soFar: () => SearchOutcome,
    progressAt: (outcome: SearchOutcome) => Progress,
  ): boolean {
    const { system, budget, onProgress } = this;
    if (budget.ticks < this.due) return true;
    this.due = budget.ticks + this.interval;
    const outcome = soFar();
    const progress = progressAt(outcome);
    // A search that has shown there to be no solution has ended, so there is a verdict on a point.
    const resultSoFar = (): SolveResult =>
      withStats(
        verdictOf(system, progress, "interrupted"),
        budget,
        this.removed,
        this.nodes + outcome.nodes,
      );
    if (onProgress?.(resultSoFar()) === false) this.stop = "interrupted";
    else if (!this.searchKnowsGap && this.isWithinGap(progress)) this.stop = "gap";
    return this.stop === "work";
  }

  private isWithinGap(progress: Progress): boolean {
    return this.gap > 0 && isWithinGap(this.system, progress, this.gap);
  }
}
