// What each row and each column of a table is. The reader guesses these roles, and the user may
// correct them, with a flag or in the playground's preview.
import { describeValue } from "../../../core/host.ts";
import { labelOf } from "../cells/labels.ts";
import { type Cell, cellAt, columnLetters, type Row, type Table } from "../cells/table.ts";
import type { RoleWord } from "../fields/corrections.ts";
import type { Fields } from "../fields/problem-parts.ts";

/** Where a row and a column of "values" cross, there is a cell of the table's own matrix. */
export type Role = "names" | "values" | "aMinus" | "relation" | "b" | "c" | "setting" | "skipped";

export type Axis = "rows" | "columns";

export const AXES = ["rows", "columns"] as const;

export const across = (axis: Axis): Axis => (axis === "rows" ? "columns" : "rows");

export interface MarkedTable extends Record<Axis, Role[]> {
  /** Its labels are cells like any other. */
  readonly table: Table;
  /** Whether each variable has a row, as in x∘A = b. */
  isTransposed: boolean;
}

/** A role that may be wrong. The file is refused, unless the rest of the problem bears it out. */
export interface Doubt {
  readonly error: Error;
  isSettledBy?(all: Fields): boolean;
  /** The other role that these rows or columns may have, which the preview proposes. */
  readonly proposal?: {
    readonly axis: Axis;
    readonly lines: readonly number[];
    readonly role: Role;
  };
}

export interface Guess extends MarkedTable {
  readonly doubts: Doubt[];
  readonly warnings: string[];
  /** The rows and columns whose roles the user has given, each with the name that they used. */
  readonly chosen: Record<Axis, Map<number, string>>;
  /** Whether it has roles that a reader of plain matrices or of sheets would get wrong. */
  needsRoles: boolean;
}

/** The indices of the rows, or of the columns, that have a role. A "line" is either. */
export const linesOf = (marked: MarkedTable, axis: Axis, role: Role): number[] =>
  marked[axis].flatMap((each, at) => (each === role ? at : []));

export const axisOfVariables = ({ isTransposed }: MarkedTable): Axis =>
  isTransposed ? "rows" : "columns";

export const cellOn = ({ table }: MarkedTable, axis: Axis, line: number, other: number): Cell =>
  axis === "rows" ? cellAt(table.rows[line], other) : cellAt(table.rows[other], line);

/** The cells that name the lines. Where several rows or columns hold names, the innermost counts. */
export function namingCells(marked: MarkedTable, axis: Axis, lines: readonly number[]): Cell[] {
  const all = linesOf(marked, across(axis), "names");
  const start = marked[across(axis)].indexOf("values");
  const holders = all.some((at) => at < start) ? all.filter((at) => at < start) : all;
  return lines.map((line) => {
    const cells = holders.map((other) => cellOn(marked, axis, line, other));
    const blank = { ...cellOn(marked, axis, line, Math.max(start, 0)), text: "" };
    return cells.findLast(({ text }) => text) ?? blank;
  });
}

/** What a flag may call a line: its name, if no other has it, or else its letter or its number. */
export function nameOfLine(marked: MarkedTable, axis: Axis, line: number): string {
  const cells = namingCells(marked, axis, [...marked[axis].keys()]);
  const { text, row, column } = cells[line];
  const isOwn =
    text &&
    (marked.table.kind === "lines" ||
      cells.every(
        (other, at) => at === line || other.text !== text || marked[axis][at] === "names",
      ));
  return isOwn ? labelOf(cells[line]) : axis === "rows" ? String(row + 1) : columnLetters(column);
}

export const describeLine = (marked: MarkedTable, axis: Axis, line: number): string =>
  `the ${axis === "rows" ? "row" : "column"} ${describeValue(nameOfLine(marked, axis, line))}`;

export const ROLE_OF_WORD: Record<RoleWord, Role> = {
  equation: "values",
  variable: "values",
  "a-minus": "aMinus",
  b: "b",
  cost: "c",
  names: "names",
};

export const firstFilled = (row: Row): Cell => row.find(({ text }) => text) ?? row[0];

/**
 * A "problem" has its own b, and "aPlus" may have costs and settings. The others hold only their
 * values: B of A∘X = B, or a "part" whose size A⁺ decides.
 */
export type TableKind = "problem" | "aPlus" | "rightSides" | "part";

export const isOfA = (kind: TableKind): boolean => kind === "problem" || kind === "aPlus";
