// Writes an answer's tables as LaTeX, scaled or split so that they fit the page of a paper.

import { latexNumber, latexText, needsOf } from "./latex-text.ts";
import type { AnswerTable, TableEntry } from "./table.ts";
import { showNumber } from "./words.ts";

type Rows = AnswerTable["rows"];

/** About what fits across a page, in characters, and down one, in rows. */
const [PAGE_WIDTH, PAGE_HEIGHT] = [64, 40];

/** A table up to this many pages wide is scaled down. A wider one is cut into parts. */
const MOST_SCALING = 2;

/** A column with longer text than this wraps, in 0.4 of the line. */
const LONGEST_CELL = 26;

/** The space between columns, in characters. */
const GUTTER = 2.5;

const lengthOf = (entry: TableEntry): number =>
  (typeof entry === "number" ? showNumber(entry) : entry).length;

/** Writes one row. Cells in the columns that wrap are set ragged right. */
function lineOf(entries: readonly TableEntry[], wraps: readonly boolean[]): string {
  const cells = entries.map((entry, at) => {
    const cell = typeof entry === "number" ? latexNumber(entry) : latexText(entry);
    return wraps[at] ? `{\\raggedright ${cell}\\par}` : cell;
  });
  return `${cells.join(" & ")} \\\\\n`;
}

function tabular(
  rows: Rows,
  wraps: readonly boolean[],
): Record<"columns" | "head" | "body", string> {
  const [head, ...body] = rows.map((row) => lineOf(row, wraps));
  return {
    columns: wraps
      .map((isWrapped, at) => (isWrapped ? "p{0.4\\linewidth}" : at ? "c" : "l"))
      .join(""),
    head: `\\hline\n${head}\\hline\n`,
    body: `${body.join("")}\\hline\n`,
  };
}

function floating(caption: string, rows: Rows, isWide: boolean): string {
  const { columns, head, body } = tabular(
    rows,
    rows[0].map(() => false),
  );
  const whole = `\\begin{tabular}{${columns}}\n${head}${body}\\end{tabular}`;
  const fitted = isWide ? `\\resizebox{\\linewidth}{!}{%\n${whole}}` : whole;
  return `${isWide ? "% Needs \\usepackage{graphicx}\n" : ""}\\begin{table}[htbp]\n\\centering\n\\caption{${caption}}\n${fitted}\n\\end{table}\n`;
}

/** Splits a table into longtables that each fit across the page and repeat the first column. */
function inParts(caption: string, rows: Rows, lengths: readonly number[]): string {
  const widths = lengths.map((length) => Math.min(length, LONGEST_CELL) + GUTTER);
  const parts: number[][] = [];
  for (let at = 1, used = Infinity; at < widths.length; used += widths[at++]) {
    if (used + widths[at] > PAGE_WIDTH) {
      parts.push([0]);
      used = widths[0];
    }
    parts[parts.length - 1].push(at);
  }
  const tables = parts.map((kept, part) => {
    const { columns, head, body } = tabular(
      rows.map((row) => kept.map((at) => row[at])),
      kept.map((at) => lengths[at] > LONGEST_CELL),
    );
    const which = parts.length > 1 ? ` (part ${part + 1} of ${parts.length})` : "";
    return `\\begin{longtable}{${columns}}\n\\caption{${caption}${which}} \\\\\n${head}\\endfirsthead\n${head}\\endhead\n${body}\\end{longtable}\n`;
  });
  return `% Needs \\usepackage{longtable}\n${tables.join("")}`;
}

export function tableAsLatex({ title, rows }: AnswerTable): string {
  // LaTeX numbers its tables itself.
  const caption = latexText(title.replace(/^Table \d: /, ""));
  const lengths = rows[0].map((_, at) =>
    rows.reduce((most, row) => Math.max(most, lengthOf(row[at])), 0),
  );
  const width = lengths.reduce((sum, length) => sum + length + GUTTER, 0);
  const latex =
    rows.length > PAGE_HEIGHT || width > MOST_SCALING * PAGE_WIDTH
      ? inParts(caption, rows, lengths)
      : floating(caption, rows, width > PAGE_WIDTH);
  return needsOf(latex) + latex;
}
