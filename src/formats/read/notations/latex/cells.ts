// Turns the cells of a LaTeX matrix or table into plain text. An unknown command stays in the text,
// so that the cell is refused instead of being read as the number inside it.
import { eachWord } from "../../cells/labels.ts";
import type { Cell, Row } from "../../cells/table.ts";
import { LineError } from "../../syntax/tokens.ts";
import { TexCursor, type TexToken, texTokens } from "./lexer.ts";

const SIGNS = new Map([
  ...eachWord("\\le \\leq \\leqslant", "≤"),
  ...eachWord("\\ge \\geq \\geqslant", "≥"),
  ...eachWord("\\times \\cdot", "×"),
  ...eachWord("\\quad \\qquad", " "),
]);

export const FRACTION = /^\\(?:[dtcs]|nice)?frac$/;

const WRAPPER = /^(?:[{}$]|\\[()]|\\(?:text|textrm|textnormal|mbox|left|right))$/;

function joined(cursor: TexCursor): string {
  const pieces: string[] = [];
  let followsDigit = false;
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    cursor.at++;
    // Two numbers with only braces between them must not run into one.
    if (token.spaced || (token.kind === "number" && followsDigit)) pieces.push(" ");
    if (WRAPPER.test(token.text) || token.kind === "paragraph") continue;
    const isFraction = FRACTION.test(token.text);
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

/** Splits the body of a matrix or table at each & and \\. Rows without any text are left out. */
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
