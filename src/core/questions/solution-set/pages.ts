import type { Budget } from "../../base/budget.ts";
import type { Choice, CoveringModel } from "../../covering/model.ts";
import {
  badCursor,
  MMCS_CURSOR,
  type Page,
  readCursor,
  type WalkState,
  writeCursor,
} from "./cursor.ts";
import { MinimalWalk } from "./minimal-walk.ts";
import { MmcsWalk } from "./mmcs-walk.ts";

export interface Walk {
  /** That of its cursors. */
  readonly version: string;
  readonly path: readonly number[];
  follow(path: readonly number[]): boolean;
  seek(): WalkState;
  skip(): boolean;
}

/** The walk over minimal solutions in whose order a page's cursor stands. */
export const minimalWalkFor = (
  model: CoveringModel,
  { cursor }: Page,
  budget: Budget,
): Walk & { readonly choice: Choice } =>
  new (cursor.startsWith(MMCS_CURSOR) ? MmcsWalk : MinimalWalk)(model, budget);

/** Calls `visit` at each solution or box on one page of a walk, and gives the cursor of the next. */
export function walkPage(
  walk: Walk,
  model: CoveringModel,
  { max, cursor }: Page,
  budget: Budget,
  visit: () => void,
): string | null {
  if (!walk.follow(readCursor(walk.version, model, cursor))) throw badCursor(cursor);
  for (let count = 0; ; count++) {
    const state = walk.seek();
    if (state === "finished") return null;
    // One that does not fit on this page is the first of the next.
    if (state === "paused" || count === max || (count > 0 && budget.exhausted))
      return writeCursor(walk.version, model, walk.path);
    visit();
    if (!walk.skip()) return null;
  }
}
