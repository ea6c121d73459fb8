import type { Budget } from "../../base/budget.ts";
import { invalid, mismatch } from "../../base/errors.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import { toNumber } from "../../problem/numbers.ts";
import type { Instance } from "../../problem/read-problem.ts";
import { diagnose } from "../../solve/conflict/diagnose.ts";
import { chargeFixedWork } from "../../solve/fixed-work.ts";
import type { Result } from "../../solve/result.ts";
import { solved } from "../../solve/verdict.ts";
import { encode } from "../../system/encode.ts";
import { checkingTicks } from "../../system/evaluate.ts";
import { pointOf } from "../../system/levels.ts";
import { senseSign } from "../../system/system.ts";
import { ask, outcomeOfStatus, type Question, withNames } from "../contract/question.ts";
import { requireLinear } from "./linear-only.ts";
import { RankingByParts } from "./ranking-by-parts.ts";

/**
 * How many solutions `alternatives` gives.
 *
 * @example
 * ```ts
 * const options: AlternativesOptions = { max: 10 };
 * ```
 */
export interface AlternativesOptions {
  /** Default 5. */
  readonly max?: number;
}

/**
 * An irredundant solution: no other is as good in every variable.
 *
 * @example
 * ```ts
 * const second: Alternative | undefined = alternatives(problem).solutions[1];
 * ```
 */
export interface Alternative {
  readonly x: readonly number[];
  readonly objective: number;
  /** Set to `false` if the objective is a limit at an open end, which x stands 1e-9 inside. */
  readonly attained?: boolean;
}

/**
 * What `alternatives` gives.
 *
 * @example
 * ```ts
 * const { solutions, complete }: Alternatives = alternatives(problem);
 * ```
 */
export interface Alternatives extends Pick<Result, "conflict"> {
  /**
   * `optimal` if the solutions are proven to be the best. `feasible` if a limit stopped the work: there
   * may then be fewer than were asked for, and a better one than the last may have been missed.
   */
  readonly status: Result["status"];
  /** Best first. */
  readonly solutions: readonly Alternative[];
  /** True if it is proven that there are no more. */
  readonly complete: boolean;
}

const DEFAULT_MAX = 5;

export const ALTERNATIVES: Question<Alternatives, AlternativesOptions, number> = {
  readOptions({ max }, { system }, mostEntries) {
    const count = toNumber(max ?? DEFAULT_MAX);
    const most = Math.max(DEFAULT_MAX, Math.ceil(mostEntries / system.columns));
    if (count >= 1 && count <= most && Math.floor(count) === count) return count;
    const range =
      most < Infinity ? `from 1 to ${most}, for a system of this size` : "of at least 1";
    throw invalid(mismatch("max", max, `a whole number ${range}`));
  },
  answer: alternativesOf,
  isFinal: (answer, budget) => outcomeOfStatus(answer) !== "cut-short" && !budget.exhausted,
  outcome: outcomeOfStatus,
  variant: (_, max) => String(max),
  personalise: withNames,
};

/**
 * Ranks the irredundant solutions by c·x. For a unipolar max-t system with positive costs, these are
 * the minimal solutions.
 *
 * @example
 * ```ts
 * const { solutions } = alternatives({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4], c: [1, 2] });
 * solutions.map(({ x }) => x); // [[0.5, 0], [0, 0.8]]
 * ```
 */
export function alternatives(problem: ProblemInput, options?: AlternativesOptions): Alternatives {
  return ask(ALTERNATIVES, problem, options);
}

function alternativesOf(instance: Instance, budget: Budget, max: number): Alternatives {
  const { system, names } = instance;
  requireLinear(system, "a ranking");
  chargeFixedWork(instance, budget);
  // Each variable's levels run from its cheap end, so the irredundant solutions are the minimal choices.
  const encoding = encode(system, budget);
  const solutions: Alternative[] = [];
  const cutShort = (): Alternatives => ({
    status: solutions.length > 0 ? "feasible" : "unknown",
    solutions,
    complete: false,
    conflict: null,
  });
  if (encoding.kind === "out-of-work") return cutShort();

  let complete = true;
  if (encoding.kind === "encoded") {
    const ranking = new RankingByParts(encoding.levels.model, budget);
    for (complete = false; !complete && solutions.length < max; ) {
      if (budget.exhausted) return cutShort();
      const { choice, isProven } = ranking.next();
      if (choice) {
        const { x, objective, attained } = solved(
          system,
          pointOf(encoding.levels, choice),
          null,
          "work",
        );
        budget.spend(checkingTicks(system) + 20 * system.columns);
        solutions.push({ x: x as number[], objective, ...(attained === false && { attained }) });
      }
      if (!isProven) return cutShort();
      complete = !choice;
    }
    complete ||= ranking.isDone();
  }
  if (solutions.length === 0)
    return {
      status: "infeasible",
      solutions,
      complete,
      conflict: diagnose(system, encoding, names, budget, false),
    };
  // The search counts costs as equal that differ in their last digits.
  solutions.sort((left, right) => senseSign(system) * (left.objective - right.objective));
  return { status: "optimal", solutions, complete, conflict: null };
}
