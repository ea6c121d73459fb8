// Reads a table with a row for each case and a column for each equation. A fault in its heading
// refuses the table, and one in a row is that case's alone.
import { describeValue, matchWord, SETTING_NAMES } from "../../../core/host.ts";
import { BifreError, type Problem, type Relation } from "../../../core/index.ts";
import { readRightSide, relationOf } from "../cells/cell-values.ts";
import { foldLabel, isValue, labelOf } from "../cells/labels.ts";
import {
  type Cell,
  cellAt,
  errorAt,
  errorAtLine,
  errorIn,
  firstFew,
  type Row,
  type Table,
} from "../cells/table.ts";
import { cellReader } from "../tables/cell-reader.ts";
import type { Case } from "./case.ts";

/** What a table of cases must fit. */
export interface Equations extends Pick<Problem, "relation"> {
  readonly count: number;
  readonly names?: readonly string[];
}

export interface CaseTable {
  /** How many rows stand above the first case. */
  readonly start: number;
  readonly warnings: readonly string[];
  /** `ordinal` counts the cases from 1, and names one that has no name. */
  read(row: Row, ordinal: number): Case;
}

interface Columns {
  /** The column of each equation. */
  readonly of: readonly number[];
  readonly name?: number;
  readonly start: number;
  readonly width: number;
  readonly warnings: readonly string[];
}

/** A heading may stand under this many lines of titles. */
const MOST_TITLES = 5;

