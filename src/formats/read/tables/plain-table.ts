// Reads a plain table: a row of headings, a row for each equation, a column for each variable, and
// a column of right sides. It is rearranged into the layout of sheet.ts and read there, so settings
// and a row of costs work in it too. The last column is taken for b only if a heading, a relation
// sign or the size of another part confirms it. Otherwise the user is asked to name the column.

import { describeValue } from "../../../core/host.ts";
import { relationOf } from "../cells/cell-values.ts";
import {
  areLabels,
  foldLabel,
  isNumbering,
  isNumeric,
  isValue,
  keywordOf,
  wholeNumberOf,
} from "../cells/labels.ts";
import { type Cell, cellAt, columnLetters, errorAt, type Row, type Table } from "../cells/table.ts";
import { isFunctionSetting } from "../fields/function-settings.ts";
import type { Fields, Reading } from "../fields/problem-parts.ts";
import { isSetting } from "../fields/settings.ts";
import { readSheet } from "./sheet.ts";
import { isRestatement, sectionOf } from "./sheet-labels.ts";

const MEASUREMENT =
  /^(b|y|rhs|right(hand)?side|measure\w*|observ\w+|readings?|targets?|results?|outputs?|outcomes?|responses?|demands?|require\w+|actual)$/;

/** Whether a heading suggests right sides, as "Observed (mean)" does. In "a, b" the b does not. */
function isMeasurement(heading: Row, at: number): boolean {
  const { text } = heading[at];
  const words = [text, ...text.split(/[^\p{L}\p{N}]+/u).filter((word) => word.length > 1)];
  const before = keywordOf(heading[at - 1]?.text ?? "");
  if (`${before} ${keywordOf(text)}`.match(/^(a b|x y)$/) && at > 1) return false;
  return !/\d$/.test(text) && words.some((word) => MEASUREMENT.test(keywordOf(word)));
}

/** The index of the row of headings, or −1. */
function headingOf({ rows, labels }: Table): number {
  const isNumbered = (row: Row): boolean =>
    !isValue(row[0]) &&
    isNumbering(row.slice(1, -1).map(({ text }) => text)) &&
    areLabels(row.slice(-1));
  const standsOverValues = (row: Row, at: number): boolean =>
    row.length > 1 &&
    (areLabels(row) || isNumbered(row)) &&
    (sectionOf(row) ?? "aPlus") === "aPlus" &&
    rows[at + 1]?.length >= row.length - 1 &&
    rows[at + 1].slice(1).some(isNumeric);
  return labels ? -1 : rows.findIndex(standsOverValues);
}

export const hasHeadings = (table: Table): boolean => headingOf(table) >= 0;

export function endsInMeasurements(table: Table): boolean {
  const heading = table.rows[headingOf(table)];
  return heading !== undefined && isMeasurement(heading, heading.length - 1);
}

const blankBeside = ({ row }: Cell, column = -1): Cell => ({ text: "", row, column });

const COSTS = /^(costs?|prices?|成本|هزینه)(?!\p{L})/iu;

/** Splits the table at its headings. If it has none, blank ones let --b-column give a letter. */
function splitAtHeading(table: Table): { above: Row[]; heading: Row; below: Row[] } {
  const { rows, kind } = table;
  const at = headingOf(table);
  const firstOfValues = (): number => rows.findIndex((row) => row.some(isNumeric));
  const start = at >= 0 ? at + 1 : Math.max(0, firstOfValues());
  const first = rows[start];
  const given =
    at >= 0
      ? rows[at]
      : first.map((cell, index) => blankBeside(cell, kind === "lines" ? index : cell.column));
  // R and pandas leave out the heading of the labels.
  const lacksCorner = first.length > given.length && !/\d[.,]\d/.test(first[0].text);
  // A heading that spans several columns is a title.
  const asTitle = (row: Row): Row =>
    (sectionOf(row) && !isRestatement(row, table)) || row.some(isNumeric)
      ? row
      : row.filter(({ text }) => text).slice(0, 1);
  return {
    above: rows.slice(0, at >= 0 ? at : start).map(asTitle),
    heading: lacksCorner ? [blankBeside(given[0]), ...given] : given,
    below: rows.slice(start),
  };
}

