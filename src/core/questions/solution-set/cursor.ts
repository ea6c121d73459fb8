// A cursor is a version, a checksum and a path: "1.k3x9a.0.2.1". It holds all that is needed to go
// on, so the server keeps nothing between pages.
import { invalid, mismatch } from "../../base/errors.ts";
import type { CoveringModel } from "../../covering/model.ts";
import { toNumber } from "../../problem/numbers.ts";

export type WalkState = "found" | "finished" | "paused";

/** Each walk has its own. All but the first write a run of zeros as "-" and its length. */
export const [BOX_CURSOR, MMCS_CURSOR, MINIMAL_CURSOR] = ["1", "2", "3"];

export interface Page {
  readonly max: number;
  /** Empty for the first page. */
  readonly cursor: string;
}

const DEFAULT_MAX = 1000;

/** However many are asked for, a page has no more values than this, or a hundred for each. */
const MOST_VALUES = 4e6;

export const badCursor = (cursor: unknown): Error =>
  invalid(
    mismatch(
      "cursor",
      cursor,
      "a cursor from an earlier page of this same problem. Start again without one",
    ),
  );

export function readPage(
  max: unknown,
  cursor: unknown,
  columns: number,
  mostEntries: number,
): Page {
  const count = toNumber(max ?? DEFAULT_MAX);
  if (!(count >= 1 && Math.floor(count) === count))
    throw invalid(mismatch("max", max, "a whole number of at least 1"));
  if (typeof (cursor ?? "") !== "string") throw badCursor(cursor);
  const values = Math.min(mostEntries, Math.max(MOST_VALUES, 100 * count));
  return { max: Math.min(count, Math.ceil(values / columns)), cursor: (cursor as string) ?? "" };
}

/** Ties a cursor to its problem, and catches one that was cut short in copying. */
function checksum({ rows }: CoveringModel, path: readonly number[]): string {
  let hash = path.length;
  for (const list of [rows.start, rows.members, path]) {
    for (const item of list) hash = Math.imul(hash ^ item, 0x01000193) ^ (hash >>> 15);
  }
  return (hash >>> 0).toString(36);
}

export function writeCursor(
  version: string,
  model: CoveringModel,
  path: readonly number[],
): string {
  const steps = path.map((choice) => `.${choice.toString(36)}`).join("");
  const short =
    version === BOX_CURSOR ? steps : steps.replace(/(\.0){3,}/g, (run) => `.-${run.length / 2}`);
  return `${version}.${checksum(model, path)}${short}`;
}

/** Throws if the text is not such a cursor of this model. */
export function readCursor(version: string, model: CoveringModel, cursor: string): number[] {
  const path: number[] = [];
  const longest = 2 * (model.levelStart.length + model.idle.length);
  for (const step of cursor.split(".").slice(2)) {
    if (step[0] !== "-") path.push(Math.abs(Number.parseInt(step, 36)) || 0);
    else
      for (let zeros = Number(step.slice(1)); zeros > 0 && path.length < longest; zeros--)
        path.push(0);
  }
  if (cursor && cursor !== writeCursor(version, model, path)) throw badCursor(cursor);
  return path;
}
