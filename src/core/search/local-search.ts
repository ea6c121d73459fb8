// Row-weighting local search. It stays under the cutoff and tries to meet every row. A row gains
// weight for as long as it is unmet, so the hard rows come to be met first, and no dead end lasts.

import type { Budget } from "../base/budget.ts";
import { IndexSet } from "../base/index-set.ts";
import { Noise } from "../base/noise.ts";
import type { Bounds } from "./bounds/bounds.ts";
import {
  OVERTIME,
  PRICE_SHARE,
  PRICE_SMOOTHING,
  SAMPLE,
  TABU_SPREAD,
  WEIGHING_INTERVAL,
} from "./bounds/policy.ts";
import { type Formula, skipped, taken } from "./clauses/formula.ts";

export class LocalSearch {
  private readonly formula: Formula;
  private readonly bounds: Bounds;
  private readonly budget: Budget;
  private readonly noise = new Noise();
  /** Each variable's first step that is not taken. */
  private readonly next: Int32Array;
  /** The variables that have taken a step. */
  private readonly raised: IndexSet;
  private cost = 0;
  private readonly unmet: IndexSet;
  /** For each row, its true literals: how many, and the exclusive or of their steps. */
  private readonly support: Int32Array;
  private readonly supporters: Int32Array;
  private readonly weight: Float64Array;
  /** The weight that would be met, less the weight lost, if this step alone were flipped. */
  private readonly gain: Float64Array;
  /** The move at which each variable last changed. */
  private readonly movedAt: Float64Array;
  private moves = 10;
  /** A little under what a unit of cost has lately been worth in weight. */
  private price = 0;

  constructor(formula: Formula, bounds: Bounds, budget: Budget) {
    const { rows, steps, chainStart, clauses } = formula;
    this.formula = formula;
    this.bounds = bounds;
    this.budget = budget;
    this.next = chainStart.slice(0, -1);
    this.raised = new IndexSet(this.next.length);
    this.movedAt = new Float64Array(this.next.length);
    this.unmet = new IndexSet(rows);
    this.support = new Int32Array(rows);
    this.supporters = new Int32Array(rows);
    this.weight = new Float64Array(rows).fill(1);
    this.gain = new Float64Array(steps);
    for (let row = 0; row < rows; row++) {
      for (let at = clauses.start[row]; at < clauses.start[row + 1]; at++) {
        if ((clauses.members[at] & 1) === 0) continue;
        this.support[row]++;
        this.supporters[row] ^= clauses.members[at] >> 1;
      }
      if (this.support[row] === 1) this.gain[this.supporters[row]]--;
      if (this.support[row] > 0) continue;
      this.unmet.add(row);
      this.spread(row, 1);
    }
    budget.spend(3000 + 3 * clauses.members.length);
  }

  /** Moves to the levels nearest to a fractional solution. */
  startFrom(values: Float64Array): void {
    const { chainStart } = this.formula;
    for (let variable = 0; variable < this.next.length; variable++) {
      let step = chainStart[variable];
      while (step < chainStart[variable + 1] && values[step] > 0.5) step++;
      this.moveTo(variable, step);
    }
  }

  *run(): Generator<void> {
    for (;;) yield this.improve();
  }

  /** Searches until the turn is over. */
  improve(): void {
    const { bounds, budget, unmet } = this;
    while (!budget.exhausted && !bounds.finished) {
      this.moves++;
      if (unmet.size === 0) {
        this.dropNeedlessSteps();
        this.report();
        // With no step that costs anything, nothing is cheaper.
        if (!this.stepDown()) bounds.raise(0);
      } else {
        this.meet(unmet.items[this.noise.below(unmet.size)]);
      }
      const { cutoff } = bounds;
      // Each step down looks at whole chains, so the way down a long one can outlast many turns.
      const latest = budget.deadline + OVERTIME;
      while (this.cost >= cutoff && budget.ticks < latest && this.stepDown());
      if (cutoff === Infinity || this.noise.below(WEIGHING_INTERVAL) > 0) continue;
      for (let at = 0; at < unmet.size; at++) this.addWeight(unmet.items[at]);
    }
  }

  private report(): void {
    const { stepCost, chainStart } = this.formula;
    this.bounds.offer(this.next.map((step, variable) => step + variable));
    // Summing afresh keeps rounding errors from piling up.
    this.cost = 0;
    for (let at = 0; at < this.raised.size; at++) {
      const variable = this.raised.items[at];
      for (let step = chainStart[variable]; step < this.next[variable]; step++)
        this.cost += stepCost[step];
    }
    this.budget.spend(500 + 15 * this.next.length);
  }

