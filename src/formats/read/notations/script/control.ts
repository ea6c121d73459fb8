// Places each statement: in the main program or in a function, and under any `if` or loop that may
// keep it from running exactly once. A block ends by its indentation, at a brace or at an `end`.
import type { Language } from "./dialects.ts";
import {
  CONTROL,
  closerOf,
  outermost,
  type ScriptToken,
  type Statement,
  splitAtCommas,
  textOf,
} from "./statements.ts";

export interface Placed extends Statement {
  /** The keyword that may keep it from running exactly once, if there is one. */
  readonly condition?: ScriptToken;
  /** The keyword of the innermost block that it stands in. */
  readonly block?: ScriptToken;
  /** A `return` above it that a check of some variable may have taken. */
  readonly guard?: ScriptToken;
  readonly isInLoop?: boolean;
}

/** A function or a class of the script's own, or its main program. */
export interface Routine {
  readonly name: string;
  /** In order. A class has those of all its methods. */
  readonly parameters: string[];
  /** Its first line. */
  readonly head?: Statement;
  readonly body: Placed[];
  /** The function that it stands in. */
  readonly parent?: Routine;
  /** A `return` or its like that may have ended it. */
  exit?: ScriptToken;
  guard?: ScriptToken;
}

interface OpenBlock {
  readonly token: ScriptToken;
  readonly indent: number;
  /** "next" is R's `if` with no braces, which ends after one statement. */
  readonly ending: "indent" | "brace" | "end" | "next";
  readonly routine?: Routine;
  /** Set for a block that runs exactly once, such as Python's `with`. */
  readonly isSure?: boolean;
  /** Whether its head reads any name, unlike `if 1`. */
  readonly isCheck?: boolean;
}

const OPENS = /^(?:if|for|parfor|while|switch|try|function|do|unwind_protect|classdef)$/;
const OPENS_IN_JULIA = /^(?:begin|let|struct|module|macro|quote)$/;
const OPENS_ALONE = /^(?:methods|properties|arguments)$/;
const CLOSES = /^(?:end(?:if|for|parfor|while|switch|function|_try_catch|_unwind_protect)?|until)$/;

const definesInR = ({ tokens, sign }: Statement): boolean =>
  /^(function|\\)$/.test(tokens[sign + 1]?.text ?? "") && tokens[sign + 2]?.text === "(";

export const isControl = (statement: Statement): boolean =>
  CONTROL.test(statement.tokens[0].text) || definesInR(statement);

/** Whether R's `if (…)`, `else` or `f <- function(…)` leaves its body to the next statement. */
function isBareHead(statement: Statement): boolean {
  const { tokens, sign } = statement;
  const beforeCloser = (definesInR(statement) ? sign + 3 : 2) + Number(tokens[0].text === "else");
  return (
    /^(else|repeat)$/.test(textOf(tokens)) || textOf(outermost(tokens).slice(beforeCloser)) === ")"
  );
}

/** Reads `def f(a, b=1)`, `function [x, y] = f(a)`, `f <- function(a)` and `class F`. */
function routineOf(head: Statement, parent: Routine, language: Language): Routine | undefined {
  const { tokens, sign } = head;
  const isShort =
    language === "julia" &&
    /^[^=]+?!?\(.*\)$/.test(textOf(outermost(tokens.slice(0, Math.max(sign, 0))))) &&
    !isControl(head);
  const isNamedFirst = sign > 0 && definesInR(head);
  const isLambda = sign > 0 && tokens[sign + 1]?.text === "lambda";
  if (
    !isShort &&
    !isNamedFirst &&
    !isLambda &&
    !/^(def|function|class|classdef|macro)$/.test(tokens[0].text)
  )
    return undefined;
  const from = isShort ? 0 : tokens[0].text === "def" ? 1 : Math.max(sign, 0) + 1;
  const open = isLambda ? from : tokens.findIndex(({ text }, at) => at >= from && text === "(");
  const close = isLambda ? tokens.findIndex(({ text }) => text === ":") : closerOf(tokens, open);
  const name =
    isNamedFirst || isLambda
      ? tokens.slice(0, sign)
      : tokens.slice(from, open < 0 ? from + 1 : open);
  // The body may stand on the same line.
  const rest =
    isShort || isNamedFirst || isLambda ? tokens.slice((isShort ? sign : close) + 1) : [];
  const listed =
    open < 0 || tokens[0].text === "class" ? [] : splitAtCommas(tokens.slice(open + 1, close));
  const parameters = listed.flatMap((item) => item.find(({ kind }) => kind === "name")?.text ?? []);
  // A parameter may stand for its default, as if the body began by assigning it.
  const defaults = listed
    .filter((item) => item[1]?.text === "=")
    .map((item) => ({ tokens: item, sign: 1, condition: tokens[0], block: item[0] }));
  const body = [...defaults, ...(rest.length > 0 ? [{ tokens: rest, sign: -1 }] : [])];
  return { name: textOf(name), parameters, head, body, parent };
}

