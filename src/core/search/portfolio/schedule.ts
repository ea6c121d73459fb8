// Decides which engine has the next turn. Each engine has a share, which follows how well it suits
// the model and how well it has been doing, and the one furthest behind its share goes next.
//
// Only speed depends on this file, since every engine is right by itself. Nothing here looks at the
// work limit, so a larger budget continues the same search.
import { ENGINES, type EngineName } from "../../base/phases.ts";
import type { Bounds } from "../bounds/bounds.ts";
import type { Cnf } from "../clauses/cnf.ts";
import { suitsIndependentSet } from "../independent-set/suits.ts";
import { expansionOf } from "../lagrange/expansion.ts";
import { isUnate, suitsLagrangian } from "../lagrange/suits.ts";
import type { RootLp } from "../lp/lp-search.ts";
import * as policy from "./policy.ts";

type PerEngine = Record<EngineName, number>;

export class Schedule {
  private readonly bounds: Bounds;
  /** About what an engine takes to set itself up, in ticks. */
  readonly shortestTurn: number;
  /** The ticks that each engine has had. */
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
  /**
   * The factor on the share of core-guided search. An unsatisfiable core raises the bound by its
   * least cost, so that engine suits models with few different costs.
   */
  private readonly coreFactor: number;
  private readonly suitsIndependentSet: boolean;
  private readonly isUnate: boolean;
  private readonly suitsLagrangian: boolean;
  /** Whether the Lagrangian engine has the first turn, and most of the others. */
  readonly lagrangianLeads: boolean;
  /** Core-guided search's bound, the ticks that it took, and how much of it was gained recently. */
  private readonly cores = { bound: 0, spent: 0, gain: 0 };

  constructor(cnf: Cnf, bounds: Bounds) {
    const { steps, stepCost, clauses } = cnf;
    this.bounds = bounds;
    this.onlyClausesSucceed = bounds.cutoff === Infinity;
    this.shortestTurn =
      policy.SHORTEST_TURN_TICKS + policy.SHORTEST_TURN_TICKS_PER_LITERAL * clauses.members.length;
    this.suitsIndependentSet = suitsIndependentSet(cnf);
    this.isUnate = isUnate(cnf.model);
    this.suitsLagrangian = suitsLagrangian(cnf.model);
    this.lagrangianLeads =
      this.suitsLagrangian && expansionOf(cnf.model) >= policy.LEAST_EXPANSION_TO_LEAD;
    const fewCosts = policy.FEW_COSTS + steps / policy.STEPS_PER_EXTRA_COST;
    if (steps > policy.MOST_STEPS_FOR_CORES) this.coreFactor = 0;
    else if (new Set(stepCost).size <= fewCosts) this.coreFactor = 1;
    else this.coreFactor = policy.CORE_FACTOR_IF_MANY_COSTS;
  }

  /** The engine that is furthest behind its share, and the length of its turn. */
  next(root: RootLp | null | undefined, coreBound: number): { engine: EngineName; ticks: number } {
    const { spent, shortestTurn } = this;
    this.recordCoreBound(coreBound);
    const shares =
      this.bounds.cutoff < Infinity ? this.sharesToImprove(root) : this.sharesToFind(root);
    const due = (engine: EngineName): number => (spent[engine] + shortestTurn) / shares[engine];
    let engine: EngineName = this.lagrangianLeads ? "lagrangian" : "local-search";
    if (spent[engine] > 0)
      for (const other of ENGINES) if (due(other) < due(engine)) engine = other;
    const ticks = shortestTurn + spent[engine] * policy.TURN_GROWTH;
    return { engine, ticks: Math.min(policy.LONGEST_TURN_TICKS, ticks) };
  }

  /** Infinite `ticks` retire an engine. */
  record(engine: EngineName, ticks: number, improved: boolean): void {
    this.spent[engine] += ticks;
    if (improved && engine !== "clause-learning") this.onlyClausesSucceed = false;
    if (improved && engine === "local-search") this.lastSuccess = this.spent["local-search"];
  }

  /** Falls from 1 toward 0 while local search finds nothing. */
  private get localSuccessRate(): number {
    const halving = policy.LOCAL_SUCCESS_HALVING_TURNS * this.shortestTurn + this.lastSuccess;
    return halving / (halving + this.spent["local-search"] - this.lastSuccess);
  }

