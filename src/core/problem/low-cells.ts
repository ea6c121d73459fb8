// A cell far below its right side can neither meet nor exceed it, and in a large dense matrix copying
// such cells would take most of the time of a solve. So they are dropped while the problem is read.
// Dropping them afterwards, from a system that was read whole, gives the same system and work count.
import { hasGeneralTerms, type SparseRows, type System, termCount } from "../system/system.ts";
import { emptyRows } from "./read-matrix.ts";

export interface DroppedCells {
  /** How many cells above 0 were dropped. */
  readonly dropped: number;
  whole(): System;
}

/** In rows times columns, which is the same for a dense and a sparse spelling of a problem. */
const LEAST_SIZE = 1 << 15;

/** Cells this near their right side are kept, since a conflict tries tolerances of up to 0.01. */
export const KEPT_BELOW = 0.02;

/** For each row, the value up to which its cells are dropped, if the system is large enough. */
export function floorsOf({
  low,
  high,
  columns,
  tolerance,
}: Pick<System, "low" | "high" | "columns" | "tolerance">): Float64Array | undefined {
  if (low.length * columns <= LEAST_SIZE) return undefined;
  return low.map((end, row) =>
    Math.max(0, (end > 0 ? end : high[row]) - 2 * tolerance - KEPT_BELOW),
  );
}

function withoutLowCells(side: SparseRows, floors: Float64Array): SparseRows {
  const { start, column, value } = side;
  const rows = floors.length;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) if (value[at] > floors[row]) count++;
  }
  if (count === start[rows]) return side;
  const kept = emptyRows(rows, count);
  for (let row = 0, next = 0; row < rows; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) {
      if (value[at] <= floors[row]) continue;
      kept.column[next] = column[at];
      kept.value[next++] = value[at];
    }
    kept.start[row + 1] = next;
  }
  return kept;
}

/** For a system that was read whole. Gives nothing if it is too small to gain, or its terms are no t-norm's. */
export function dropLowCells(
  whole: System,
): { system: System; lowCells: DroppedCells } | undefined {
  const floors = !hasGeneralTerms(whole) && floorsOf(whole);
  if (!floors) return undefined;
  const [plus, minus] = whole.sides.map((side) => withoutLowCells(side, floors));
  const system: System = { ...whole, sides: [plus, minus] };
  return {
    system,
    lowCells: { dropped: termCount(whole) - termCount(system), whole: () => whole },
  };
}
