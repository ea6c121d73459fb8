// The clause-learning engine. It asks a SAT solver for a solution under the assumptions that no
// step with a cost is taken. If there is none, the solver names a core: a set of assumptions that
// cannot all hold. One of them must fail, so their least weight is added to the lower bound. A
// counter over the core then charges that weight for each further member that fails. A solution
// under all the assumptions costs just the bound, and so is optimal.
//
// This is the OLL algorithm for MaxSAT, with stratification and hardening.
import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { Engine } from "../bounds/engine.ts";
import { type Cnf, skipped, toChoice } from "../clauses/cnf.ts";
import { MOST_ADDED_WORDS } from "./policy.ts";
import { SatSolver } from "./sat-solver.ts";
import { Totalizer } from "./totalizer.ts";

/** A literal whose failure costs `weight`. */
interface SoftLiteral {
  readonly literal: number;
  weight: number;
  /** Set if the literal says that fewer than `count` members of an earlier core fail. */
  readonly counter?: Totalizer;
  readonly count: number;
}

export class CoreGuidedSearch extends Engine {
  private readonly solver: SatSolver;
  private readonly softLiterals = new Map<number, SoftLiteral>();
  /** Counters are made only when the assumptions hold, so that cores stay disjoint for longer. */
  private readonly postponed: [counter: Totalizer, count: number, weight: number][] = [];
  /** The sum of the weights of the cores so far, which no solution undercuts. */
  bound = 0;

  constructor(cnf: Cnf, bounds: Bounds, budget: Budget) {
    super(cnf, bounds, budget);
    const { steps, stepCost, clauses, occurrences } = cnf;
    this.solver = new SatSolver(budget);
    for (let step = 0; step < steps; step++) {
      this.solver.addVariable(
        1e-4 * (occurrences.start[2 * step + 2] - occurrences.start[2 * step]),
      );
      if (stepCost[step] > 0) this.addSoft(skipped(step), stepCost[step]);
    }
    for (let clause = 0; clause + 1 < clauses.start.length; clause++) {
      this.solver.addClause(clauses.members, clauses.start[clause], clauses.start[clause + 1]);
    }
  }

  private addSoft(literal: number, weight: number, counter?: Totalizer, count = 0): void {
    const known = this.softLiterals.get(literal);
    if (known) known.weight += weight;
    else this.softLiterals.set(literal, { literal, weight, counter, count });
  }

  *run(): Generator<void> {
    const { solver, bounds } = this;
    const softOf = (literal: number): SoftLiteral => this.softLiterals.get(literal) as SoftLiteral;
    const mostWords = solver.arenaSize + MOST_ADDED_WORDS;
    // Only literals that weigh at least `stratum` are assumed, so that early cores raise the bound
    // by much.
    let stratum = bounds.cutoff === Infinity ? Infinity : this.nextStratum(Infinity);
    let assumptions = this.assumptions(stratum);
    while (!bounds.finished && solver.arenaSize < mostWords) {
      const { decisions } = solver;
      const verdict = solver.solve(assumptions);
      bounds.nodes += solver.decisions - decisions;
      if (verdict === "paused") yield;
      else if (verdict === "unsatisfiable") {
        this.relaxCore(solver.core.map(softOf));
        assumptions = assumptions.filter((literal) => softOf(literal).weight >= stratum);
        this.budget.spend(15 * assumptions.length);
      } else {
        bounds.offer(toChoice(this.cnf, solver.truth));
        if (this.postponed.length === 0) stratum = this.nextStratum(stratum);
        if (stratum === 0) bounds.raise(Infinity);
        for (const [counter, count, weight] of this.postponed.splice(0)) {
          this.addSoft(counter.atLeast(count, solver) ^ 1, weight, counter, count);
        }
        assumptions = this.assumptions(stratum);
      }
    }
  }

  /** Half the greatest weight under the present stratum, or 0 if there is none. */
  private nextStratum(stratum: number): number {
    let heaviest = 0;
    for (const { weight } of this.softLiterals.values()) {
      if (weight < stratum) heaviest = Math.max(heaviest, weight);
    }
    return heaviest / 2 || heaviest;
  }

  private assumptions(stratum: number): number[] {
    const literals: number[] = [];
    for (const { literal, weight } of this.softLiterals.values()) {
      // Hardening: a literal whose failure alone would reach the cutoff has to hold.
      if (weight > 0 && this.bound + weight >= this.bounds.cutoff) this.solver.addClause([literal]);
      else if (weight > 0 && weight >= stratum) literals.push(literal);
    }
    this.budget.spend(500 + 30 * this.softLiterals.size);
    return literals;
  }

  private relaxCore(core: readonly SoftLiteral[]): void {
    const weight = core.reduce((least, soft) => Math.min(least, soft.weight), Infinity);
    this.bound += weight;
    this.bounds.raise(this.bound);
    for (const soft of core) {
      soft.weight -= weight;
      if (soft.counter && soft.count < soft.counter.size) {
        this.postponed.push([soft.counter, soft.count + 1, weight]);
      }
    }
    if (core.length > 1)
      this.postponed.push([new Totalizer(core.map((soft) => soft.literal ^ 1)), 2, weight]);
    this.budget.spend(300 + 200 * core.length);
  }
}
