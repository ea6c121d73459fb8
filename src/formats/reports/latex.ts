// Tables for a paper. Names stay text: no character of theirs can be a command.
import { showNumber } from "../labels.ts";
import type { AnswerTable, TableEntry } from "./table.ts";

/** About what fits across a page, in characters, and down one, in rows. */
const [PAGE_WIDTH, PAGE_HEIGHT] = [70, 40];

const SPELLINGS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "`": "\\textasciigrave{}",
  '"': "\\texttt{\\char34}",
  "|": "$|$",
  "<": "$<$",
  ">": "$>$",
  "<=": "$\\leq$",
  ">=": "$\\geq$",
  "≤": "$\\leq$",
  "≥": "$\\geq$",
  "−": "$-$",
  "∅": "$\\emptyset$",
  "∪": "$\\cup$",
  "∩": "$\\cap$",
  "⁺": "$^{+}$",
  "⁻": "$^{-}$",
};

/** A letter with the paper's indices, such as S′ᵢⱼ, or a character that LaTeX would not print as it is. */
const SPECIAL =
  /([A-Z])(′?)([ᵢⱼ]+)|[<>]=|[\\^~`"|<>≤≥−∅∪∩⁺⁻]|[#$%&_{}]|-(?=-)|[\p{Cc}\p{Zl}\p{Zp}]/gu;

export function latexText(text: string): string {
  if (/^x\d+$/.test(text)) return `$x_{${text.slice(1)}}$`;
  const spelt = text.replace(SPECIAL, (found, letter?: string, prime?: string, index = "") => {
    if (letter) return `$${letter}${prime ? "'" : ""}_{${index.normalize("NFKC")}}$`;
    if (found === "-") return "-{}";
    return SPELLINGS[found] ?? ("#$%&_{}".includes(found) ? `\\${found}` : " ");
  });
  // After the \\ that ends a row, these would be taken for its options.
  return /^\s*[[*]/.test(spelt) ? `{}${spelt}` : spelt;
}

export const latexNumber = (value: number): string =>
  `$${showNumber(value).replace(/e\+?(-?\d+)/, "\\times10^{$1}")}$`;

export const latexRow = (entries: readonly TableEntry[]): string =>
  `${entries.map((entry) => (typeof entry === "number" ? latexNumber(entry) : latexText(entry))).join(" & ")} \\\\\n`;

/** A table that goes on over pages. Its rows and then LONG_TABLE_END must follow. */
export const longTableStart = (
  title: string,
  headings: readonly TableEntry[],
  columns: string,
): string =>
  `% Needs \\usepackage{longtable}\n\\begin{longtable}{${columns}}\n${captionOf(title)} \\\\\n\\hline\n${latexRow(headings)}\\hline\n\\endhead\n`;

export const LONG_TABLE_END = "\\hline\n\\end{longtable}\n";

/** LaTeX numbers its tables itself. */
const captionOf = (title: string): string =>
  `\\caption{${latexText(title.replace(/^Table \d: /, ""))}}`;

/** What pdfLaTeX may not know: all but Latin letters, dashes and quotes. */
const needsOf = (latex: string): string =>
  /[^\n -\u017e–—‘’“”…]/.test(latex)
    ? "% Some names need XeLaTeX or LuaLaTeX, and a font that has their letters.\n"
    : "";

export function tableAsLatex(table: AnswerTable): string {
  const latex = written(table);
  return needsOf(latex) + latex;
}

function written({ title, rows }: AnswerTable): string {
  const [headings, ...body] = rows;
  const columns = `l${"c".repeat(headings.length - 1)}`;
  const lines = body.map(latexRow).join("");
  if (body.length > PAGE_HEIGHT)
    return longTableStart(title, headings, columns) + lines + LONG_TABLE_END;
  const lengthOf = (entry: TableEntry): number =>
    (typeof entry === "number" ? showNumber(entry) : entry).length;
  const widths = headings.map((_, at) => Math.max(...rows.map((row) => lengthOf(row[at]))));
  const isWide = widths.reduce((sum, width) => sum + width + 2.5, 0) > PAGE_WIDTH;
  const tabular = `\\begin{tabular}{${columns}}\n\\hline\n${latexRow(headings)}\\hline\n${lines}\\hline\n\\end{tabular}`;
  const fitted = isWide ? `\\resizebox{\\linewidth}{!}{%\n${tabular}}` : tabular;
  return `${isWide ? "% Needs \\usepackage{graphicx}\n" : ""}\\begin{table}[htbp]\n\\centering\n${captionOf(title)}\n${fitted}\n\\end{table}\n`;
}
