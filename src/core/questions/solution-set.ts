import type { Budget } from "../base/budget.ts";
import { invalid, mismatch, outOfWork } from "../base/errors.ts";
import type { ProblemInput } from "../problem/fields.ts";
import { toNumber } from "../problem/numbers.ts";
import { DEFAULT_TOLERANCE } from "../system/accuracy.ts";
import { encode } from "../system/encode.ts";
import { widened, withoutCosts } from "../system/subsystem.ts";
import { isTurnedOver, type System } from "../system/system.ts";
import { findPoint } from "./common/find-point.ts";
import { ask, hadTime, type Question } from "./common/question.ts";
import { BoxWalk } from "./solution-set/box-walk.ts";
import { type Piece, piecesOf } from "./solution-set/cells.ts";
import { readCursor, writeCursor } from "./solution-set/cursor.ts";
import { type OpenEnd, withOpenEnds } from "./solution-set/open-ends.ts";

export type { OpenEnd, Piece };

/** For each variable, the pieces that it may lie in, whatever the others do. */
export type Box = readonly (readonly Piece[])[];

export interface SolutionSetOptions {
  /** The most boxes on this page. Default 1000. */
  readonly max?: number;
  /** From the page before. */
  readonly cursor?: string | null;
}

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

export interface Page {
  readonly max: number;
  /** Empty for the first page. */
  readonly cursor: string;
}

const DEFAULT_MAX = 1000;

export const SOLUTION_SET: Question<SolutionSet, SolutionSetOptions, Page> = {
  readOptions({ max, cursor }, { system }, mostEntries) {
    const page = readPage(max, cursor);
    return { ...page, max: Math.min(page.max, Math.ceil(mostEntries / system.columns)) };
  },
  answer: ({ system }, budget, page) => listBoxes(system, page, budget),
  isFinal: hadTime,
  outcome: ({ complete }) => (complete ? "done" : "cut-short"),
  variant: (_, { max, cursor }) => `${max} ${cursor}`,
};

/** All solutions (Theorem 3.10), a page at a time. Costs play no part. */
export function solutionSet(problem: ProblemInput, options?: SolutionSetOptions): SolutionSet {
  return ask(SOLUTION_SET, problem, options);
}

function readPage(max: unknown, cursor: unknown): Page {
  const count = toNumber(max ?? DEFAULT_MAX);
  if (!(count >= 1 && Math.floor(count) === count))
    throw invalid(mismatch("max", max, "a whole number of at least 1"));
  if (typeof (cursor ?? "") !== "string") throw badCursor(cursor);
  return { max: count, cursor: (cursor as string) ?? "" };
}

const badCursor = (cursor: unknown): Error =>
  invalid(mismatch("cursor", cursor, "a cursor from an earlier page of this same problem"));

/**
 * Boxes end at exact roots, and must hold every point that `verify` accepts. So the rows are widened
 * by a tolerance above the default.
 */
function exactForm(system: System): System {
  const margin = system.tolerance - DEFAULT_TOLERANCE;
  return withoutCosts(
    margin > 0 ? { ...widened(system, () => margin), tolerance: DEFAULT_TOLERANCE } : system,
  );
}

function listBoxes(given: System, { max, cursor }: Page, budget: Budget): SolutionSet {
  const system = exactForm(given);
  const isLeast = isTurnedOver(system);
  const isUnipolar = system.sides[isLeast ? 0 : 1].start[system.rows] === 0;
  function page(held: Box[], next: string | null, extreme: number[] | null): SolutionSet {
    const { boxes, open } = withOpenEnds(system, held);
    const corners = (): number[][] =>
      boxes.map((box) => box.map(([piece]) => piece[isLeast ? 1 : 0]));
    return {
      boxes,
      complete: next === null,
      cursor: next,
      ...(isUnipolar &&
        (isLeast
          ? { least: extreme, maximal: corners() }
          : { greatest: extreme, minimal: corners() })),
      ...(open && { open }),
    };
  }

  const encoding = encode(system, budget, "all");
  if (encoding.kind === "out-of-work") throw outOfWork(budget.limit);
  // The walk does not learn, so the solver is far quicker to show that there is nothing to find.
  const isEmpty =
    encoding.kind !== "encoded" ||
    (!cursor && !isUnipolar && findPoint(system, budget) === "infeasible");
  if (isEmpty && cursor) throw badCursor(cursor);
  if (isEmpty) return page([], null, null);

  const { levels } = encoding;
  const walk = new BoxWalk(levels.model, budget);
  const path = cursor ? readCursor(levels.model, cursor) : [];
  if (!path || !walk.follow(path)) throw badCursor(cursor);
  const boxes: Box[] = [];
  let state = walk.seek();
  while (state === "found" && boxes.length < max) {
    boxes.push(walk.box.map((values) => piecesOf(levels, values)));
    budget.spend(150 * system.columns);
    state = walk.skip() ? "paused" : "finished";
    if (state === "paused" && !budget.exhausted) state = walk.seek();
  }
  const { levelStart } = levels.model;
  const extreme = Array.from(
    system.costs,
    (_, j) => levels.value[isLeast ? levelStart[j] : levelStart[j + 1] - 1],
  );
  return page(boxes, state === "finished" ? null : writeCursor(levels.model, walk.path), extreme);
}
