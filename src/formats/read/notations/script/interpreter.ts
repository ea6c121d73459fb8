// Goes through a script's statements in order. Each one is applied, is known to change nothing,
// makes unknown the variables that it may change, or is refused.
import { describeValue } from "../../../../core/host.ts";
import { isVector, partOfVariable } from "../../fields/problem-parts.ts";
import type { Contents, Text } from "../../syntax/contents.ts";
import { type MatrixValue, numberIn } from "../../syntax/matrix.ts";
import { attempt, ElisionError, LineError, tokenise, unexpected } from "../../syntax/tokens.ts";
import { assign } from "./assignment.ts";
import { holdsList, isOneExpression, isProse, isReadOnlyCommand } from "./commands.ts";
import { contentsIn } from "./contents.ts";
import { Control, isControl, type Placed, type Routine } from "./control.ts";
import { dialectOf, type ScriptDialect } from "./dialects.ts";
import { EffectFinder, type Effects } from "./effects.ts";
import { notApplied } from "./expression.ts";
import { outermost, type ScriptToken, statementsOf, textOf } from "./statements.ts";
import { isNumbers, numbers } from "./values.ts";
import { Variables } from "./variables.ts";

/**
 * What a console prints after a statement: a variable, by its key, or METADATA. Undefined if
 * unsure.
 */
export type ConsoleOutput = string | undefined | typeof METADATA;

/** Stands for output about a variable, such as its size, that is not its value. */
export const METADATA = Symbol();

const MEASURES =
  /^(?:size|shape|dim|length|len|numel|nrow|ncol|ndim|dtype|whos|str|Dimensions|toc)$/;

/** These hold in every problem. Any other condition in a typed text would be lost. */
const BOUNDS_OF_X = /^(s\.t\.|subjectto|with)?((0(<=|≤))?x\w*(<=|≤)1|x\w*(>=|≥)0)\W*$/i;

const writesData = ({ body }: Routine): boolean =>
  body.some(
    ({ tokens, sign }) =>
      sign > 0 &&
      tokens.filter(({ kind }) => kind === "number").length > 3 &&
      holdsList(tokens.slice(sign)),
  );

export class Interpreter {
  private readonly text: Text;
  private readonly dialect: ScriptDialect;
  private readonly control: Control;
  private readonly variables: Variables;
  private readonly effects: EffectFinder;

  /** `outer` is given to go through a function's body, with variables of its own. */
  constructor(text: Text, outer?: Interpreter) {
    this.text = text;
    this.dialect = outer?.dialect ?? dialectOf(text);
    const { language } = this.dialect;
    this.control = outer?.control ?? new Control(language);
    const { byName } = this.control;
    const defines = (name: string): boolean =>
      byName.get(name)?.some(({ head }) => head?.tokens[0].text !== "class") ?? false;
    this.variables = new Variables(text, language, defines);
    this.effects = new EffectFinder(language, byName);
  }

  run(code: Text): ConsoleOutput {
    const lines = code.text.split("\n");
    const statements = statementsOf(tokenise(code, this.dialect.rules), this.dialect.language);
    let output: ConsoleOutput;
    for (const statement of this.control.place(statements, ({ tokens }) =>
      lines[tokens[0].line - code.line].search(/\S/),
    ))
      output = this.statement(statement);
    return output;
  }

  /** What the script's variables are at its end. Those of its functions can only be picked. */
  finish(): Contents {
    const entry = this.entry();
    for (const statement of entry?.body ?? []) this.statement(statement);
    const contents = contentsIn(this.text.source, this.variables);
    const others = this.control.routines.filter(
      (routine) => routine !== entry && writesData(routine),
    );
    const locals = others.slice(0, 20).flatMap(({ name, body }) => {
      const inner = new Interpreter(this.text, this);
      const found = attempt(() => {
        for (const statement of body) inner.statement(statement);
        return contentsIn(this.text.source, inner.variables).matrices;
      });
      const written =
        found instanceof LineError ? [] : found.filter((each) => !each.error && !each.isDerived);
      return written.map((matrix) => ({
        ...matrix,
        name: `${name}.${matrix.name}`,
        isLocal: true,
      }));
    });
    return { ...contents, matrices: [...contents.matrices, ...locals] };
  }