interface Columns {
  /** The column of row labels, or −1. */
  readonly labels: number;
  /** The column of =, <= and >=, or −1. */
  readonly relations: number;
  /** The columns of the variables and of b. */
  readonly values: readonly number[];
  readonly skipped: readonly number[];
}

function sortColumns(heading: Row, equations: readonly Row[]): Columns {
  const cellsAt = (at: number): Cell[] =>
    equations.flatMap((row) => (row[at]?.text ? row[at] : []));
  const every = (at: number, holds: (cell: Cell) => unknown): boolean =>
    cellsAt(at).length > 0 && cellsAt(at).every(holds);
  const all = [...heading.keys()];
  const relations = all.findIndex((at) =>
    every(at, ({ text }) => /^\W+$/.test(text) && relationOf(text)),
  );
  const isText = (at: number): boolean =>
    every(at, (cell) => !isValue(cell) || cell.error?.includes("date"));
  const isCounted =
    every(0, ({ text }) => wholeNumberOf(text) >= 0) &&
    (cellsAt(0).some(({ text }) => wholeNumberOf(text) > 1) ||
      (/^(id|no|nr|i|row|index|)$/.test(keywordOf(heading[0].text)) &&
        heading.some(({ text }) => text)));
  const texts = all.filter((at) => at !== relations && isText(at));
  const labels = texts[0] ?? (isCounted || (heading[0].text === "" && heading[1]?.text) ? 0 : -1);
  // A column of words amid the values may be faulty values, so only those at the sides are skipped.
  const isValues = (at: number): boolean =>
    at !== relations && at !== labels && !texts.includes(at) && !(at === 0 && isCounted);
  const [first, last] = [all.findIndex(isValues), all.findLastIndex(isValues)];
  const isRemarks = (at: number): boolean =>
    at < first || (at > last && /note|remark|comment|source|unit|descr/i.test(heading[at].text));
  const others = all.filter((at) => at !== relations && at !== labels);
  return {
    labels,
    relations,
    values: others.filter((at) => !isRemarks(at)),
    skipped: others.filter(isRemarks),
  };
}

/** Finds the column that --b-column names: by its heading, or else by its letter or number. */
function columnCalled(table: Table, heading: Row, values: readonly number[], name: string): number {
  const tests: ((cell: Cell) => boolean)[] = [
    ({ text }) => text === name,
    ({ text }) => foldLabel(text) === foldLabel(name),
    ({ column }) => columnLetters(column) === name || String(column + 1) === name,
  ];
  for (const test of tests) {
    const found = values.filter((at) => test(heading[at]));
    if (found.length === 1) return found[0];
  }
  const known = values.slice(0, 12).map((at) => describeValue(heading[at].text));
  const expected = `--b-column ${describeValue(name)} to be just one of them`;
  const cause = `found the headings ${known.join(", ")}, expected ${expected}`;
  throw errorAt(table, heading[values[0]], cause);
}

const TOO_FEW_COLUMNS = "found fewer than two columns of numbers, expected the variables' and b";
const SHORT_LAST_ROW =
  'found a last row with no right side. If it holds the costs, label it "cost". If it holds b, give --transposed';
const NO_ROW_OF_B = 'found no row that is surely b. Label it "b", or give b apart, with --b';

