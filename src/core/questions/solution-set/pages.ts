import type { Budget } from "../../base/budget.ts";
import type { CoveringModel } from "../../covering/model.ts";
import { badCursor, type Page, readCursor, type WalkState, writeCursor } from "./cursor.ts";

export interface Walk {
  readonly path: readonly number[];
  follow(path: readonly number[]): boolean;
  seek(): WalkState;
  skip(): boolean;
}

/** Calls `visit` at each find on one page of a walk, and gives the cursor of the next. */
export function walkPage(
  walk: Walk,
  version: string,
  model: CoveringModel,
  { max, cursor }: Page,
  budget: Budget,
  visit: () => void,
): string | null {
  if (!walk.follow(readCursor(version, model, cursor))) throw badCursor(cursor);
  for (let count = 0; ; count++) {
    const state = walk.seek();
    if (state === "finished") return null;
    // A find that this page has no room for is the first of the next.
    if (state === "paused" || count === max || (count > 0 && budget.exhausted))
      return writeCursor(version, model, walk.path);
    visit();
    if (!walk.skip()) return null;
  }
}
