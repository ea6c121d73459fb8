import { Budget } from "../../base/budget.ts";
import { presolve } from "../../presolve/presolve.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import { search } from "../../search/search.ts";
import type { Levels } from "../../system/levels.ts";
import { isMinComposition, isUnipolar, type System } from "../../system/system.ts";
import { ask, isWithinLimit, type Question } from "../contract/question.ts";
import { allLevels, withToleranceAsMargin } from "./all-levels.ts";
import { BoxList, type OpenEnd } from "./box-list.ts";
import { BoxWalk, STEERING_TICKS } from "./box-walk.ts";
import type { Piece } from "./cells.ts";
import { BOX_CURSOR, badCursor, type Page, readPage } from "./cursor.ts";
import { greatestPoint } from "./extreme-points.ts";
import { minimalWalkFor, walkPage } from "./pages.ts";
import type { ValueSet } from "./value-set.ts";

export type { OpenEnd, Piece };

/**
 * For each variable, the pieces that it may lie in, whatever the others do.
 *
 * @example
 * ```ts
 * const box: Box = [[[0.5, 0.5]], [[0, 0.2], [0.6, 0.8]]];
 * ```
 */
export type Box = readonly (readonly Piece[])[];

/**
 * Which page `solutionSet` gives.
 *
 * @example
 * ```ts
 * const next: SolutionSetOptions = { max: 100, cursor: solutionSet(problem).cursor };
 * ```
 */
export interface SolutionSetOptions {
  /** The most boxes on this page. Default 1000. */
  readonly max?: number;
  /** From the page before. */
  readonly cursor?: string | null;
}

/**
 * What `solutionSet` gives: one page of boxes.
 *
 * @example
 * ```ts
 * const { boxes, cursor }: SolutionSet = solutionSet(problem);
 * ```
 */
export interface SolutionSet {
  /** Over all pages their union is the solution set, and none lies inside another. */
  readonly boxes: readonly Box[];
  /** True on the last page. */
  readonly complete: boolean;
  /** Pass this for the next page. `null` on the last. */
  readonly cursor: string | null;
  /** Only for a unipolar system: its greatest solution, and this page's minimal ones. */
  readonly greatest?: readonly number[] | null;
  readonly minimal?: readonly (readonly number[])[];
  /** In their place for a min composition: its least solution, and this page's maximal ones. */
  readonly least?: readonly number[] | null;
  readonly maximal?: readonly (readonly number[])[];
  /** Only if some term jumps: the ends of this page's pieces that are open. */
  readonly open?: readonly OpenEnd[];
}

export const SOLUTION_SET: Question<SolutionSet, SolutionSetOptions, Page> = {
  readOptions: ({ max, cursor }, { system }, mostEntries) =>
    readPage(max, cursor, system.columns, mostEntries),
  answer: ({ system }, budget, page) => listBoxes(system, page, budget),
  isFinal: isWithinLimit,
  outcome: ({ complete }) => (complete ? "done" : "cut-short"),
  variant: (_, { max, cursor }) => `${max} ${cursor}`,
};

/**
 * Lists all solutions, as a union of boxes (Theorem 3.10), a page at a time. Costs play no part.
 *
 * @example
 * ```ts
 * const page = solutionSet({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4] }, { max: 100 });
 * page.boxes[0]; // [[[0.5, 0.5]], [[0, 0.8]]]
 * page.complete; // true
 * ```
 */
export function solutionSet(problem: ProblemInput, options?: SolutionSetOptions): SolutionSet {
  return ask(SOLUTION_SET, problem, options);
}

function listBoxes(given: System, page: Page, budget: Budget): SolutionSet {
  const system = withToleranceAsMargin(given);
  const levels = allLevels(system, budget);
  if (!levels && page.cursor) throw badCursor(page.cursor);
  const list = levels && new BoxList(system, levels, budget);
  // A unipolar system's cursor may be one of the box walk's, which serves every system.
  const isMinimal = isUnipolar(system) && !page.cursor.startsWith(BOX_CURSOR);
  const cursor = list && (isMinimal ? walkMinimal : walkBoxes)(levels, list, page, budget);
  const boxes = list?.boxes ?? [];
  const set = {
    boxes,
    complete: cursor === null,
    cursor,
    ...(system.jumps && { open: list?.open ?? [] }),
  };
  if (!isUnipolar(system)) return set;
  const isLeast = isMinComposition(system);
  const corners = boxes.map((box) => box.map((pieces) => pieces[0][isLeast ? 1 : 0]));
  const extreme = levels && greatestPoint(system, levels);
  return {
    ...set,
    ...(isLeast ? { least: extreme, maximal: corners } : { greatest: extreme, minimal: corners }),
  };
}

/** Each box runs from a minimal solution to the greatest. */
function walkMinimal({ model }: Levels, list: BoxList, page: Page, budget: Budget): string | null {
  const walk = minimalWalkFor(model, page, budget);
  const fromLevel: ValueSet[] = [];
  const setOf = (variable: number): ValueSet => {
    const level = walk.choice[variable];
    fromLevel[level] ??= [level, model.levelStart[variable + 1] - 1];
    return fromLevel[level];
  };
  return walkPage(walk, model, page, budget, () => list.add(setOf));
}

function walkBoxes({ model }: Levels, list: BoxList, page: Page, budget: Budget): string | null {
  const walk = new BoxWalk(model, budget);
  if (!page.cursor) {
    const own = new Budget(null, budget.memory);
    own.deadline = Math.max(STEERING_TICKS, budget.deadline - budget.ticks);
    const { rest } = presolve(model, own);
    const outcome = rest && search(rest.model, own);
    budget.spend(own.ticks);
    if (!rest || outcome?.bound === Infinity) return null;
    if (outcome?.choice && !own.exhausted) walk.steerBy(rest.postsolve(outcome.choice));
  }
  return walkPage(walk, model, page, budget, () => list.add((variable) => walk.box[variable]));
}
