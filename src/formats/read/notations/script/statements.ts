// Splits a script's tokens into statements.
import { describeValue } from "../../../../core/host.ts";
import { LineError, type Token, unexpected } from "../../syntax/tokens.ts";
import type { Kind } from "./dialects.ts";

export type ScriptToken = Token<Kind>;

export const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

const ASSIGNS = /^(?:\.?[-+*/^:]?=|<?<-)$/;

/** The keywords of control flow, after which a statement may run never or many times. */
export const CONTROL =
  /^(?:if|elseif|elif|else|for|parfor|while|switch|case|otherwise|try|catch|except|function|def|class|with|do|repeat|return|break|continue|exit|quit)$/;

export interface Statement {
  readonly tokens: readonly ScriptToken[];
  /** The index of the assignment operator, outside all brackets, or −1. */
  readonly sign: number;
}

export const textOf = (tokens: readonly ScriptToken[]): string =>
  tokens.map(({ text }) => text).join("");

export function statementsOf(tokens: readonly ScriptToken[]): Statement[] {
  const statements: Statement[] = [];
  const open: ScriptToken[] = [];
  let current: ScriptToken[] = [];
  let sign = -1;
  let blocks = 0;
  const finish = (): void => {
    if (current.length > 0) statements.push({ tokens: current, sign });
    [current, sign] = [[], -1];
  };
  for (const [at, token] of tokens.entries()) {
    const { kind, text } = token;
    const last = current.at(-1)?.text ?? "";
    if (kind === "unclosed")
      throw unexpected(token, "each comment and quote to be opened and closed once");
    if (open.length === 0) {
      const isControl =
        CONTROL.test(current[0]?.text ?? "") ||
        (last === ")" && current[sign + 1]?.text === "function");
      const startsBlock = text === "{" && isControl && sign !== current.length - 1;
      const endsBlock = text === "}" && blocks > 0;
      blocks += Number(startsBlock) - Number(endsBlock);
      const isEnd =
        startsBlock ||
        endsBlock ||
        text === ";" ||
        (kind === "newline" && !ASSIGNS.test(last) && !/^\.?[-+*/^]$/.test(last)) ||
        (text === ":" && isControl && !current.some((before) => before.text === "=")) ||
        // "clc, clear" and "a = 1, b = 2" are two statements each, but "m, n = size" is one.
        (text === "," &&
          tokens[at + 1]?.kind !== "number" &&
          (sign >= 0 ||
            last === ")" ||
            isControl ||
            /^(clc|clear|close|format|hold|end)$/.test(current[0]?.text ?? "")));
      if (isEnd) finish();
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
