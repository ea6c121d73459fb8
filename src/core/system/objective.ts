// Values of the objective: at a point, at each level, and as a bound over the unit cube.
import { ownersOf } from "../base/arrays.ts";
import { type Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import { outOfWork } from "../base/errors.ts";
import { floats } from "../base/pool.ts";
import { tidySum } from "./accuracy.ts";
import type { Goal } from "./goal.ts";
import { insideOpenEnd, OPEN_END_OFFSET, openEndAt } from "./jumps.ts";
import type { Levels } from "./levels.ts";
import { type System, senseSign } from "./system.ts";

export const LINEAR_OBJECTIVE: System["objective"] = { combine: "sum", term: "c*x" };

export const LINEAR: Goal = {
  key: "",
  term: (x, c) => c * x,
  slope: (_, c) => c,
  ticks: 2,
  readingTicks: 0,
};

/** The system with its objective's turns known, or `null` if the work ran out first. */
export function withTurningPoints(
  system: System,
  budget: Budget,
  afterCost?: () => void,
): System | null {
  const { unproven } = system.goal;
  if (!unproven) return system;
  const goal = budget.during("reading", () => unproven.prove(budget, afterCost));
  return goal && { ...system, goal: { ...goal, readingTicks: system.goal.readingTicks } };
}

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

/** Dinkelbach's linear form: a ratio scores under `score` just when the price of its two parts is negative. */
export function ratioPrice(
  system: System,
  score: number,
): (numerator: number, divisor: number) => number {
  const sign = senseSign(system);
  return (numerator, divisor) => sign * numerator - score * divisor;
}

export function termsAt({ goal, costs }: System, x: ArrayLike<number>): Float64Array {
  const terms = floats(costs.length);
  for (let column = 0; column < costs.length; column++)
    terms[column] = goal.term(x[column], costs[column]);
  return terms;
}

/** For a question that must give an objective. If its terms are limits, that can take more than all the rest. */
export function payForObjective(system: System, budget: Budget): void {
  const ticks = system.columns * (system.goal.limitTicks ?? 0);
  if (ticks > Math.max(TICKS_PER_UNIT, budget.deadline - budget.ticks))
    throw outOfWork(budget.limit);
  budget.spend(ticks);
}

export const objectiveAt = (system: System, x: ArrayLike<number>): number =>
  objectiveOf(system, scoreOf(system, termsAt(system, x)));

/** A variable's term at a level. At an open end, that is its limit from inside. */
export function limitOfTerm(system: System, column: number, level: number): number {
  const { goal, costs } = system;
  const jump = openEndAt(system, level);
  if (jump === undefined) return goal.term(level, costs[column]);
  const end = insideOpenEnd(system, level, 0);
  return goal.limit?.(end, Math.sign(level - jump), costs[column]) ?? goal.term(end, costs[column]);
}

/** Whether a variable's term rises (1) or falls (−1) from its limit at an open end. Otherwise 0. */
function driftOf(system: System, column: number, level: number): number {
  const inside = insideOpenEnd(system, level);
  if (inside === level) return 0;
  return Math.sign((inside - level) * system.goal.slope(inside, system.costs[column])) || 0;
}

/** Some values of a variable's term, among which are its least and its greatest. */
function extremesOf(system: System, column: number): readonly number[] {
  const { unproven, turns, breakpoints, term } = system.goal;
  if (unproven) return unproven.range;
  const values = [0, 1, turns?.[column] ?? 0].map((x) => term(x, system.costs[column]));
  for (const breakpoint of breakpoints?.[column] ?? [])
    values.push(limitOfTerm(system, column, breakpoint));
  return values;
}

/** Whether some x beside these levels has their objective, and does not only come ever nearer to it. */
export function isAttained(system: System, levels: readonly number[]): boolean {
  const drifts = levels.map((level, column) => driftOf(system, column, level));
  const { objective, costs } = system;
  if (objective.combine === "sum") return !drifts.some(Boolean);
  const limits = Float64Array.from(levels, (level, column) => limitOfTerm(system, column, level));
  const score = scoreOf(system, limits);
  if (objective.combine === "ratio") {
    // A ratio stays as it is along a variable whose two coefficients are in that very ratio.
    const price = ratioPrice(system, score);
    const isLevel = (column: number): boolean =>
      Math.abs(price(costs[column], objective.denominator[column])) <=
      1e-12 * Math.abs(costs[column]);
    return drifts.every((drift, column) => drift === 0 || isLevel(column));
  }
  // Too small a step to pass another term, and large enough to show in the score.
  const moved = limits.map(
    (limit, column) => limit + drifts[column] * (1e-11 * Math.abs(limit) + 1e-290),
  );
  return score === scoreOf(system, moved);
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
  const limits = value.map((level, at) => limitOfTerm(system, owner[at], level));
  /** How far a level's term is from those of the levels beside it, unless they are tied with it. */
  const gapAround = (at: number): number =>
    Math.min(
      ...[at - 1, at + 1]
        .filter((other) => owner[other] === owner[at])
        .map((other) => Math.abs(limits[other] - limits[at]))
        .filter((gap) => gap > OPEN_END_OFFSET * Math.abs(limits[at])),
    );
  return value.map((level, at) => {
    const limit = limits[at];
    const drift = driftOf(system, owner[at], level);
    if (drift === 0) return limit;
    if (goal.limit) budget.spend(50 * goal.ticks);
    // Only a sum or a ratio adds terms up. Elsewhere the least of them count, as a share of their size.
    if (objective.combine !== "sum" && objective.combine !== "ratio")
      return limit + drift * OPEN_END_OFFSET * (Math.abs(limit) + 1e-290);
    const extremes = extremesOf(system, owner[at]);
    const range = Math.max(...extremes) - Math.min(...extremes);
    // A steep term's range says nothing of its size here, and the nudge must not pass a worse level.
    const change = Math.abs(goal.term(insideOpenEnd(system, level), costs[owner[at]]) - limit);
    const nudge = Math.min(
      OPEN_END_OFFSET * range,
      Math.max(change, Math.min(gapAround(at) / 2, OPEN_END_OFFSET * Math.max(1, Math.abs(limit)))),
    );
    // Where a term gets better inside, the next level is better still, however little it gains.
    return limit + (objective.combine === "sum" ? senseSign(system) : drift) * nudge;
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
  const bound = objectiveOf(
    system,
    boundingScore(system, (column) => extremesOf(system, column)),
  );
  return Math.min(bound, Number.MAX_VALUE);
}
