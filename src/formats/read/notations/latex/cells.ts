// The cells of a LaTeX matrix or table, as plain text. A command that is not known stays in the
// text, so that the cell is no number.
import type { Cell, Row } from "../../cells/table.ts";
import { LineError } from "../../syntax/tokens.ts";
import { TexCursor, type TexToken, texTokens } from "./lexer.ts";

const SIGNS = new Map(
  Object.entries({
    "\\le": "≤",
    "\\leq": "≤",
    "\\leqslant": "≤",
    "\\ge": "≥",
    "\\geq": "≥",
    "\\geqslant": "≥",
    "\\times": "×",
    "\\cdot": "×",
    "\\quad": " ",
    "\\qquad": " ",
  }),
);

const WRAPPER = /^(?:[{}$]|\\[()]|\\(?:text|textrm|textnormal|mbox|left|right))$/;

function joined(cursor: TexCursor): string {
  const pieces: string[] = [];
  let followsDigit = false;
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    cursor.at++;
    // Two numbers that only braces part must not run into one.
    if (token.spaced || (token.kind === "number" && followsDigit)) pieces.push(" ");
    if (WRAPPER.test(token.text) || token.kind === "paragraph") continue;
    const isFraction = /^\\(?:[dtcs]|nice)?frac$/.test(token.text);
    if (isFraction) {
      const [above, below] = [cursor.argument(), cursor.argument()].map((tokens) =>
        cursor.inner(tokens, joined).trim(),
      );
      pieces.push(`${followsDigit ? " and " : ""}${above}/${below}`);
    } else if (token.kind === "number") pieces.push(token.written.replace(/[{}]/g, ""));
    else pieces.push(SIGNS.get(token.text) ?? token.written.replace(/^\\([%&_#$])$/, "$1"));
    followsDigit = isFraction || token.kind === "number";
  }
  return pieces.join("");
}

export const textOf = (tokens: readonly TexToken[]): string =>
  joined(new TexCursor([...tokens]))
    .replace(/ +/g, " ")
    .trim()
    .replace(/^(-?[\d.]+) ?× ?10 ?\^ ?([+-]?) ?(\d+)$/, "$1e$2$3");

export const plainCell = (text: string): string =>
  textOf(texTokens({ source: "", text, line: 0, extension: "", isVector: false }));

/** A cell, and an empty one for each further column that it spans. */
function spanned(tokens: readonly TexToken[], line: number): Omit<Cell, "column">[] {
  const cursor = new TexCursor([...tokens]);
  const row = tokens.find(({ kind }) => kind !== "paragraph")?.line ?? line;
  let span = 1;
  if (cursor.take("\\multicolumn")) {
    span = Number(textOf(cursor.argument()));
    if (!(span >= 1 && span <= 100))
      throw new LineError(row, "found \\multicolumn, expected it to span 1 to 100 columns");
    cursor.argument();
  }
  return Array.from({ length: span }, (_, at) => ({
    text: at ? "" : textOf(cursor.tokens.slice(cursor.at)),
    row,
  }));
}

/** Rows without any text are left out. */
export function rowsOf(tokens: readonly TexToken[]): Row[] {
  const rows: Row[] = [];
  let cells: Omit<Cell, "column">[] = [];
  let [from, depth] = [0, 0];
  for (let at = 0; at <= tokens.length; at++) {
    const token = tokens[at];
    depth += Number(token?.text === "{") - Number(token?.text === "}");
    if (depth < 0 || (!token && depth > 0))
      throw new LineError((token ?? tokens[from]).line, "found a brace without its pair");
    if (token && (depth > 0 || (token.text !== "&" && token.kind !== "row"))) continue;
    cells.push(...spanned(tokens.slice(from, at), (token ?? tokens[at - 1])?.line ?? 0));
    from = at + 1;
    if (token?.text === "&") continue;
    const row = cells.map((cell, column) => ({ ...cell, column }));
    if (row.some(({ text }) => text)) rows.push(row);
    cells = [];
  }
  return rows;
}
