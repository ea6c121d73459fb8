// Splits a table that holds one matrix or vector into titles, headings, row labels and values.
// Words are never values, so the hard case is a first row or column of whole numbers, as pandas and
// R write. Where those could be values too, the split that takes them for labels has a `guess`,
// which becomes a warning if that split is used. There is no published grammar for such tables.
import { describeValue } from "../../../core/host.ts";
import {
  areLabels,
  isNumbering,
  isNumeric,
  isValue,
  labelsOf,
  wholeNumberOf,
} from "../cells/labels.ts";
import {
  type Cell,
  cellAt,
  errorAt,
  errorIn,
  type Labels,
  placeOf,
  type Row,
  type Table,
  textsOf,
} from "../cells/table.ts";

export interface Block extends Labels {
  /** The values, in rows of equal length. */
  readonly cells: readonly Row[];
  /** The first cell of each title or note. */
  readonly skipped: readonly Cell[];
  /** What was taken for labels, though it could be values. */
  readonly guess?: string;
  /** Whether this split is as likely as the first, rather than a fallback if that does not fit. */
  readonly isEquallyLikely?: boolean;
}

/** One way to divide a table into a row of headings, a column of labels, and values. */
interface Split extends Pick<Block, "guess" | "isEquallyLikely"> {
  readonly header?: Row;
  readonly rows: readonly Row[];
  readonly hasRowLabels?: boolean;
}

export const FOOTNOTE = /^(source|notes?)\b/i;

const isRule = (row: Row): boolean => row.every(({ text }) => /^[-=_:—]{2,}$|^$/.test(text));

/** The ways to split a table into labels and values, the likeliest first. There is at least one. */
export function readBlocks(table: Table): Block[] {
  if (table.labels)
    return [{ ...table.labels, cells: evenRows(table, table.rows, 0), skipped: [] }];
  const isWords = (row: Row, at: number): boolean =>
    areLabels(row) || (isRule(row) && (at > 0 || row.length === 1));
  const start = table.rows.findIndex((row, at) => !isWords(row, at));
  if (start < 0) throw errorIn(table.source, "found no numbers");
  const above = table.rows.slice(0, start).filter((row) => !isRule(row));
  // pandas prints the name of its index under the headings.
  const isWide = table.rows[start].length > 2;
  const header = above.findLast((row) => row.length > 1 || !isWide) ?? above.at(-1);
  const end = table.rows.findLastIndex((row) => row.length > 1 || !FOOTNOTE.test(row[0].text)) + 1;
  const splits = headerSplits(table, header, table.rows.slice(start, Math.max(end, start + 1)));
  const remarks = [...above, ...table.rows.slice(Math.max(end, start + 1))];
  return splits
    .flatMap((split) => labelSplits(table, split))
    .map((split) => blockOf(table, split, remarks));
}

/** Decides whether a first row such as 0, 1, 2 is headings. pandas numbers unnamed columns so. */
function headerSplits(table: Table, header: Row | undefined, rows: readonly Row[]): Split[] {
  const [top, ...rest] = rows;
  const plain = { header, rows };
  const hasCorner = !isValue(top[0]);
  const numbers = textsOf(hasCorner ? top.slice(1) : top);
  if (rest.length === 0 || !isNumbering(numbers)) return [plain];
  const numbered = { header: top, rows: rest };
  if (top[0].text === "") return [rest[0][0].text ? numbered : plain];
  const from = wholeNumberOf(numbers[0]);
  if ((header?.length ?? 0) > 1 || (from > 1 && !hasCorner)) return [plain];
  if (
    rest.every((row) => row.length === top.length + 1 && !/\d\.\d/.test(row[0].text)) &&
    from === 0
  )
    return [{ ...numbered, hasRowLabels: true }];
  if (numbers.length > 1 && from + numbers.length > 2) return [numbered];
  if (numbers.length === 1 && (from > 0 || header)) return [plain];
  const guess = `${describeValue(numbers.join(" "))} in ${placeOf(table, top[0])} as headings`;
  const isEquallyLikely =
    !hasCorner && rest.every((row) => row.every(({ text }) => text.includes(".")));
  return [plain, { ...numbered, guess, isEquallyLikely }];
}

