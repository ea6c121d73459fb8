// An objective comes to the search as one covering model or several, each made from what those
// before it found. docs/method.md says why each way is exact.
import { ownersOf } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { type Choice, type CoveringModel, cheapestLevels } from "../covering/model.ts";
import { type Demands, recost } from "../covering/recost.ts";
import type { Submodel } from "../covering/submodel.ts";
import type { AllowedGap } from "../search/bounds/allowed-gap.ts";
import type { SearchOutcome } from "../search/search.ts";
import { type Encoding, encode } from "../system/encode.ts";
import { hasOpenEnds } from "../system/jumps.ts";
import { costScaleOf, type Levels, pointOf } from "../system/levels.ts";
import {
  boundingScore,
  LINEAR,
  LOG_OF_ZERO,
  linearRange,
  ratioPrice,
  scoreOf,
  termsAt,
  termsOfLevels,
} from "../system/objective.ts";
import { withoutCosts } from "../system/subsystem.ts";
import { type System, senseSign } from "../system/system.ts";
import { sumDemands } from "./sum-stages.ts";

/**
 * What is known of the optimum. It is in scores, which are objectives turned so that less is always
 * better. A job stores it as JSON between two stages.
 */
export interface Progress {
  /** The best solution so far, as levels' values. Its score is infinite if there is none. */
  readonly x: number[] | null;
  readonly score: number;
  /** No solution has a lower score. */
  readonly bound: number;
  /** How many stages have led to this. */
  readonly stages: number;
  /**
   * The stage that a sum needs next, if some of its terms dwarf the optimum. "clip" cuts their costs
   * down, and "probe" searches just the solutions that use the cheapest. See sum-stages.ts.
   */
  readonly next?: "clip" | "probe";
  /** No optimum of a sum has a term whose score is under this. */
  readonly floor?: number;
  /** Set if a probe has found that very large terms cancel in a solution that may be optimal. */
  readonly cancels?: boolean;
}

export const NO_PROGRESS: Progress = { x: null, score: Infinity, bound: -Infinity, stages: 0 };

export interface Stage {
  readonly model: CoveringModel;
  /** `rest` is what presolve left of the model, and `outcome` is a search of that. */
  postsolve(rest: Submodel | null, outcome: SearchOutcome): Progress;
  /** How the search can stop at a gap by itself. Set if its costs add up to the objective exactly. */
  allowedGap?(rest: Submodel, gap: number): AllowedGap;
}

/** The first stage, or the next. `null` once the optimum is proven. */
export type Plan = (progress?: Progress) => Stage | null;

export const REFUTED: SearchOutcome = {
  choice: null,
  cost: Infinity,
  bound: Infinity,
  finished: true,
  nodes: 0,
};

/** Whether the objective is c·x and no term jumps, so that the encoded model has the right costs. */
const isPlain = ({ goal, jumps }: System): boolean => goal === LINEAR && !jumps;

/** A plain system keeps only the levels that an optimum can need. Any other keeps all, to be costed by each stage. */
export function encodeForGoal(system: System, budget: Budget): Encoding {
  // A formula is still unproven here only if the work ran out during its proof.
  if (system.goal.unproven) return { kind: "out-of-work" };
  return isPlain(system)
    ? encode(system, budget)
    : encode({ ...withoutCosts(system), goal: system.goal }, budget, "all");
}

/** Just under the gap, so that rounding cannot put the result's `gap` above it. */
const gapAbove = (origin: number, gap: number): AllowedGap => ({
  share: Math.min(1, gap) * (1 - 1e-9),
  origin,
});

export function planOf(system: System, levels: Levels, budget: Budget): Plan {
  if (!isPlain(system)) return planByLevels(system, levels, budget);
  const { model, costScale } = levels;
  const pointAt = (rest: Submodel, choice = cheapestLevels(rest.model)): number[] =>
    pointOf(levels, rest.postsolve(choice));
  const scoreAt = (x: number[]): number => scoreOf(system, termsAt(system, x));
  const stage: Stage = {
    model,
    postsolve(rest, { choice, cost, bound }) {
      const x = rest && choice && pointAt(rest, choice);
      if (x) {
        const score = scoreAt(x);
        return { x, score, bound: score - (cost - bound) / costScale, stages: 1 };
      }
      return {
        x,
        score: Infinity,
        bound: rest ? scoreAt(pointAt(rest)) + bound / costScale : bound,
        stages: 1,
      };
    },
    allowedGap: (rest, gap) => gapAbove(scoreAt(pointAt(rest)) * costScale, gap),
  };
  return (progress) => (progress ? null : stage);
}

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

function planByLevels(system: System, levels: Levels, budget: Budget): Plan {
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
