// The LP engine: depth-first branch and bound on the linear relaxation, with cuts at the root
// (cut-and-branch). Each node is tightened by unit propagation and reduced-cost fixing. The simplex
// method is not trusted: a node is closed only by a bound that safe-bound.ts proves from the duals,
// and every cut is built in whole numbers.
import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { Engine } from "../bounds/engine.ts";
import { findCliques } from "../clauses/cliques.ts";
import { type Cnf, skipped, taken, toChoice } from "../clauses/cnf.ts";
import { Trail } from "../clauses/trail.ts";
import { Symmetry } from "../symmetry/symmetry.ts";
import { Basis } from "./basis.ts";
import { Branching, IS_FORCED, IS_INTEGRAL } from "./branching.ts";
import type { LpStatus } from "./dual-simplex.ts";
import { ImplicationCuts } from "./implication-cuts.ts";
import { countingRow, type Inequality } from "./matrix.ts";
import * as policy from "./policy.ts";
import { Relaxation } from "./relaxation.ts";
import { zeroHalfCuts } from "./zero-half-cuts.ts";

/** Stands in place of a literal to branch on, when a node needs no more search. */
const CLOSED = -1;

/** The other side of a branching, still to be searched. */
interface Branch {
  readonly trailSize: number;
  readonly literal: number;
  /** How far the parent's LP solution is from making the literal true. */
  readonly distance: number;
  /** The parent's bound. */
  readonly bound: number;
  /** The branch's fraction of the whole tree, if each branching halves it. */
  readonly fraction: number;
  /** Whether the parent's basis was saved. */
  readonly isSaved: boolean;
  /** The budget's ticks when the branching was made. */
  readonly madeAt: number;
}

/** What the LP says before any branching. */
export interface RootLp {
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

export class LpSearch extends Engine {
  private readonly trail: Trail;
  private readonly lp: Relaxation;
  /** The present node's bound. */
  private bound = 0;
  root: RootLp | null = null;
  /** The fraction of the tree that is closed, if each branching halves it. */
  progress = 0;

  constructor(cnf: Cnf, bounds: Bounds, budget: Budget) {
    super(cnf, bounds, budget);
    const { start, members } = cnf.clauses;
    this.trail = new Trail(cnf, budget);
    const { cliques, covered } = findCliques(cnf, budget);
    const inequalities: Inequality[] = cliques.map((clique) =>
      countingRow(clique, clique.length - 1),
    );
    for (let row = 0; row < cnf.rows; row++) {
      if (!covered[row]) inequalities.push(countingRow(members, 1, start[row], start[row + 1]));
    }
    this.lp = new Relaxation(cnf, inequalities, budget);
  }

  *run(): Generator<void> {
    yield* this.solveRoot();
    if (!this.bounds.finished) yield* this.searchTree();
  }