/** Decides whether the first column holds labels. */
function labelSplits(table: Table, given: Split): Split[] {
  const split = withLabelsAtLeft(given);
  const { header, rows } = split;
  const firsts = rows.map(([first]) => first);
  if (split.hasRowLabels) return [split];
  if (rows.every((row) => row.length === 1)) return [split];
  const labelled = { ...split, hasRowLabels: true };
  const guess = `${describeValue(firsts[0].text)} in ${placeOf(table, firsts[0])}, and what is under it, as labels`;
  const guessed = { ...labelled, guess: split.guess ?? guess };
  const haveDecimals = firsts.every(({ text }) => /\d[.,]\d|^[01]$/.test(text));
  const arePartlyNumbers = haveDecimals && !firsts.every(({ text }) => /^\d+$/.test(text));
  if (header?.[0].text === "" && firsts[0].text !== "")
    return arePartlyNumbers ? [guessed, split] : [labelled];
  if (areLabels(firsts) && firsts.every(({ text }) => text)) {
    if (!arePartlyNumbers) return [labelled];
    return header || firsts.every(({ text }) => /^\p{L}/u.test(text)) ? [guessed] : [split];
  }

  const numbers = firsts.map(({ text }) => wholeNumberOf(text));
  if (numbers.some(Number.isNaN) || new Set(numbers).size < numbers.length) return [split];
  const couldBeDegrees = numbers.every((number) => number <= 1);
  const isCounted = isNumbering(textsOf(firsts)) && numbers[0] <= 1;
  if (header && header.length > 1 && header.length === rows[0].length - 1)
    return [couldBeDegrees ? guessed : labelled];
  if (rows.length === 1 || !(isCounted || header?.length === rows[0].length)) return [split];
  if (couldBeDegrees) return [split, guessed];
  return [header && isCounted ? labelled : guessed];
}

function withLabelsAtLeft(split: Split): Split {
  const { header, rows } = split;
  const lasts = rows.map((row) => row[row.length - 1]);
  const areAtRight =
    rows.length > 1 &&
    rows.every(([first]) => isNumeric(first)) &&
    areLabels(lasts) &&
    !lasts.every(({ text }) => /\d[.,]\d/.test(text));
  if (!areAtRight || split.hasRowLabels || header?.[0].text === "") return split;
  const turned = (row: Row): Row => [row[row.length - 1], ...row.slice(0, -1)];
  return {
    ...split,
    header: header?.length === rows[0].length ? turned(header) : header,
    rows: rows.map(turned),
  };
}

/** Drops `skip` cells from each row. Short rows get empty cells, which are refused when read. */
function evenRows(
  table: Table,
  rows: readonly Row[],
  skip: number,
  length = rows[0].length,
): Row[] {
  const width = Math.max(1, length - skip);
  return rows.map((row) => {
    if (row.length === width + skip) return skip ? row.slice(skip) : row;
    if (row.length < width + skip)
      return Array.from({ length: width }, (_, at) => cellAt(row, at + skip));
    const extra = row[width + skip];
    const expected = `the row to end after ${width} values, like the first`;
    throw errorAt(table, extra, `found ${describeValue(extra.text)}, expected ${expected}`);
  });
}

function blockOf(
  table: Table,
  { header, rows, hasRowLabels, ...uncertainty }: Split,
  remarks: readonly Row[],
): Block {
  const skip = hasRowLabels ? 1 : 0;
  // The first row may end in empty cells.
  const isHeadingWider =
    header &&
    rows.some((row) => row.length === header.length) &&
    header.length > rows[0].length &&
    !table.isSpaced;
  const cells = evenRows(table, rows, skip, isHeadingWider ? header.length : undefined);
  const width = cells[0].length;
  // A single cell above a wider matrix is its title.
  const fits = header && (header.length === width || header.length === width + skip);
  if (header && !fits && header.length > 1)
    throw errorAt(table, header[0], `found ${header.length} headings above ${width} values`);
  const titles = remarks.filter((row) => !fits || row[0].row !== header[0].row);
  return {
    ...uncertainty,
    cells,
    rowLabels: hasRowLabels ? labelsOf(rows.map(([first]) => first)) : undefined,
    columnLabels: fits ? labelsOf(header.slice(-width)) : undefined,
    skipped: titles.map((row) => row.find(({ text }) => text) ?? row[0]),
  };
}

/** Takes a block's one row or one column, with the labels that run along it. */
export function vectorOf(
  table: Table,
  { cells, rowLabels, columnLabels }: Block,
): { cells: Row; labels?: readonly string[] } {
  if (cells[0].length === 1) return { cells: cells.map(([cell]) => cell), labels: rowLabels };
  if (cells.length === 1) return { cells: cells[0], labels: columnLabels };
  const found = `${cells.length} rows of ${cells[0].length} values`;
  throw errorAt(table, cells[1][1], `found ${found}, expected one row or one column`);
}
