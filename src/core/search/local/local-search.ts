// The local search engine. It keeps its cost under the cutoff, and moves one variable at a time to
// meet the rows. A row gains weight for as long as it is unmet, so the hard rows come to be met
// first, and the search leaves every local optimum. It offers only choices that meet every row.
//
// This is row weighting local search for set covering, adapted to costs, to variables with several
// levels, and to rows that ask for a step to be skipped.
import type { Budget } from "../../base/budget.ts";
import { IndexSet } from "../../base/index-set.ts";
import { SeededRandom } from "../../base/seeded-random.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { Engine } from "../bounds/engine.ts";
import { type Cnf, skipped, taken } from "../clauses/cnf.ts";
import * as policy from "./policy.ts";

export class LocalSearch extends Engine {
  private readonly random = new SeededRandom();
  /** Each variable's first step that is not taken. */
  private readonly next: Int32Array;
  /** The variables that have taken a step. */
  private readonly raised: IndexSet;
  private cost = 0;
  /** The rows with no true literal. */
  private readonly unmet: IndexSet;
  /** For each row, the number of its true literals. */
  private readonly trueCount: Int32Array;
  /**
   * For each row, the exclusive or of its true literals' steps. If only one is true, this is its
   * step.
   */
  private readonly trueSteps: Int32Array;
  private readonly weight: Float64Array;
  /** The weight that would be met, less the weight lost, if this step alone were flipped. */
  private readonly gain: Float64Array;
  /** The move at which each variable last changed. */
  private readonly movedAt: Float64Array;
  private moves = 10;
  /** The row weight that a cost of 1 counts for in comparing moves. It follows recent moves. */
  private costWeight = 0;

  constructor(cnf: Cnf, bounds: Bounds, budget: Budget) {
    super(cnf, bounds, budget);
    const { rows, steps, chainStart, clauses } = cnf;
    this.next = chainStart.slice(0, -1);
    this.raised = new IndexSet(this.next.length);
    this.movedAt = new Float64Array(this.next.length);
    this.unmet = new IndexSet(rows);
    this.trueCount = new Int32Array(rows);
    this.trueSteps = new Int32Array(rows);
    this.weight = new Float64Array(rows).fill(1);
    this.gain = new Float64Array(steps);
    for (let row = 0; row < rows; row++) {
      for (let at = clauses.start[row]; at < clauses.start[row + 1]; at++) {
        if ((clauses.members[at] & 1) === 0) continue;
        this.trueCount[row]++;
        this.trueSteps[row] ^= clauses.members[at] >> 1;
      }
      if (this.trueCount[row] === 1) this.gain[this.trueSteps[row]]--;
      if (this.trueCount[row] > 0) continue;
      this.unmet.add(row);
      this.addToGains(row, 1);
    }
    budget.spend(3000 + 3 * clauses.members.length);
  }

