// A tall bracket is set from pieces, and text copied from a PDF keeps them: Unicode's ⎡ ⎢ ⎣, or
// the Symbol font's own characters. This file turns each tall bracket into a plain one.
import { LineError } from "../../syntax/tokens.ts";

const LEFT = "[⎛⎜⎝⎡⎢⎣\uf8eb-\uf8f0]";
const RIGHT = "[⎞⎟⎠⎤⎥⎦\uf8f6-\uf8fb]";
const TOP_LEFT = /[⎛⎡\uf8eb\uf8ee]/;
const PIECE = new RegExp(`${LEFT}|${RIGHT}`);
const PIECES = new RegExp(PIECE, "g");

/** All the left pieces, then the rows, and then all the right pieces. */
const IN_TURN = new RegExp(
  String.raw`((?:${LEFT}\s*){2,200})([^${LEFT.slice(1, -1)}${RIGHT.slice(1, -1)}]+)((?:${RIGHT}\s*){1,200}${RIGHT})`,
  "g",
);

/** One row between its own two pieces, with any text beside it. */
const ROW = new RegExp(`^(.*?)${LEFT}(.*?)${RIGHT}(.*)$`);

/** Where spaces part the values, a comma between digits is a decimal mark. */
function withRowEnds(rows: string): string {
  const hasCommas =
    !/\.|, /.test(rows) &&
    rows
      .trim()
      .split(/\s+/)
      .every((value) => value.split(",").length <= 2);
  return (hasCommas ? rows.replace(/(?<=\d),(?=\d)/g, ".") : rows).replace(
    /(?<=\S)(?=[^\S\n]*\n\s*\S)/g,
    ";",
  );
}

export function withPlainBrackets(text: string, firstLine: number): string {
  if (!PIECE.test(text)) return text;
  const blank = (pieces: string): string => pieces.replace(/[^\n]/g, "");
  const lines = text
    .replace(
      IN_TURN,
      (_, left, rows, right) => `[${blank(left)}${withRowEnds(rows)}${blank(right)}]`,
    )
    .split("\n");
  for (let top = 0; top < lines.length; top++) {
    if (!PIECE.test(lines[top])) continue;
    let end = top + 1;
    while (PIECE.test(lines[end] ?? "") && !TOP_LEFT.test(lines[end])) end++;
    const rows = lines
      .slice(top, end)
      .map((line) => (line.match(PIECES)?.length === 2 ? ROW.exec(line) : null));
    if (!rows.every((row) => row !== null))
      throw new LineError(
        firstLine + top,
        "found the pieces of tall brackets out of order. Copy one matrix at a time, or put plain brackets around it",
      );
    // The name stands beside the middle row, and a transpose beside the top one.
    const [before, after] = [1, 3].map((side) => rows.map((row) => row[side].trim()).join(""));
    const body = withRowEnds(rows.map((row) => row[2]).join("\n"));
    lines.splice(top, rows.length, ...`${before} [${body}]${after}`.split("\n"));
  }
  return lines.join("\n");
}
