// Caprara and Fischetti's zero-half cuts. Add up some tight rows and bounds so that every
// coefficient is even and the right side is odd: half that sum may then be rounded up. Such sums
// are found by elimination modulo 2. Each cut is built in whole numbers, so it is valid whatever
// the LP's errors.
import type { Budget } from "../../base/budget.ts";
import type { Cnf } from "../clauses/cnf.ts";
import type { Inequality } from "./matrix.ts";
import * as policy from "./policy.ts";
import type { Relaxation } from "./relaxation.ts";

interface Candidate {
  readonly members: readonly Inequality[];
  /** An estimate of the cut's violation, divided by its norm. */
  readonly efficacy: number;
}

/** Cuts of at most `longest` terms that the LP's solution violates. Call `readValues` first. */
export function zeroHalfCuts(
  cnf: Cnf,
  lp: Relaxation,
  longest: number,
  budget: Budget,
): Inequality[] {
  const candidates = new ParitySystem(lp, longest, budget).eliminate();
  const total = new Float64Array(cnf.steps);
  return candidates
    .sort((left, right) => right.efficacy - left.efficacy)
    .slice(0, policy.MOST_ZERO_HALF_CUTS)
    .map(({ members }) => halve(members, lp.values, total, budget))
    .filter((cut) => cut.steps.length <= longest);
}

/**
 * Sums of rows modulo 2, as bits: 0 for an odd right side, one for each fractional step with an odd
 * coefficient, and from word `split` on, one for each row in the sum.
 */
class ParitySystem {
  private readonly budget: Budget;
  private readonly longest: number;
  private readonly rows: Inequality[];
  private readonly split: number;
  private readonly words: number;
  private readonly bits: Int32Array;
  /** What each bit adds to a sum's slack: a step's distance from its nearer bound, or a row's slack. */
  private readonly slack: Float64Array;
  private readonly columns: number;
  private readonly found = new Map<number, Candidate>();

  constructor({ values, simplex, firstRow }: Relaxation, longest: number, budget: Budget) {
    const { matrix, basis } = simplex;
    this.budget = budget;
    this.longest = longest;
    const distance = (step: number): number => Math.min(values[step], 1 - values[step]);
    const steps: number[] = [];
    for (let step = 0; step < values.length; step++) if (distance(step) > 1e-6) steps.push(step);
    steps.sort((left, right) => distance(right) - distance(left));
    const rowScore = (row: number): number =>
      1e3 * basis.slack[row] + matrix.inequalities[row].steps.length;
    const rows: number[] = [];
    for (let row = firstRow; row < matrix.rows; row++)
      if (basis.slack[row] < policy.MOST_ZERO_HALF_ROW_SLACK) rows.push(row);
    rows.sort((left, right) => rowScore(left) - rowScore(right)).splice(policy.MOST_ZERO_HALF_ROWS);

    this.rows = rows.map((row) => matrix.inequalities[row]);
    this.columns = steps.length;
    this.split = (steps.length + 32) >> 5;
    this.words = this.split + ((rows.length + 31) >> 5);
    this.bits = new Int32Array(this.words * rows.length);
    this.slack = new Float64Array(32 * this.words);
    const bitOf = new Int32Array(values.length);
    for (let at = 0; at < steps.length; at++) {
      bitOf[steps[at]] = at + 1;
      this.slack[at + 1] = distance(steps[at]);
    }
    for (let sum = 0; sum < rows.length; sum++) {
      const { steps: terms, coefficients, rightSide } = this.rows[sum];
      if (rightSide & 1) this.flip(sum, 0);
      for (let term = 0; term < terms.length; term++) {
        if (!(coefficients[term] & 1)) continue;
        if (bitOf[terms[term]] > 0) this.flip(sum, bitOf[terms[term]]);
        if (values[terms[term]] > 0.5) this.flip(sum, 0);
      }
      this.flip(sum, 32 * this.split + sum);
      this.slack[32 * this.split + sum] = basis.slack[rows[sum]];
    }
    budget.spend(4000 + 100 * (steps.length + rows.length) + 2 * matrix.size);
  }

  private flip(sum: number, bit: number): void {
    this.bits[sum * this.words + (bit >> 5)] ^= 1 << bit;
  }

  /** Eliminates the most fractional steps first, and considers each odd sum on the way. */
  eliminate(): Candidate[] {
    const { bits, words } = this;
    const open = [...this.rows.keys()];
    for (let bit = 1; bit <= this.columns; bit++) {
      let pivot = -1;
      let kept = 0;
      let additions = 0;
      for (const sum of open) {
        const from = sum * words;
        const isOdd = (bits[from + (bit >> 5)] >>> bit) & 1;
        if (isOdd && pivot < 0) {
          pivot = from;
          continue;
        }
        if (isOdd) {
          for (let word = 0; word < words; word++) bits[from + word] ^= bits[pivot + word];
          additions++;
          if (bits[from] & 1) this.consider(from);
        }
        open[kept++] = sum;
      }
      open.length = kept;
      this.budget.spend(3 * kept + additions * (8 + 1.5 * words));
    }
    return [...this.found.values()];
  }

  /** Keeps the sum whose bits start at `from`, unless it is too slack or too long. */
  private consider(from: number): void {
    const { bits, words, split, rows } = this;
    const members: Inequality[] = [];
    let slack = 0;
    let length = 0;
    let key = 0;
    for (let word = 0; word < words; word++) {
      for (let rest = bits[from + word]; rest !== 0; rest &= rest - 1) {
        const bit = 32 * word + 31 - Math.clz32(rest & -rest);
        slack += this.slack[bit];
        if (word >= split) {
          members.push(rows[bit - 32 * split]);
          length += rows[bit - 32 * split].steps.length;
          key = (Math.imul(key, 0x9e3779b1) + bit) >> 2;
        }
        this.budget.spend(8);
        if (slack > policy.MOST_ZERO_HALF_SUM_SLACK || length > 8 * this.longest) return;
      }
    }
    this.found.set(key, { members, efficacy: (1 - slack) / Math.sqrt(length) });
    this.budget.spend(60);
  }
}

/** Half the sum of some rows, rounded up. `total` is all 0 before and after. */
function halve(
  members: readonly Inequality[],
  values: Float64Array,
  total: Float64Array,
  budget: Budget,
): Inequality {
  let rightSide = 0;
  for (const member of members) {
    rightSide += member.rightSide;
    for (let term = 0; term < member.steps.length; term++)
      total[member.steps[term]] += member.coefficients[term];
    budget.spend(30 + 8 * member.steps.length);
  }
  const steps: number[] = [];
  const coefficients: number[] = [];
  for (const member of members) {
    for (const step of member.steps) {
      let coefficient = total[step];
      total[step] = 0;
      // An odd coefficient is evened by adding whichever of "step ≥ 0" and "−step ≥ −1" is tighter.
      if (coefficient & 1 && values[step] > 0.5) rightSide--;
      if (coefficient & 1) coefficient += values[step] > 0.5 ? -1 : 1;
      if (coefficient === 0) continue;
      steps.push(step);
      coefficients.push(coefficient >> 1);
    }
  }
  return { steps, coefficients, rightSide: (rightSide + 1) >> 1 };
}
