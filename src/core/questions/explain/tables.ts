import type { Budget } from "../../base/budget.ts";
import { outOfWork } from "../../base/errors.ts";
import { floats } from "../../base/pool.ts";
import { emptyRows } from "../../problem/read-matrix.ts";
import { exactInterval, findEmptyInterval, findIntervals } from "../../system/intervals.ts";
import { buildLevels, type Levels } from "../../system/levels.ts";
import type { SparseRows, System } from "../../system/system.ts";
import { findThresholds } from "../../system/thresholds.ts";
import { cellsByRow, piecesOf, wholeSets } from "../solution-set/cells.ts";
import type { ValueSet } from "../solution-set/value-set.ts";
import type { Tables, ValueList } from "./explanation.ts";

export function valueList(levels: Levels, values: ValueSet): ValueList {
  return piecesOf(levels, values).map((piece) => (piece[0] === piece[1] ? piece[0] : piece));
}

/** Every row's set for every variable. */
export function setTable({ model }: Levels): ValueSet[][] {
  const whole = wholeSets(model);
  return cellsByRow(model).map((cells, row) => {
    const sets = whole.map((values) => (model.idle[row] ? values : []));
    for (const { variable, values } of cells) sets[variable] = values;
    return sets;
  });
}

/** Tables 3 and 4 of a system. Those of a single cell are its entries in Tables 1 and 2. */
function resolve(system: System, budget: Budget): Pick<Tables, "Ij" | "SijPrime"> {
  function paidFor<T>(value: T | null): T {
    if (value === null) throw outOfWork(budget.limit);
    return value;
  }
  const intervals = paidFor(findIntervals(system, budget));
  const Ij = Array.from(system.costs, (_, j) => exactInterval(intervals, j));
  if (findEmptyInterval(intervals) >= 0) return { Ij, SijPrime: null };
  const thresholds = paidFor(findThresholds(system, intervals, budget));
  const levels = paidFor(buildLevels(system, intervals, thresholds, budget, "all"));
  return {
    Ij,
    SijPrime: setTable(levels).map((sets) => sets.map((values) => valueList(levels, values))),
  };
}

function oneCell({ start, column, value }: SparseRows, row: number, variable: number): SparseRows {
  const cell = emptyRows(1, 1);
  const at = column.indexOf(variable, start[row]);
  if (at >= 0 && at < start[row + 1]) [cell.start[1], cell.value[0]] = [1, value[at]];
  return cell;
}

export function tablesOf(system: System, budget: Budget): Tables {
  const cells = Array.from(system.low, (_, row) => {
    const [low, high] = [system.low, system.high].map((ends) => ends.subarray(row, row + 1));
    return Array.from(system.costs, (_cost, j) => {
      const sides = [oneCell(system.sides[0], row, j), oneCell(system.sides[1], row, j)] as const;
      budget.spend(3000);
      return resolve(
        { ...system, rows: 1, columns: 1, sides, low, high, costs: floats(1) },
        budget,
      );
    });
  });
  return {
    Iij: cells.map((row) => row.map(({ Ij }) => Ij[0])),
    Sij: cells.map((row) => row.map(({ SijPrime }) => SijPrime?.[0][0] ?? [])),
    ...resolve(system, budget),
  };
}
