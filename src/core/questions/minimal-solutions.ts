import { Budget } from "../base/budget.ts";
import { outOfWork, refusal } from "../base/errors.ts";
import type { Choice } from "../covering/model.ts";
import type { ProblemInput } from "../problem/fields.ts";
import { readProblem } from "../problem/read-problem.ts";
import type { Levels } from "../system/levels.ts";
import { isMinComposition, isUnipolar, type System } from "../system/system.ts";
import { isWithinLimit, type Question, readSwitch } from "./contract/question.ts";
import { allLevels, withToleranceAsMargin } from "./solution-set/all-levels.ts";
import { badCursor, type Page, readPage } from "./solution-set/cursor.ts";
import { greatestPoint, minimalValues } from "./solution-set/extreme-points.ts";
import { MinimalWalk } from "./solution-set/minimal-walk.ts";
import { minimalWalkFor, walkPage } from "./solution-set/pages.ts";
import type { SolutionSetOptions } from "./solution-set/solution-set.ts";

/**
 * Which page of minimal or maximal solutions to ask the HTTP API for.
 *
 * @example
 * ```ts
 * const options: SolutionPageOptions = { max: 100 };
 * ```
 */
export interface SolutionPageOptions extends SolutionSetOptions {
  /** Count as many as the work allows, and list none. */
  readonly count?: boolean;
}

/**
 * A page of minimal or maximal solutions, as the HTTP API gives them.
 *
 * @example
 * ```ts
 * const page: SolutionPage = { solutions: [[0.5, 0]], count: 1, complete: true, cursor: null };
 * ```
 */
export interface SolutionPage {
  readonly solutions: readonly (readonly number[])[];
  /** How many this page has gone through. */
  readonly count: number;
  /** True on the last page. */
  readonly complete: boolean;
  /** Pass this for the next page. `null` on the last. */
  readonly cursor: string | null;
}

interface Extremes {
  readonly levels: Levels;
  /** Set if this end of the solution set is a single point. */
  readonly only: number[] | null;
  pointAt(choice: Choice): number[];
}

function extremesOf(given: System, isMaximal: boolean, budget: Budget): Extremes | null {
  if (!isUnipolar(given)) {
    const kind = isMaximal ? "maximal" : "minimal";
    throw refusal(
      "aMinus",
      `found a bipolar system, expected a unipolar one for its ${kind} solutions. The solution set describes either`,
    );
  }
  const system = withToleranceAsMargin(given);
  const levels = allLevels(system, budget);
  if (!levels) return null;
  const pointTicks = 60 + 3 * system.columns;
  const values = minimalValues(system, levels);
  const start = values.slice(0, system.columns);
  function pointAt(choice: Choice): number[] {
    // A copy has its length and its kind of element from the start, which is quickest.
    const x = start.slice();
    for (let variable = 0; variable < x.length; variable++) x[variable] = values[choice[variable]];
    budget.spend(pointTicks);
    return x;
  }
  const isSingle = isMaximal !== isMinComposition(system);
  if (isSingle) budget.spend(pointTicks);
  return { levels, only: isSingle ? greatestPoint(system, levels) : null, pointAt };
}

function* stream(extremes: Extremes | null, budget: Budget): Generator<number[], void, void> {
  if (!extremes) return;
  if (extremes.only) return yield extremes.only;
  const walk = new MinimalWalk(extremes.levels.model, budget);
  do {
    const state = walk.seek();
    if (state === "finished") return;
    // To end in silence would say that there are no more.
    if (state === "paused" || budget.exhausted) throw outOfWork(budget.limit);
    yield extremes.pointAt(walk.choice);
  } while (walk.skip());
}

function solutionsOf(problem: ProblemInput, isMaximal: boolean): Generator<number[], void, void> {
  const { system, limits } = readProblem(problem);
  const budget = new Budget(limits.work);
  return stream(extremesOf(system, isMaximal, budget), budget);
}

/**
 * Yields the minimal solutions of a unipolar system: those in which no value can be lowered.
 * Costs play no part.
 *
 * @example
 * ```ts
 * const solutions = minimalSolutions({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4] });
 * Array.from(solutions); // [[0.5, 0], [0, 0.8]]
 * ```
 */
export const minimalSolutions = (problem: ProblemInput): Generator<number[], void, void> =>
  solutionsOf(problem, false);

/**
 * Yields the maximal solutions of a unipolar system: those in which no value can be raised.
 * It is a min composition that can have many.
 *
 * @example
 * ```ts
 * const solutions = maximalSolutions({
 *   tnorm: "minimum",
 *   composition: "min-s",
 *   aPlus: [[0.2, 0.3]],
 *   b: [0.4],
 * });
 * Array.from(solutions); // [[0.4, 1], [1, 0.4]]
 * ```
 */
export const maximalSolutions = (problem: ProblemInput): Generator<number[], void, void> =>
  solutionsOf(problem, true);

export type PageRequest = Page & { readonly isCounting: boolean };

function pageOf(extremes: Extremes | null, request: PageRequest, budget: Budget): SolutionPage {
  const solutions: number[][] = [];
  let [count, cursor]: [number, string | null] = [0, null];
  if (extremes && !extremes.only) {
    const { model } = extremes.levels;
    const walk = minimalWalkFor(model, request, budget);
    cursor = walkPage(walk, model, request, budget, () => {
      count++;
      if (!request.isCounting) solutions.push(extremes.pointAt(walk.choice));
    });
  } else if (request.cursor) throw badCursor(request.cursor);
  else if (extremes?.only) {
    count = 1;
    if (!request.isCounting) solutions.push(extremes.only);
  }
  return { solutions, count, complete: cursor === null, cursor };
}

const questionFor = (
  isMaximal: boolean,
): Question<SolutionPage, SolutionPageOptions, PageRequest> => ({
  readOptions({ max, cursor, count }, { system }, mostEntries) {
    const page = readPage(max, cursor, system.columns, mostEntries);
    const isCounting = readSwitch(count, "count");
    return { ...page, max: isCounting ? Infinity : page.max, isCounting };
  },
  answer: ({ system }, budget, request) =>
    pageOf(extremesOf(system, isMaximal, budget), request, budget),
  isFinal: isWithinLimit,
  outcome: ({ complete }) => (complete ? "done" : "cut-short"),
  variant: (_, { max, cursor }) => `${max} ${cursor}`,
});

export const MINIMAL_SOLUTIONS: Question<SolutionPage, SolutionPageOptions, PageRequest> =
  /* @__PURE__ */ questionFor(false);
export const MAXIMAL_SOLUTIONS: typeof MINIMAL_SOLUTIONS = /* @__PURE__ */ questionFor(true);
