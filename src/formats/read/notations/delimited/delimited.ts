// Reads CSV, and text whose cells are separated by tabs, semicolons, bars or spaces. Papa Parse
// splits the lines, with the quoting of RFC 4180. A comma may be a delimiter or a decimal mark, so
// each delimiter is tried on the first lines, and judged by how much of them it turns into numbers.
// A column such as "0,12" over "1,35" makes sense both ways, and then both tables are returned.

import Papa from "papaparse";
import { looksNumeric } from "../../cells/cell-values.ts";
import { toAscii } from "../../cells/digits.ts";
import { areLabels, isNumbering, isNumeric, isValue, wholeNumberOf } from "../../cells/labels.ts";
import {
  cellsOf,
  cleanText,
  errorAt,
  MOST_CELLS,
  type Row,
  type Table,
  tableOf,
  tooLarge,
} from "../../cells/table.ts";
import type { Text } from "../../syntax/contents.ts";
import { withLabelsQuoted } from "./aligned.ts";

export const SPACES = " ";

/** A tab occurs in no number, so splitting at tabs leaves a single column of numbers whole. */
const NO_DELIMITER = "\t";

const COMMENT = /^(#(?![A-Z/0]+[!?]$|N\/A$)|%|\/\/)/;

/**
 * Converts Persian and Chinese commas and semicolons to ASCII, if any of them separates numbers.
 */
function withPlainDelimiters(text: string): string {
  if (
    !/\p{Nd}[%٪％\s\p{Cf}]{0,4}[،؛，；、][\s\p{Cf}]{0,4}[-−.]?\p{Nd}|\p{L}[،؛，；、] ?\p{Nd}+[.٫．]\p{Nd}/u.test(
      text,
    )
  )
    return text;
  return text.replace(/"[^"]*"|[،؛，；、]/g, (found) =>
    found.length > 1 ? found : toAscii(found),
  );
}

/** A no-break space that groups thousands, as in 1 250,5, or else any other run of spaces. */
const GROUPING_OR_SPACES =
  /(?<![.,\d]\d{0,3}[.,]\d{1,9})(?<=\b[1-9]\d{0,2})[\u00a0\u202f](?=\d{3}\b)|([^\S\n]+)/g;

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  const lines =
    delimiter === SPACES
      ? text.replace(GROUPING_OR_SPACES, (_, space) => (space ? " " : "'")).replace(/^ | $/gm, "")
      : // Papa Parse takes a quote as opening a field only straight after a delimiter.
        text.replace(/([,;]) +(?="[^"])/g, (all, sign) => (sign === delimiter ? sign : all));
  return Papa.parse<string[]>(lines, { delimiter, newline: "\n", preview });
}

