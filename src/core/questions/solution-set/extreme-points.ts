// Each box of a unipolar system runs from a minimal solution to the greatest one, which is made of the
// last levels. (Under a min composition, read maximal and least.) In these points, an open end moves
// inside only as far as every box has room for.
import { ownersOf } from "../../base/arrays.ts";
import { levelOf } from "../../covering/model.ts";
import type { Levels } from "../../system/levels.ts";
import type { System } from "../../system/system.ts";
import { showPiece } from "./box-list.ts";

/** How one end of a piece is shown, given its other end. */
const showEnd = (system: System, end: number, other: number): number =>
  end < other ? showPiece(system, [end, other]).piece[0] : showPiece(system, [other, end]).piece[1];

/** The x that each level stands for in a minimal solution. */
export function minimalValues(system: System, { model: { levelStart }, value }: Levels): number[] {
  if (!system.jumps) return Array.from(value);
  return Array.from(ownersOf(levelStart), (variable, level) =>
    showEnd(system, value[level], value[levelStart[variable + 1] - 1]),
  );
}

export function greatestPoint(system: System, { model, value }: Levels): number[] {
  const { levelStart, rows } = model;
  const last = Array.from(levelStart.subarray(1), (end) => value[end - 1]);
  if (!system.jumps) return last;
  const owner = ownersOf(levelStart);
  const lastNeeded = levelStart.slice(0, -1);
  for (const literal of rows.members.subarray(0, rows.start.at(-1))) {
    const level = levelOf(literal);
    lastNeeded[owner[level]] = Math.max(lastNeeded[owner[level]], level);
  }
  return last.map((end, variable) => showEnd(system, end, value[lastNeeded[variable]]));
}
