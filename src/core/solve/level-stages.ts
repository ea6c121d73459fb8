// The stages of any objective but a plain c·x. The system is encoded once with all its levels, and each
// stage gives them new costs, or bars some of them.
import { ownersOf } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import type { Choice } from "../covering/model.ts";
import { type Demands, recost } from "../covering/recost.ts";
import type { Submodel } from "../covering/submodel.ts";
import { gapAbove } from "../search/bounds/allowed-gap.ts";
import { hasOpenEnds } from "../system/jumps.ts";
import { costScaleOf, type Levels, pointOf } from "../system/levels.ts";
import {
  boundingScore,
  LOG_OF_ZERO,
  linearRange,
  ratioPrice,
  scoreOf,
  termsOfLevels,
} from "../system/objective.ts";
import { type System, senseSign } from "../system/system.ts";
import type { Plan, Progress } from "./stages.ts";
import { sumDemands } from "./sum-stages.ts";

export interface StageDemands extends Demands {
  /**
   * What follows when no choice costs less than `least`, which is infinite if there is none.
   * `optimum` is the score of a cheapest choice, if one is proven so.
   */
  learn(
    least: number,
    optimum: number | undefined,
    best: Pick<Progress, "x" | "score">,
  ): Omit<Progress, "x" | "score" | "stages">;
}

export function planByLevels(system: System, levels: Levels, budget: Budget): Plan {
  const { objective, costs } = system;
  const sign = senseSign(system);
  const { levelStart } = levels.model;
  const terms = termsOfLevels(system, levels, budget);
  const scoreAt = (choice: Choice): number =>
    scoreOf(
      system,
      Float64Array.from(choice, (level) => terms[level]),
    );
  const start: Progress = {
    x: null,
    score: Infinity,
    bound: boundingScore(system, (column) =>
      terms.subarray(levelStart[column], levelStart[column + 1]),
    ),
    stages: 0,
  };
  const isSum = objective.combine === "sum";
  const signed = terms.map((term) => sign * term);
  const costsSize = costs.reduce((sum, cost) => sum + Math.abs(cost), 1);
  const isZero = (level: number): boolean => terms[level] === 0;

  function demandsAfter(before: Progress): StageDemands {
    if (isSum) return sumDemands(levelStart, signed, costsSize, before);
    const { x, score, bound, stages } = before;
    /** For a stage with no costs, which only asks whether there is a solution. */
    const ifNone = (raised: number) => (least: number) => ({
      bound: least < Infinity ? bound : raised,
    });
    // Any solution will do to start from.
    if (!x) return { learn: ifNone(Infinity) };
    if (objective.combine === "ratio") {
      const { denominator, constants } = objective;
      const owner = ownersOf(levelStart);
      const price = ratioPrice(system, score);
      return {
        costOf: (level) => price(costs[owner[level]], denominator[owner[level]]) * terms[level],
        learn(least, optimum = -Infinity) {
          const gain =
            optimum >= score ? 0 : Math.min(0, least + price(constants[0], constants[1]));
          return { bound: score + gain / linearRange(denominator, constants[1])[0] };
        },
      };
    }
    if (objective.combine === "product") {
      // First seek a factor of 0. If there is none, the bound rises to just above that score.
      if (bound === LOG_OF_ZERO) return { isWanted: isZero, learn: ifNone(bound / 2) };
      return {
        isBarred: isZero,
        costOf: (level) => sign * Math.log(terms[level] || 1),
        learn: (least, optimum = least) => ({ bound: optimum }),
      };
    }
    // The score is one of the terms. The bound is often reached, and otherwise the rest are bisected.
    const caps = [...new Set(signed.filter((cap) => bound <= cap && cap < score).sort())];
    budget.spend(60 * terms.length);
    const at = stages === 1 ? 0 : (caps.length - 1) >> 1;
    const isWithin = (level: number): boolean => signed[level] <= caps[at];
    // To minimise the greatest term, or maximise the least, every term must be within the cap.
    const capsEveryTerm = (objective.combine === "max") === sign > 0;
    return {
      ...(capsEveryTerm ? { isBarred: (level) => !isWithin(level) } : { isWanted: isWithin }),
      learn: ifNone(caps[at + 1] ?? score),
    };
  }

  return (before = start) => {
    const isDone = before.bound >= before.score || (isSum && !before.next);
    if (before.stages > 0 && isDone) return null;
    const demands = demandsAfter(before);
    const { costOf } = demands;
    const scale = costOf ? costScaleOf(terms.map((_, level) => costOf(level))) : 1;
    const scaled = { ...demands, costOf: costOf && ((level: number) => scale * costOf(level)) };
    const chains = budget.during("encoding", () => recost(levels.model, scaled, budget));
    const offsetOf = (rest: Submodel | null): number => chains.offset + (rest?.offset ?? 0);
    return {
      model: chains.model,
      postsolve(rest, outcome) {
        const choice = rest && outcome.choice && chains.postsolve(rest.postsolve(outcome.choice));
        const found = choice ? scoreAt(choice) : Infinity;
        const { x, score } =
          choice && found < before.score ? { x: pointOf(levels, choice), score: found } : before;
        const least = (offsetOf(rest) + outcome.bound) / scale;
        const optimum = outcome.bound >= outcome.cost ? found : undefined;
        const learnt = demands.learn(least, optimum, { x, score });
        const bound = Math.min(score, Math.max(before.bound, learnt.bound));
        return { ...learnt, x, score, bound, stages: before.stages + 1 };
      },
      allowedGap:
        isSum && before.next !== "probe" && !hasOpenEnds(system)
          ? (rest, gap) => gapAbove(offsetOf(rest), gap)
          : undefined,
    };
  };
}
