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
  const first = numbers.includes(count) ? 1 : 0;
  return Array.from({ length: count }, (_, row) => numbers.indexOf(first + row));
}

function byHeading(table: Table, start: number, of: number[]): Columns {
  const heading = table.rows[start];
  const labels = heading.map(labelOf);
  if (new Set(of).size < of.length)
    throw errorIn(
      table.source,
      "found that two of the problem's equations have one name, expected a name each to match the columns by",
    );
  const others = [...labels.keys()].filter((column) => !of.includes(column));
  for (const column of others) {
    const label = labels[column];
    if (label && of.some((used) => foldLabel(labels[used]) === foldLabel(label)))
      throw errorAt(
        table,
        heading[column],
        `found ${describeValue(label)} again, expected one column for each equation`,
      );
    if (matchWord(label, [...SETTING_NAMES, "tnorm", "parameter", "relation"]))
      throw errorAt(
        table,
        heading[column],
        `found ${describeValue(label)}, expected an equation. Cases that change a setting go in JSON Lines`,
      );
  }
  const [name, ...unused] = others;
  const warnings = [
    start > 0 && "the lines above its headings were left out.",
    unused.length > 0 &&
      `these columns are no equation's, and were left out: ${quoted(unused.map((column) => labels[column]))}.`,
  ];
  return {
    of,
    name,
    start: start + 1,
    width: heading.length,
    warnings: warnings.filter((warning) => warning !== false),
  };
}

function columnsOf(table: Table, equations: Equations): Columns {
  const { count, names } = equations;
  const [first] = table.rows;
  const isDegree = (cell: Cell): boolean => isValue(cell) && !(Number(cell.text) > 1);
  // A case may be named by a number, but the headings "0" and "1" could as well be its degrees.
  const isCase = (row: Row): boolean =>
    row.length >= count &&
    row.slice(-count).every(isDegree) &&
    !row.some(({ text }) => names?.includes(text) && !Number.isFinite(Number(text)));
  const candidates = table.rows.slice(0, MOST_TITLES + 1);
  const above = candidates.some(isCase)
    ? candidates.slice(0, candidates.findIndex(isCase))
    : candidates;
  const matches = above.map((row) => columnsIn(row.map(labelOf), equations));
  const start = matches.findIndex((of) => !of.includes(-1));
  if (start >= 0) return byHeading(table, start, matches[start]);

  const isHeaded = !first.slice(-count).some(isDegree);
  if (isHeaded && names) {
    const missing = (of: readonly number[]): string[] => names.filter((_, row) => of[row] < 0);
    const [fewest = names] = matches.map(missing).sort((one, other) => one.length - other.length);
    throw errorIn(
      table.source,
      `found no column for ${quoted(fewest)}, expected one for each equation, under its name`,
    );
  }
  const extra = first.length - count;
  if (extra !== 0 && (extra !== 1 || isDegree(first[0])))
    throw errorAt(
      table,
      first[0],
      `found ${first.length} columns, expected ${count}, one for each equation, after any column of names in words`,
    );
  const cause = isHeaded ? "the problem's equations have no names" : "it has no headings";
  return {
    of: Array.from({ length: count }, (_, row) => row + extra),
    name: extra ? 0 : undefined,
    start: Number(isHeaded),
    width: first.length,
    warnings:
      isHeaded || names ? [`${cause}, so its columns were taken in the equations' order.`] : [],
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
