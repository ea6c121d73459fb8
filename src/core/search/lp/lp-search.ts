// Depth-first branch and bound on the linear relaxation.

import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import {
  CUT_LENGTH,
  CUT_LENGTH_PER_ROW,
  MOST_CUT_ROUNDS,
  MOST_SAVED_BYTES,
  MOST_STALLS,
  STALL_SHARE,
} from "../bounds/policy.ts";
import { findCliques } from "../clauses/cliques.ts";
import { type Formula, skipped, taken, toChoice } from "../clauses/formula.ts";
import { Trail } from "../clauses/trail.ts";
import { Symmetry } from "../symmetry/symmetry.ts";
import { Basis } from "./basis.ts";
import { Branching, IS_FORCED, IS_INTEGRAL } from "./branching.ts";
import type { LpStatus } from "./dual-simplex.ts";
import { ImplicationCuts } from "./implication-cuts.ts";
import { countingRow, type Inequality } from "./matrix.ts";
import { Relaxation } from "./relaxation.ts";
import { zeroHalfCuts } from "./zero-half-cuts.ts";

const CLOSED = -1;

/** The other side of a branching, still to be searched. */
interface Branch {
  readonly trailSize: number;
  readonly literal: number;
  readonly distance: number;
  /** The parent's bound, and its share of the whole tree. */
  readonly bound: number;
  readonly share: number;
  readonly isSaved: boolean;
  /** The budget's ticks when the branching was made. */
  readonly madeAt: number;
}

/** What the LP says before any branching. */
export interface Root {
  readonly bound: number;
  /** The bound before cuts were added. */
  readonly uncutBound: number;
  /** False if the kernel's factors outgrew their memory first, which leaves the LP unable to pivot. */
  readonly isSolved: boolean;
  /** The value of each step. */
  readonly values: Float64Array;
  /** For each level, a bound on the solutions that use it. */
  readonly levelBounds: Float64Array;
}

export class LpSearch {
  private readonly formula: Formula;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly trail: Trail;
  private readonly lp: Relaxation;
  /** The present node's bound. */
  private bound = 0;
  root: Root | null = null;
  /** The share of the tree that is closed, if each branching halves it. */
  progress = 0;

  constructor(formula: Formula, bounds: Bounds, budget: Budget) {
    const { clauses, rows } = formula;
    this.formula = formula;
    this.bounds = bounds;
    this.budget = budget;
    this.trail = new Trail(formula, budget);
    const { cliques, covered } = findCliques(formula, budget);
    const inequalities: Inequality[] = cliques.map((clique) =>
      countingRow(clique, clique.length - 1),
    );
    for (let row = 0; row < rows; row++) {
      if (!covered[row])
        inequalities.push(
          countingRow(clauses.members, 1, clauses.start[row], clauses.start[row + 1]),
        );
    }
    this.lp = new Relaxation(formula, inequalities, budget);
  }

  *run(): Generator<void> {
    yield* this.solveRoot();
    if (!this.bounds.finished) yield* this.searchTree();
  }

  /** Adds cuts for as long as they close a fair share of the gap. */
  private *solveRoot(): Generator<void> {
    const { lp, bounds, trail, formula, budget } = this;
    const firstCut = lp.simplex.matrix.rows;
    const implications = new ImplicationCuts(trail, budget);
    const longest = CUT_LENGTH + (CUT_LENGTH_PER_ROW * lp.simplex.matrix.size) / firstCut;
    for (let round = 0, stalls = 0; ; round++) {
      const before = this.bound;
      const isSolved = (yield* this.solveLp()) === "optimal";
      const { bound } = this;
      bounds.raise(bound);
      if (bounds.finished) return;
      this.root = {
        bound,
        uncutBound: this.root?.uncutBound ?? bound,
        isSolved,
        values: lp.readValues().slice(),
        levelBounds: lp.lagrangian.levelBounds(trail.truth),
      };
      this.offerIfSolution();
      if (round === 0) yield;
      stalls =
        round > 0 && bound - before < STALL_SHARE * (bounds.cutoff - before) ? stalls + 1 : 0;
      if (!isSolved || stalls === MOST_STALLS || round === MOST_CUT_ROUNDS) return;
      const cuts = [...implications.find(lp.values), ...zeroHalfCuts(formula, lp, longest, budget)];
      if (cuts.length === 0) return;
      lp.replaceCuts(firstCut, cuts);
    }
  }

