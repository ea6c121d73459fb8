// Gives a bracketed list its value. The languages differ most here: [[1, 2], [3, 4]] is two rows in
// Python, and [1, 2] is a column in Julia.
import { evenWidth, flattened, type MatrixValue, transposed } from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";
import type { Language } from "./dialects.ts";
import { isNumbers, type Numbers, numbers, type Value } from "./values.ts";

interface Bracketed {
  /** The items, split at each semicolon and each line break. */
  readonly lines: readonly (readonly Value[])[];
  readonly hasCommas: boolean;
  readonly hasSemicolons: boolean;
  /** Whether every item is itself written in brackets. */
  readonly isNested: boolean;
  /** Whether there is a semicolon at any depth. Only MATLAB and Julia write them. */
  holdsSemicolons(): boolean;
  readonly line: number;
}

export function beside(items: readonly MatrixValue[], line: number): MatrixValue {
  const height = items[0].rows.length;
  if (items.some(({ rows }) => rows.length !== height))
    throw new LineError(line, "found matrices of different heights side by side");
  for (const { rows } of items) evenWidth(rows);
  return {
    rows: items[0].rows.map((_, i) => items.flatMap(({ rows }) => rows[i])),
    rank: height > 1 ? 2 : 1,
  };
}

export const stacked = (items: readonly MatrixValue[]): MatrixValue => ({
  rows: items.flatMap(({ rows }) => rows),
  rank: 2,
});

export function valueOfList(
  { lines, hasCommas, hasSemicolons, isNested, holdsSemicolons, line }: Bracketed,
  language: Language,
): Value {
  const all = lines.flat();
  if (!all.some(isNumbers)) return all;
  const grid = lines.map((items) => items.map((item) => numbers(item, line)));
  const items = grid.flat();
  const isList = language === "python";
  const joined = (): Numbers =>
    grid.length === 1 ? beside(items, line) : stacked(grid.map((row) => beside(row, line)));

  if (items.every(({ rank }) => rank === 0)) {
    if (hasSemicolons || language === "matlab") return joined();
    const list = { ...joined(), mayWrap: grid.length > 1, isList };
    if (!hasCommas || language === "unknown") return list;
    // Julia's [1, 2] is a column.
    return language === "julia"
      ? { ...transposed(flattened(list)), steps: [] }
      : { ...flattened(list), isList };
  }
  const areRows = items.length > 1 && isNested && hasCommas && !hasSemicolons;
  if (language === "julia" && areRows)
    return stacked(items.map((item) => (item.rank === 2 ? transposed(item) : item)));
  if (hasSemicolons || language === "julia" || (language === "matlab" && !areRows)) return joined();
  const rows = items.map(flattened);
  if (rows.every(({ rank }) => rank === 1)) return { ...stacked(rows), isList };
  if (language === "unknown" && (!isNested || holdsSemicolons())) return joined();
  throw new LineError(
    line,
    "found brackets of uneven depth, or three deep, expected a list of rows",
  );
}
