import { ownersOf } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { floats } from "../base/pool.ts";
import { ROUNDING_STEP, tidySum } from "./accuracy.ts";
import { INSIDE, openEndAt, standInside, WELL_INSIDE } from "./jumps.ts";
import type { Levels } from "./levels.ts";
import { type Goal, type System, senseSign } from "./system.ts";

export const LINEAR_OBJECTIVE: System["objective"] = { combine: "sum", term: "c*x" };

export const LINEAR: Goal = { key: "", term: (x, c) => c * x, ticks: 2, readingTicks: 0 };

/** Stands for the logarithm of 0. Unlike −∞, it survives JSON. */
export const LOG_OF_ZERO = -1e300;

/** With the rounding error of each addition carried along (Neumaier's sum). */
function sumOf(terms: Float64Array, weights?: ArrayLike<number>, start = 0): number {
  let sum = start;
  let lost = 0;
  for (let at = 0; at < terms.length; at++) {
    const term = weights ? weights[at] * terms[at] : terms[at];
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + lost;
}

/**
 * Objectives are compared by their scores, of which less is always better. That of a product is a
 * logarithm, since a few hundred factors can underflow.
 */
export function scoreOf(system: System, terms: Float64Array): number {
  const { objective, costs } = system;
  const sign = senseSign(system);
  switch (objective.combine) {
    case "sum":
      return sign * tidySum(sumOf(terms));
    case "product":
      return sign * (terms.includes(0) ? LOG_OF_ZERO : sumOf(terms.map(Math.log)));
    case "ratio": {
      const { denominator, constants } = objective;
      return (sign * sumOf(terms, costs, constants[0])) / sumOf(terms, denominator, constants[1]);
    }
    default: {
      const pick = Math[objective.combine];
      return sign * terms.reduce((kept, term) => pick(kept, term));
    }
  }
}

export function objectiveOf(system: System, score: number): number {
  const value = senseSign(system) * score + 0;
  const { combine } = system.objective;
  if (combine === "sum") return value;
  // A logarithm has lost the last digits.
  return combine === "product" ? Number(Math.exp(value).toPrecision(14)) : tidySum(value);
}

export function termsAt({ goal, costs }: System, x: ArrayLike<number>): Float64Array {
  const terms = floats(costs.length);
  for (let column = 0; column < costs.length; column++)
    terms[column] = goal.term(x[column], costs[column]);
  return terms;
}

export const objectiveAt = (system: System, x: ArrayLike<number>): number =>
  objectiveOf(system, scoreOf(system, termsAt(system, x)));

/** A variable's term at a level. At an open end, that is its limit from inside. */
export function limitOfTerm(system: System, column: number, level: number): number {
  const term = (x: number): number => system.goal.term(x, system.costs[column]);
  const jump = openEndAt(system, level);
  if (jump === undefined) return term(level);
  const end = standInside(system, level, 0);
  // A term such as sign(x) jumps there too, and makes all of its change in the first step.
  const beside = term(end + Math.sign(level - jump) * (end * ROUNDING_STEP || Number.MIN_VALUE));
  const [step, further] = [beside, term(level)].map((value) => Math.abs(value - term(end)));
  return step > 0.9 * further && step > 4 * ROUNDING_STEP * Math.abs(beside) ? beside : term(end);
}

/**
 * Each level's term. An open end is made a little dearer, or cheaper, than its limit, as the points
 * beside it are. So of two equal optima, the one that is attained wins.
 */
export function termsOfLevels(
  system: System,
  { model, value }: Levels,
  budget: Budget,
): Float64Array {
  const { goal, costs, objective } = system;
  const owner = ownersOf(model.levelStart);
  budget.spend(value.length * (20 + goal.ticks));
  return value.map((level, at) => {
    const term = (x: number): number => goal.term(x, costs[owner[at]]);
    const inside = standInside(system, level, WELL_INSIDE);
    if (inside === level) return term(level);
    const limit = limitOfTerm(system, owner[at], level);
    const samples = [0, 1, goal.turns?.[owner[at]] ?? 0].map(term);
    const most =
      INSIDE *
      (objective.combine === "product"
        ? limit + 1e-290
        : Math.max(...samples) - Math.min(...samples));
    return Math.min(limit + most, Math.max(limit - most, term(inside)));
  });
}

/** The range of a ratio's denominator, or of its numerator's score, on the unit cube. */
export function linearRange(weights: ArrayLike<number>, constant: number, sign = 1): number[] {
  const signed = Float64Array.from(weights, (weight) => sign * weight);
  return [Math.min, Math.max].map((pick) =>
    sumOf(
      signed.map((weight) => pick(0, weight)),
      undefined,
      sign * constant,
    ),
  );
}

/** The best score that any point may have, from the best of each variable's terms. */
export function boundingScore(
  system: System,
  termsOf: (column: number) => Iterable<number>,
): number {
  const { objective, costs } = system;
  const sign = senseSign(system);
  if (objective.combine === "ratio") {
    const [least] = linearRange(costs, objective.constants[0], sign);
    return least / linearRange(objective.denominator, objective.constants[1])[least < 0 ? 0 : 1];
  }
  const best = costs.map((_, column) => {
    let least = Infinity;
    for (const term of termsOf(column)) least = Math.min(least, sign * term);
    return sign * least;
  });
  return scoreOf(system, best);
}

/** No point of the unit cube has a better objective. */
export function trivialBound(system: System): number {
  const { goal, costs } = system;
  const termsOf = (column: number): number[] =>
    [0, 1, goal.turns?.[column] ?? 0].map((x) => goal.term(x, costs[column]));
  return objectiveOf(system, boundingScore(system, termsOf));
}
