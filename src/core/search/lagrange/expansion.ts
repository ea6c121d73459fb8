import { ownersOf } from "../../base/arrays.ts";
import { ints } from "../../base/pool.ts";
import { type CoveringModel, rowCount } from "../../covering/model.ts";

/** The number of rows that are sampled. Each has one bit of a 32-bit word. */
const SAMPLED_ROWS = 30;

function bitCount(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * The number of rows that share a variable with a typical row, divided by the number that would by
 * chance. It is about 1 for a random or a dense model, and far less for one that is laid out along
 * a line or over a map.
 */
export function expansionOf(model: CoveringModel): number {
  const { start, members } = model.rows;
  const rows = rowCount(model);
  const sampled = Math.min(SAMPLED_ROWS, rows);
  const owner = ownersOf(model.levelStart);
  const [marks, ownMark] = [ints(model.levelStart.length), ints(rows)];
  for (let bit = 0; bit < sampled; bit++) {
    const row = Math.floor((bit * rows) / sampled);
    ownMark[row] = 1 << bit;
    for (let at = start[row]; at < start[row + 1]; at++) marks[owner[members[at] >> 1]] |= 1 << bit;
  }
  const markCounts = marks.map(bitCount);
  let [overlaps, neighbours] = [0, 0];
  for (let row = 0; row < rows; row++) {
    let reached = 0;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const variable = owner[members[at] >> 1];
      reached |= marks[variable];
      overlaps += markCounts[variable];
    }
    if (ownMark[row] !== 0) overlaps -= start[row + 1] - start[row];
    neighbours += bitCount(reached & ~ownMark[row]);
  }
  const pairs = sampled * (rows - 1);
  return overlaps > 0 ? neighbours / (pairs * (1 - Math.exp(-overlaps / pairs))) : 1;
}