const NUMBERED = /^(?:b|eq\.?|equation|row)? ?[[(_]?(\d+)[\])]?$/i;
const NAME_HEADING = /^(name|case|id|#|)$/i;
const PLAIN_DEGREE = /^(0(\.\d+)?|1(\.0{0,2})?)$/;

const quoted = (labels: readonly string[]): string => firstFew(labels.map(describeValue), 5);

/** The column of each equation, by its name or else by its number, or −1. */
function columnsIn(headings: readonly string[], { count, names }: Equations): number[] {
  const folded = headings.map(foldLabel);
  const byName = names?.map((name) =>
    headings.includes(name) ? headings.indexOf(name) : folded.indexOf(foldLabel(name.trim())),
  );
  if (byName?.some((column, row) => column >= 0 && names?.[row])) return byName;
  const numbers = headings.map((heading) => Number(NUMBERED.exec(heading)?.[1]));
  const first = numbers.includes(0) && !numbers.includes(count) ? 0 : 1;
  return Array.from({ length: count }, (_, row) => numbers.indexOf(first + row));
}

/** Whether a cell is meant as a right side, and is not plainly a number of another kind. */
const isDegree = (cell: Cell): boolean => isValue(cell) && !(Number(cell.text) > 1);

/** A row as headings. NumPy puts "#" before them, and R leaves out that of the rows' names. */
function headingsAt({ rows, isSpaced }: Table, start: number): string[] {
  const [first, ...rest] = rows[start].map(labelOf);
  const below = rows.slice(start + 1, start + 1 + MOST_TITLES);
  const isLonger = (by: number): boolean =>
    below.length > 0 && below.every(({ length }) => length === rest.length + 1 + by);
  if (isSpaced && first === "#" && isLonger(-1)) return rest;
  return [...(isSpaced && isLonger(1) ? [""] : []), first.replace(/^# +/, ""), ...rest];
}

function byHeading(table: Table, start: number, of: number[]): Columns {
  const labels = headingsAt(table, start);
  const refuse = (cause: string): Error =>
    errorAtLine(table.source, table.rows[start][0].row, cause);
  if (new Set(of).size < of.length)
    throw refuse(
      "found that two of the problem's equations have one name, expected a name each to match the columns by",
    );
  const others = [...labels.keys()].filter((column) => !of.includes(column));
  for (const label of others.map((column) => labels[column])) {
    const found = `found ${describeValue(label)}`;
    if (label && of.some((used) => foldLabel(labels[used]) === foldLabel(label)))
      throw refuse(`${found} again, expected one column for each equation`);
    if (NUMBERED.test(label))
      throw refuse(`${found}, expected a column for each of ${of.length} equations, and no more`);
    if (matchWord(label, [...SETTING_NAMES, "tnorm", "parameter", "relation"]))
      throw refuse(`${found}, expected an equation. Cases that change a setting go in JSON Lines`);
  }
  const below = table.rows.slice(start + 1, start + 1 + MOST_TITLES);
  // A column of degrees is more likely an equation that the problem lacks than the cases' names.
  const holdsDegrees = (column: number): boolean =>
    below.some((row) => /^0[.,]\d+$/.test(row[column]?.text ?? ""));
  const name = others.find((column) => !holdsDegrees(column));
  const unused = others.filter((column) => column !== name).map((column) => labels[column]);
  const warnings = [
    start > 0 && "the lines above its headings were left out.",
    unused.length > 0 && `these columns are no equation's, and were left out: ${quoted(unused)}.`,
  ];
  return {
    of,
    name,
    start: start + 1,
    width: labels.length,
    warnings: warnings.filter((warning) => warning !== false),
  };
}

function columnsOf(table: Table, equations: Equations): Columns {
  const { count, names } = equations;
  const candidates = table.rows.slice(0, MOST_TITLES + 1);
  const firstCase = candidates.find(
    (row) => row.length >= count && row.slice(-count).every(isDegree),
  );
  const above = firstCase ? candidates.slice(0, candidates.indexOf(firstCase)) : candidates;
  const matches = above.map((_, at) => columnsIn(headingsAt(table, at), equations));
  const start = matches.findIndex((of) => !of.includes(-1));
  if (start >= 0) return byHeading(table, start, matches[start]);

  const [first] = table.rows;
  const isHeaded = !first.slice(-count).some(isValue);
  const fewest =
    matches.toSorted(
      (one, other) => other.filter((at) => at >= 0).length - one.filter((at) => at >= 0).length,
    )[0] ?? [];
  const isNumbered = isHeaded && first.some(({ text }) => NUMBERED.test(text));
  if (isHeaded && (names || isNumbered)) {
    const missing = Array.from({ length: count }, (_, row) => names?.[row] || `b${row + 1}`).filter(
      (_, row) => !(fewest[row] >= 0),
    );
    throw errorIn(
      table.source,
      `found no column for ${quoted(missing)}, expected one for each equation, under its name`,
    );
  }
  return inOrder(table, equations, isHeaded ? first : (firstCase ?? first), isHeaded);
}

/** For a table whose headings, if it has any, name no equation. `model` is a row of the right width. */
function inOrder(
  table: Table,
  { count, names }: Equations,
  model: Row,
  isHeaded: boolean,
): Columns {
  const extra = model.length - count;
  const isNamed = isHeaded ? NAME_HEADING.test(model[0].text) : !isValue(model[0]);
  if (extra === 0 ? isNamed : extra !== 1 || isDegree(model[0]))
    throw errorAt(
      table,
      model[0],
      `found ${model.length} columns, expected ${count}, one for each equation, after any column of names in words`,
    );
  const mayBeHeadings = table.rows[0].every(({ text }, at) => text === String(at));
  const warning = isHeaded
    ? "the problem's equations have no names, so its columns were taken in the equations' order."
    : names
      ? "it has no headings, so its columns were taken in the equations' order."
      : mayBeHeadings && "its first row was taken as a case, and not as headings.";
  return {
    of: Array.from({ length: count }, (_, row) => row + extra),
    name: extra ? 0 : undefined,
    start: Number(isHeaded),
    width: model.length,
    warnings: warning ? [warning] : [],
  };
}

/** `table` need hold only the first rows, which show the headings and the decimal mark. */
export function caseTableOf(table: Table, equations: Equations): CaseTable {
  if (table.rows.length === 0)
    throw errorIn(table.source, "found no rows, expected one for each case");
  const { of, name: nameColumn, start, width, warnings } = columnsOf(table, equations);
  const readCell = cellReader({
    ...table,
    rows: table.rows.slice(start).map((row) => of.map((column) => cellAt(row, column))),
  });
  const { relation: given = "=" } = equations;

  function changeOf(row: Row): object {
    if (row.length > width)
      throw errorAt(
        table,
        row[width],
        `found ${describeValue(row[row.length - 1].text)}, expected the row to end after ${width} cells`,
      );
    let relation: Relation[] | undefined;
    const b = of.map((column, at) => {
      const cell = cellAt(row, column);
      if (!cell.error && PLAIN_DEGREE.test(cell.text)) return cell.typed ?? Number(cell.text);
      if (!cell.text && !cell.error)
        throw errorAt(table, cell, "found an empty cell, expected a number from 0 to 1");
      const side = readCell(cell, readRightSide);
      // A cell with no sign of its own keeps its equation's.
      if (relationOf(cell.text) || typeof side.b !== "number") {
        relation ??= typeof given === "string" ? of.map(() => given) : [...given];
        relation[at] = side.relation;
      }
      return side.b;
    });
    return relation ? { b, relation } : { b };
  }

  return {
    start,
    warnings: warnings.map((warning) => `${table.source}: ${warning}`),
    read(row, ordinal) {
      const name =
        (nameColumn !== undefined && labelOf(cellAt(row, nameColumn))) || String(ordinal);
      try {
        return { name, change: changeOf(row) };
      } catch (error) {
        if (!(error instanceof BifreError)) throw error;
        return { name, fault: error.errors[0] };
      }
    },
  };
}
