// Says which choices of levels are optimal, once the optimum is known.
import { ownersOf } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { clipCosts } from "../../covering/clip-costs.ts";
import type { Choice } from "../../covering/model.ts";
import type { Demands } from "../../covering/recost.ts";
import { shortDecimal } from "../../operators/terms/corners.ts";
import { ROUNDING_STEP } from "../../system/accuracy.ts";
import type { Levels } from "../../system/levels.ts";
import {
  LINEAR,
  LOG_OF_ZERO,
  limitOfTerm,
  ratioPrice,
  termsOfLevels,
} from "../../system/objective.ts";
import { type System, senseSign } from "../../system/system.ts";
import type { MayMove } from "./level-ranges.ts";

export interface Optimum {
  readonly score: number;
  readonly attained: boolean;
  /** No optimum of a sum has a term whose score is under this. */
  readonly floor?: number;
}

export interface OptimalSet {
  readonly demands: Demands;
  /** Set if the demands have costs: an optimal choice costs less. */
  readonly cutoff?: number;
  readonly mayMove: MayMove;
  isOptimal(choice: Choice): boolean;
}

export const ANY_SOLUTION: OptimalSet = {
  demands: {},
  mayMove: () => () => true,
  isOptimal: () => true,
};

/** Objectives this near, as a share of their size, are equal. */
export const TIE = 1e-12;

/** A slope counts as at most this, since that of a root such as √x is infinite at 0. */
const STEEPEST = 1000;

export function optimalSetOf(
  system: System,
  levels: Levels,
  { score, attained, floor }: Optimum,
  best: Choice,
  budget: Budget,
): OptimalSet {
  const { objective, costs } = system;
  const sign = senseSign(system);
  const { levelStart } = levels.model;
  const owner = ownersOf(levelStart);
  // An optimum that is only a limit has no solutions. Those that come nearest stand for them.
  const terms = attained
    ? termsOfLevels(system, levels, budget)
    : levels.value.map((x, level) => limitOfTerm(system, owner[level], x));
  const isZero = (level: number): boolean => terms[level] === 0;
  /** What the rounding in a root can add to its term. It shows where the term cancels, as |x − c| does. */
  function errorOf(level: number): number {
    const x = levels.value[level];
    if (system.goal === LINEAR || shortDecimal(x, 0) !== undefined) return 0;
    const slope = Math.abs(system.goal.slope(x, costs[owner[level]]));
    return 4 * ROUNDING_STEP * x * Math.min(slope, STEEPEST);
  }
  const within = terms.map((term, level) => {
    const excess = sign * term - score - TIE * Math.abs(score);
    return Number(excess <= 0 || (excess < 1e-12 && excess <= errorOf(level)));
  });
  const isWithin = (level: number): boolean => within[level] === 1;
  /** The error of an optimal choice's terms, each as `weigh` counts it, in the units of a size. */
  const errorSize = (weigh = (_level: number): number => 1): number =>
    best.reduce((sum, level) => sum + (2 * errorOf(level) * weigh(level)) / TIE, 0);

  const needingOne = (isWanted: (level: number) => boolean): OptimalSet => ({
    demands: { isWanted },
    isOptimal: (choice) => choice.some(isWanted),
    mayMove(choice) {
      const count = choice.filter(isWanted).length;
      return (variable, level) => count > 1 || !isWanted(choice[variable]) || isWanted(level);
    },
  });

  function costing(
    costOf: (level: number) => number,
    total: number,
    size: number,
    isBarred?: Demands["isBarred"],
  ): OptimalSet {
    const tie = TIE * size + Number.MIN_VALUE;
    return {
      demands: { costOf, isBarred },
      cutoff: total + tie,
      isOptimal: (choice) =>
        !choice.some((level) => isBarred?.(level)) &&
        choice.reduce((sum, level) => sum + costOf(level), 0) < total + tie,
      mayMove: (choice) => (variable, level) =>
        !isBarred?.(level) && costOf(level) <= costOf(choice[variable]) + tie / choice.length,
    };
  }
  /**
   * How large the numbers are that a search adds up on its way to an optimal choice. A dear level
   * at the end of a chain takes no part in that, and must not make lesser costs look equal. A fall
   * after a rise does take part, however small: the search subtracts it and adds it again.
   */
  const sizeBy = (costOf: (level: number) => number): number =>
    best.reduce((sum, chosen, variable) => {
      const [first, last] = [levelStart[variable], levelStart[variable + 1] - 1];
      let [least, most, falls] = [costOf(first), costOf(first), 0];
      for (let level = first + 1; level <= last; level++) {
        if (costOf(level - 1) > least) falls += Math.max(0, costOf(level - 1) - costOf(level));
        least = Math.min(least, costOf(level));
        most = Math.max(most, costOf(level));
      }
      const peak = most > Math.max(costOf(first), costOf(last)) ? most : 0;
      return sum + Math.max(Math.abs(least), Math.abs(costOf(chosen)), Math.abs(peak), falls);
    }, 0);

  if (objective.combine === "sum") {
    const signed = terms.map((term) => sign * term);
    const costOf = (level: number): number => signed[level];
    if (system.goal === LINEAR) return costing(costOf, score, sizeBy(costOf));
    const clipped = clipCosts(levelStart, signed, score, score, floor);
    return costing(clipped.costOf, score, sizeBy(clipped.costOf) + errorSize(), clipped.isBarred);
  }
  if (objective.combine === "ratio") {
    const { denominator, constants } = objective;
    const price = ratioPrice(system, score);
    const size =
      sizeBy((level) => sign * costs[owner[level]] * terms[level]) +
      Math.abs(constants[0]) +
      sizeBy((level) => -score * denominator[owner[level]] * terms[level]) +
      Math.abs(score * constants[1]);
    return costing(
      (level) => price(costs[owner[level]], denominator[owner[level]]) * terms[level],
      -price(constants[0], constants[1]),
      size,
    );
  }
  if (objective.combine === "product") {
    if (sign * score === LOG_OF_ZERO) return sign > 0 ? needingOne(isZero) : ANY_SOLUTION;
    const logOf = (level: number): number => sign * Math.log(terms[level] || 1);
    const size = costs.length + sizeBy(logOf) + errorSize((level) => 1 / (terms[level] || 1));
    return costing(logOf, score, size, isZero);
  }
  if ((objective.combine === "max") !== sign > 0) return needingOne(isWithin);
  return {
    demands: { isBarred: (level) => !isWithin(level) },
    isOptimal: (choice) => choice.every(isWithin),
    mayMove: () => (_, level) => isWithin(level),
  };
}
