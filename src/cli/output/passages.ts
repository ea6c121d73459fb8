// A view gives an answer as passages: paragraphs and tables. This writes them as text or as LaTeX.

import { tableAsLatex } from "../../formats/report/latex.ts";
import { type AnswerTable, rowsToShow, type TableEntry } from "../../formats/report/table.ts";
import { short } from "../../formats/report/words.ts";
import { alignColumns, sanitise } from "./text.ts";

/** On a terminal, a table with more rows or columns than these is shortened. */
const [MAX_ROWS, MAX_COLUMNS] = [20, 12];

/**
 * On a terminal, a line of more characters than this is shortened, unless it has a --cursor to
 * copy.
 */
const MAX_LINE_LENGTH = 600;

/** A paragraph, or a table. A falsy value is left out. */
export type Passage = string | readonly string[] | AnswerTable | false | null | undefined;

export const isTable = (passage: Passage): passage is AnswerTable =>
  Boolean(passage && typeof passage === "object" && "rows" in passage);

/** Sanitising replaces line breaks too, so a paragraph of several lines must be given as a list. */
export const linesOf = (passage: Passage): string[] =>
  passage && !isTable(passage) ? [passage].flat().map(sanitise) : [];

/** The rows that a terminal shows, and a note on what was left out. */
function shortened(whole: AnswerTable): [TableEntry[][], string] {
  const [headings, ...body] = whole.rows;
  const kept = rowsToShow(whole, MAX_ROWS);
  const cuts = [
    body.length > MAX_ROWS && `${MAX_ROWS} of ${body.length} rows`,
    headings.length > MAX_COLUMNS + 1 && `${MAX_COLUMNS} of ${headings.length - 1} columns`,
  ].filter(Boolean);
  return [
    [headings, ...kept.map((row) => body[row])].map((row) => row.slice(0, MAX_COLUMNS + 1)),
    cuts.length > 0 ? `\n… only ${cuts.join(" and ")} are shown. Add --all for the rest.` : "",
  ];
}

const shortLine = (line: string): string =>
  line.length > MAX_LINE_LENGTH && !line.includes("--cursor")
    ? `${line.slice(0, line.lastIndexOf(" ", MAX_LINE_LENGTH))} … Add --all for the rest.`
    : line;

export function asText(
  passages: readonly Passage[],
  { isShort, hasTitles }: Record<"isShort" | "hasTitles", boolean>,
): string {
  const paragraphs = passages.map((passage) => {
    if (!isTable(passage))
      return (isShort ? linesOf(passage).map(shortLine) : linesOf(passage)).join("\n");
    const [rows, note] = isShort ? shortened(passage) : [passage.rows, ""];
    const show = (entry: TableEntry): string =>
      typeof entry === "number" ? short(entry, passage.digits ?? 10) : entry;
    const title = hasTitles ? `${passage.title}\n` : "";
    return title + alignColumns(rows.map((row) => row.map(show))) + note;
  });
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** The lines around the tables become comments. */
export function asLatex(passages: readonly Passage[]): string {
  const written = passages.map((passage) =>
    isTable(passage)
      ? tableAsLatex(passage)
      : linesOf(passage)
          .map((line) => `% ${line}\n`)
          .join(""),
  );
  return written.filter(Boolean).join("\n");
}
