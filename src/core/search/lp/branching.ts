// Reliability branching, after Achterberg, Koch and Martin. A step's first branching is tried out
// with a handful of pivots (strong branching). After that its pseudocosts are trusted: the mean
// gains in the bound from its branchings so far.
import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { type Cnf, skipped, taken } from "../clauses/cnf.ts";
import type { Trail } from "../clauses/trail.ts";
import { Basis } from "./basis.ts";
import * as policy from "./policy.ts";
import type { Relaxation } from "./relaxation.ts";

/** LP values this close count as equal, so one this close to 0 or 1 is integral. */
const TOLERANCE = 1e-6;

/** What `choose` gives when no open step is fractional. */
export const IS_INTEGRAL = -1;
/**
 * What `choose` gives when a trial closed one side of a branching, and put the other on the trail.
 */
export const IS_FORCED = -2;

export class Branching {
  private readonly cnf: Cnf;
  private readonly bounds: Bounds;
  private readonly lp: Relaxation;
  private readonly trail: Trail;
  private readonly budget: Budget;
  private readonly saved: Basis;
  /** For each literal, the sum and the number of gains seen, per unit that it moved its step. */
  private readonly gains: Float64Array;
  private readonly samples: Int32Array;
  private totalGain = 0;
  private totalSamples = 0;
  private readonly candidates: number[] = [];
  private readonly scores: Float64Array;

  constructor(trail: Trail, lp: Relaxation, bounds: Bounds, budget: Budget) {
    this.cnf = trail.cnf;
    this.trail = trail;
    this.lp = lp;
    this.bounds = bounds;
    this.budget = budget;
    this.saved = new Basis(lp.simplex.matrix.rows, this.cnf.steps, budget);
    this.gains = new Float64Array(2 * this.cnf.steps);
    this.samples = new Int32Array(2 * this.cnf.steps);
    this.scores = new Float64Array(this.cnf.steps);
  }

  /** How far the LP's solution is from making a literal true. */
  distance(literal: number): number {
    const value = this.lp.values[literal >> 1];
    return literal & 1 ? value : 1 - value;
  }

  /** Adds a branching's gain in the bound to the pseudocost of its literal. */
  record(literal: number, distance: number, gain: number): void {
    if (distance < TOLERANCE || !(gain < Infinity)) return;
    this.gains[literal] += Math.max(0, gain) / distance;
    this.samples[literal]++;
    this.totalGain += Math.max(0, gain) / distance;
    this.totalSamples++;
  }

  private expectedGain(literal: number): number {
    const samples = this.samples[literal];
    const rate =
      samples > 0 ? this.gains[literal] / samples : this.totalGain / this.totalSamples || 1;
    return rate * this.distance(literal);
  }

  /** The literal to try first, IS_INTEGRAL or IS_FORCED. Call the LP's `readValues` first. */
  choose(): number {
    const { candidates, scores, samples, lp } = this;
    const { basis } = lp.simplex;
    this.listCandidates();
    if (candidates.length === 0) return IS_INTEGRAL;
    const leastGain = 1e-3 * (this.totalGain / this.totalSamples || 0) + 1e-150;
    const score = (up: number, down: number): number =>
      Math.sqrt(up + leastGain) * Math.sqrt(down + leastGain);
    for (const step of candidates)
      scores[step] = score(this.expectedGain(taken(step)), this.expectedGain(skipped(step)));
    candidates.sort((left, right) => scores[right] - scores[left]);
    this.budget.spend(200 + 120 * candidates.length);

    let best = candidates[0];
    let bestScore = -1;
    let isSaved = false;
    let lookahead = policy.LOOKAHEAD_CANDIDATES;
    for (let at = 0; at < candidates.length && lookahead > 0; at++, lookahead--) {
      const step = candidates[at];
      if (Math.min(samples[taken(step)], samples[skipped(step)]) === 0 && !this.budget.exhausted) {
        if (!isSaved) this.saved.copyFrom(basis);
        isSaved = true;
        const up = this.trial(taken(step));
        const down = up < Infinity ? this.trial(skipped(step)) : 0;
        if (up + down === Infinity) {
          this.trail.assign(up === Infinity ? skipped(step) : taken(step));
          return IS_FORCED;
        }
        scores[step] = score(up, down);
      }
      if (scores[step] <= bestScore) continue;
      best = step;
      bestScore = scores[step];
      lookahead = policy.LOOKAHEAD_CANDIDATES + 1;
    }
    return lp.values[best] > policy.UP_BRANCH_FIRST_ABOVE ? taken(best) : skipped(best);
  }

  /**
   * Lists the fractional steps. Of a run in one chain with the same value, only the middle one is
   * listed.
   */
  private listCandidates(): void {
    const { values } = this.lp;
    const { chainStart, chainOf, steps } = this.cnf;
    const { truth } = this.trail;
    this.candidates.length = 0;
    for (let step = 0; step < steps; step++) {
      const value = values[step];
      if (value < TOLERANCE || value > 1 - TOLERANCE || truth[taken(step)] !== 0) continue;
      const first = step;
      const end = chainStart[chainOf[step] + 1];
      while (step + 1 < end && values[step + 1] > value - TOLERANCE && truth[taken(step + 1)] === 0)
        step++;
      this.candidates.push(first + ((step - first + 1) >> 1));
    }
    this.budget.spend(2 * steps);
  }

  /** What a literal adds to the bound in a few pivots; infinite if it is proven to reach the cutoff. */
  private trial(literal: number): number {
    const { trail, lp, saved } = this;
    const { cutoff } = this.bounds;
    const { size } = trail;
    const before = lp.estimate;
    let gain = Infinity;
    trail.assign(literal);
    if (trail.propagate()) {
      lp.applyAssignment(trail.truth);
      const status = lp.solve(cutoff, lp.simplex.pivots + policy.STRONG_BRANCHING_PIVOTS);
      const closes = status === "cut-off" || status === "infeasible";
      this.record(literal, this.distance(literal), lp.estimate - before);
      if (!closes || lp.provenBound(status, trail.truth, cutoff) < cutoff)
        gain = Math.max(0, lp.estimate - before);
      lp.simplex.basis.copyFrom(saved);
      this.budget.spend(200 + saved.copyTicks);
    }
    trail.undo(size);
    return gain;
  }
}
