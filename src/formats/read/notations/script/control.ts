// Whether a statement is sure to run, and once. Inside an `if`, a loop or a function it is not.
import type { Language } from "./dialects.ts";
import { CONTROL, type ScriptToken, type Statement } from "./statements.ts";

const OPENS_BLOCK = /^(?:if|for|parfor|while|switch|try|function|do)$/;

export const isControl = ({ tokens, sign }: Statement): boolean =>
  CONTROL.test(tokens[0].text) || tokens[sign + 1]?.text === "function";

/** Python's `if __name__ == …` and `def main()`, or a MATLAB function that takes nothing. */
function isEntry({ tokens }: Statement, isFirst: boolean): boolean {
  const text = tokens
    .slice(0, 9)
    .map((token) => token.text)
    .join(" ");
  return (
    /^if __name__ |^def main \( \)$/.test(text) ||
    (isFirst && /^function (\w+ = )?\w+( \( \))?$/.test(text))
  );
}

export class Control {
  private readonly language: Language;
  /** The blocks that are open, outermost first, each with its line's indentation. */
  private readonly open: { readonly token: ScriptToken; readonly indent: number }[] = [];
  /** A `return` or its like that may have ended the script. */
  private exit?: ScriptToken;
  private isFirst = true;

  constructor(language: Language) {
    this.language = language;
  }

  /** What makes the present statement doubtful, if anything does. */
  get doubt(): ScriptToken | undefined {
    return this.exit ?? this.open[0]?.token;
  }

  /** Takes each statement in turn. Says whether it only starts the script. */
  enter(statement: Statement, indent: number): boolean {
    const [token] = statement.tokens;
    const { open, language, isFirst } = this;
    this.isFirst = false;
    const isIndented =
      language === "python" || /^(def|class)$/.test(open[0]?.token.text ?? token.text);
    const isOutside = (): boolean =>
      open.length > 0 &&
      indent <= open[open.length - 1].indent &&
      token.line > open[open.length - 1].token.line;
    while (isIndented && isOutside()) open.pop();
    // R's blocks end in a brace, which is not followed: its doubt lasts.
    if (!isIndented && language !== "r" && /^end(if|for|while|switch|function)?$/.test(token.text))
      open.pop();
    if (isEntry(statement, isFirst)) return true;
    if (
      /^(return|exit|quit)$/.test(token.text) &&
      !/^(def|function)$/.test(open[0]?.token.text ?? "")
    )
      this.exit ??= token;
    else if (isIndented || language === "r" ? isControl(statement) : OPENS_BLOCK.test(token.text))
      open.push({ token, indent });
    return false;
  }
}
