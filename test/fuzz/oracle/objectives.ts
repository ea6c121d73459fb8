// The objectives from their definitions, with the places at which each term turns or jumps.
import type { Problem } from "../problem.ts";
import { max, min, ONE, type Real, real, ZERO } from "./real.ts";

export interface Formula {
  value(x: Real, c: Real): Real;
  /** The term is monotone and continuous between its turns and its jumps. */
  turns?(c: Real): Real[];
  jumps?(c: Real): Real[];
  /** The costs that suit it, if not all do. */
  readonly costs?: readonly number[];
  /** Set if it is at least 0 for costs of at least 0, and so may be a factor. */
  readonly isFactor?: true;
}

const atCost = (c: Real): Real[] => [c];
const atZero = (): Real[] => [ZERO];
const distance = (x: Real, c: Real): Real => x.minus(c).abs();

export const FORMULAS: Record<string, Formula> = {
  x: { value: (x) => x, isFactor: true },
  "c*x": { value: (x, c) => c.times(x), isFactor: true },
  "c*x^2": { value: (x, c) => c.times(x).times(x), isFactor: true },
  "c*(1-x)": { value: (x, c) => c.times(ONE.minus(x)), isFactor: true },
  "min(c,x)": { value: (x, c) => min(c, x), turns: atCost, isFactor: true },
  "max(c,x)": { value: (x, c) => max(c, x), turns: atCost, isFactor: true },
  "exp(c*x)": { value: (x, c) => c.times(x).exp(), isFactor: true },
  "c*exp(50*x)": { value: (x, c) => c.times(x.times(50).exp()), costs: [-1.1, -0.7, 0, 1, 2, 3] },
  "x^c": { value: (x, c) => x.pow(c), costs: [0, 0.5, 1, 1.5, 2, 3], isFactor: true },
  "(x+0.1)^c": { value: (x, c) => x.plus(0.1).pow(c), isFactor: true },
  "(x-c)^2": { value: (x, c) => x.minus(c).pow(2), turns: atCost, isFactor: true },
  "(x-c)^3": { value: (x, c) => x.minus(c).pow(3) },
  "abs(x-c)": { value: distance, turns: atCost, isFactor: true },
  "x*(c-x)": { value: (x, c) => x.times(c.minus(x)), turns: (c) => [c.over(2)] },
  "exp(50*abs(x-c))": {
    value: (x, c) => distance(x, c).times(50).exp(),
    turns: atCost,
    costs: [0, 0.1, 0.25, 0.3, 0.5, 0.7, 0.9, 1],
    isFactor: true,
  },
  "exp(-50*(x-c)^2)": {
    value: (x, c) => x.minus(c).pow(2).times(-50).exp(),
    turns: atCost,
    costs: [0, 0.1, 0.25, 0.3, 0.5, 0.7, 0.9, 1],
    isFactor: true,
  },
  "max(0,abs(x-c)-0.1)": {
    value: (x, c) => max(ZERO, distance(x, c).minus(0.1)),
    turns: (c) => [c.minus(0.1), c.plus(0.1)],
    isFactor: true,
  },
  "min(0.2,abs(x-c))": {
    value: (x, c) => min(real(0.2), distance(x, c)),
    turns: (c) => [c.minus(0.2), c, c.plus(0.2)],
    isFactor: true,
  },
  "c*x*ln(x)": {
    value: (x, c) => (x.sign() === 0 ? ZERO : c.times(x).times(x.ln())),
    turns: () => [real(-1).exp()],
  },
  "sign(x)": { value: (x) => real(x.sign()), jumps: atZero, isFactor: true },
  "c*sign(x)-x": { value: (x, c) => c.times(x.sign()).minus(x), jumps: atZero },
  "sign(x-c)": { value: (x, c) => real(x.compare(c)), jumps: atCost },
  "abs(sign(x-c))": { value: (x, c) => real(x.compare(c)).abs(), jumps: atCost, isFactor: true },
};

export interface Goal {
  /** 1 to minimise, and −1 to maximise. */
  readonly sign: number;
  /** A ratio may rise or fall with a term. Any other objective rises with each. */
  readonly isRatio: boolean;
  readonly turns: readonly (readonly Real[])[];
  readonly jumps: readonly (readonly Real[])[];
  term(variable: number, x: Real): Real;
  combine(terms: readonly Real[]): Real;
}

const COMBINES = {
  sum: (a: Real, b: Real) => a.plus(b),
  product: (a: Real, b: Real) => a.times(b),
  max,
  min,
};

const dot = (weights: readonly number[], x: readonly Real[], constant: number): Real =>
  x.reduce((sum, value, j) => sum.plus(value.times(weights[j])), real(constant));

export function goalOf({ objective = { combine: "sum", term: "c*x" }, c, sense }: Problem): Goal {
  const text = objective.combine === "ratio" ? "x" : objective.term.replaceAll(" ", "");
  const formula = FORMULAS[text];
  if (!formula) throw new Error(`The oracle does not know the term ${text}.`);
  return {
    sign: sense === "max" ? -1 : 1,
    isRatio: objective.combine === "ratio",
    turns: c.map((cost) => formula.turns?.(real(cost)) ?? []),
    jumps: c.map((cost) => formula.jumps?.(real(cost)) ?? []),
    term: (variable, x) => formula.value(x, real(c[variable])),
    combine(terms) {
      if (objective.combine !== "ratio") return terms.reduce(COMBINES[objective.combine]);
      const { denominator, constants } = objective;
      return dot(c, terms, constants[0]).over(dot(denominator, terms, constants[1]));
    },
  };
}

export const objectiveAt = (goal: Goal, x: readonly number[]): number =>
  goal.combine(x.map((value, j) => goal.term(j, real(value)))).rough;
