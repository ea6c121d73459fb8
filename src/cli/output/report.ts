// An answer as lines and tables, and how each format writes those.

import { tableAsLatex } from "../../formats/report/latex.ts";
import { type AnswerTable, rowsToShow, type TableEntry } from "../../formats/report/table.ts";
import { short } from "../../formats/report/words.ts";
import { harmless, table } from "./layout.ts";

/** On a terminal, a table with more than these is shortened. */
const [MOST_ROWS, MOST_COLUMNS] = [20, 12];

/** And so is a line of more characters than this, but for one with a cursor to copy. */
const LONGEST_LINE = 600;

/** A paragraph, or a table. Anything false is left out. */
export type Passage = string | readonly string[] | AnswerTable | false | null | undefined;

export const isTable = (part: Passage): part is AnswerTable =>
  Boolean(part && typeof part === "object" && "rows" in part);

/** Names are made harmless line by line, so a paragraph of several lines must be a list. */
export const linesOf = (part: Passage): string[] =>
  part && !isTable(part) ? [part].flat().map(harmless) : [];

function shortened(whole: AnswerTable): [TableEntry[][], string] {
  const [headings, ...body] = whole.rows;
  const kept = rowsToShow(whole, MOST_ROWS);
  const cuts = [
    body.length > MOST_ROWS && `${MOST_ROWS} of ${body.length} rows`,
    headings.length > MOST_COLUMNS + 1 && `${MOST_COLUMNS} of ${headings.length - 1} columns`,
  ].filter(Boolean);
  return [
    [headings, ...kept.map((row) => body[row])].map((row) => row.slice(0, MOST_COLUMNS + 1)),
    cuts.length > 0 ? `\n… only ${cuts.join(" and ")} are shown. Add --all for the rest.` : "",
  ];
}

const shortLine = (line: string): string =>
  line.length > LONGEST_LINE && !line.includes("--cursor")
    ? `${line.slice(0, line.lastIndexOf(" ", LONGEST_LINE))} … Add --all for the rest.`
    : line;

export function asText(
  parts: readonly Passage[],
  { isShort, hasTitles }: Record<"isShort" | "hasTitles", boolean>,
): string {
  const paragraphs = parts.map((part) => {
    if (!isTable(part)) return (isShort ? linesOf(part).map(shortLine) : linesOf(part)).join("\n");
    const [rows, note] = isShort ? shortened(part) : [part.rows, ""];
    const show = (entry: TableEntry): string =>
      typeof entry === "number" ? short(entry, part.digits ?? 10) : entry;
    return (hasTitles ? `${part.title}\n` : "") + table(rows.map((row) => row.map(show))) + note;
  });
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** The lines around the tables become comments. */
export function asLatex(parts: readonly Passage[]): string {
  const written = parts.map((part) =>
    isTable(part)
      ? tableAsLatex(part)
      : linesOf(part)
          .map((line) => `% ${line}\n`)
          .join(""),
  );
  return written.filter(Boolean).join("\n");
}