export function readPlainTable(table: Table, bColumn?: string): Reading {
  const { above, heading, below } = splitAtHeading(table);
  // Find the rows of the equations, and the columns of numbers.
  const isCosts = (row: Row, at: number): boolean =>
    at > 0 &&
    row.some(({ text }) => COSTS.test(text)) &&
    (row.length < heading.length || row.some(({ text }) => !text));
  const end = below.findIndex(
    (row, at) =>
      row.length === 1 ||
      isCosts(row, at) ||
      isFunctionSetting(sectionOf(row)) ||
      (at > 0 && sectionOf(row) && row.length < heading.length),
  );
  const equations = end < 0 ? below : below.slice(0, end);
  const { labels, relations, values, skipped } = sortColumns(heading, equations);
  if (values.length < 2) throw errorAt(table, heading[0], TOO_FEW_COLUMNS);

  // Find the column of b.
  const measurements = values.filter((at) => isMeasurement(heading, at));
  const last = values[values.length - 1];
  const column = bColumn === undefined ? last : columnCalled(table, heading, values, bColumn);
  const titleOf = (at: number): string =>
    describeValue(heading[at].text || columnLetters(heading[at].column));
  const unsure = (at: number): Error =>
    errorAt(
      table,
      heading[at],
      `found no column that is surely b. If ${titleOf(at)} holds the right sides, rename it "b" or give --b-column ${titleOf(at)}. Otherwise give b apart, with --b`,
    );
  const isNamed = bColumn !== undefined || keywordOf(heading[column].text) === "b";
  const other = measurements.find((at) => at !== column);
  if (!isNamed && other !== undefined) throw unsure(other);

  // Rearrange the table as a sheet, with its labels first and b last.
  const variables = values.filter((at) => at !== column);
  const arranged = (row: Row): Row => {
    const order = [labels, ...variables, ...(relations < 0 ? [] : [relations]), column];
    const cells = order
      .map((at) => (at < 0 ? blankBeside(row[0]) : cellAt(row, at)))
      .concat(row.slice(heading.length));
    return cells.slice(0, cells.findLastIndex(({ text }) => text) + 1);
  };
  const rows = below.map((row, at) => {
    if (
      row.length === 1 ||
      (labels < 0 && !isValue(row[0])) ||
      isFunctionSetting(sectionOf(row)) ||
      ((sectionOf(row) === "tnorm" || isSetting(sectionOf(row))) && row.length < heading.length)
    )
      return row;
    const [label, ...cells] = arranged(row);
    if (at === end && isCosts(row, at)) return [{ ...label, text: "cost" }, ...cells];
    if (at === below.length - 1 && at > 0 && end < 0 && cells.length === variables.length)
      throw errorAt(table, label, SHORT_LAST_ROW);
    return [{ ...label, error: undefined }, ...cells];
  });
  const top = [{ ...heading[0], text: "A+" }, ...variables.map((at) => heading[at])];
  const ends = [
    ...(relations < 0 ? [] : [{ ...heading[relations], text: "relation" }]),
    { ...heading[column], text: "b" },
  ];
  const notes = [...(table.notes ?? []), ...skipped.map((at) => heading[at])];
  const reading = readSheet({ ...table, notes, rows: [...above, [...top, ...ends], ...rows] });

  const { names, relation, b } = reading.fields;
  const isCertain =
    isNamed || measurements.length > 0 || relations >= 0 || relation || b?.some(Array.isArray);
  const given = (list?: readonly string[]): readonly string[] | undefined =>
    list?.some(Boolean) ? list : undefined;
  return {
    ...reading,
    fields: {
      ...reading.fields,
      names: { variables: given(names?.variables), equations: given(names?.equations) },
    },
    origins: { ...reading.origins, b: `the column ${titleOf(column)}` },
    confirm({ c, x, aMinus }: Fields): void {
      const sized = c ?? x ?? (Array.isArray(aMinus) ? aMinus[0] : undefined);
      if (!isCertain && sized?.length !== variables.length) throw unsure(column);
    },
  };
}

/** Reads a plain table for x∘A: a row for each variable, and the right sides in a row beneath. */
export function readTransposedTable(table: Table): Reading {
  const { above, heading, below } = splitAtHeading(table);
  const labels = below.map(([first]) => first);
  const at = labels.findLastIndex((_, index) => isMeasurement(labels, index));
  if (at < 0) throw errorAt(table, labels.at(-1), NO_ROW_OF_B);
  const rows = below.with(at, [{ ...labels[at], text: "b" }, ...below[at].slice(1)]);
  return readSheet(
    { ...table, rows: [...above, [{ ...heading[0], text: "A+" }, ...heading.slice(1)], ...rows] },
    true,
  );
}
