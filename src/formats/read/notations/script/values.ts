// The values of a script's expressions, and checks on their types.
import { type MatrixValue, numberIn } from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";

export interface Numbers extends MatrixValue {
  /** A Python list, for which "*" and "+" are not arithmetic. */
  readonly isList?: boolean;
}

/** Text, a truth value, or a list that is not of numbers: names, or R's `list`. */
export type Value = Numbers | string | boolean | readonly Value[];

export const isNumbers = (value: Value | LineError | undefined): value is Numbers =>
  typeof value === "object" && "rows" in value;

export function numbers(value: Value | undefined, line: number): Numbers {
  if (isNumbers(value)) return value;
  throw new LineError(
    line,
    `found ${value === undefined ? "nothing" : typeof value === "boolean" ? value : "text"}, expected numbers`,
  );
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