  private recordCoreBound(bound: number): void {
    const { cores } = this;
    const spent = this.spent["clause-learning"];
    if (spent === 0) return;
    cores.gain =
      cores.gain * (cores.spent / spent) ** policy.CORE_GAIN_DECAY_POWER + bound - cores.bound;
    cores.bound = bound;
    cores.spent = spent;
  }

  /** Falls from 1 toward 0 as core-guided search's recent gains become small beside the gap. */
  private get coreProgress(): number {
    const { spent, gain, bound } = this.cores;
    return spent === 0
      ? 1
      : Math.min(1, gain / (policy.CORE_GAIN_FOR_FULL_SHARE * (this.bounds.cutoff - bound)));
  }

  /**
   * The Lagrangian engine comes near the root LP's bound in a fraction of the simplex's time. So
   * even where it does not lead, it gets turns while the root LP is slow or leaves a wide gap.
   */
  private lagrangianShare(root?: RootLp | null): number {
    const { spent, shortestTurn } = this;
    const leadingShare = 1 / policy.SHARE_BESIDE_LAGRANGIAN;
    if (this.lagrangianLeads) return leadingShare;
    if (this.suitsLagrangian && root?.isSolved) {
      const gap = Math.max(0, 1 - root.bound / this.bounds.cutoff);
      return Math.min(leadingShare, (gap / policy.ROOT_GAP_FOR_EQUAL_SHARES) ** 2);
    }
    if (root?.isSolved || !this.isUnate) return 0;
    const wait =
      policy.SLOW_ROOT_TURNS_FOR_LAGRANGIAN * shortestTurn + policy.SLOW_ROOT_TICKS_FOR_LAGRANGIAN;
    const slowness = Math.min(1, (spent.lp / wait) ** 2);
    if (this.suitsLagrangian) return slowness;
    const halving = policy.SHORT_ROWS_HALVING_TURNS * shortestTurn;
    return slowness / (1 + (spent.lagrangian / halving) ** 2);
  }

  /** The shares while there is no cutoff, when the aim is to find any solution. */
  private sharesToFind(root?: RootLp | null): PerEngine {
    return {
      "local-search":
        policy.LEAST_LOCAL_SHARE + policy.LOCAL_BONUS_SHARE_TO_FIND * this.localSuccessRate ** 2,
      lp: root ? policy.LP_SHARE_TO_FIND_AFTER_ROOT : policy.LP_SHARE_TO_FIND,
      lagrangian: this.lagrangianShare(root),
      "clause-learning": 1,
      "independent-sets": 0,
    };
  }

  /** The shares once there is a cutoff, when the aim is to close the gap. */
  private sharesToImprove(root?: RootLp | null): PerEngine {
    // The longer the root LP takes, the less likely the LP is to finish first.
    const wait = policy.SLOW_ROOT_TURNS_FOR_CORES * this.shortestTurn;
    let cores = policy.CORE_SHARE + (this.spent.lp / wait) ** 2;
    cores = Math.min(cores, policy.MOST_CORE_SHARE_BEFORE_ROOT);
    if (root) {
      const isWeak = root.bound < policy.WEAK_ROOT_FRACTION * this.bounds.cutoff;
      cores = isWeak ? policy.CORE_SHARE_IF_WEAK_ROOT : policy.CORE_SHARE;
    }
    cores *= this.coreFactor * Math.max(policy.LEAST_CORE_PROGRESS, this.coreProgress);
    cores = Math.max(cores, policy.CORE_SHARE * this.coreFactor);
    const coresLead = this.onlyClausesSucceed || this.cores.bound > (root?.bound ?? Infinity);
    return {
      "local-search":
        policy.LEAST_LOCAL_SHARE + policy.LOCAL_BONUS_SHARE_TO_IMPROVE * this.localSuccessRate,
      lp: root?.isSolved === false ? policy.LP_SHARE_OUT_OF_MEMORY : 1,
      lagrangian: this.lagrangianShare(root),
      "clause-learning": coresLead ? policy.CORE_SHARE_IF_LEADING : cores,
      "independent-sets": this.suitsIndependentSet ? policy.INDEPENDENT_SET_SHARE : 0,
    };
  }
}