  /** Adds cuts for as long as they close a fair part of the gap. */
  private *solveRoot(): Generator<void> {
    const { lp, bounds, trail, cnf, budget } = this;
    const firstCut = lp.simplex.matrix.rows;
    const implications = new ImplicationCuts(trail, budget);
    const longest =
      policy.BASE_CUT_TERMS + (policy.CUT_TERMS_PER_ROW_TERM * lp.simplex.matrix.size) / firstCut;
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
        levelBounds: lp.safeBound.levelBounds(trail.truth),
      };
      this.offerIfSolution();
      if (round === 0) yield;
      const hasStalled = bound - before < policy.CUT_STALL_FRACTION * (bounds.cutoff - before);
      stalls = round > 0 && hasStalled ? stalls + 1 : 0;
      if (!isSolved || stalls === policy.MOST_STALLED_ROUNDS || round === policy.MOST_CUT_ROUNDS)
        return;
      const cuts = [...implications.find(lp.values), ...zeroHalfCuts(cnf, lp, longest, budget)];
      if (cuts.length === 0) return;
      lp.replaceCuts(firstCut, cuts);
    }
  }

  private *solveLp(): Generator<void, LpStatus> {
    const { lp, bounds, trail } = this;
    // Far more pivots than any LP here needs: a guard against cycling.
    const lastPivot = lp.simplex.pivots + 200 + 10 * lp.simplex.matrix.rows;
    lp.applyAssignment(trail.truth);
    let status = lp.solve(bounds.cutoff, lastPivot);
    for (; status === "paused"; status = lp.solve(bounds.cutoff, lastPivot)) {
      if (!this.root) bounds.raise(lp.provenBound(status, trail.truth, bounds.cutoff));
      yield;
    }
    this.bound = Math.max(this.bound, lp.provenBound(status, trail.truth, bounds.cutoff));
    return status;
  }

  private *searchTree(): Generator<void> {
    const { lp, bounds, trail, budget } = this;
    const { basis } = lp.simplex;
    const branching = new Branching(trail, lp, bounds, budget);
    const symmetry = new Symmetry(this.cnf, budget);
    const open: Branch[] = [];
    const saved: Basis[] = [];
    let entered: Branch | undefined;
    for (let fraction = 1; ; ) {
      if (budget.exhausted) {
        bounds.raise(open[0]?.bound ?? this.bound);
        yield;
      }
      const literal = yield* this.solveNode(branching, entered);
      if (literal === CLOSED) {
        this.progress += fraction;
        entered = open.pop();
        if (!entered) return bounds.raise(Infinity);
        trail.undo(entered.trailSize);
        if (entered.isSaved) basis.copyFrom(saved[open.length]);
        const { literal: other, madeAt } = entered;
        const ticks = budget.ticks - madeAt;
        if (symmetry.isWorthDetecting(ticks))
          for (const step of symmetry.symmetricSteps(other >> 1, trail.truth, ticks))
            trail.assign(2 * step + (other & 1));
      } else {
        bounds.nodes++;
        const isSaved = (open.length + 1) * basis.bytes < policy.MOST_SAVED_BASIS_BYTES;
        if (isSaved) {
          saved[open.length] ??= new Basis(lp.simplex.matrix.rows, this.cnf.steps, budget);
          saved[open.length].copyFrom(basis);
        }
        const side = (first: number): Branch => ({
          trailSize: trail.size,
          literal: first,
          distance: branching.distance(first),
          bound: this.bound,
          fraction: fraction / 2,
          isSaved,
          madeAt: budget.ticks,
        });
        open.push(side(literal ^ 1));
        entered = side(literal);
      }
      budget.spend(400 + basis.copyTicks);
      fraction = entered.fraction;
      this.bound = entered.bound;
      trail.assign(entered.literal);
    }
  }

  /** Bounds the present node. Gives the literal to branch on, or CLOSED. */
  private *solveNode(branching: Branching, entered?: Branch): Generator<void, number> {
    const { lp, bounds, trail } = this;
    for (let first = true; this.bound < bounds.cutoff && trail.propagate(); first = false) {
      yield* this.solveLp();
      if (first && entered)
        branching.record(entered.literal, entered.distance, lp.estimate - entered.bound);
      if (this.bound >= bounds.cutoff) break;
      const { size } = trail;
      lp.safeBound.fixByReducedCost(trail, bounds.cutoff);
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

  /**
   * Whether a literal set from `from` on cuts off the LP's solution, so that it must be solved
   * again.
   */
  private contradictsLp(from: number, branching: Branching): boolean {
    const { literals, size } = this.trail;
    for (let at = from; at < size; at++) if (branching.distance(literals[at]) > 1e-6) return true;
    return false;
  }

  /** Rounds the LP's solution, and says whether that gave a better solution than any so far. */
  private offerIfSolution(): boolean {
    const { trail, lp, cnf } = this;
    const { size } = trail;
    let consistent = trail.propagate();
    for (let step = 0; step < cnf.steps && consistent; step++) {
      if (trail.truth[taken(step)] !== 0) continue;
      trail.assign(lp.values[step] > 0.5 ? taken(step) : skipped(step));
      consistent = trail.propagate();
    }
    const improved = consistent && this.bounds.offer(toChoice(cnf, trail.truth));
    trail.undo(size);
    return improved;
  }

  /**
   * A literal to branch on when no step is fractional and yet the node is open: the LP has stopped
   * short, or rounding errors keep its bound just under the cutoff.
   */
  private anyOpenLiteral(): number {
    const { stepCost, steps } = this.cnf;
    let costliest = -1;
    for (let step = 0; step < steps; step++) {
      if (this.trail.truth[taken(step)] !== 0) continue;
      if (costliest < 0 || stepCost[step] > stepCost[costliest]) costliest = step;
    }
    return costliest < 0 ? CLOSED : skipped(costliest);
  }
}
