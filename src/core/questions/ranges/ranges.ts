import type { Budget } from "../../base/budget.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import type { Instance } from "../../problem/read-problem.ts";
import type { Result, SolveResult } from "../../solve/result.ts";
import { solveInstance } from "../../solve/solve.ts";
import { hasOpenEnds, insideOpenEnd, OPEN_END_OFFSET } from "../../system/jumps.ts";
import { pointOf } from "../../system/levels.ts";
import { LOG_OF_ZERO, scoreOf, termsAt, withTurningPoints } from "../../system/objective.ts";
import { type System, senseSign } from "../../system/system.ts";
import { ask, type Question, readSwitch, withNames } from "../contract/question.ts";
import { withToleranceAsMargin } from "../solution-set/all-levels.ts";
import { type OpenEnd, showPiece } from "../solution-set/box-list.ts";
import type { Piece } from "../solution-set/cells.ts";
import { levelsFor, nearestLevels } from "./any-cost-levels.ts";
import { withBreakpoints } from "./breakpoints.ts";
import { extendByClauses, extendByCosts } from "./extend.ts";
import { LevelRanges } from "./level-ranges.ts";
import { ANY_SOLUTION, type Optimum, optimalSetOf } from "./optimal-set.ts";

/**
 * Which solutions `ranges` goes over.
 *
 * @example
 * ```ts
 * const options: RangesOptions = { optimal: true };
 * ```
 */
export interface RangesOptions {
  /** Over the optimal solutions only. */
  readonly optimal?: boolean;
}

/**
 * What `ranges` gives.
 *
 * @example
 * ```ts
 * const answer: Ranges = ranges(problem);
 * ```
 */
export interface Ranges extends Pick<Result, "conflict" | "attained"> {
  /** That of `solve`, with `optimal`. Otherwise `feasible` if there is any solution. */
  readonly status: Result["status"];
  /** For each variable, the least and the greatest value that it takes. `null` if no solution is known to count. */
  readonly ranges: readonly Piece[] | null;
  /** False if a limit stopped the work. Some solution then still reaches each end, but others may go further. */
  readonly proven: boolean;
  /** No solution goes beyond these. They are the ranges, once those are proven. */
  readonly bounds: readonly Piece[] | null;
  /** The best that was found, with `optimal`. */
  readonly objective: number | null;
  /** Only if some term jumps: the ends that are open. */
  readonly open?: readonly Omit<OpenEnd, "box" | "piece">[];
}

export const RANGES: Question<Ranges, RangesOptions, boolean> = {
  readOptions: ({ optimal }) => readSwitch(optimal, "optimal"),
  answer: rangesOf,
  isFinal: ({ proven }, budget) => proven && !budget.exhausted,
  outcome: ({ status, proven }) => (status === "infeasible" ? "no" : proven ? "done" : "cut-short"),
  variant: (_, isOptimal) => String(isOptimal),
  personalise: withNames,
};

/**
 * Gives each variable's least and greatest value over all solutions, or over all optimal ones,
 * without listing them.
 *
 * @example
 * ```ts
 * const answer = ranges({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4] });
 * answer.ranges; // [[0, 0.5], [0, 0.8]]
 * ```
 */
export function ranges(problem: ProblemInput, options?: RangesOptions): Ranges {
  return ask(RANGES, problem, options);
}

function rangesOf(instance: Instance, budget: Budget, isOptimal: boolean): Ranges {
  let system = isOptimal
    ? (withTurningPoints(instance.system, budget) ?? instance.system)
    : withToleranceAsMargin(instance.system);
  let floor: number | undefined;
  const result = solveInstance(
    { ...instance, system, limits: { ...instance.limits, gap: 0 } },
    budget,
    {
      onStage(progress) {
        floor = progress.floor;
      },
    },
  );
  const head = {
    status: result.status === "optimal" && !isOptimal ? ("feasible" as const) : result.status,
    objective: isOptimal ? result.objective : null,
    conflict: result.conflict,
    ...(isOptimal && result.attained !== undefined && { attained: result.attained }),
  };
  const none = { ...head, ranges: null, proven: result.status === "infeasible", bounds: null };
  if (result.status !== "optimal") return none;

  const optimum = isOptimal ? { ...optimumOf(system, result), floor } : null;
  let levels = levelsFor(system, budget);
  const goal = levels && optimum && withBreakpoints(system, levels, optimum, budget);
  if (goal) {
    system = { ...system, goal };
    levels = levelsFor(system, budget);
  }
  const atX = {
    ...none,
    ranges: result.x.map((x): Piece => [x, x]),
    bounds: result.x.map((): Piece => [0, 1]),
  };
  if (!levels || budget.exhausted) return atX;

  const { model, value } = levels;
  const start = nearestLevels(levels, result.x);
  // Here roots within 1e-13 are one level, and x may be made of the better of two.
  if (optimum && !hasOpenEnds(system))
    optimum.score = Math.max(
      optimum.score,
      scoreOf(system, termsAt(system, pointOf(levels, start))),
    );
  const {
    demands,
    cutoff,
    mayMove,
    isOptimal: counts,
  } = optimum ? optimalSetOf(system, levels, optimum, start, budget) : ANY_SOLUTION;
  const known = new LevelRanges(model, budget, mayMove);
  if (counts(start)) known.add(start);
  const proven =
    cutoff === undefined
      ? extendByClauses(model, demands, known, budget)
      : extendByCosts(model, demands, cutoff, known, budget);
  if (!known.hasSolution) return atX;

  const show = ([first, last]: LevelRanges["found"]): ReturnType<typeof showPiece>[] =>
    Array.from(first, (level, variable) => {
      const shown = showPiece(system, [value[level], value[last[variable]]]);
      // An end that the solution stands for must be as far from its jump as the solution is.
      const x = result.x[variable];
      const [low, high] = shown.piece.map((end, at) => {
        const beyond = at === 0 ? end - x : x - end;
        const isJustOutside = hasOpenEnds(system) && beyond > 0 && beyond <= OPEN_END_OFFSET;
        return isJustOutside || insideOpenEnd(system, end) === x ? x : end;
      });
      return { ...shown, piece: [low, high] };
    });
  const found = show(known.found);
  const pieces = found.map(({ piece }) => piece);
  return {
    ...head,
    ranges: pieces,
    proven,
    bounds: proven ? pieces : show(known.possible).map(({ piece }) => piece),
    ...(hasOpenEnds(system) && {
      open: found.flatMap(({ open }, variable) => open.map((end) => ({ variable, ...end }))),
    }),
  };
}

function optimumOf(
  system: System,
  { x, objective, attained = true }: SolveResult & { x: readonly number[]; objective: number },
): Optimum {
  if (attained) return { score: scoreOf(system, termsAt(system, x)), attained };
  const value =
    system.objective.combine === "product" ? Math.max(LOG_OF_ZERO, Math.log(objective)) : objective;
  return { score: senseSign(system) * value, attained };
}
