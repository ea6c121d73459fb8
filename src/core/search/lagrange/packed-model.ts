// What is left of a model in which every literal is an `atLeast`, once some levels are taken and
// others ruled out. It is stored by column, and packed afresh at each node, so that deep nodes are
// small and quick.
import { transpose } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { atLeast, type CoveringModel, rowCount, variableCount } from "../../covering/model.ts";

/** The model's levels that have been taken, the latest first. */
interface Taken {
  readonly level: number;
  readonly before: Taken | null;
}

export interface PackedModel {
  /** Variable v may still rise to the levels from levelStart[v] up to levelStart[v + 1]. */
  readonly levelStart: Int32Array;
  /** What each level costs over its variable's present level. */
  readonly cost: Float64Array;
  /** Each level's number in the covering model. */
  readonly origin: Int32Array;
  /** Level l is the first to meet the rows from rowStart[l] up to rowStart[l + 1]. */
  readonly rowStart: Int32Array;
  readonly rowOf: Int32Array;
  /** For each unmet row, its multiplier. */
  readonly multipliers: Float64Array;
  /** The cost of the levels that have been taken. */
  readonly fixedCost: number;
  readonly taken: Taken | null;
}

export function pack(model: CoveringModel, budget: Budget): PackedModel {
  const { levelCost, rows } = model;
  const variables = variableCount(model);
  const { start, members: rowOf } = transpose(rows, 2 * levelCost.length);
  const origin = new Int32Array(levelCost.length - variables);
  const rowStart = new Int32Array(origin.length + 1);
  const cost = new Float64Array(origin.length);
  for (let variable = 0, at = 0; variable < variables; variable++) {
    const end = model.levelStart[variable + 1];
    for (let level = model.levelStart[variable] + 1; level < end; level++) {
      cost[at] = levelCost[level];
      origin[at] = level;
      rowStart[++at] = start[atLeast(level) + 1];
    }
  }
  budget.spend(3000 + 6 * rowOf.length + 8 * origin.length);
  const levelStart = model.levelStart.map((level, variable) => level - variable);
  const multipliers = new Float64Array(rowCount(model));
  return { levelStart, cost, origin, rowStart, rowOf, multipliers, fixedCost: 0, taken: null };
}

/**
 * Takes the levels of `raised`, at most one for each variable and in rising order, and keeps the later
 * ones that are allowed. Gives `null` if some row can then not be met.
 */
export function narrowed(
  packed: PackedModel,
  allowed: Uint8Array,
  raised: readonly number[],
  budget: Budget,
): PackedModel | null {
  const { levelStart, rowStart, rowOf } = packed;
  const variables = levelStart.length - 1;
  const first = levelStart.slice(0, variables);
  const last = levelStart.slice(1);
  /** Each row's new number, or −1 once it is met. */
  const place = new Int32Array(packed.multipliers.length);
  let { fixedCost, taken } = packed;
  let levels = 0;
  let entries = 0;
  for (let variable = 0, next = 0; variable < variables; variable++) {
    if (raised[next] < last[variable]) {
      const level = raised[next++];
      for (let at = rowStart[first[variable]]; at < rowStart[level + 1]; at++)
        place[rowOf[at]] = -1;
      first[variable] = level + 1;
      fixedCost += packed.cost[level];
      taken = { level: packed.origin[level], before: taken };
    }
    while (last[variable] > first[variable] && !allowed[last[variable] - 1]) last[variable]--;
    levels += last[variable] - first[variable];
    entries += rowStart[last[variable]] - rowStart[first[variable]];
  }
  let rows = 0;
  for (let row = 0; row < place.length; row++) if (place[row] === 0) place[row] = rows++;

  // The arrays share one buffer, since making a buffer costs as much as filling a small one.
  const buffer = new ArrayBuffer(
    8 * (levels + rows) + 4 * (variables + 2 * levels + rows + entries + 2),
  );
  const cost = new Float64Array(buffer, 0, levels);
  const multipliers = new Float64Array(buffer, 8 * levels, rows);
  let offset = 8 * (levels + rows);
  const ints = (length: number): Int32Array => {
    offset += 4 * length;
    return new Int32Array(buffer, offset - 4 * length, length);
  };
  const starts = ints(variables + 1);
  const origin = ints(levels);
  const ends = ints(levels + 1);
  const isReached = ints(rows);
  const members = ints(entries);
  let kept = 0;
  let level = 0;
  let count = 0;
  for (let variable = 0; variable < variables; variable++) {
    const paid = first[variable] > levelStart[variable] ? packed.cost[first[variable] - 1] : 0;
    for (let old = first[variable], at = rowStart[old]; old < last[variable]; old++) {
      for (const end = rowStart[old + 1]; at < end; at++) {
        const row = place[rowOf[at]];
        if (row < 0) continue;
        members[count++] = row;
        isReached[row] = 1;
      }
      // A level that is the first to meet no row is no use.
      if (!allowed[old] || count === ends[level]) continue;
      cost[level] = packed.cost[old] - paid;
      origin[level] = packed.origin[old];
      ends[++level] = count;
    }
    if (level > starts[kept]) starts[++kept] = level;
  }
  budget.spend(
    1500 + 3 * entries + 4 * levels + packed.cost.length + 6 * variables + 4 * place.length,
  );
  if (isReached.includes(0)) return null;
  for (let row = 0; row < place.length; row++)
    if (place[row] >= 0) multipliers[place[row]] = packed.multipliers[row];
  return {
    levelStart: starts.subarray(0, kept + 1),
    cost: cost.subarray(0, level),
    origin: origin.subarray(0, level),
    rowStart: ends.subarray(0, level + 1),
    rowOf: members.subarray(0, count),
    multipliers,
    fixedCost,
    taken,
  };
}
