// An analyst's table: labels, a column for each variable, and a column of measurements. It is
// rewritten into the layout of sheet.ts, so settings and a row of costs work in it too.
import { describeValue } from "../../core/base/errors.ts";
import type { Fields, Reading } from "../parts.ts";
import { relationOf } from "./cell-values.ts";
import {
  areLabels,
  foldLabel,
  isNumbering,
  isNumeric,
  isValue,
  keywordOf,
  wholeNumberOf,
} from "./names.ts";
import { readSheet, sectionOf } from "./sheet.ts";
import { type Cell, cellAt, columnLetters, faultAt, type Row, type Table } from "./table.ts";

const MEASUREMENT =
  /^(b|y|rhs|right(hand)?side|measure\w*|observ\w+|readings?|targets?|results?|outputs?|outcomes?|responses?|demands?|require\w+|actual)$/;

/** "Observed (mean)" and "measured value" are, but the b of a, b is a variable. */
function isMeasurement(heading: Row, at: number): boolean {
  const { text } = heading[at];
  const words = [text, ...text.split(/[^\p{L}\p{N}]+/u).filter((word) => word.length > 1)];
  const before = keywordOf(heading[at - 1]?.text ?? "");
  if (`${before} ${keywordOf(text)}`.match(/^(a b|x y)$/) && at > 1) return false;
  return !/\d$/.test(text) && words.some((word) => MEASUREMENT.test(keywordOf(word)));
}

function headingOf({ rows, labels }: Table): number {
  const isHeading = (row: Row): boolean =>
    areLabels(row) ||
    (!isValue(row[0]) &&
      isNumbering(row.slice(1, -1).map(({ text }) => text)) &&
      areLabels(row.slice(-1)));
  if (labels) return -1;
  return rows.findIndex(
    (row, at) =>
      row.length > 1 &&
      isHeading(row) &&
      (!sectionOf(row) || sectionOf(row) === "aPlus") &&
      rows[at + 1]?.length >= row.length &&
      rows[at + 1].slice(1).some(isNumeric),
  );
}

export const hasHeadings = (table: Table): boolean => headingOf(table) >= 0;

export function endsInMeasurements(table: Table): boolean {
  const heading = table.rows[headingOf(table)];
  return heading !== undefined && isMeasurement(heading, heading.length - 1);
}

/** Gives every row a label, if only an empty one, and the heading a corner. */
function withLabels(heading: Row, body: readonly Row[]): [Row, Row[]] {
  const blank = (row: Row): Row => [
    { ...row[0], text: "", typed: undefined, flaw: undefined },
    ...row,
  ];
  if (body[0].length > heading.length && !/\d[.,]\d/.test(body[0][0].text))
    return [blank(heading), [...body]];
  const firsts = body.filter((row) => row.length === heading.length).map(([first]) => first);
  const isCounted =
    firsts.every(({ text }) => wholeNumberOf(text) >= 0) &&
    (firsts.some(({ text }) => wholeNumberOf(text) > 1) ||
      /^(id|no|nr|i|row|index|)$/.test(keywordOf(heading[0].text)));
  if (isCounted || heading[0].text === "" || !isValue(body[0][0])) return [heading, [...body]];
  return [blank(heading), body.map((row) => (isValue(row[0]) ? blank(row) : row))];
}

/** By its heading, or else by its letter or number in the file. */
function columnCalled(table: Table, heading: Row, name: string): number {
  const tests: ((cell: Cell) => boolean)[] = [
    ({ text }) => text === name,
    ({ text }) => foldLabel(text) === foldLabel(name),
    ({ column }) => columnLetters(column) === name || String(column + 1) === name,
  ];
  for (const test of tests) {
    const found = [...heading.keys()].filter((at) => at > 0 && test(heading[at]));
    if (found.length === 1) return found[0];
  }
  const known = heading.slice(1, 13).map(({ text }) => describeValue(text));
  throw faultAt(
    table,
    heading[1],
    `found the headings ${known.join(", ")}, expected --b-column ${describeValue(name)} to be just one of them`,
  );
}

/** With no row of headings, one is made up, so that --b-column can give a letter or a number. */
function headed(table: Table): [above: Row[], heading: Row, body: Row[]] {
  const at = headingOf(table);
  if (at >= 0)
    return [table.rows.slice(0, at), ...withLabels(table.rows[at], table.rows.slice(at + 1))];
  const start = Math.max(
    0,
    table.rows.findIndex((row) => row.some(isNumeric)),
  );
  const body = table.rows
    .slice(start)
    .map((row) => (isValue(row[0]) ? [{ text: "", row: row[0].row, column: -1 }, ...row] : row));
  const heading = body[0].map(({ row, column }, index) => ({
    text: "",
    row,
    column: table.kind === "lines" ? index - (body[0][0].column < 0 ? 1 : 0) : column,
  }));
  return [table.rows.slice(0, start), heading, body];
}

export function readPlainSheet(table: Table, bColumn?: string): Reading {
  const [above, heading, body] = headed(table);
  const last = heading.length - 1;
  const column = bColumn === undefined ? last : columnCalled(table, heading, bColumn);
  const measured = heading[column];
  const moved = (row: Row): Row =>
    column === last
      ? row
      : [...row.slice(0, column), ...row.slice(column + 1), cellAt(row, column)];
  // A row of costs leaves the column of measurements empty.
  const withoutGap = (row: Row): Row => (row[column]?.text === "" ? row.toSpliced(column, 1) : row);
  const rows = body.map((row) =>
    row.length === heading.length && row[column].text
      ? moved(row)
      : sectionOf(row)
        ? withoutGap(row)
        : row,
  );
  const renamed = [
    { ...heading[0], text: "A+" },
    ...moved(heading).slice(1, -1),
    { ...measured, text: "b" },
  ];
  const reading = readSheet({ ...table, rows: [...above, renamed, ...rows] });
  const title = describeValue(measured.text || columnLetters(measured.column));
  const { names, aPlus } = reading.fields;

  const other = heading.findIndex((_, at) => at > 0 && at !== column && isMeasurement(heading, at));
  const isCertain =
    bColumn !== undefined ||
    keywordOf(measured.text) === "b" ||
    (other < 0 && isMeasurement(heading, column)) ||
    rows.some(
      (row) => relationOf(row[row.length - 1].text) || row[row.length - 1].text.includes(".."),
    );
  const confirm = ({ c, x, aMinus }: Fields): void => {
    const width = (aPlus as number[][])[0].length;
    const sized = c ?? x ?? (Array.isArray(aMinus) ? aMinus[0] : undefined);
    if (isCertain || (sized?.length === width && other < 0)) return;
    throw faultAt(
      table,
      measured,
      `found no column that is surely b. If ${title} holds the right sides, rename it "b" or give --b-column ${title}. Otherwise give b apart, with --b`,
    );
  };
  const given = (list?: readonly string[]): readonly string[] | undefined =>
    list?.some(Boolean) ? list : undefined;
  return {
    ...reading,
    fields: {
      ...reading.fields,
      names: { variables: given(names?.variables), equations: given(names?.equations) },
    },
    origins: { ...reading.origins, b: `the column ${title}` },
    confirm,
  };
}
