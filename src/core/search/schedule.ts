// Decides whose turn it is. Only speed depends on this file: every engine is right by itself.
// Nothing here looks at the work limit, so a larger budget continues the same search.

import { ENGINES, type EngineName } from "../base/phases.ts";
import type { Bounds } from "./bounds/bounds.ts";
import * as policy from "./bounds/policy.ts";
import type { Formula } from "./clauses/formula.ts";
import { suitsIndependentSet } from "./independent-set.ts";
import { canBePriced, suitsLagrangian } from "./lagrange/lagrangian-search.ts";
import { spreadOf } from "./lagrange/spread.ts";
import type { Root } from "./lp/lp-search.ts";

type PerEngine = Record<EngineName, number>;

export class Schedule {
  private readonly bounds: Bounds;
  /** About what an engine takes to set itself up, in ticks. */
  readonly shortestTurn: number;
  private readonly spent: PerEngine = {
    "local-search": 0,
    lp: 0,
    lagrangian: 0,
    "clause-learning": 0,
    "independent-sets": 0,
  };
  /** What local search had spent when it last found a better solution. */
  private lastSuccess = 0;
  /** Where only clause learning finds solutions, they are few, and it can soon rule out the rest. */
  private onlyClausesSucceed: boolean;
  /** Cores raise the bound by their least cost, so they suit problems with few different costs. */
  private readonly coreFitness: number;
  private readonly suitsSets: boolean;
  private readonly canBePriced: boolean;
  private readonly suitsLagrangian: boolean;
  readonly lagrangianLeads: boolean;
  /** The cores' bound, what they had spent to reach it, and how much of it they gained lately. */
  private readonly cores = { bound: 0, spent: 0, gain: 0 };

  constructor(formula: Formula, bounds: Bounds) {
    const { steps, stepCost, clauses } = formula;
    this.bounds = bounds;
    this.onlyClausesSucceed = bounds.cutoff === Infinity;
    this.shortestTurn = policy.TURN_TICKS + policy.TURN_TICKS_PER_LITERAL * clauses.members.length;
    this.suitsSets = suitsIndependentSet(formula);
    this.canBePriced = canBePriced(formula.model);
    this.suitsLagrangian = suitsLagrangian(formula.model);
    this.lagrangianLeads =
      this.suitsLagrangian && spreadOf(formula.model) >= policy.LEAST_SPREAD_TO_LEAD;
    if (steps > policy.MOST_STEPS_FOR_CORES) this.coreFitness = 0;
    else
      this.coreFitness =
        new Set(stepCost).size <= policy.FEW_COSTS + steps / policy.STEPS_PER_COST
          ? 1
          : policy.CORE_FITNESS_OTHERWISE;
  }

  /** The engine that is furthest behind its share, and the length of its turn. */
  next(root: Root | null | undefined, coreBound: number): { engine: EngineName; ticks: number } {
    const { spent, shortestTurn } = this;
    this.followCores(coreBound);
    const shares =
      this.bounds.cutoff < Infinity ? this.sharesToImprove(root) : this.sharesToFind(root);
    const due = (engine: EngineName): number => (spent[engine] + shortestTurn) / shares[engine];
    let engine: EngineName = this.lagrangianLeads ? "lagrangian" : "local-search";
    if (spent[engine] > 0)
      for (const other of ENGINES) if (due(other) < due(engine)) engine = other;
    return {
      engine,
      ticks: Math.min(policy.LONGEST_TURN, shortestTurn + spent[engine] * policy.TURN_GROWTH),
    };
  }

  /** Infinite `ticks` retire an engine. */
  record(engine: EngineName, ticks: number, improved: boolean): void {
    this.spent[engine] += ticks;
    if (improved && engine !== "clause-learning") this.onlyClausesSucceed = false;
    if (improved && engine === "local-search") this.lastSuccess = this.spent["local-search"];
  }

  /** Falls from 1 toward 0 while local search finds nothing. */
  private get localLuck(): number {
    const patience = policy.LOCAL_PATIENCE * this.shortestTurn + this.lastSuccess;
    return patience / (patience + this.spent["local-search"] - this.lastSuccess);
  }

  private followCores(bound: number): void {
    const { cores } = this;
    const spent = this.spent["clause-learning"];
    if (spent === 0) return;
    cores.gain = cores.gain * (cores.spent / spent) ** policy.CORE_FORGETTING + bound - cores.bound;
    cores.bound = bound;
    cores.spent = spent;
  }

  /** Falls from 1 toward 0 as the cores' recent gains dwindle beside the gap that is left. */
  private get corePromise(): number {
    const { spent, gain, bound } = this.cores;
    return spent === 0 ? 1 : Math.min(1, gain / (policy.CORE_PACE * (this.bounds.cutoff - bound)));
  }

  /** Prices come near the root's bound in a small part of the pivots' time, which may be enough. */
  private lagrangianShare(root?: Root | null): number {
    const { spent, shortestTurn } = this;
    const lead = 1 / policy.SHARE_BESIDE_LAGRANGIAN;
    if (this.lagrangianLeads) return lead;
    if (this.suitsLagrangian && root?.isSolved) {
      const gap = Math.max(0, 1 - root.bound / this.bounds.cutoff);
      return Math.min(lead, (gap / policy.EVEN_GAP) ** 2);
    }
    if (root?.isSolved || !this.canBePriced) return 0;
    const wait = Math.min(
      1,
      (spent.lp / (policy.ROOT_WAIT * shortestTurn + policy.ROOT_WAIT_TICKS)) ** 2,
    );
    if (this.suitsLagrangian) return wait;
    return wait / (1 + (spent.lagrangian / (policy.STAND_IN_PATIENCE * shortestTurn)) ** 2);
  }

  private sharesToFind(root?: Root | null): PerEngine {
    return {
      "local-search": policy.LOCAL_SHARE + policy.LOCAL_LUCK_TO_FIND * this.localLuck ** 2,
      lp: root ? policy.LP_SHARE_TO_FIND_AFTER_ROOT : policy.LP_SHARE_TO_FIND,
      lagrangian: this.lagrangianShare(root),
      "clause-learning": 1,
      "independent-sets": 0,
    };
  }

  private sharesToImprove(root?: Root | null): PerEngine {
    // The longer the LP takes over its root, the less it promises.
    let cores =
      policy.CORE_SHARE + (this.spent.lp / (policy.LP_ROOT_PATIENCE * this.shortestTurn)) ** 2;
    cores = Math.min(cores, policy.CORE_SHARE_BEFORE_ROOT);
    if (root) {
      const isWeak = root.bound < policy.WEAK_ROOT * this.bounds.cutoff;
      cores = isWeak ? policy.CORE_SHARE_IF_WEAK : policy.CORE_SHARE;
    }
    cores *= this.coreFitness * Math.max(policy.LEAST_CORE_PROMISE, this.corePromise);
    cores = Math.max(cores, policy.CORE_SHARE * this.coreFitness);
    const coresLead = this.onlyClausesSucceed || this.cores.bound > (root?.bound ?? Infinity);
    return {
      "local-search": policy.LOCAL_SHARE + policy.LOCAL_LUCK_TO_IMPROVE * this.localLuck,
      lp: root?.isSolved === false ? policy.LP_SHARE_WHEN_FULL : 1,
      lagrangian: this.lagrangianShare(root),
      "clause-learning": coresLead ? policy.CORE_SHARE_IF_LEADING : cores,
      "independent-sets": this.suitsSets ? policy.SETS_SHARE : 0,
    };
  }
}
