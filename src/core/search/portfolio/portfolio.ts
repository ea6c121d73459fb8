// No one method is good at every covering problem, so several engines take turns and share their
// bounds. When the root LP has ruled out enough levels, what is left is presolved, and all the
// engines restart on that smaller model.
import type { Budget } from "../../base/budget.ts";
import type { EngineName } from "../../base/phases.ts";
import {
  type CoveringModel,
  cheapestLevels,
  literalCount,
  rowCount,
} from "../../covering/model.ts";
import { restrict } from "../../covering/submodel.ts";
import { presolve } from "../../presolve/presolve.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { type Cnf, toCnf } from "../clauses/cnf.ts";
import { IndependentSetSearch } from "../independent-set/independent-set.ts";
import { lagrangianSearch } from "../lagrange/lagrangian-search.ts";
import { needsLagrangianAlone } from "../lagrange/suits.ts";
import { LocalSearch } from "../local/local-search.ts";
import { LpSearch } from "../lp/lp-search.ts";
import { CoreGuidedSearch } from "../sat/core-guided.ts";
import { LONGEST_TURN_TICKS, RESTART_CUT_PENALTY, RESTART_FRACTION } from "./policy.ts";
import { Schedule } from "./schedule.ts";

/** Yields after each turn, and ends when the bounds meet. */
export function* runPortfolio(
  start: CoveringModel,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  if (needsLagrangianAlone(start)) return yield* runLagrangianAlone(start, bounds, budget);
  let model = start;
  while (rowCount(model) > 0) {
    const allowed = yield* new Portfolio(toCnf(model), bounds, budget).takeTurns();
    if (!allowed) return;
    budget.spend(6 * literalCount(model) + 20 * allowed.length);
    const fixed = restrict(model, allowed, new Uint8Array(rowCount(model)).fill(1));
    const { rest } = presolve(fixed.model, budget);
    if (!rest) return bounds.raise(Infinity);
    bounds.narrow(fixed);
    bounds.narrow(rest);
    if (bounds.finished) return;
    model = rest.model;
  }
  bounds.offer(cheapestLevels(model));
  bounds.raise(Infinity);
}

function* runLagrangianAlone(
  model: CoveringModel,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  const turns = lagrangianSearch(model, bounds, budget);
  bounds.engine = "lagrangian";
  while (
    !budget.during("lagrangian", () => budget.within(LONGEST_TURN_TICKS, () => turns.next().done))
  )
    yield;
}

/** The engines on one model. Each is built at its first turn. */
class Portfolio {
  private readonly cnf: Cnf;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly local: LocalSearch;
  private lp?: LpSearch;
  private cores?: CoreGuidedSearch;
  private readonly running: Partial<Record<EngineName, Generator<void>>> = {};
  /** The LP's gap when it was last asked what it rules out. */
  private checkedGap = Infinity;

  constructor(cnf: Cnf, bounds: Bounds, budget: Budget) {
    this.cnf = cnf;
    this.bounds = bounds;
    this.budget = budget;
    this.local = new LocalSearch(cnf, bounds, budget);
    budget.spend(3000 + 8 * cnf.clauses.members.length);
  }

  /**
   * Returns the levels that are still allowed if a restart is due, or `null` when the search is
   * finished.
   */
  *takeTurns(): Generator<void, Uint8Array | null> {
    const { bounds, budget, local } = this;
    const schedule = new Schedule(this.cnf, bounds);
    while (!bounds.finished) {
      const { engine, ticks } = schedule.next(this.lp?.root, this.cores?.bound ?? 0);
      const { incumbentCost } = bounds;
      const rootBefore = this.lp?.root;
      const start = budget.ticks;
      bounds.engine = engine;
      const done = budget.during(engine, () => {
        this.running[engine] ??= this.start(engine);
        return budget.within(ticks, () => this.running[engine]?.next().done);
      });
      schedule.record(
        engine,
        done ? Infinity : budget.ticks - start,
        bounds.incumbentCost < incumbentCost,
      );
      // The root LP's solution, rounded, is a good start for local search.
      if (!rootBefore && this.lp?.root && !bounds.finished) {
        const { values } = this.lp.root;
        budget.during("local-search", () => {
          local.startFrom(values);
          budget.within(schedule.shortestTurn, () => local.improve());
        });
      }
      // The Lagrangian engine rules levels out for itself, and a restart would lose its trees.
      const allowed = bounds.finished || schedule.lagrangianLeads ? null : this.levelsToRestartOn();
      if (allowed) return allowed;
      yield;
    }
    return null;
  }

  private start(engine: EngineName): Generator<void> {
    const { cnf, bounds, budget } = this;
    switch (engine) {
      case "local-search":
        return this.local.run();
      case "lp":
        this.lp = new LpSearch(cnf, bounds, budget);
        return this.lp.run();
      case "lagrangian":
        return lagrangianSearch(cnf.model, bounds, budget);
      case "clause-learning":
        this.cores = new CoreGuidedSearch(cnf, bounds, budget);
        return this.cores.run();
      case "independent-sets":
        return new IndependentSetSearch(cnf, bounds, budget).run();
    }
  }

  /**
   * The levels that the root LP's reduced costs still allow, if so few are left that a restart
   * pays.
   */
  private levelsToRestartOn(): Uint8Array | null {
    const { lp, bounds, cnf } = this;
    if (!lp?.root || bounds.cutoff - lp.root.bound >= this.checkedGap) return null;
    const { bound, uncutBound, levelBounds } = lp.root;
    const { cutoff } = bounds;
    this.checkedGap = cutoff - bound;
    const allowed = new Uint8Array(levelBounds.length);
    let ruledOut = 0;
    for (let level = 0; level < allowed.length; level++) {
      if (levelBounds[level] < cutoff) allowed[level] = 1;
      else ruledOut++;
    }
    // A restart loses the part of the tree that is closed, and the part of the gap that cuts closed.
    const penalty =
      lp.progress + (RESTART_CUT_PENALTY * (bound - uncutBound)) / (cutoff - uncutBound);
    return ruledOut > cnf.steps * (RESTART_FRACTION + penalty) ? allowed : null;
  }
}
