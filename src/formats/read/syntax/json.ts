// Reads JSON (RFC 8259). `JSON.parse` does the parsing, and jsonc-parser only locates an error.
import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { describeValue } from "../../../core/host.ts";

export class JsonSyntaxError extends Error {}

const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: "a key in double quotes",
  ValueExpected: "a value",
  ColonExpected: "a colon",
  CommaExpected: "a comma",
  CloseBraceExpected: '"}"',
  CloseBracketExpected: '"]"',
  EndOfFileExpected: "nothing more",
  InvalidCommentToken: "no comments",
  UnexpectedEndOfString: "a closing quote",
  UnexpectedEndOfNumber: "more digits",
  InvalidSymbol: "a number, text in double quotes, true, false or null",
};

/** Like `JSON.parse`, but its errors always give a line and a column. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const onError = (
      code: ParseErrorCode,
      offset: number,
      length: number,
      line: number,
      column: number,
    ): never => {
      const found =
        offset < text.length ? describeValue(text.slice(offset, offset + length)) : "the end";
      const expected = EXPECTED[printParseErrorCode(code)] ?? "valid JSON";
      throw new JsonSyntaxError(
        `JSON at line ${line + 1}, column ${column + 1}: found ${found}, expected ${expected}.`,
      );
    };
    visit(text, { onError }, { disallowComments: true });
    throw new JsonSyntaxError("Found text that is not JSON.");
  }
}

/** Refuses a repeated key in valid JSON, since `JSON.parse` silently keeps the last value. */
export function checkKeysOnce(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(
    /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g,
  )) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (colon && open[open.length - 1].size === open[open.length - 1].add(key).size) {
      const line = text.slice(0, index).split("\n").length;
      throw new JsonSyntaxError(
        `JSON at line ${line}: found the key ${describeValue(JSON.parse(key))} again, expected it once.`,
      );
    }
  }
}