  /** Makes true the literal of an unmet row that does the most good for its cost. */
  private meet(row: number): void {
    const { clauses, chainOf, stepCost } = this.formula;
    const { next, gain, movedAt, price } = this;
    const tabuFrom = this.moves - 1 - this.noise.below(TABU_SPREAD);
    let best = -1;
    let bestValue = -Infinity;
    let bestMovedAt = Infinity;
    let looked = 0;
    for (let at = clauses.start[row]; at < clauses.start[row + 1]; at++) {
      const literal = clauses.members[at];
      const step = literal >> 1;
      const variable = chainOf[step];
      const from = literal & 1 ? step : next[variable];
      const end = literal & 1 ? next[variable] : step + 1;
      let gained = 0;
      let cost = 0;
      for (let flipped = from; flipped < end; flipped++) {
        gained += gain[flipped];
        cost += stepCost[flipped];
      }
      looked += 4 + end - from;
      let value = gained - price * (literal & 1 ? -cost : cost);
      // Until there is a price, be greedy.
      if (price === 0 && gained > 0 && cost > 0 && !(literal & 1)) value = gained / cost;
      if (movedAt[variable] >= tabuFrom) value = -Infinity;
      if (value < bestValue || (value === bestValue && movedAt[variable] >= bestMovedAt)) continue;
      best = literal;
      bestValue = value;
      bestMovedAt = movedAt[variable];
    }
    this.budget.spend(40 + 1.5 * looked);
    if (bestValue <= 0 && this.bounds.cutoff === Infinity) this.addWeight(row);
    this.moveTo(chainOf[best >> 1], (best >> 1) + 1 - (best & 1));
  }

  private dropNeedlessSteps(): void {
    const { raised, next, gain } = this;
    const { chainStart } = this.formula;
    for (let at = raised.size - 1; at >= 0; at--) {
      const variable = raised.items[at];
      while (next[variable] > chainStart[variable] && gain[next[variable] - 1] === 0) {
        this.moveTo(variable, next[variable] - 1);
      }
    }
    this.budget.spend(5 * raised.size);
  }

  /** Takes back the steps that lose the least weight for their cost. False if none costs anything. */
  private stepDown(): boolean {
    const { stepCost, chainStart, chainOf } = this.formula;
    const { raised, next, gain, movedAt, moves } = this;
    let best = -1;
    let bestLoss = Infinity;
    let bestMovedAt = Infinity;
    let looked = 0;
    let place = raised.size > SAMPLE ? this.noise.below(raised.size) : 0;
    for (let count = 0; count < raised.size && (count < SAMPLE || best < 0); count++) {
      const variable = raised.items[place];
      if (++place === raised.size) place = 0;
      let lost = 0;
      let saved = 0;
      for (let step = next[variable] - 1; step >= chainStart[variable]; step--) {
        lost -= gain[step];
        saved += stepCost[step];
        looked++;
        if (stepCost[step] === 0) continue;
        // Undoing the move just made is the last resort.
        const loss = movedAt[variable] === moves && lost > 0 ? Infinity : lost / saved;
        if (loss > bestLoss || (loss === bestLoss && movedAt[variable] >= bestMovedAt)) continue;
        best = step;
        bestLoss = loss;
        bestMovedAt = movedAt[variable];
      }
    }
    this.budget.spend(20 + 5 * looked);
    if (best < 0) return false;
    if (bestLoss > 0 && bestLoss < Infinity)
      this.price += PRICE_SMOOTHING * (PRICE_SHARE * bestLoss - this.price);
    this.moveTo(chainOf[best], best);
    return true;
  }

  private moveTo(variable: number, step: number): void {
    const { chainStart, stepCost } = this.formula;
    const { next } = this;
    if (next[variable] === step) return;
    if (next[variable] === chainStart[variable]) this.raised.add(variable);
    else if (step === chainStart[variable]) this.raised.remove(variable);
    while (next[variable] < step) {
      this.cost += stepCost[next[variable]];
      this.flip(taken(next[variable]++));
    }
    while (next[variable] > step) {
      this.flip(skipped(--next[variable]));
      this.cost -= stepCost[next[variable]];
    }
    this.movedAt[variable] = this.moves;
  }

  /** Makes a false literal true. */
  private flip(literal: number): void {
    const { start, members } = this.formula.occurrences;
    const { rows } = this.formula;
    const { support, supporters, weight, gain } = this;
    const step = literal >> 1;
    const flippedGain = -gain[step];
    for (let at = start[literal], end = start[literal + 1]; at < end; at++) {
      const row = members[at];
      if (row >= rows) break;
      const before = support[row]++;
      if (before === 1) gain[supporters[row]] += weight[row];
      supporters[row] ^= step;
      if (before > 0) continue;
      this.unmet.remove(row);
      this.spread(row, -weight[row]);
    }
    for (let at = start[literal ^ 1], end = start[(literal ^ 1) + 1]; at < end; at++) {
      const row = members[at];
      if (row >= rows) break;
      const after = --support[row];
      supporters[row] ^= step;
      if (after === 1) gain[supporters[row]] -= weight[row];
      if (after > 0) continue;
      this.unmet.add(row);
      this.spread(row, weight[row]);
    }
    gain[step] = flippedGain;
    this.budget.spend(15 + 4 * (start[2 * step + 2] - start[2 * step]));
  }

  private addWeight(row: number): void {
    this.weight[row]++;
    this.spread(row, 1);
  }

  /** Any step of an unmet row would meet it. */
  private spread(row: number, amount: number): void {
    const { start, members } = this.formula.clauses;
    const { gain } = this;
    const end = start[row + 1];
    for (let at = start[row]; at < end; at++) gain[members[at] >> 1] += amount;
    this.budget.spend(8 + end - start[row]);
  }
}
