// The values of a script's expressions, and checks on their types.
import { flattened, type MatrixValue, numberIn } from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";

export interface Numbers extends MatrixValue {
  /** A Python list, for which "*" and "+" are not arithmetic. */
  readonly isList?: boolean;
}

/** A Python dictionary, or R's or MATLAB's list of named values. */
export type Keyed = ReadonlyMap<string, Value>;

/** Text, a truth value, or a list that is not of numbers: names, or R's `list`. */
export type Value = Numbers | Keyed | string | boolean | readonly Value[];

export const isKeyed = (value: Value | LineError | undefined): value is Keyed =>
  value instanceof Map;

export const isNumbers = (value: Value | LineError | undefined): value is Numbers =>
  typeof value === "object" && "rows" in value;

export function numbers(value: Value | undefined, line: number): Numbers {
  if (isNumbers(value)) return value;
  if (isKeyed(value) && value.size > 0)
    return rowsByKey([...value.keys()], [...value.values()], line);
  throw new LineError(
    line,
    `found ${value === undefined ? "nothing" : typeof value === "boolean" ? value : "text"}, expected numbers`,
  );
}

/** A number for each key gives a list, and a list for each gives a matrix with a row for each. */
export function rowsByKey(
  keys: readonly string[] | undefined,
  values: readonly Value[],
  line: number,
): Numbers {
  const items = values.map((value) => flattened(numbers(value, line)));
  const [{ rank, columnLabels }] = items;
  const rows = items.map((item) => item.rows.flat());
  const isAlike = (item: Numbers): boolean =>
    item.rank === rank &&
    String(item.columnLabels) === String(columnLabels) &&
    (item.rows.length === 1 || item.rows[0].length === 1);
  if (!items.every(isAlike))
    throw new LineError(
      line,
      "found entries of different kinds, or with different keys, expected a list for each",
    );
  return rank === 0
    ? { rows: [rows.flat()], rank: 1, columnLabels: keys }
    : { rows, rank: 2, rowLabels: keys, columnLabels };
}

/** Reads sizes, which may be given as separate numbers or as one list. */
export const counts = (values: readonly (Value | undefined)[], line: number): number[] =>
  values.flatMap((value) => numbers(value, line).rows.flat().map(numberIn));

function namesIn(value: Value | undefined, count: number, line: number): string[] | undefined {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return undefined;
  const list = isNumbers(value) ? value.rows.flat().map(({ text }) => text) : [value].flat();
  if (list.length === count && list.every((name) => typeof name === "string")) return list;
  throw new LineError(line, `found ${list.length} names, expected ${count}`);
}

/** Labels the rows and columns. A vector takes either list as the names of its items. */
export function withNames(
  matrix: Numbers,
  rows: Value | undefined,
  columns: Value | undefined,
  line: number,
): Numbers {
  const [down, across] = matrix.rank === 2 ? [rows, columns] : [undefined, rows ?? columns];
  return {
    ...matrix,
    rowLabels: namesIn(down, matrix.rows.length, line) ?? matrix.rowLabels,
    columnLabels: namesIn(across, matrix.rows[0].length, line) ?? matrix.columnLabels,
  };
}
