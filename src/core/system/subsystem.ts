// Systems made from another: some of its rows, no costs, or wider right sides.
import type { Budget } from "../base/budget.ts";
import { floats, ints } from "../base/pool.ts";
import { tidyRoot, workingTolerance } from "./accuracy.ts";
import { LINEAR, LINEAR_OBJECTIVE } from "./objective.ts";
import { marginOf, type SparseRows, type System } from "./system.ts";

export interface Subsystem {
  /** Has no costs, and only the cells that can exceed or meet their rows. */
  readonly system: System;
  /** The whole system's row for each row here, and its column for each column. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** Some rows of a system, to ask whether they are solvable by themselves. */
export function subsystem(whole: System, rows: readonly number[], budget: Budget): Subsystem {
  const kept: number[] = [];
  /** 1 + the place in `kept`. A Map takes most of the time of naming a conflict in a wide system. */
  const placeOf = ints(whole.columns);
  budget.spend(whole.columns / 8);
  const [plus, minus] = whole.sides.map(({ start, column, value }, side): SparseRows => {
    const [starts, columns, values]: number[][] = [[0], [], []];
    for (const row of rows) {
      const low = whole.low[row];
      const least = low > 0 ? low - workingTolerance(whole) : whole.high[row];
      for (let at = start[row]; at < start[row + 1]; at++) {
        if (value[at] < least && !whole.terms[side].isGeneral) continue;
        placeOf[column[at]] ||= kept.push(column[at]);
        columns.push(placeOf[column[at]] - 1);
        values.push(value[at]);
      }
      starts.push(columns.length);
      budget.spend(10 + start[row + 1] - start[row]);
    }
    budget.spend(1500 + 25 * columns.length);
    return {
      start: new Int32Array(starts),
      column: new Int32Array(columns),
      value: new Float64Array(values),
    };
  });
  const [low, high] = [whole.low, whole.high].map((ends) =>
    Float64Array.from(rows, (row) => ends[row]),
  );
  const size = kept.length;
  const sides = [plus, minus] as const;
  const system = withoutCosts({ ...whole, rows: rows.length, columns: size, sides, low, high });
  return { system, rows, columns: kept };
}

export const withoutCosts = (system: System): System => ({
  ...system,
  costs: floats(system.columns),
  objective: LINEAR_OBJECTIVE,
  goal: LINEAR,
});

/**
 * 0.58 + 0.0001 must be the 0.5801 of a coefficient: a flat t-norm makes much of the last bit.
 * Ids are made of the result, so its rounding must not change.
 */
export const movedEnd = (end: number, by: number): number =>
  by === 0 ? end : tidyRoot(Math.min(1, Math.max(0, end + by)), by > 0 ? end : 0, by > 0 ? 1 : end);

/** Each row's range grows by `margin(row)` at both ends, within [0, 1]. */
export function widened<Rows extends Pick<System, "low" | "high">>(
  rows: Rows,
  margin: (row: number) => number,
): Rows {
  return {
    ...rows,
    low: rows.low.map((low, row) => movedEnd(low, -margin(row))),
    high: rows.high.map((high, row) => movedEnd(high, margin(row))),
  };
}

export const withMargin = <Rows extends Pick<System, "low" | "high">>(
  rows: Rows,
  margin: System["margin"],
): Rows => (margin === 0 ? rows : widened(rows, (row) => marginOf(margin, row)));
