// The tokeniser, the cursor and the errors that the parsers of scripts and of LaTeX share.
import { describeValue } from "../../../core/host.ts";
import { INVISIBLE, toAscii } from "../cells/digits.ts";
import { errorAtLine, firstFew, MOST_CELLS, tooLarge } from "../cells/table.ts";
import type { Text } from "./contents.ts";

export interface Token<Kind extends string = string> {
  /** "sign" is any one character that no rule took. */
  readonly kind: Kind | "sign";
  /** The text with its digits and signs converted to ASCII. */
  readonly text: string;
  /** The text as the user wrote it, for messages. */
  readonly written: string;
  readonly line: number;
  /** Whether white space or a comment stands before it. */
  readonly spaced: boolean;
}

/** The first rule that matches wins. Patterns must be sticky. A "space" makes no token. */
export type TokenRule<Kind extends string> = readonly [kind: Kind | "space", pattern: RegExp];

/** A parser's error, at a line counted from 0. `withFileName` adds the file's name. */
export class LineError extends Error {
  readonly line: number;

  constructor(line: number, cause: string) {
    super(cause);
    this.line = line;
  }
}

/** Thrown for a matrix that was printed with "..." in place of some values. */
export class ElisionError extends LineError {}

export const withFileName = (source: string, { line, message }: LineError): Error =>
  errorAtLine(source, line, message);

/** Runs a parser, and returns its LineError instead of throwing it. */
export function attempt<Value>(parse: () => Value): Value | LineError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof LineError) return error;
    throw error;
  }
}

export const unexpected = ({ line, written }: Token, expected: string): LineError =>
  new LineError(
    line,
    `found ${written.trim() ? describeValue(written) : "the end of the line"}, expected ${expected}`,
  );

export function tokenise<Kind extends string>(
  { source, text: given, line: firstLine }: Text,
  rules: readonly TokenRule<Kind>[],
): Token<Kind>[] {
  const original = given.replace(INVISIBLE, "");
  const plain = toAscii(original);
  const tokens: Token<Kind>[] = [];
  for (let at = 0, line = firstLine, spaced = true; at < plain.length; ) {
    let kind: Kind | "space" | "sign" = "sign";
    let end = at + 1;
    for (const [name, pattern] of rules) {
      pattern.lastIndex = at;
      if (!pattern.test(plain)) continue;
      [kind, end] = [name, pattern.lastIndex];
      break;
    }
    if (kind !== "space") {
      const text = plain.slice(at, end);
      const written = plain === original ? text : original.slice(at, end);
      if (tokens.push({ kind, text, written, line, spaced }) > MOST_CELLS)
        throw tooLarge(source, `found more than ${MOST_CELLS} numbers and signs. Save it as JSON`);
    }
    spaced = kind === "space" || plain[end - 1] === "\n";
    for (; at < end; at++) if (plain[at] === "\n") line++;
  }
  return tokens;
}

/** The most brackets that may nest. The parsers recurse, and must not overflow the stack. */
const DEEPEST = 64;

export class Cursor<Item extends Token = Token> {
  readonly tokens: readonly Item[];
  at = 0;
  protected depth = 0;

  constructor(tokens: readonly Item[]) {
    this.tokens = tokens;
  }

  peek(ahead = 0): Item | undefined {
    return this.tokens[this.at + ahead];
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.tokens[this.at]?.text);
  }

  take(...texts: string[]): Item | undefined {
    return this.sees(...texts) ? this.tokens[this.at++] : undefined;
  }

  next(expected: string): Item {
    if (this.at < this.tokens.length) return this.tokens[this.at++];
    throw this.refuse(expected);
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.refuse(`"${text}"`);
  }

  expectEnd(expected: string): void {
    if (this.peek()) throw this.refuse(expected);
  }

  refuse(expected: string): LineError {
    const token = this.peek();
    if (token) return unexpected(token, expected);
    return new LineError(this.tokens.at(-1)?.line ?? 0, `found no more, expected ${expected}`);
  }

  nested<Value>(parse: () => Value): Value {
    if (++this.depth > DEEPEST) throw this.refuse(`at most ${DEEPEST} levels of nesting`);
    const value = parse();
    this.depth--;
    return value;
  }
}

/** Returns text such as "lines 3, 5, 6, 8 and 9 more". */
export function listLines(lines: Iterable<number>): string {
  const all = [...new Set(lines)].sort((left, right) => left - right).map((line) => line + 1);
  return `${all.length > 1 ? "lines" : "line"} ${firstFew(all, 4)}`;
}
