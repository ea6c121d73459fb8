// An objective comes to the search as one covering model or several, each made from what those
// before it found. docs/method.md says why each way is exact.
import { ownersOf } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { type ClippedCosts, clipCosts } from "../covering/clip-costs.ts";
import { type Choice, type CoveringModel, cheapestLevels } from "../covering/model.ts";
import { type Demands, recost } from "../covering/recost.ts";
import type { Submodel } from "../covering/submodel.ts";
import type { Slack } from "../search/bounds/slack.ts";
import type { SearchOutcome } from "../search/search.ts";
import { type Encoding, encode } from "../system/encode.ts";
import { hasOpenEnds } from "../system/jumps.ts";
import { costScaleOf, type Levels, pointOf } from "../system/levels.ts";
import {
  boundingScore,
  LINEAR,
  LOG_OF_ZERO,
  linearRange,
  scoreOf,
  termsAt,
  termsOfLevels,
} from "../system/objective.ts";
import { withoutCosts } from "../system/subsystem.ts";
import { type System, senseSign } from "../system/system.ts";

/** What is known of the optimum, in scores. Between two stages it survives JSON. */
export interface Progress {
  /** The best solution so far, as levels' values. Its score is infinite if there is none. */
  readonly x: number[] | null;
  readonly score: number;
  /** No solution has a lower score. */
  readonly bound: number;
  /** How many stages have led to this. */
  readonly stages: number;
  /** Set if a sum's costs were so large that rounding hides its optimum, and can now be clipped. */
  readonly needsClipping?: true;
}

export const NO_PROGRESS: Progress = { x: null, score: Infinity, bound: -Infinity, stages: 0 };

export interface Stage {
  readonly model: CoveringModel;
  /** `rest` is what presolve left of the model, and `outcome` is a search of that. */
  postsolve(rest: Submodel | null, outcome: SearchOutcome): Progress;
  /** How the search can stop at a gap by itself. Set if its costs add up to the objective exactly. */
  slackOf?(rest: Submodel, gap: number): Slack;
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

/** For c·x the levels are put in the order of their costs, and the dear ones that gain nothing are left out. */
const isPlain = ({ goal, jumps }: System): boolean => goal === LINEAR && !jumps;

export function encodeForGoal(system: System, budget: Budget): Encoding {
  if (system.goal.unproven) return { kind: "out-of-work" };
  return isPlain(system)
    ? encode(system, budget)
    : encode({ ...withoutCosts(system), goal: system.goal }, budget, "all");
}

/** Just under the gap, so that rounding cannot put the result's `gap` above it. */
const slackAbove = (origin: number, gap: number): Slack => ({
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
    slackOf: (rest, gap) => slackAbove(scoreAt(pointAt(rest)) * costScale, gap),
  };
  return (progress) => (progress ? null : stage);
}

interface StageDemands extends Demands {
  /**
   * The bound that follows when no choice costs less than `least`, which is infinite if there is
   * none. `optimum` is the score of a cheapest choice, if one is proven so.
   */
  boundFrom(least: number, optimum?: number): number;
  /** For a sum: the spread of its costs. */
  readonly spread?: number;
}

/** The share of a sum's spread by which a search of it may err. */
const SEARCH_ERROR = 2 ** -43;

/** A sum is searched again if clipping would make its spread this many times smaller. */
const WORTH_CLIPPING = 100;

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
  const clippedTo = (least: number, most: number): ClippedCosts =>
    clipCosts(levelStart, signed, least, most);
  const isZero = (level: number): boolean => terms[level] === 0;
  const adding = (least: number, optimum = least): number => optimum;

  function demandsAfter({ x, score, bound, stages }: Progress): StageDemands {
    if (isSum)
      return {
        ...(x ? clippedTo(bound, score) : clippedTo(-Infinity, Infinity)),
        boundFrom: adding,
      };
    // Any solution will do to start from.
    if (!x) return { boundFrom: (least) => (least < Infinity ? bound : least) };
    if (objective.combine === "ratio") {
      // Dinkelbach: a ratio is under the score just when its numerator is under score × denominator.
      const { denominator, constants } = objective;
      const owner = ownersOf(levelStart);
      const price = (numerator: number, divisor: number): number =>
        sign * numerator - score * divisor;
      return {
        costOf: (level) => price(costs[owner[level]], denominator[owner[level]]) * terms[level],
        boundFrom: (least, optimum = -Infinity) =>
          optimum >= score
            ? score
            : score +
              Math.min(0, least + price(constants[0], constants[1])) /
                linearRange(denominator, constants[1])[0],
      };
    }
    if (objective.combine === "product") {
      if (bound === LOG_OF_ZERO)
        return { isWanted: isZero, boundFrom: (least) => (least < Infinity ? bound : bound / 2) };
      return {
        isBarred: isZero,
        costOf: (level) => sign * Math.log(terms[level] || 1),
        boundFrom: adding,
      };
    }
    // The score is one of the terms. The bound is often reached, and otherwise the rest are bisected.
    const caps = [
      ...new Set(
        terms
          .map((term) => sign * term)
          .filter((cap) => bound <= cap && cap < score)
          .sort(),
      ),
    ];
    budget.spend(60 * terms.length);
    const at = stages === 1 ? 0 : (caps.length - 1) >> 1;
    const isWithin = (level: number): boolean => sign * terms[level] <= caps[at];
    return {
      ...((objective.combine === "max") === sign > 0
        ? { isBarred: (level) => !isWithin(level) }
        : { isWanted: isWithin }),
      boundFrom: (least) => (least < Infinity ? bound : (caps[at + 1] ?? score)),
    };
  }

  return (before = start) => {
    const isDone = before.bound >= before.score || (isSum && !before.needsClipping);
    if (before.stages > 0 && isDone) return null;
    const demands = demandsAfter(before);
    const { costOf, spread = 0 } = demands;
    const scale = costOf ? costScaleOf(terms.map((_, level) => costOf(level))) : 1;
    const scaled = { ...demands, costOf: costOf && ((level: number) => scale * costOf(level)) };
    const chains = budget.during("encoding", () => recost(levels.model, scaled, budget));
    const floorOf = (rest: Submodel | null): number => chains.offset + (rest?.offset ?? 0);
    return {
      model: chains.model,
      postsolve(rest, outcome) {
        const choice = rest && outcome.choice && chains.postsolve(rest.postsolve(outcome.choice));
        const found = choice ? scoreAt(choice) : Infinity;
        const proven = demands.boundFrom(
          (floorOf(rest) + outcome.bound) / scale,
          outcome.bound >= outcome.cost ? found : undefined,
        );
        const { x, score } =
          choice && found < before.score ? { x: pointOf(levels, choice), score: found } : before;
        const error = SEARCH_ERROR * spread > 1e-11 * Math.abs(proven) ? SEARCH_ERROR * spread : 0;
        const needsClipping =
          error > 0 && x && WORTH_CLIPPING * clippedTo(proven - error, score).spread < spread;
        const sure = needsClipping || proven < score ? proven - error : proven;
        return {
          x,
          score,
          bound: Math.min(score, Math.max(before.bound, sure)),
          stages: before.stages + 1,
          ...(needsClipping && { needsClipping }),
        };
      },
      slackOf:
        isSum && !hasOpenEnds(system) ? (rest, gap) => slackAbove(floorOf(rest), gap) : undefined,
    };
  };
}
