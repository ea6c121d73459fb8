// Splits LaTeX into tokens, and drops the commands that only format their contents.

import type { Text } from "../../syntax/contents.ts";
import {
  Cursor,
  LineError,
  type Token,
  type TokenRule,
  tokenise,
  unexpected,
} from "../../syntax/tokens.ts";

type Kind = "number" | "word" | "command" | "begin" | "end" | "row" | "paragraph";

export type TexToken = Token<Kind>;

const RULES: readonly TokenRule<Kind>[] = [
  ["number", /\d+(?:(?:\.|\{[.,]\})\d+)?(?:[eE][+-]?\d+)?|\.\d+/y],
  ["paragraph", /\n\s*\n/y],
  [
    "space",
    /\s+|%.*|\\(?:iffalse\b[\s\S]*?(?:\\fi\b|$)|begin\{comment\}[\s\S]*?(?:\\end\{comment\}|$))/y,
  ],
  [
    "row",
    /(?:\\\\\*?|\\cr\b|\\tabularnewline\b)(?:\s?\[\s*-?[\d.]*\s*(?:[a-z]{2}|\\[a-z]+)\s*\])?/y,
  ],
  ["begin", /\\begin\s*\{[\w*]+\}/y],
  ["end", /\\end\s*\{[\w*]+\}/y],
  ["command", /\\(?:[a-zA-Z]+|[\s\S])|[<>:]=/y],
  ["word", /[^\P{L}ᵀ](?:[^\P{L}ᵀ]|[\p{M}\u200c])*/uy],
];

const commands = (count: number, ...lines: string[]): [string, number][] =>
  lines.flatMap((line) => line.split(" ")).map((name) => [`\\${name}`, count]);

/** Commands for fonts, colours, rules and spacing, each with how many arguments to drop with it. */
const FORMATTING = new Map([
  ...commands(
    0,
    "bf it rm em sf tt sc bfseries itshape boldmath textbf textit texttt textsf emph underline uline boxed fbox hl",
    "mathbf mathit mathrm mathsf mathtt mathbb mathcal mathscr boldsymbol bm pmb vec tilde widetilde num ensuremath",
    "displaystyle textstyle scriptstyle tiny scriptsize footnotesize small normalsize large Large centering noindent",
    "hline toprule midrule bottomrule hdashline addlinespace endhead endfirsthead strut hfill nonumber notag limits",
    "operatorname mathop makecell thead vline , ; : ! / \n big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr",
  ),
  ...commands(
    1,
    "color textcolor cellcolor rowcolor colorbox phantom hphantom vphantom hspace vspace cline cmidrule hhline noalign Xhline",
    "label tag ref eqref cite citep citet documentclass usepackage scalebox pagestyle",
  ),
  ...commands(
    2,
    "multirow rule resizebox setlength setcounter newcommand renewcommand newtheorem def",
  ),
  ["\\ ", 0],
  ["~", 0],
]);

export const environmentOf = ({ text }: TexToken): string =>
  text.slice(text.indexOf("{") + 1, -1).replace("*", "");

export class TexCursor extends Cursor<TexToken> {
  /** Takes one argument as TeX does: a group in braces, or else one command or one character. */
  argument(): TexToken[] {
    const first = this.next("an argument");
    if (first.text === "{") return this.until("{", "}", first);
    if (/begin|end|row/.test(first.kind) || /^[=&$([\]),}]$/.test(first.text))
      throw unexpected(first, "an argument before it");
    if (first.text.length === 1 || (first.kind !== "number" && first.kind !== "word"))
      return [first];
    // In \frac12 and A^Tx the rest stays to be read.
    (this.tokens as TexToken[])[--this.at] = {
      ...first,
      text: first.text.slice(1),
      written: first.written.slice(1),
      spaced: false,
    };
    return [{ ...first, text: first.text[0], written: first.written[0] }];
  }

  /** Parses an argument by itself. It counts toward the limit on nesting. */
  inner<Value>(tokens: TexToken[], parse: (cursor: TexCursor) => Value): Value {
    return this.nested(() => parse(Object.assign(new TexCursor(tokens), { depth: this.depth })));
  }

  /** What stands between an opener, which has been taken, and its closer. */
  until(open: string, close: string, opener: TexToken): TexToken[] {
    const from = this.at;
    for (let depth = 1; depth > 0; this.at++) {
      const text = this.peek()?.text;
      if (text === undefined)
        throw new LineError(opener.line, `found "${open}" with no "${close}" to close it`);
      depth += Number(text === open) - Number(text === close);
    }
    return this.tokens.slice(from, this.at - 1);
  }

  /** Skips an optional argument, which holds a word or a length. A row of numbers is not one. */
  skipOption(open = "[", close = "]"): void {
    const ahead = this.tokens.slice(this.at, this.at + 30);
    const end = ahead.findIndex(({ text }) => text === close);
    const inside = ahead.slice(1, end);
    const isOption = inside.length < 2 || inside.some(({ kind }) => kind === "word");
    if (this.sees(open) && end > 0 && isOption) this.at += end + 1;
  }
}

export function texTokens(text: Text): TexToken[] {
  const cursor = new TexCursor(tokenise(text, RULES));
  const tokens: TexToken[] = [];
  let isAfterSpace = false;
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    cursor.at++;
    const count = FORMATTING.get(token.text);
    if (count === undefined) {
      tokens.push(isAfterSpace ? { ...token, spaced: true } : token);
      isAfterSpace = false;
      continue;
    }
    isAfterSpace ||= token.spaced || /^(\\[,;: \n]|~|\\hspace)$/.test(token.text);
    if (count > 0) cursor.take("*");
    if (token.text === "\\cmidrule") cursor.skipOption("(", ")");
    if (/rule$|linespace$/.test(token.text)) cursor.skipOption();
    for (let at = 0; at < count; at++) {
      cursor.skipOption();
      cursor.argument();
    }
  }
  return tokens;
}
