// Splits a script's tokens into statements.
import { describeValue } from "../../../../core/host.ts";
import { LineError, type Token, unexpected } from "../../syntax/tokens.ts";
import type { Kind, Language } from "./dialects.ts";

export type ScriptToken = Token<Kind>;

export const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

const ASSIGNS = /^(?:\.?(?:[-+*/^:%@|&]|\*\*|\/\/)?=|<?<-)$/;

/** The keywords of control flow, after which a statement may run never or many times. */
export const CONTROL =
  /^(?:if|elseif|elif|else|for|parfor|while|switch|case|otherwise|try|catch|except|finally|function|def|class|with|do|repeat|return|break|continue|exit|quit)$/;

export type Tokens = readonly ScriptToken[];

export interface Statement {
  readonly tokens: readonly ScriptToken[];
  /** The index of the assignment operator, outside all brackets, or −1. */
  readonly sign: number;
  /** The sign that ended it, if that opens a block. A closing brace is a statement by itself. */
  readonly ender?: "{" | ":";
}

export const textOf = (tokens: readonly ScriptToken[]): string =>
  tokens.map(({ text }) => text).join("");

/** The dotted name that the tokens start with. */
export function leadingName(tokens: readonly ScriptToken[]): { name: string; length: number } {
  let length = tokens[0]?.kind === "name" ? 1 : 0;
  while (
    length > 0 &&
    /^[.$]$/.test(tokens[length]?.text ?? "") &&
    tokens[length + 1]?.kind === "name"
  )
    length += 2;
  return { name: textOf(tokens.slice(0, length)), length };
}

const depthChange = ({ kind, text }: ScriptToken): number =>
  kind === "sign" ? Number(CLOSERS.has(text)) - Number(")]}".includes(text)) : 0;

/** The index of the bracket that closes the one at `open`, or the end. */
export function closerOf(tokens: readonly ScriptToken[], open: number): number {
  let at = open + 1;
  for (let depth = 1; at < tokens.length; at++) {
    depth += depthChange(tokens[at]);
    if (depth === 0) break;
  }
  return at;
}

/** The tokens that no bracket encloses, with those brackets themselves. */
export function outermost(tokens: readonly ScriptToken[]): ScriptToken[] {
  let depth = 0;
  return tokens.filter((token) => {
    const before = depth;
    depth += depthChange(token);
    return Math.min(before, depth) === 0;
  });
}

/** Splits a list of items, up to any bracket that closes it. Line breaks are dropped. */
export function splitAtCommas(tokens: readonly ScriptToken[]): ScriptToken[][] {
  const items: ScriptToken[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth < 0) break;
    if (depth === 0 && token.text === ",") items.push([]);
    else if (token.kind !== "newline") items[items.length - 1].push(token);
  }
  return items.filter((item) => item.length > 0);
}

export function statementsOf(tokens: readonly ScriptToken[], language: Language): Statement[] {
  const statements: Statement[] = [];
  const open: ScriptToken[] = [];
  let current: ScriptToken[] = [];
  let sign = -1;
  let blocks = 0;
  const hasBraces = language === "r" || language === "unknown";
  const hasTuples = language === "python" || language === "julia";
  const finish = (ender?: Statement["ender"]): void => {
    if (current.length > 0) statements.push({ tokens: current, sign, ender });
    [current, sign] = [[], -1];
  };
  for (const [at, token] of tokens.entries()) {
    const { kind, text } = token;
    const last = current.at(-1)?.text ?? "";
    if (kind === "unclosed")
      throw unexpected(token, "each comment and quote to be opened and closed once");
    if (open.length === 0) {
      const next = tokens[at + 1];
      const isControl =
        CONTROL.test(current[0]?.text ?? "") ||
        (last === ")" && /^(function|\\)$/.test(current[sign + 1]?.text ?? ""));
      const mayOpenBrace = isControl && hasBraces && /^(\)|else|repeat|try|do)$/.test(last);
      const startsBlock = text === "{" && mayOpenBrace;
      const endsBlock = text === "}" && blocks > 0;
      blocks += Number(startsBlock) - Number(endsBlock);
      const startsIndent =
        text === ":" &&
        isControl &&
        (language === "python" || (language === "unknown" && next?.kind === "newline"));
      const isContinued =
        ASSIGNS.test(last) ||
        (/^\.?[-+*/^]$/.test(last) && current[0].text !== "from") ||
        (mayOpenBrace && next?.text === "{");
      const isEnd =
        startsBlock ||
        endsBlock ||
        startsIndent ||
        text === ";" ||
        (kind === "newline" && !isContinued) ||
        // "clc, clear" and "a = 1, b = 2" are two statements each, but "m, n = size" is one.
        (text === "," &&
          !hasTuples &&
          next?.kind !== "number" &&
          (sign >= 0 ||
            last === ")" ||
            (isControl && !/^(for|return)$/.test(current[0].text)) ||
            /^(clc|clear|close|format|hold|grid|figure|end)$/.test(current[0]?.text ?? "")));
      if (isEnd) finish(startsBlock ? "{" : startsIndent ? ":" : undefined);
      if (endsBlock) statements.push({ tokens: [token], sign: -1 });
      if (isEnd || kind === "newline") continue;
      if (kind === "sign" && ASSIGNS.test(text) && sign < 0) sign = current.length;
    }
    if (CLOSERS.has(text)) open.push(token);
    else if (kind === "sign" && ")]}".includes(text)) {
      const expected = CLOSERS.get(open.pop()?.text ?? "");
      if (text !== expected)
        throw unexpected(token, expected ? `"${expected}"` : "a bracket to be open before it");
    }
    current.push(token);
  }
  if (open.length > 0)
    throw new LineError(
      open[0].line,
      `found ${describeValue(open[0].text)} with no bracket to close it`,
    );
  finish();
  return statements;
}
