// Writes CSV that a spreadsheet opens without changing it.
import Papa from "papaparse";

/**
 * A spreadsheet would run =1+1 as a formula, and turn 1/3 or "March 3" into a date. An apostrophe
 * keeps such a name text, and is dropped when the file is read.
 */
export function asText(name: string): string {
  const isSafe =
    /^\p{L}/u.test(name) &&
    !/^(true|false|relation)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*\W*\d/i.test(
      name,
    );
  return isSafe || name === "" ? name : `'${name}`;
}

/** The byte-order mark tells Excel that it is UTF-8. */
export function writeCsv(rows: unknown[][]): string {
  // Quoting other delimiters too keeps a name in one cell wherever the file is opened.
  const csv = Papa.unparse(rows, { quotes: (value: unknown) => /[;\t|\\]/.test(String(value)) });
  return `\ufeff${csv}\r\n`;
}