  /** Moves to the levels nearest to a fractional solution. */
  startFrom(values: Float64Array): void {
    const { chainStart } = this.cnf;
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
        this.offerSolution();
        // With no step that costs anything, nothing is cheaper.
        if (!this.lowerOne()) bounds.raise(0);
      } else {
        this.meet(unmet.items[this.random.below(unmet.size)]);
      }
      const { cutoff } = bounds;
      // Each lowering scans whole chains, so getting under the cutoff could outlast many turns.
      const deadline = budget.deadline + policy.MOST_OVERRUN_TICKS;
      while (this.cost >= cutoff && budget.ticks < deadline && this.lowerOne());
      if (cutoff === Infinity || this.random.below(policy.MOVES_PER_WEIGHTING) > 0) continue;
      for (let at = 0; at < unmet.size; at++) this.addWeight(unmet.items[at]);
    }
  }

  private offerSolution(): void {
    const { stepCost, chainStart } = this.cnf;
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
    const { clauses, chainOf, stepCost } = this.cnf;
    const { next, gain, movedAt, costWeight } = this;
    const tabuFrom = this.moves - 1 - this.random.below(policy.MOST_TABU_MOVES);
    let best = -1;
    let bestValue = -Infinity;
    let bestMovedAt = Infinity;
    let examined = 0;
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
      examined += 4 + end - from;
      let value = gained - costWeight * (literal & 1 ? -cost : cost);
      // Until cost has a weight, use the greedy ratio.
      if (costWeight === 0 && gained > 0 && cost > 0 && !(literal & 1)) value = gained / cost;
      if (movedAt[variable] >= tabuFrom) value = -Infinity;
      if (value < bestValue || (value === bestValue && movedAt[variable] >= bestMovedAt)) continue;
      best = literal;
      bestValue = value;
      bestMovedAt = movedAt[variable];
    }
    this.budget.spend(40 + 1.5 * examined);
    if (bestValue <= 0 && this.bounds.cutoff === Infinity) this.addWeight(row);
    this.moveTo(chainOf[best >> 1], (best >> 1) + 1 - (best & 1));
  }

  private dropNeedlessSteps(): void {
    const { raised, next, gain } = this;
    const { chainStart } = this.cnf;
    for (let at = raised.size - 1; at >= 0; at--) {
      const variable = raised.items[at];
      while (next[variable] > chainStart[variable] && gain[next[variable] - 1] === 0) {
        this.moveTo(variable, next[variable] - 1);
      }
    }
    this.budget.spend(5 * raised.size);
  }

  /**
   * Lowers the variable that loses the least weight for the cost saved. Returns false if no taken
   * step costs anything.
   */
  private lowerOne(): boolean {
    const { stepCost, chainStart, chainOf } = this.cnf;
    const { raised, next, gain, movedAt, moves } = this;
    let best = -1;
    let bestLoss = Infinity;
    let bestMovedAt = Infinity;
    let examined = 0;
    let place = raised.size > policy.MOST_SAMPLED_VARIABLES ? this.random.below(raised.size) : 0;
    for (
      let count = 0;
      count < raised.size && (count < policy.MOST_SAMPLED_VARIABLES || best < 0);
      count++
    ) {
      const variable = raised.items[place];
      if (++place === raised.size) place = 0;
      let lost = 0;
      let saved = 0;
      for (let step = next[variable] - 1; step >= chainStart[variable]; step--) {
        lost -= gain[step];
        saved += stepCost[step];
        examined++;
        if (stepCost[step] === 0) continue;
        // The move just made is undone only if there is no other choice.
        const loss = movedAt[variable] === moves && lost > 0 ? Infinity : lost / saved;
        if (loss > bestLoss || (loss === bestLoss && movedAt[variable] >= bestMovedAt)) continue;
        best = step;
        bestLoss = loss;
        bestMovedAt = movedAt[variable];
      }
    }
    this.budget.spend(20 + 5 * examined);
    if (best < 0) return false;
    if (bestLoss > 0 && bestLoss < Infinity)
      this.costWeight +=
        policy.COST_WEIGHT_SMOOTHING * (policy.COST_WEIGHT_FRACTION * bestLoss - this.costWeight);
    this.moveTo(chainOf[best], best);
    return true;
  }

  private moveTo(variable: number, step: number): void {
    const { chainStart, stepCost } = this.cnf;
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
    const { start, members } = this.cnf.occurrences;
    const { rows } = this.cnf;
    const { trueCount, trueSteps, weight, gain } = this;
    const step = literal >> 1;
    const flippedGain = -gain[step];
    for (let at = start[literal], end = start[literal + 1]; at < end; at++) {
      const row = members[at];
      if (row >= rows) break;
      const before = trueCount[row]++;
      if (before === 1) gain[trueSteps[row]] += weight[row];
      trueSteps[row] ^= step;
      if (before > 0) continue;
      this.unmet.remove(row);
      this.addToGains(row, -weight[row]);
    }
    for (let at = start[literal ^ 1], end = start[(literal ^ 1) + 1]; at < end; at++) {
      const row = members[at];
      if (row >= rows) break;
      const after = --trueCount[row];
      trueSteps[row] ^= step;
      if (after === 1) gain[trueSteps[row]] -= weight[row];
      if (after > 0) continue;
      this.unmet.add(row);
      this.addToGains(row, weight[row]);
    }
    gain[step] = flippedGain;
    this.budget.spend(15 + 4 * (start[2 * step + 2] - start[2 * step]));
  }

  private addWeight(row: number): void {
    this.weight[row]++;
    this.addToGains(row, 1);
  }

  /** Flipping any step of an unmet row would meet it, so the row counts in the gain of each. */
  private addToGains(row: number, amount: number): void {
    const { start, members } = this.cnf.clauses;
    const { gain } = this;
    const end = start[row + 1];
    for (let at = start[row]; at < end; at++) gain[members[at] >> 1] += amount;
    this.budget.spend(8 + end - start[row]);
  }
}