  private *solveLp(): Generator<void, LpStatus> {
    const { lp, bounds, trail } = this;
    // Far more pivots than any LP here needs: a guard against cycling.
    const lastPivot = lp.simplex.pivots + 200 + 10 * lp.simplex.matrix.rows;
    lp.follow(trail.truth);
    let status = lp.solve(bounds.cutoff, lastPivot);
    for (; status === "paused"; status = lp.solve(bounds.cutoff, lastPivot)) {
      if (!this.root) bounds.raise(lp.prove(status, trail.truth, bounds.cutoff));
      yield;
    }
    this.bound = Math.max(this.bound, lp.prove(status, trail.truth, bounds.cutoff));
    return status;
  }

  private *searchTree(): Generator<void> {
    const { lp, bounds, trail, budget } = this;
    const { basis } = lp.simplex;
    const branching = new Branching(trail, lp, bounds, budget);
    const symmetry = new Symmetry(this.formula, budget);
    const open: Branch[] = [];
    const saved: Basis[] = [];
    let entered: Branch | undefined;
    for (let share = 1; ; ) {
      if (budget.exhausted) {
        bounds.raise(open[0]?.bound ?? this.bound);
        yield;
      }
      const literal = yield* this.examine(branching, entered);
      if (literal === CLOSED) {
        this.progress += share;
        entered = open.pop();
        if (!entered) return bounds.raise(Infinity);
        trail.undo(entered.trailSize);
        if (entered.isSaved) basis.copyFrom(saved[open.length]);
        const { literal: other, madeAt } = entered;
        const ticks = budget.ticks - madeAt;
        if (symmetry.repays(ticks))
          for (const twin of symmetry.twinsOf(other >> 1, trail.truth, ticks))
            trail.assign(2 * twin + (other & 1));
      } else {
        bounds.nodes++;
        const isSaved = (open.length + 1) * basis.bytes < MOST_SAVED_BYTES;
        if (isSaved) {
          saved[open.length] ??= new Basis(lp.simplex.matrix.rows, this.formula.steps, budget);
          saved[open.length].copyFrom(basis);
        }
        const side = (first: number): Branch => ({
          trailSize: trail.size,
          literal: first,
          distance: branching.distance(first),
          bound: this.bound,
          share: share / 2,
          isSaved,
          madeAt: budget.ticks,
        });
        open.push(side(literal ^ 1));
        entered = side(literal);
      }
      budget.spend(400 + basis.copyTicks);
      share = entered.share;
      this.bound = entered.bound;
      trail.assign(entered.literal);
    }
  }

  /** Bounds the present node. Gives the literal to branch on, or CLOSED. */
  private *examine(branching: Branching, entered?: Branch): Generator<void, number> {
    const { lp, bounds, trail } = this;
    for (let first = true; this.bound < bounds.cutoff && trail.propagate(); first = false) {
      yield* this.solveLp();
      if (first && entered)
        branching.record(entered.literal, entered.distance, lp.estimate - entered.bound);
      if (this.bound >= bounds.cutoff) break;
      const { size } = trail;
      lp.lagrangian.fix(trail, bounds.cutoff);
      if (!trail.propagate()) break;
      lp.readValues();
      if (this.contradictsLp(size, branching)) continue;
      const literal = branching.choose();
      if (literal === IS_FORCED) continue;
      if (literal !== IS_INTEGRAL) return literal;
      if (this.offerIfSolution()) continue;
      return this.anyOpenLiteral();
    }
    return CLOSED;
  }

  private contradictsLp(from: number, branching: Branching): boolean {
    const { literals, size } = this.trail;
    for (let at = from; at < size; at++) if (branching.distance(literals[at]) > 1e-6) return true;
    return false;
  }

  /** Rounds the LP's solution, and says whether that gave a better solution than any so far. */
  private offerIfSolution(): boolean {
    const { trail, lp, formula } = this;
    const { size } = trail;
    let consistent = trail.propagate();
    for (let step = 0; step < formula.steps && consistent; step++) {
      if (trail.truth[taken(step)] !== 0) continue;
      trail.assign(lp.values[step] > 0.5 ? taken(step) : skipped(step));
      consistent = trail.propagate();
    }
    const improved = consistent && this.bounds.offer(toChoice(formula, trail.truth));
    trail.undo(size);
    return improved;
  }

  /** For when the LP has stopped short, or rounding errors keep its bound under a tie. */
  private anyOpenLiteral(): number {
    const { stepCost, steps } = this.formula;
    let dearest = -1;
    for (let step = 0; step < steps; step++) {
      if (
        this.trail.truth[taken(step)] === 0 &&
        (dearest < 0 || stepCost[step] > stepCost[dearest])
      )
        dearest = step;
    }
    return dearest < 0 ? CLOSED : skipped(dearest);
  }
}
