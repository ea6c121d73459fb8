// The table of cells that every notation produces, and the errors that point to a place in a file.
import { invalid } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import { INVISIBLE } from "./digits.ts";

export interface Cell {
  /** Without white space at either end. */
  readonly text: string;
  /** Set if the notation itself says what number this is, as a workbook or a script does. */
  readonly typed?: number;
  /** Why the cell has no usable value, such as a spreadsheet's #DIV/0! or a date. */
  readonly error?: string;
  /** The position in the file, counted from 0. In code and LaTeX, `row` is the line. */
  readonly row: number;
  readonly column: number;
}

type Position = Pick<Cell, "row" | "column">;

export type Row = readonly Cell[];

export interface Labels {
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
}

interface Place {
  /** What to call the file, or its sheet, in a message. */
  readonly source: string;
  /** Messages name a cell of a worksheet or a CSV file as "cell B3", and any other by its line. */
  readonly kind: "sheet" | "delimited" | "lines";
}

/** The cells of a file, a sheet or a matrix in some text, without empty rows and columns. */
export interface Table extends Place {
  /** Rows may differ in length, and never end in an empty cell. */
  readonly rows: readonly Row[];
  /** Set if the notation keeps labels apart from values, so that every cell is a value. */
  readonly labels?: Labels;
  /** Whether its rows may be the lines of one long vector. */
  readonly mayWrap?: boolean;
  /** Set if only spaces part its cells, so that a short row does not show which cell it lacks. */
  readonly isSpaced?: boolean;
  /** Cells of text that stand alone in their row, in a column that holds nothing else. */
  readonly notes?: readonly Cell[];
}

/** The most cells in a file: about a dense matrix of 3,000×3,000. Larger ones need sparse JSON. */
export const MOST_CELLS = 10_000_000;

export const tooLarge = (source: string, cause: string): BifreError =>
  new BifreError("too-large", [{ path: source, message: `${source}: ${cause}.` }]);

export const cleanText = (text: string): string => text.replace(INVISIBLE, "").trim();

export const textsOf = (cells: Row): string[] => cells.map(({ text }) => text);

export const cellsOf = (texts: readonly string[], row: number): Cell[] =>
  texts.map((text, column) => ({ text: cleanText(text), row, column }));

/** Drops the empty rows and columns. Each given row is in order, and may omit its empty cells. */
export function tableOf(place: Place, given: readonly Row[]): Table {
  const filled = given.map((row) => row.filter(({ text }) => text)).filter((row) => row.length > 0);
  const isNote = (row: Row): boolean =>
    row.length === 1 && !row[0].error && /^\p{L}{2}/u.test(row[0].text);
  const used = new Set<number>();
  for (const row of filled) if (!isNote(row)) for (const { column } of row) used.add(column);
  const columns = [...used].sort((left, right) => left - right);
  const position = new Map(columns.map((column, at) => [column, at]));
  const kept = filled.filter(([first]) => used.has(first.column));
  const lengthOf = (row: Row): number => (position.get(row[row.length - 1].column) ?? 0) + 1;
  const empty = kept.reduce((sum, row) => sum + lengthOf(row) - row.length, 0);
  const cause = `found ${empty} empty cells among the values, expected a 0 in each`;
  if (empty > MOST_CELLS / 10) throw tooLarge(place.source, cause);
  const withEmptyCells = (row: Row): Row => {
    const cells = columns
      .slice(0, lengthOf(row))
      .map((column): Cell => ({ text: "", row: row[0].row, column }));
    for (const cell of row) cells[position.get(cell.column) ?? 0] = cell;
    return cells;
  };
  return {
    ...place,
    rows: kept.map((row) => (lengthOf(row) === row.length ? row : withEmptyCells(row))),
    notes: filled.flatMap(([first]) => (used.has(first.column) ? [] : [first])),
  };
}

export function columnLetters(column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

export const placeOf = ({ kind }: Place, { row, column }: Position): string =>
  kind === "lines" ? `line ${row + 1}` : `cell ${columnLetters(column)}${row + 1}`;

export const columnOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** The first and the last line of the file that the cells stand on, counted from 1. */
export function linesOfRows(rows: readonly Row[]): [first: number, last: number] {
  let [first, last] = [Infinity, 0];
  for (const cells of rows) {
    for (const { row } of cells)
      [first, last] = [Math.min(first, row + 1), Math.max(last, row + 1)];
  }
  return [first, last];
}

/** Says where the rows stand in the file, such as "lines 3 to 5". */
export function spanOf({ kind }: Place, rows: readonly Row[]): string {
  const [first, last] = linesOfRows(rows);
  const unit = kind === "sheet" ? "row" : "line";
  return first === last ? `${unit} ${first}` : `${unit}s ${first} to ${last}`;
}

/** Lists the first items and counts the rest, such as "3, 5 and 9 more". */
export const firstFew = (items: readonly (string | number)[], most: number): string =>
  items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");

/** Refuses a file, with the message "PATH: CAUSE." */
export const errorIn = (path: string, cause: string): BifreError =>
  invalid({ path, message: `${path}: ${cause}.` });

export const errorAtLine = (source: string, line: number, cause: string): BifreError =>
  errorIn(`${source}, line ${line + 1}`, cause);

export const errorAt = (place: Place, cell: Position | undefined, cause: string): BifreError =>
  errorIn(cell ? `${place.source}, ${placeOf(place, cell)}` : place.source, cause);

/** A row's cell, or an empty cell in the right place if the row ends before it. */
export function cellAt(row: Row, index: number): Cell {
  const last = row[row.length - 1];
  return row[index] ?? { text: "", row: last.row, column: last.column + index - row.length + 1 };
}
