// Decides whose turn it is. Only speed depends on this file: every engine is right by itself.
// Nothing here looks at the work limit, so a larger budget continues the same search.

import type { Goal } from "./common/bounds.ts";
import type { Formula } from "./common/formula.ts";
import { suitsIndependentSet } from "./independent-set.ts";
import type { Root } from "./lp/lp-search.ts";

export const ENGINES = ["local", "lp", "cores", "sets"] as const;

export type EngineName = (typeof ENGINES)[number];

type PerEngine = Record<EngineName, number>;

/** Keeps progress reports and cancelling prompt. */
const LONGEST_TURN = 5e6;

/** Past this many steps, clause learning takes more memory than it is worth for a bound. */
const MOST_STEPS_FOR_CORES = 30_000;

export class Schedule {
  private readonly goal: Goal;
  /** About what an engine takes to set itself up, in ticks. */
  readonly shortestTurn: number;
  private readonly spent: PerEngine = { local: 0, lp: 0, cores: 0, sets: 0 };
  /** What local search had spent when it last found a better solution. */
  private lastSuccess = 0;
  /** Cores raise the bound by their least cost, so they suit problems with few different costs. */
  private readonly coreFitness: number;
  private readonly suitsSets: boolean;

  constructor(formula: Formula, goal: Goal) {
    const { steps, stepCost, clauses } = formula;
    this.goal = goal;
    this.shortestTurn = 30_000 + 50 * clauses.members.length;
    this.suitsSets = suitsIndependentSet(formula);
    if (steps > MOST_STEPS_FOR_CORES) this.coreFitness = 0;
    else this.coreFitness = new Set(stepCost).size <= 4 + steps / 16 ? 1 : 0.1;
  }

  /** The engine that is furthest behind its share, and the length of its turn. */
  next(root: Root | null | undefined, coreBound: number): { engine: EngineName; ticks: number } {
    const { spent, shortestTurn } = this;
    const shares =
      this.goal.cutoff < Infinity ? this.sharesToImprove(root, coreBound) : this.sharesToFind(root);
    const due = (engine: EngineName): number => (spent[engine] + shortestTurn) / shares[engine];
    let engine: EngineName = "local";
    if (spent.local > 0) for (const other of ENGINES) if (due(other) < due(engine)) engine = other;
    return { engine, ticks: Math.min(LONGEST_TURN, shortestTurn + spent[engine] / 8) };
  }

  /** Infinite `ticks` retire an engine. */
  record(engine: EngineName, ticks: number, improved: boolean): void {
    this.spent[engine] += ticks;
    if (improved && engine === "local") this.lastSuccess = this.spent.local;
  }

  /** Falls from 1 toward 0 while local search finds nothing. */
  private get localLuck(): number {
    const patience = 10 * this.shortestTurn + this.lastSuccess;
    return patience / (patience + this.spent.local - this.lastSuccess);
  }

  private sharesToFind(root?: Root | null): PerEngine {
    return { local: 0.1 + 0.9 * this.localLuck ** 2, lp: root ? 0.05 : 0.2, cores: 1, sets: 0 };
  }

  private sharesToImprove(root: Root | null | undefined, coreBound: number): PerEngine {
    // The longer the LP takes over its root, the less it promises.
    let cores = 0.05 + (this.spent.lp / (60 * this.shortestTurn)) ** 2;
    if (root) {
      const isWeak = root.bound < 0.85 * this.goal.cutoff;
      cores = isWeak ? 0.3 : 0.05;
    }
    const coresLead = coreBound > (root?.bound ?? Infinity);
    return {
      local: 0.1 + 0.2 * this.localLuck,
      lp: root?.isSolved === false ? 0.1 : 1,
      cores: coresLead ? 2 : cores * this.coreFitness,
      sets: this.suitsSets ? 4 : 0,
    };
  }
}
