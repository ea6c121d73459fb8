// Tracks whether a statement is sure to run exactly once. In an `if`, a loop or a function it is
// not.
import type { Language } from "./dialects.ts";
import { CONTROL, type ScriptToken, type Statement } from "./statements.ts";

const OPENS_BLOCK = /^(?:if|for|parfor|while|switch|try|function|do)$/;

export const isControl = ({ tokens, sign }: Statement): boolean =>
  CONTROL.test(tokens[0].text) || tokens[sign + 1]?.text === "function";

/**
 * Whether a block is the main program: Python's `if __name__ == …` or `def main()`, or a MATLAB
 * function without parameters that starts the file.
 */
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

  /** The keyword that may keep the current statement from running exactly once, if there is one. */
  get condition(): ScriptToken | undefined {
    return this.exit ?? this.open[0]?.token;
  }

  /** Must be called for each statement in turn. Returns whether it only opens the main program. */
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
    // R's closing braces are not tracked, so everything after its first block counts as inside it.
    if (!isIndented && language !== "r" && /^end(if|for|while|switch|function)?$/.test(token.text))
      open.pop();
    if (isEntry(statement, isFirst)) return true;
    const isInFunction = /^(def|function)$/.test(open[0]?.token.text ?? "");
    if (/^(return|exit|quit)$/.test(token.text) && !isInFunction) this.exit ??= token;
    else if (isIndented || language === "r" ? isControl(statement) : OPENS_BLOCK.test(token.text))
      open.push({ token, indent });
    return false;
  }
}
