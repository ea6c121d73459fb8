// The matrices that scripts and LaTeX formulas evaluate to, and the arithmetic that is done on
// them.
import { describeValue } from "../../../core/host.ts";
import { CellError, numberOf } from "../cells/cell-values.ts";
import type { Cell, Labels, Row } from "../cells/table.ts";
import type { FoundMatrix } from "./contents.ts";
import { LineError } from "./tokens.ts";

export interface MatrixValue extends Labels {
  /** There is at least one row. Each cell keeps its line in the file, for messages. */
  readonly rows: readonly Row[];
  /** 0 for a number, 1 for a list, which is held as one row, and 2 for a matrix. */
  readonly rank: 0 | 1 | 2;
  /** Whether its rows may be the lines of one long list. */
  readonly mayWrap?: boolean;
  /** Whether some of its cells may be labels, as in a LaTeX table. */
  readonly mayHoldLabels?: boolean;
  /** What was done to it, such as "transposed", for the summary. */
  readonly steps?: readonly string[];
}

export const numberCell = (typed: number, row: number): Cell => ({
  text: String(typed),
  typed,
  row,
  column: 0,
});

export const scalar = (cell: Cell): MatrixValue => ({ rows: [[cell]], rank: 0 });

export const cellCount = ({ rows }: MatrixValue): number => rows.length * rows[0].length;

export const flattened = (matrix: MatrixValue): MatrixValue =>
  matrix.mayWrap ? { rows: [matrix.rows.flat()], rank: 1, steps: matrix.steps } : matrix;

/** Runs a cell's parser, and adds the line to its error. */
export function onLine<Value>(line: number, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw error instanceof CellError ? new LineError(line, error.message) : error;
  }
}

export function numberIn({ typed, text, row }: Cell): number {
  const value = typed ?? onLine(row, () => numberOf(text, {}));
  if (Number.isFinite(value)) return value;
  throw new LineError(row, `found ${describeValue(text)}, expected a number`);
}

/** The length that all the rows have. Throws if they differ. */
export function evenWidth(rows: readonly Row[]): number {
  const odd = rows.find((row) => row.length !== rows[0].length);
  if (!odd) return rows[0].length;
  const elision = odd.find(({ text }) => /^(\.\.\.|…)$/.test(text));
  const found = elision ? describeValue(elision.text) : `a row of ${odd.length}`;
  throw new LineError(
    (odd[0] ?? rows[0][0]).row,
    `found ${found}, expected ${rows[0].length} values, like the first row`,
  );
}

export function transposed(matrix: MatrixValue): MatrixValue {
  const { rows, rank, rowLabels, columnLabels, mayHoldLabels, steps = [] } = matrix;
  if (rank === 0) return matrix;
  const width = evenWidth(rows);
  return {
    rows: Array.from({ length: width }, (_, at) => rows.map((row) => row[at])),
    rank: 2,
    rowLabels: columnLabels,
    columnLabels: rowLabels,
    mayHoldLabels,
    steps: steps.includes("transposed")
      ? steps.filter((step) => step !== "transposed")
      : [...steps, "transposed"],
  };
}

const OPERATIONS = {
  "+": (left: number, right: number) => left + right,
  "-": (left: number, right: number) => left - right,
  "*": (left: number, right: number) => left * right,
  "/": (left: number, right: number) => left / right,
  "^": (left: number, right: number) => left ** right,
};

export type Operator = keyof typeof OPERATIONS;

/** Applies the operator cell by cell. The caller must be sure that the notation means this. */
export function combined(
  left: MatrixValue,
  operator: Operator,
  right: MatrixValue,
  line: number,
): MatrixValue {
  const shaped = left.rank === 0 ? right : left;
  const areAlike = (): boolean =>
    left.rows.length === right.rows.length && evenWidth(left.rows) === evenWidth(right.rows);
  if (left.rank > 0 && right.rank > 0 && !areAlike())
    throw new LineError(line, `found "${operator}" between matrices of different sizes`);
  const at = ({ rank, rows }: MatrixValue, i: number, j: number): number =>
    numberIn(rank === 0 ? rows[0][0] : rows[i][j]);
  const rows = shaped.rows.map((row, i) =>
    row.map((cell, j) => {
      const value = OPERATIONS[operator](at(left, i, j), at(right, i, j));
      // Removes binary rounding error, so that 3 × 0.1 is 0.3 and 1 − 0.9 is 0.1, as the user
      // meant.
      const short = Number(value.toPrecision(14));
      return numberCell(String(short).length < 12 ? short : value, cell.row);
    }),
  );
  const show = (side: MatrixValue): string =>
    side.rank === 0 ? String(Number(at(side, 0, 0).toPrecision(6))) : "a matrix";
  const sign = operator === "*" ? "×" : operator;
  const step =
    left.rank === 0
      ? `as ${show(left)} ${sign} each value`
      : `as each value ${sign} ${show(right)}`;
  return {
    ...shaped,
    rows,
    steps: shaped.rank === 0 ? undefined : [...(shaped.steps ?? []).slice(-4), step],
  };
}

/** Keeps a fraction of whole numbers as text, for `numberOf`: 0/36 may be a Persian decimal. */
export function asFraction(
  left: MatrixValue,
  right: MatrixValue,
  line: number,
): MatrixValue | undefined {
  const text = `${left.rows[0][0].text}/${right.rows[0][0].text}`;
  const isFraction = left.rank + right.rank === 0 && /^-?\p{Nd}+\/\p{Nd}+$/u.test(text);
  return isFraction ? scalar({ text, row: line, column: 0 }) : undefined;
}

export const negated = (matrix: MatrixValue, line: number): MatrixValue =>
  combined(scalar(numberCell(-1, line)), "*", matrix, line);

export function asFoundMatrix(source: string, matrix: MatrixValue, name?: string): FoundMatrix {
  const { rows, rank, rowLabels, columnLabels, mayWrap, mayHoldLabels, steps } = matrix;
  const labels = mayHoldLabels ? undefined : { rowLabels, columnLabels };
  return {
    name,
    tables: [{ source, kind: "lines", rows, labels, mayWrap }],
    steps,
    isMinor: rank === 0,
  };
}
