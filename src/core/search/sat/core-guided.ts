// Core-guided optimisation (OLL). Assume that nothing is paid for. A core is a set of assumptions
// that cannot all hold, so its least weight joins the bound. A counter over the core then charges
// for each further member that fails. A solution under all assumptions costs just the bound.

import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { MOST_COUNTER_WORDS } from "../bounds/policy.ts";
import { type Formula, skipped, toChoice } from "../clauses/formula.ts";
import { SatSolver } from "./sat-solver.ts";
import { Totalizer } from "./totalizer.ts";

/** A literal whose failure costs `weight`. */
interface Wish {
  readonly literal: number;
  weight: number;
  /** Set if the wish is that fewer than `count` members of an earlier core fail. */
  readonly counter?: Totalizer;
  readonly count: number;
}

export class CoreGuided {
  private readonly formula: Formula;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly solver: SatSolver;
  private readonly wishes = new Map<number, Wish>();
  /** Counters are made only when the assumptions hold, so that cores stay disjoint for longer. */
  private readonly postponed: [counter: Totalizer, count: number, weight: number][] = [];
  bound = 0;

  constructor(formula: Formula, bounds: Bounds, budget: Budget) {
    const { steps, stepCost, clauses, occurrences } = formula;
    this.formula = formula;
    this.bounds = bounds;
    this.budget = budget;
    this.solver = new SatSolver(budget);
    for (let step = 0; step < steps; step++) {
      this.solver.addVariable(
        1e-4 * (occurrences.start[2 * step + 2] - occurrences.start[2 * step]),
      );
      if (stepCost[step] > 0) this.wish(skipped(step), stepCost[step]);
    }
    for (let clause = 0; clause + 1 < clauses.start.length; clause++) {
      this.solver.addClause(clauses.members, clauses.start[clause], clauses.start[clause + 1]);
    }
  }

  private wish(literal: number, weight: number, counter?: Totalizer, count = 0): void {
    const known = this.wishes.get(literal);
    if (known) known.weight += weight;
    else this.wishes.set(literal, { literal, weight, counter, count });
  }

  *run(): Generator<void> {
    const { solver, bounds, wishes } = this;
    const mostWords = solver.arenaSize + MOST_COUNTER_WORDS;
    // Heavy wishes go first, so that early cores raise the bound by much.
    let stratum = bounds.cutoff === Infinity ? Infinity : this.nextStratum(Infinity);
    let assumptions = this.assumptions(stratum);
    while (!bounds.finished && solver.arenaSize < mostWords) {
      const { decisions } = solver;
      const verdict = solver.solve(assumptions);
      bounds.nodes += solver.decisions - decisions;
      if (verdict === "paused") yield;
      else if (verdict === "unsatisfiable") {
        this.charge(solver.core.map((literal) => wishes.get(literal) as Wish));
        assumptions = assumptions.filter(
          (literal) => (wishes.get(literal) as Wish).weight >= stratum,
        );
        this.budget.spend(15 * assumptions.length);
      } else {
        bounds.offer(toChoice(this.formula, solver.truth));
        if (this.postponed.length === 0) stratum = this.nextStratum(stratum);
        if (stratum === 0) bounds.raise(Infinity);
        for (const [counter, count, weight] of this.postponed.splice(0)) {
          this.wish(counter.atLeast(count, solver) ^ 1, weight, counter, count);
        }
        assumptions = this.assumptions(stratum);
      }
    }
  }

  /** Half the greatest weight under the present stratum, or 0 if there is none. */
  private nextStratum(stratum: number): number {
    let heaviest = 0;
    for (const { weight } of this.wishes.values()) {
      if (weight < stratum) heaviest = Math.max(heaviest, weight);
    }
    return heaviest / 2 || heaviest;
  }

  private assumptions(stratum: number): number[] {
    const literals: number[] = [];
    for (const { literal, weight } of this.wishes.values()) {
      // A wish that alone would reach the cutoff has to hold.
      if (weight > 0 && this.bound + weight >= this.bounds.cutoff) this.solver.addClause([literal]);
      else if (weight > 0 && weight >= stratum) literals.push(literal);
    }
    this.budget.spend(500 + 30 * this.wishes.size);
    return literals;
  }

  private charge(core: readonly Wish[]): void {
    const weight = core.reduce((least, wish) => Math.min(least, wish.weight), Infinity);
    this.bound += weight;
    this.bounds.raise(this.bound);
    for (const wish of core) {
      wish.weight -= weight;
      if (wish.counter && wish.count < wish.counter.size) {
        this.postponed.push([wish.counter, wish.count + 1, weight]);
      }
    }
    if (core.length > 1)
      this.postponed.push([new Totalizer(core.map((wish) => wish.literal ^ 1)), 2, weight]);
    this.budget.spend(300 + 200 * core.length);
  }
}
