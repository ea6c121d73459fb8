// A log in the manner of a MIP solver's: a line for each better solution, and others now and then.
import { type Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import type { EngineName } from "../base/phases.ts";
import type { SearchOptions, SearchOutcome } from "../search/search.ts";
import { tidySum } from "../system/accuracy.ts";
import type { System } from "../system/system.ts";
import type { Result } from "./result.ts";
import { type Progress, REFUTED } from "./stages.ts";
import { figuresOf, gapBetween } from "./verdict.ts";

/**
 * One line of the search's log.
 *
 * @example
 * ```ts
 * solve(problem, { onLog: (entry: LogEntry) => console.log(entry.work, entry.bound) });
 * ```
 */
export interface LogEntry extends Pick<Result, "bound" | "gap"> {
  /** Units of work spent so far. */
  readonly work: number;
  /** The engine that had the last turn, or "presolve" before any had. */
  readonly engine: EngineName | "presolve";
  /** The objective of the best solution so far. */
  readonly incumbent: number | null;
  readonly nodes: number;
}

/** With no better solution, a line comes when the work has grown by this share, or by these units. */
const [GROWTH, LEAST_PAUSE] = [0.25, 20 * TICKS_PER_UNIT];

/** Writing it is not charged as work, so it changes no result. */
export class Log {
  private readonly write: (entry: LogEntry) => unknown;
  private readonly budget: Budget;
  private engine: LogEntry["engine"] = "presolve";

  constructor(write: (entry: LogEntry) => unknown, budget: Budget) {
    this.write = write;
    this.budget = budget;
  }

  /** Writes the line for the start of a search, and gives the hook for its turns. */
  follow(
    system: System,
    size: number,
    progressAt: (outcome: SearchOutcome) => Progress,
    nodesBefore: number,
  ): SearchOptions["afterTurn"] {
    const { budget } = this;
    let [writtenAt, isBetter] = [budget.ticks, false];
    const write = (outcome: SearchOutcome): void => {
      const figures = figuresOf(system, progressAt(outcome));
      const [incumbent, bound] = [
        figures.objective && tidySum(figures.objective),
        tidySum(figures.bound),
      ];
      const gap = incumbent === null ? null : gapBetween(incumbent, bound);
      const nodes = nodesBefore + outcome.nodes;
      this.write({ work: budget.work, engine: this.engine, incumbent, bound, gap, nodes });
    };
    if (size > 0) write({ ...REFUTED, bound: 0 });
    return (outcome, engine, improved) => {
      this.engine = engine;
      isBetter ||= improved;
      // A look at the outcome goes over the whole model, which must not outweigh the search.
      if (budget.ticks - writtenAt < (isBetter ? size : Math.max(LEAST_PAUSE, GROWTH * writtenAt)))
        return;
      const now = outcome();
      // The last line is the result's.
      if (!now.finished && !budget.exhausted) write(now);
      [writtenAt, isBetter] = [budget.ticks, false];
    };
  }

  end({ objective, bound, gap, stats: { work, nodes } }: Result): void {
    this.write({ work, engine: this.engine, incumbent: objective, bound, gap, nodes });
  }
}
