// A cursor is a version, a checksum and a path: "1.k3x9a.0.2.1". It holds all that is needed to go
// on, so the server keeps nothing between pages.
import type { CoveringModel } from "../../covering/model.ts";

const VERSION = "1";

/** Ties a cursor to its problem, and catches one that was cut short in copying. */
function checksum({ rows }: CoveringModel, path: readonly number[]): string {
  let hash = path.length;
  for (const list of [rows.start, rows.members, path]) {
    for (const item of list) hash = Math.imul(hash ^ item, 0x01000193) ^ (hash >>> 15);
  }
  return (hash >>> 0).toString(36);
}

export function writeCursor(model: CoveringModel, path: readonly number[]): string {
  return [VERSION, checksum(model, path), ...path.map((choice) => choice.toString(36))].join(".");
}

/** Gives `null` if the text is not a cursor of this model. */
export function readCursor(model: CoveringModel, cursor: string): number[] | null {
  const path = cursor
    .split(".")
    .slice(2)
    .map((choice) => Math.abs(Number.parseInt(choice, 36)) || 0);
  return cursor === writeCursor(model, path) ? path : null;
}
