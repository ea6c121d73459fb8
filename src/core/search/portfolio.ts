// No one method is good at every covering problem, so several take turns and share their bounds.

import type { Budget } from "../base/budget.ts";
import type { EngineName } from "../base/phases.ts";
import { type CoveringModel, cheapestLevels, literalCount, rowCount } from "../covering/model.ts";
import { restrict } from "../covering/submodel.ts";
import { presolve } from "../presolve/presolve.ts";
import type { Bounds } from "./bounds/bounds.ts";
import { CUT_FORFEIT, LONGEST_TURN, RESTART_SHARE } from "./bounds/policy.ts";
import { type Formula, toFormula } from "./clauses/formula.ts";
import { IndependentSet } from "./independent-set.ts";
import { needsLagrangianAlone, searchByPrices } from "./lagrange/lagrangian-search.ts";
import { LocalSearch } from "./local-search.ts";
import { LpSearch } from "./lp/lp-search.ts";
import { CoreGuided } from "./sat/core-guided.ts";
import { Schedule } from "./schedule.ts";

/** Yields after each turn, and ends when the bounds meet. */
export function* runPortfolio(
  start: CoveringModel,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  if (needsLagrangianAlone(start)) return yield* runAlone(start, bounds, budget);
  let model = start;
  while (rowCount(model) > 0) {
    const allowed = yield* new Portfolio(toFormula(model), bounds, budget).takeTurns();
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

function* runAlone(model: CoveringModel, bounds: Bounds, budget: Budget): Generator<void> {
  const turns = searchByPrices(model, bounds, budget);
  bounds.engine = "lagrangian";
  while (!budget.during("lagrangian", () => budget.within(LONGEST_TURN, () => turns.next().done)))
    yield;
}

/** The engines on one model. Each is built at its first turn. */
class Portfolio {
  private readonly formula: Formula;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly local: LocalSearch;
  private lp?: LpSearch;
  private cores?: CoreGuided;
  private readonly running: Partial<Record<EngineName, Generator<void>>> = {};
  /** The LP's gap when it was last asked what it rules out. */
  private checkedGap = Infinity;

  constructor(formula: Formula, bounds: Bounds, budget: Budget) {
    this.formula = formula;
    this.bounds = bounds;
    this.budget = budget;
    this.local = new LocalSearch(formula, bounds, budget);
    budget.spend(3000 + 8 * formula.clauses.members.length);
  }

  /** Ends with the levels that are still allowed, to start again on, or with `null` when finished. */
  *takeTurns(): Generator<void, Uint8Array | null> {
    const { bounds, budget, local } = this;
    const schedule = new Schedule(this.formula, bounds);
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
    const { formula, bounds, budget } = this;
    switch (engine) {
      case "local-search":
        return this.local.run();
      case "lp":
        this.lp = new LpSearch(formula, bounds, budget);
        return this.lp.run();
      case "lagrangian":
        return searchByPrices(formula.model, bounds, budget);
      case "clause-learning":
        this.cores = new CoreGuided(formula, bounds, budget);
        return this.cores.run();
      case "independent-sets":
        return new IndependentSet(formula, bounds, budget).run();
    }
  }

  private levelsToRestartOn(): Uint8Array | null {
    const { lp, bounds, formula } = this;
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
    // A restart forfeits the part of the tree that is closed, and the part of the gap that cuts closed.
    const forfeit = lp.progress + (CUT_FORFEIT * (bound - uncutBound)) / (cutoff - uncutBound);
    return ruledOut > formula.steps * (RESTART_SHARE + forfeit) ? allowed : null;
  }
}
