// Text to cells: CSV and its kin, and matrices as MATLAB, NumPy and LaTeX write them.
import Papa from "papaparse";
import { looksNumeric } from "./cell-values.ts";
import { faultAt, type Table, tableOf } from "./table.ts";

/** A vector in lines such as "0,5" is one column with decimal commas. A matrix is two columns. */
export type Shape = "matrix" | "vector";

const BRACKETED = /^\s*(?:[%#].*\s+)*(?:[\w.]+\s*=\s*)?(?:[\w.]+\()?\s*\[/;

export function readTextTable(source: string, given: string, shape: Shape): Table {
  const text = given.replace(/\r\n?/g, "\n").replaceAll("\u001a", "");
  if (isLatex(text)) return tableOf(source, latexRows(text));
  const isIntervalColumn = /^(\s*\[[^[\]\n]*\]\s*\n){2,}\s*$/.test(`${text}\n`);
  if (BRACKETED.test(text) && /\][^\]]*$/.test(text) && !isIntervalColumn)
    return tableOf(source, bracketedRows(text));
  return delimitedTable(source, text, shape);
}

/** A name in a CSV may hold anything, so quoted cells don't count, and nor does one odd line. */
function isLatex(given: string): boolean {
  const text = given.replace(/(?<=^|[,;\t])"(?:[^"]|"")*"/gm, "");
  if (/^[^,;\t]*\\begin\s*\{(tabular|array|\w*matrix)/m.test(text)) return true;
  const lines = text.split("\n").filter((line) => /\d/.test(line));
  return 2 * lines.filter((line) => line.includes("\\\\")).length >= Math.max(lines.length, 1);
}

function latexRows(text: string): string[][] {
  const code = text.replace(/(?<!\\)%.*/g, "");
  const body =
    /\\begin\s*\{(?:(?:tabular|array)\*?\}\s*(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*|\w*matrix\*?)\}([\s\S]*?)\\end\b/.exec(
      code,
    )?.[1] ?? code;
  const clean = (cell: string): string =>
    cell
      .replace(/\\[dt]?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))/g, "$1$2/$3$4")
      .replace(
        /\\(?:hline|toprule|midrule|bottomrule|cline\{.*?\}|text\w*|math\w+|[,;! ])|[${}]/g,
        "",
      )
      .replace(/\\([%&_])/g, "$1");
  return body.split(/\\\\(?:\[\d\w+\])?/).map((row) => row.split(/(?<!\\)&/).map(clean));
}

function bracketedRows(text: string): string[][] {
  // A percent sign straight after a digit is a percentage, and not MATLAB's comment.
  const code = text.replace(/(?:#|(?<!\d)%).*/g, "");
  const end = code.lastIndexOf("]");
  const body = code.slice(code.indexOf("[") + 1, end);
  const cellsOf = (row: string): string[] =>
    row
      .trim()
      .replace(/,$/, "")
      .replace(/\s*\/\s*/g, "/")
      .split(/\s*,\s*|\s+/);
  const rows = body.includes("[")
    ? body.split(/[,;\s]*[[\]][,;\s]*/).map(cellsOf)
    : body
        .replace(/\.\.\..*\n/g, " ")
        .split(/[;\n]/)
        .map(cellsOf);
  if (!/^\s*\)?\s*(\.?'|\.T\b)/.test(code.slice(end + 1))) return rows;
  const filled = rows.filter((row) => row.join(""));
  return Array.from({ length: Math.max(...filled.map((row) => row.length)) }, (_, at) =>
    filled.map((row) => row[at]),
  );
}

const SPACES = " ";

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  const lines = delimiter === SPACES ? text.replace(/^[ \t]+/gm, "").replace(/[ \t]+/g, " ") : text;
  // Papa Parse takes a quote as opening a field only straight after a delimiter.
  const tight =
    delimiter === "," || delimiter === ";"
      ? lines.replace(new RegExp(`(${delimiter}) +(?="[^"])`, "g"), "$1")
      : lines;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

/** The delimiter is the one that leaves the most digits inside whole numbers. */
function delimitedTable(source: string, given: string, shape: Shape): Table {
  const declared = /^"?sep=(.)"?\n/i.exec(given)?.[1];
  const text = declared ? given.replace(/^.*/, "") : given;
  const isColumn = shape === "vector" && text.trim().includes("\n");
  const candidates = ["\t", ";", ",", "|", SPACES].filter(
    (delimiter) => text.includes(delimiter) || (delimiter === "\t" && isColumn),
  );
  const digitsRead = (delimiter: string): number =>
    split(text, delimiter, 50)
      .data.flat()
      .reduce(
        (sum, cell) => sum + (looksNumeric(cell.trim()) ? cell.replace(/\D/g, "").length : 0),
        0,
      );
  const scores = candidates.map(digitsRead);
  const best = Math.max(...scores);
  // Commas and spaces also occur inside names, so a rarer delimiter wins if it comes near.
  const found = candidates.find(
    (delimiter, at) => scores[at] >= (", ".includes(delimiter) ? best : best / 2),
  );
  const { data, errors } = split(text, declared ?? found ?? ",");
  const table = tableOf(source, data);
  const [error] = errors;
  if (!error) return table;
  const row = error.row ?? 0;
  throw faultAt(
    table,
    { text: "", row, column: (data[row]?.length ?? 1) - 1 },
    "found a quote that is not closed where its cell ends",
  );
}