  /**
   * The function that is the main program: `main`, the first of a file that has nothing else, or
   * the only one with data. A result that the script goes on to work with is no main program's.
   */
  private entry(): Routine | undefined {
    const { main, routines } = this.control;
    if (routines.length === 0) return undefined;
    const assigned = new Set(
      [main, ...routines].flatMap(({ body }) =>
        body.flatMap(({ tokens, sign }) =>
          sign > 0
            ? tokens.slice(sign).flatMap(({ kind, text }) => (kind === "name" ? text : []))
            : [],
        ),
      ),
    );
    const free = routines.filter(
      (each) => each.parent === main && each.parameters.length === 0 && !assigned.has(each.name),
    );
    const withData = [main, ...routines].filter(writesData);
    return (
      free.find(({ name }) => name === "main") ??
      free.find((each) => each === routines[0] && main.body.length === 0 && writesData(each)) ??
      free.find(
        (each) =>
          withData.length === 1 &&
          withData[0] === each &&
          !main.body.some(
            ({ tokens, sign }) =>
              holdsList(tokens) ||
              tokens.slice(0, Math.max(sign, 0)).some(({ text }) => partOfVariable(text)),
          ),
      )
    );
  }

  /** The value of a printed expression, such as NumPy's array([…]). */
  evaluate(code: Text): MatrixValue {
    const [first, second] = statementsOf(tokenise(code, this.dialect.rules), this.dialect.language);
    if (!first) throw new LineError(code.line, "found no numbers");
    if (second) throw unexpected(second.tokens[0], "nothing more, or a name before it");
    return numbers(this.variables.valueOf(first.tokens), code.line);
  }

  /** Records a variable's printed value. Printing rounds, so a known value that agrees is kept. */
  show(name: string | undefined, line: number, read: () => MatrixValue): void {
    const known = this.variables.get(name)?.value;
    const shown = attempt(read);
    if (known === undefined || known instanceof LineError) {
      this.variables.define(name, { value: shown, line, isLiteral: true });
    } else if (shown instanceof LineError) {
      if (!(shown instanceof ElisionError)) throw shown;
    } else if (!isNumbers(known) || !agree(known, shown)) {
      throw new LineError(
        line,
        "found other values than the code above gives, expected one problem",
      );
    }
  }

  private statement(statement: Placed): ConsoleOutput {
    const { tokens, sign } = statement;
    const { variables } = this;
    const [{ line }] = tokens;
    const isAssignment = sign >= 0 && !isControl(statement);
    const effects = this.effects.of(statement);
    if (effects.anything)
      variables.invalidateAll(notApplied({ line }, describeValue(effects.anything)));
    const done = isAssignment ? assign(statement, variables) : [];
    this.apply(effects, done, statement);
    if (isControl(statement)) variables.skippedLines.push(line);
    if (sign >= 0 || isControl(statement)) return done.length === 1 ? done[0] : undefined;

    const names = tokens.filter(
      ({ kind, text }) => kind === "name" && !/^(print|println|disp|display)$/.test(text),
    );
    const isEcho =
      names.length === 1 &&
      tokens.every(
        ({ kind, text }) =>
          kind === "name" ||
          /^[()]$/.test(text) ||
          (text === "'" && isVector(partOfVariable(names[0].text))),
      );
    const isMeasure = names.some(({ text }) => MEASURES.test(text));
    const output = isMeasure ? METADATA : isEcho ? names[0].text : undefined;
    if (effects.anything || this.setsNothing(tokens) || (isMeasure && !holdsList(tokens)))
      return output;
    return this.bareValue(statement) ?? output;
  }

  /** Makes unknown what a statement may change, except for the names that it is known to set. */
  private apply(
    { assigned, changed }: Effects,
    done: readonly string[],
    { tokens, sign, condition }: Placed,
  ): void {
    const { variables } = this;
    const [{ line, text }] = tokens;
    const isLabelling = done.length > 1 && assigned.length < 2;
    const direct = changed.filter(({ name }) => !done.includes(name) && !isLabelling);
    const hit = direct.filter((change) => variables.isReachedBy(change));
    // No known value is a view of an unknown one.
    const viewers = hit
      .filter(({ name }) => !(variables.get(name)?.value instanceof LineError))
      .flatMap((change) => this.effects.aliases.viewersOf(change))
      .filter((change) => variables.isReachedBy(change));
    for (const name of new Set([...hit, ...viewers].map((change) => change.name)))
      variables.invalidate(name, () => notApplied({ line }, `a change to ${describeValue(name)}`));
    const isLoop = /^(par)?for$/.test(text);
    for (const name of assigned.filter((each) => !done.includes(each))) {
      const value = isLoop
        ? new LineError(line, `found ${name} set by a loop, which bifre does not run`)
        : notApplied({ line }, `a change to ${describeValue(name)}`);
      const before = variables.get(name);
      const isComputed = tokens.slice(sign).some((token) => variables.holdsData(token.text));
      variables.define(name, {
        value,
        line,
        isComputed,
        isScratch: isLoop && (before?.isScratch ?? !before),
      });
    }
    // MATLAB's c(2) = 5 may also make c.
    if (sign > 0 && !variables.get(text) && direct.some(({ name }) => name === text))
      variables.define(text, {
        value: notApplied({ line }, `a change to ${describeValue(text)}`),
        line,
      });
    // Rows that are written out one by one, as in A(1, :) = [1 2], make data of a matrix of zeros.
    const source = sign > 0 ? tokens.slice(sign + 1) : [];
    const filled =
      direct.length > 0 && holdsList(source) && !condition
        ? variables.get(direct[0].name)
        : undefined;
    if (filled && !source.some(({ kind, text: word }) => kind === "name" && word !== "c")) {
      filled.writtenCount =
        (filled.isLiteral ? (filled.writtenCount ?? 0) : 0) +
        source.filter(({ kind }) => kind === "number").length;
      filled.isLiteral = true;
    }
    if (direct.length > 0 || assigned.length > done.length) variables.skippedLines.push(line);
  }

