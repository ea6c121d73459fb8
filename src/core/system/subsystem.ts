import type { Budget } from "../base/budget.ts";
import { floats } from "../base/pool.ts";
import type { SparseRows, System } from "./system.ts";

export interface Subsystem {
  /** Has no costs, and only the cells that can exceed or meet their rows. */
  readonly system: System;
  /** The whole system's row for each row here, and its column for each column. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** Some rows of a system, to ask whether they are solvable by themselves. */
export function subsystem(whole: System, rows: readonly number[], budget: Budget): Subsystem {
  const columnOf = new Map<number, number>();
  const [plus, minus] = whole.sides.map(({ start, column, value }): SparseRows => {
    const [starts, columns, values]: number[][] = [[0], [], []];
    for (const row of rows) {
      const least = whole.low[row] > 0 ? whole.low[row] - whole.tolerance : whole.high[row];
      for (let at = start[row]; at < start[row + 1]; at++) {
        if (value[at] < least) continue;
        if (!columnOf.has(column[at])) columnOf.set(column[at], columnOf.size);
        columns.push(columnOf.get(column[at]) as number);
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
  const { size } = columnOf;
  const sides = [plus, minus] as const;
  const system = {
    ...whole,
    rows: rows.length,
    columns: size,
    sides,
    low,
    high,
    costs: floats(size),
  };
  return { system, rows, columns: [...columnOf.keys()] };
}

export const withoutCosts = (system: System): System => ({
  ...system,
  costs: floats(system.columns),
});

/** Each row's range grows by `margin(row)` at both ends. */
export function widened(system: System, margin: (row: number) => number): System {
  return {
    ...system,
    low: system.low.map((low, row) => Math.max(0, low - margin(row))),
    high: system.high.map((high, row) => Math.min(1, high + margin(row))),
  };
}
