// No one method is good at every covering problem, so several take turns and share a Goal.
import type { Budget } from "../base/budget.ts";
import { type CoveringModel, cheapestLevels, literalCount, rowCount } from "../covering/model.ts";
import { restrict } from "../covering/submodel.ts";
import { presolve } from "../presolve/presolve.ts";
import type { Goal } from "./common/bounds.ts";
import { type Formula, toFormula } from "./common/formula.ts";
import { IndependentSet } from "./independent-set.ts";
import { LocalSearch } from "./local-search.ts";
import { LpSearch } from "./lp/lp-search.ts";
import { CoreGuided } from "./sat/core-guided.ts";
import { type EngineName, Schedule } from "./schedule.ts";

/** Starting again on a smaller model pays once this share of the steps is ruled out. */
const RESTART_SHARE = 0.4;

/** Yields after each turn, and ends when the goal is finished. */
export function* runPortfolio(start: CoveringModel, goal: Goal, budget: Budget): Generator<void> {
  let model = start;
  while (rowCount(model) > 0) {
    const allowed = yield* new Portfolio(toFormula(model), goal, budget).takeTurns();
    if (!allowed) return;
    budget.spend(6 * literalCount(model) + 20 * allowed.length);
    const fixed = restrict(model, allowed, new Uint8Array(rowCount(model)).fill(1));
    const { rest } = presolve(fixed.model, budget);
    if (!rest) return goal.raise(Infinity);
    goal.narrow(fixed);
    goal.narrow(rest);
    if (goal.finished) return;
    model = rest.model;
  }
  goal.offer(cheapestLevels(model));
  goal.raise(Infinity);
}

/** The engines on one model. Each is built at its first turn. */
class Portfolio {
  private readonly formula: Formula;
  private readonly goal: Goal;
  private readonly budget: Budget;
  private readonly local: LocalSearch;
  private lp?: LpSearch;
  private cores?: CoreGuided;
  private readonly running: Partial<Record<EngineName, Generator<void>>> = {};
  /** The LP's gap when it was last asked what it rules out. */
  private checkedGap = Infinity;

  constructor(formula: Formula, goal: Goal, budget: Budget) {
    this.formula = formula;
    this.goal = goal;
    this.budget = budget;
    this.local = new LocalSearch(formula, goal, budget);
    budget.spend(3000 + 8 * formula.clauses.members.length);
  }

  /** Ends with the levels that are still allowed, to start again on, or with `null` when finished. */
  *takeTurns(): Generator<void, Uint8Array | null> {
    const { goal, budget, local } = this;
    const schedule = new Schedule(this.formula, goal);
    while (!goal.finished) {
      const { engine, ticks } = schedule.next(this.lp?.root, this.cores?.bound ?? 0);
      const { bestCost } = goal;
      const rootBefore = this.lp?.root;
      const start = budget.ticks;
      this.running[engine] ??= this.start(engine);
      const done = budget.within(ticks, () => this.running[engine]?.next().done);
      schedule.record(engine, done ? Infinity : budget.ticks - start, goal.bestCost < bestCost);
      if (!rootBefore && this.lp?.root && !goal.finished) {
        local.startFrom(this.lp.root.values);
        budget.within(schedule.shortestTurn, () => local.improve());
      }
      const allowed = goal.finished ? null : this.levelsToRestartOn();
      if (allowed) return allowed;
      yield;
    }
    return null;
  }

  private start(engine: EngineName): Generator<void> {
    const { formula, goal, budget } = this;
    switch (engine) {
      case "local":
        return this.local.run();
      case "lp":
        this.lp = new LpSearch(formula, goal, budget);
        return this.lp.run();
      case "cores":
        this.cores = new CoreGuided(formula, goal, budget);
        return this.cores.run();
      case "sets":
        return new IndependentSet(formula, goal, budget).run();
    }
  }

  private levelsToRestartOn(): Uint8Array | null {
    const { lp, goal, formula } = this;
    if (!lp?.root || goal.cutoff - lp.root.bound >= this.checkedGap) return null;
    const { bound, uncutBound, levelBounds } = lp.root;
    const { cutoff } = goal;
    this.checkedGap = cutoff - bound;
    const allowed = new Uint8Array(levelBounds.length);
    let ruledOut = 0;
    for (let level = 0; level < allowed.length; level++) {
      if (levelBounds[level] < cutoff) allowed[level] = 1;
      else ruledOut++;
    }
    // A restart forfeits the part of the tree that is closed, and the part of the gap that cuts closed.
    const forfeit = lp.progress + (0.5 * (bound - uncutBound)) / (cutoff - uncutBound);
    return ruledOut > formula.steps * (RESTART_SHARE + forfeit) ? allowed : null;
  }
}