export class Control {
  readonly main: Routine = { name: "", parameters: [], body: [] };
  readonly routines: Routine[] = [];
  readonly byName = new Map<string, Routine[]>();
  private readonly language: Language;
  /** The blocks that are open, outermost first. */
  private readonly open: OpenBlock[] = [];

  constructor(language: Language) {
    this.language = language;
  }

  /** Adds the statements to their routines, and returns those of the main program. */
  place(statements: readonly Statement[], indentOf: (statement: Statement) => number): Placed[] {
    const from = this.main.body.length;
    // In MATLAB either all of a file's functions have an `end`, and may nest, or none has.
    const keywords = statements.flatMap((statement) => this.keywordsIn(statement));
    const mayNest = 2 * keywords.filter(({ text }) => CLOSES.test(text)).length >= keywords.length;
    for (const statement of statements) {
      if (!mayNest && this.language === "matlab" && statement.tokens[0].text === "function")
        this.open.length = 0;
      this.enter(statement, indentOf(statement));
    }
    return this.main.body.slice(from);
  }

  /** The words that open or close a block that has an `end`. */
  private keywordsIn({ tokens, ender }: Statement): ScriptToken[] {
    const { language } = this;
    if (ender || !["matlab", "julia", "unknown"].includes(language)) return [];
    // Text in no known language may be prose, where only a line's first word counts.
    const words = language === "unknown" ? tokens.slice(0, 1) : outermost(tokens);
    const isKeyword = ({ text }: ScriptToken, at: number): boolean =>
      !/^[.:]$/.test(words[at - 1]?.text ?? "") &&
      (CLOSES.test(text) ||
        (language === "julia"
          ? OPENS.test(text) || OPENS_IN_JULIA.test(text)
          : (at === 0 || CONTROL.test(words[0].text)) &&
            (OPENS.test(text) || (tokens.length === 1 && OPENS_ALONE.test(text)))));
    return words.filter((word, at) => word.kind === "name" && isKeyword(word, at));
  }

  private enter(statement: Statement, indent: number): void {
    const { open } = this;
    const { tokens, ender } = statement;
    const [token] = tokens;
    const isLeft = ({ ending, ...block }: OpenBlock): boolean =>
      ending === "indent" && indent <= block.indent && token.line > block.token.line;
    while (open.length > 0 && isLeft(open[open.length - 1])) open.pop();
    const depth = open.length;
    if (token.text === "}")
      open.length = Math.max(
        0,
        open.findLastIndex(({ ending }) => ending === "brace"),
      );
    else {
      const routine = this.record(statement);
      const isSure =
        /^(with|begin|module)$/.test(token.text) || /^if__name__/.test(textOf(tokens.slice(0, 2)));
      const isCheck = tokens
        .slice(1)
        .some(({ kind, text }) => kind === "name" && !/^(true|T)$/i.test(text));
      const block = { token, indent, routine, isSure, isCheck };
      if (ender) open.push({ ...block, ending: ender === ":" ? "indent" : "brace" });
      else if (this.language === "r" && isControl(statement) && isBareHead(statement))
        open.push({ ...block, ending: "next" });
      for (const keyword of this.keywordsIn(statement)) {
        if (CLOSES.test(keyword.text)) open.pop();
        else
          open.push({ ...(keyword === token ? block : { token: keyword, indent }), ending: "end" });
      }
    }
    if (open.length <= depth) while (open.at(-1)?.ending === "next") open.pop();
  }

  /** Adds a statement to the routine that it stands in, or returns the routine that it starts. */
  private record(statement: Statement): Routine | undefined {
    const { open } = this;
    const [token] = statement.tokens;
    const start = open.findLastIndex((block) => block.routine);
    const current = open[start]?.routine ?? this.main;
    const routine = routineOf(statement, current, this.language);
    // A class is taken as one routine, since its methods share what they store in it.
    if (routine && /^class/.test(current.head?.tokens[0].text ?? "")) {
      current.parameters.push(...routine.parameters.filter((name) => name !== "self"));
      return undefined;
    }
    if (routine) {
      this.routines.push(routine);
      this.byName.set(routine.name, [...(this.byName.get(routine.name) ?? []).slice(-20), routine]);
      return routine;
    }
    const blocks = open.slice(start + 1).filter(({ isSure }) => !isSure);
    const isInLoop = blocks.some((block) =>
      /^(for|parfor|while|repeat|do)$/.test(block.token.text),
    );
    current.body.push({
      ...statement,
      condition: blocks[0]?.token ?? current.exit,
      block: blocks.at(-1)?.token,
      guard: current.guard,
      isInLoop,
    });
    if (/^(return|exit|quit)$/.test(token.text))
      current[blocks.some(({ isCheck }) => isCheck) ? "guard" : "exit"] ??= token;
    return undefined;
  }
}