  private setsNothing(tokens: readonly ScriptToken[]): boolean {
    const { variables } = this;
    const [{ kind, text, line }] = tokens;
    // Octave's scripts may start with "1;".
    if (
      tokens.length === 1 &&
      (kind === "string" || (text === "1" && variables.language === "matlab"))
    )
      return true;
    if (variables.get(text)) return tokens.length === 1;
    if (variables.language !== "unknown" || !isProse(tokens)) return isReadOnlyCommand(tokens);
    if (tokens.some((token) => /^maximi[sz]|^transpos/i.test(token.text)))
      variables.skippedLines.push(line);
    return !/^(b|c|costs?)$/.test(text);
  }

  /** Handles a statement that assigns nothing. If it is a matrix, stores it and returns its key. */
  private bareValue({ tokens, condition }: Placed): string | undefined {
    const { variables } = this;
    const { language } = variables;
    const [first, second] = tokens;
    const { line, text } = first;
    if (!second && first.kind === "name") {
      // In MATLAB a name by itself may run another script.
      const isOwn = partOfVariable(text) || this.control.byName.has(text);
      if (!isOwn && ["matlab", "unknown"].includes(language))
        variables.invalidateAll(notApplied(first, describeValue(text)));
      return undefined;
    }
    const value = attempt(() => variables.valueOf(tokens));
    const isShown =
      language !== "unknown" &&
      tokens.some((token) => variables.holdsData(token.text) && token.text !== "c");
    if (
      !(value instanceof LineError) &&
      isNumbers(value) &&
      value.rank > 0 &&
      !condition &&
      !isShown
    )
      return variables.define(undefined, { value, line, isLiteral: true });
    // What is left must be code, and not a matrix that lost its name or its "=".
    const isCode =
      language !== "unknown" ||
      tokens.every(({ kind }) => kind !== "number") ||
      second?.text === "(";
    const isCall =
      isCode &&
      isOneExpression(tokens) &&
      (!partOfVariable(text) || variables.get(text) !== undefined);
    const isCondition = ({ kind, text: sign }: ScriptToken): boolean =>
      kind !== "string" && /^[<>≤≥](?!-)/.test(sign);
    if (language === "unknown" && outermost(tokens).some(isCondition)) {
      if (BOUNDS_OF_X.test(textOf(tokens).replaceAll(" ", ""))) return undefined;
      const cause =
        "found a condition, expected only A∘x = b and 0 ≤ x ≤ 1. Write it as a row of A, or remove it";
      throw new LineError(line, cause);
    }
    const isHarmless =
      first.kind === "name"
        ? isCall || (!holdsList(tokens) && !(partOfVariable(text) && second.spaced))
        : language !== "unknown" && (text === "@" || (isShown && /^[([]$/.test(text)));
    if (!isHarmless)
      throw value instanceof LineError
        ? value
        : unexpected(first, "a matrix, or a name and its value");
    if (!variables.get(text)) variables.skippedLines.push(line);
    return undefined;
  }
}

/** Compares to the four decimals that MATLAB prints, under a factor set by the largest value. */
function agree(known: MatrixValue, shown: MatrixValue): boolean {
  const [exact, printed] = [known, shown].map(({ rows }) => rows.flat().map(numberIn));
  const error = 6e-5 * exact.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  return (
    exact.length === printed.length &&
    exact.every((value, at) => Math.abs(value - printed[at]) <= error)
  );
}
