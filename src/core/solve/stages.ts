// An objective comes to the search as one covering model or several, each made from what those
// before it found. docs/method.md says why each way is exact.
import type { Budget } from "../base/budget.ts";
import { type CoveringModel, cheapestLevels } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import { type AllowedGap, gapAbove } from "../search/bounds/allowed-gap.ts";
import type { SearchOutcome } from "../search/search.ts";
import { type Encoding, encode } from "../system/encode.ts";
import { type Levels, pointOf } from "../system/levels.ts";
import { LINEAR, scoreOf, termsAt } from "../system/objective.ts";
import { withoutCosts } from "../system/subsystem.ts";
import type { System } from "../system/system.ts";
import { planByLevels } from "./level-stages.ts";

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
