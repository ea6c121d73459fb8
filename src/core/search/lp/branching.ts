// Reliability branching. A step's first branching is tried out with a handful of pivots. After
// that, the average gain of its branchings so far is trusted.

import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { LOOKAHEAD, TAKE_FIRST_FROM, TRIAL_PIVOTS } from "../bounds/policy.ts";
import { type Formula, skipped, taken } from "../clauses/formula.ts";
import type { Trail } from "../clauses/trail.ts";
import { Basis } from "./basis.ts";
import type { Relaxation } from "./relaxation.ts";

const INTEGRAL = 1e-6;

export const IS_INTEGRAL = -1;
/** A trial closed one side, and the other is now on the trail. */
export const IS_FORCED = -2;

export class Branching {
  private readonly formula: Formula;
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
    this.formula = trail.formula;
    this.trail = trail;
    this.lp = lp;
    this.bounds = bounds;
    this.budget = budget;
    this.saved = new Basis(lp.simplex.matrix.rows, this.formula.steps, budget);
    this.gains = new Float64Array(2 * this.formula.steps);
    this.samples = new Int32Array(2 * this.formula.steps);
    this.scores = new Float64Array(this.formula.steps);
  }

  /** How far the LP's solution is from making a literal true. */
  distance(literal: number): number {
    const value = this.lp.values[literal >> 1];
    return literal & 1 ? value : 1 - value;
  }

  record(literal: number, distance: number, gain: number): void {
    if (distance < INTEGRAL || !(gain < Infinity)) return;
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

  /** The literal to try first, IS_INTEGRAL or IS_FORCED. Needs `readValues`. */
  choose(): number {
    const { candidates, scores, samples, lp } = this;
    const { basis } = lp.simplex;
    this.listCandidates();
    if (candidates.length === 0) return IS_INTEGRAL;
    const floor = 1e-3 * (this.totalGain / this.totalSamples || 0) + 1e-150;
    const score = (up: number, down: number): number =>
      Math.sqrt(up + floor) * Math.sqrt(down + floor);
    for (const step of candidates)
      scores[step] = score(this.expectedGain(taken(step)), this.expectedGain(skipped(step)));
    candidates.sort((left, right) => scores[right] - scores[left]);
    this.budget.spend(200 + 120 * candidates.length);

    let best = candidates[0];
    let bestScore = -1;
    let isSaved = false;
    for (
      let at = 0, patience = LOOKAHEAD;
      at < candidates.length && patience > 0;
      at++, patience--
    ) {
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
      patience = LOOKAHEAD + 1;
    }
    return lp.values[best] > TAKE_FIRST_FROM ? taken(best) : skipped(best);
  }

  /** A run of steps with one fractional value is split in the middle. */
  private listCandidates(): void {
    const { values } = this.lp;
    const { chainStart, chainOf, steps } = this.formula;
    const { truth } = this.trail;
    this.candidates.length = 0;
    for (let step = 0; step < steps; step++) {
      const value = values[step];
      if (value < INTEGRAL || value > 1 - INTEGRAL || truth[taken(step)] !== 0) continue;
      const first = step;
      const end = chainStart[chainOf[step] + 1];
      while (step + 1 < end && values[step + 1] > value - INTEGRAL && truth[taken(step + 1)] === 0)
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
      lp.follow(trail.truth);
      const status = lp.solve(cutoff, lp.simplex.pivots + TRIAL_PIVOTS);
      const closes = status === "cut-off" || status === "infeasible";
      this.record(literal, this.distance(literal), lp.estimate - before);
      if (!closes || lp.prove(status, trail.truth, cutoff) < cutoff)
        gain = Math.max(0, lp.estimate - before);
      lp.simplex.basis.copyFrom(saved);
      this.budget.spend(200 + saved.copyTicks);
    }
    trail.undo(size);
    return gain;
  }
}