/** The delimiter is the one that leaves the most digits in cells that read as numbers. */
function delimiterOf(given: string, isVector: boolean): string {
  const sample = given.split("\n", 200).filter((line) => !/^\s*([#%]|\/\/)/.test(line));
  const text = sample.length > 0 ? sample.slice(0, 50).join("\n") : given;
  const isColumn = isVector && (/^[#%].*,/.test(given) ? text : given).trim().includes("\n");
  const candidates = ["\t", ";", ",", "|", SPACES].filter((delimiter) =>
    delimiter === SPACES
      ? /\p{Zs}/u.test(text)
      : text.includes(delimiter) || (delimiter === NO_DELIMITER && isColumn),
  );
  const digitsRead = (delimiter: string): number =>
    split(text, delimiter, 50)
      .data.flatMap((row) => row.slice(0, 200).map(cleanText))
      .reduce(
        (sum, cell) => sum + (looksNumeric(cell) ? cell.replace(/\P{Nd}/gu, "").length : 0),
        0,
      );
  const scores = candidates.map(digitsRead);
  const best = Math.max(...scores);
  // Commas and spaces also occur inside names, so a rarer delimiter wins if it comes near.
  const isNear = (delimiter: string, at: number): boolean =>
    scores[at] >= (", ".includes(delimiter) ? best : best / 2);
  return candidates.find(isNear) ?? ",";
}

/** Drops comments. The last one above the values is their heading if it fits, as NumPy writes it. */
function withoutComments(rows: readonly Row[], delimiter: string): Row[] {
  const isMarked = ([first]: Row): boolean => COMMENT.test(first.text);
  const others = rows.filter((row) => !isMarked(row));
  const hasLabels = others.some((row) => row.length > 1 && !isValue(row[0]) && row.some(isNumeric));
  const unmarked = ([first, ...rest]: Row): Row => {
    const text = first.text.replace(COMMENT, "").trim();
    return text === "" && delimiter === SPACES ? rest : [{ ...first, text }, ...rest];
  };
  const isComment = (row: Row): boolean => {
    if (!isMarked(row)) return false;
    if (delimiter === SPACES || row.length === 1) return true;
    const [first, ...rest] = unmarked(row);
    // "#" may head a column of row numbers, and "#1" or "# of visits" may be a label.
    if (row[0].text === "#" && areLabels(rest)) return false;
    const isLabel = /^#\d+$/.test(row[0].text)
      ? hasLabels || !others.some((other) => isNumeric(other[0]))
      : hasLabels && !isNumeric(first);
    return !(isLabel && rest.some(isNumeric));
  };
  const start = rows.findIndex((row) => !isComment(row));
  const heading =
    start > 0 && rows[start - 1][0].text.startsWith("#") ? unmarked(rows[start - 1]) : [];
  const kept = rows
    .filter((row) => !isComment(row))
    .map((row) => withoutTrailingComment(row, delimiter));
  const fits = areLabels(heading) && heading.length === kept[0].length && kept[0].every(isNumeric);
  return fits
    ? [heading.map((cell, at) => ({ ...cell, column: kept[0][at].column })), ...kept]
    : kept;
}

function withoutTrailingComment(row: Row, delimiter: string): Row {
  if (delimiter === SPACES) {
    const at = row.findIndex(({ text }) => text === "#");
    return at > 0 ? row.slice(0, at) : row;
  }
  const last = row[row.length - 1];
  const at = last.text.indexOf(" # ");
  const text = last.text.slice(0, at).trim();
  return at > 0 && looksNumeric(text) ? row.with(-1, { ...last, text }) : row;
}

/** Joins the words of each title, which splitting at spaces has made into several cells. */
function withTitlesWhole(rows: readonly Row[]): Row[] {
  const last = rows.at(-1) ?? [];
  const isTitle = (row: Row): boolean =>
    isNumeric(last[0]) &&
    /^\p{L}{2}/u.test(row[0].text) &&
    2 * row.filter(isNumeric).length <= row.length &&
    (/^(table|example|matrix|problem)$/i.test(row[0].text) ||
      (areLabels(row) && ![0, 1].includes(last.length - row.length)));
  const count = rows.findIndex((row) => !isTitle(row));
  return rows.map((row, at) =>
    at < count ? [{ ...row[0], text: row.map(({ text }) => text).join(" ") }] : row,
  );
}

function splitLines({ source, text, line }: Text, delimiter: string): Row[] {
  if (text.length > 2 * MOST_CELLS) {
    let count = 0;
    for (const _ of text.matchAll(/[,;|\s]+/g))
      if (++count > MOST_CELLS)
        throw tooLarge(source, `found more than ${MOST_CELLS} cells. Save it as sparse JSON`);
  }
  const { data, errors } = split(text, delimiter);
  if (errors.length > 0) {
    const row = errors[0].row ?? 0;
    const cell = { row: line + row, column: (data[row]?.length ?? 1) - 1 };
    const cause = "found a quote that is not closed where its cell ends";
    throw errorAt({ source, kind: "delimited" }, cell, cause);
  }
  const rows = data
    .map((texts, at) => cellsOf(texts.slice(0, texts.findLastIndex(cleanText) + 1), line + at))
    .filter((row) => row.length > 0);
  return withoutComments(rows, delimiter);
}

/**
 * Returns one table, or two if the text is ambiguous. `tidy` rearranges rows that are separated by
 * spaces, which a console may have wrapped. `forced` is the delimiter, if the caller knows it.
 */
export function readDelimited(
  given: Text,
  tidy: (rows: readonly Row[]) => readonly Row[],
  forced?: string,
): Table[] {
  const declared = forced ?? /^"?sep=(.)"?\n/i.exec(given.text)?.[1];
  const text = withPlainDelimiters(
    declared && !forced ? given.text.replace(/^.*/, "") : given.text,
  );
  const tableBy = (delimiter: string): Table => {
    const { source } = given;
    const plain = { ...given, text };
    if (delimiter !== SPACES)
      return tableOf({ source, kind: "delimited" }, splitLines(plain, delimiter));
    const rows = splitLines({ ...given, text: withLabelsQuoted(plain) }, SPACES);
    return { ...tableOf({ source, kind: "lines" }, withTitlesWhole(tidy(rows))), isSpaced: true };
  };
  const delimiter = declared ?? delimiterOf(text, given.isVector);
  const table = tableBy(delimiter);
  if (declared || delimiter !== NO_DELIMITER || text.includes("\t")) return [table];
  return withIndexedAlternative(table, tableBy);
}

/** "0,12" in a column is 0.12, or else row 0 with the value 12. A heading may say which. */
function withIndexedAlternative(column: Table, tableBy: (delimiter: string) => Table): Table[] {
  const start = column.rows.findIndex((row) => !areLabels(row));
  const texts = column.rows.slice(start).map(([{ text }]) => toAscii(text));
  const heading = column.rows[start - 1]?.[0].text ?? "";
  if (start < 0) return [column];
  // pandas writes an unnamed series with a number as its heading: ",0" over "0,12".
  if (/^,\d+$/.test(texts[0]) && isNumbering(texts.slice(1).map((text) => text.split(",")[0])))
    return [tableBy(",")];
  const delimiter = [",", SPACES].find((sign) =>
    texts.every((text) => text.split(sign).length === 2),
  );
  if (!delimiter) return [column];
  const firsts = texts.map((text) => text.split(delimiter)[0]);
  const isHeaded = heading.split(delimiter).length === 2;
  if (isHeaded && delimiter === "," && !/\S, /.test(heading)) return [tableBy(",")];
  const isCounted = texts.length > 1 && isNumbering(firsts) && wholeNumberOf(firsts[0]) <= 1;
  return isCounted &&
    (isHeaded || !heading || delimiter === SPACES || (firsts[0] === "0" && texts.length > 2))
    ? [column, tableBy(delimiter)]
    : [column];
}
