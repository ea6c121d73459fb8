// A cell far below its right side can neither meet nor exceed it, and in a large dense matrix copying
// such cells would take most of the time of a solve. So they are dropped: while reading, or else
// afterwards, to the same system and the same count of work.
import { isDerived, type SparseRows, type System, termCount } from "../system/system.ts";
import { emptyRows } from "./read-matrix.ts";

export interface Skimmed {
  /** How many cells above 0 were dropped. */
  readonly dropped: number;
  whole(): System;
}

/** By rows times columns, which no spelling of a problem changes. */
const SKIM_FROM = 1 << 15;

/** Cells this near their right side are kept, for trying a larger tolerance. */
export const SKIM_MARGIN = 0.02;

/** For each row, the value up to which its cells are dropped, if the system is large enough. */
export function floorsOf({
  low,
  high,
  columns,
  tolerance,
}: Pick<System, "low" | "high" | "columns" | "tolerance">): Float64Array | undefined {
  if (low.length * columns <= SKIM_FROM) return undefined;
  return low.map((end, row) =>
    Math.max(0, (end > 0 ? end : high[row]) - 2 * tolerance - SKIM_MARGIN),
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
export function skim(whole: System): { system: System; skimmed: Skimmed } | undefined {
  const floors = !isDerived(whole) && floorsOf(whole);
  if (!floors) return undefined;
  const [plus, minus] = whole.sides.map((side) => withoutLowCells(side, floors));
  const system: System = { ...whole, sides: [plus, minus] };
  return { system, skimmed: { dropped: termCount(whole) - termCount(system), whole: () => whole } };
}
