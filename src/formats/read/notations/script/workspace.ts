// Goes through a script's statements. Each is applied, is known to be harmless, makes unknown the
// variables that it could change, or is refused.
import { describeValue } from "../../../../core/host.ts";
import { partOfVariable } from "../../fields/problem-parts.ts";
import type { Text } from "../../syntax/finding.ts";
import { type MatrixValue, numberIn } from "../../syntax/matrix.ts";
import { attempt, ElisionError, LineError, tokenise, unexpected } from "../../syntax/tokens.ts";
import { assign, change, viewsIn } from "./assignment.ts";
import { Control, isControl } from "./control.ts";
import { dialectOf, type Syntax } from "./dialects.ts";
import { holdsList, isHarmless, isPlainCall, isProse, leadingName, mayMutate } from "./harmless.ts";
import { type ScriptToken, type Statement, statementsOf } from "./statements.ts";
import { isNumbers, numbers } from "./values.ts";
import { Variables } from "./variables.ts";

/** What a console would print after a statement: a variable, by its key, or something about one. */
export type Subject = string | undefined | typeof ASIDE;

export const ASIDE = Symbol();

const MEASURES =
  /^(?:size|shape|dim|length|len|numel|nrow|ncol|ndim|dtype|whos|str|Dimensions|toc)$/;

export class Workspace {
  readonly variables: Variables;
  private readonly dialect: Syntax;
  private readonly control: Control;

  constructor(text: Text) {
    this.dialect = dialectOf(text);
    this.variables = new Variables(text, this.dialect.language);
    this.control = new Control(this.dialect.language);
  }

  run(code: Text): Subject {
    const lines = code.text.split("\n");
    let subject: Subject;
    for (const statement of statementsOf(tokenise(code, this.dialect.rules))) {
      const indent = lines[statement.tokens[0].line - code.line].search(/\S/);
      subject = this.control.enter(statement, indent) ? undefined : this.statement(statement);
    }
    return subject;
  }

  /** The value of a printed expression, such as NumPy's array([…]). */
  evaluate(code: Text): MatrixValue {
    const [first, second] = statementsOf(tokenise(code, this.dialect.rules));
    if (!first) throw new LineError(code.line, "found no numbers");
    if (second) throw unexpected(second.tokens[0], "nothing more, or a name before it");
    return numbers(this.variables.valueOf(first.tokens), code.line);
  }

  /** Takes what a console printed for a variable. Printing rounds, so a value that agrees is kept. */
  show(name: string | undefined, line: number, read: () => MatrixValue): void {
    const known = this.variables.get(name)?.value;
    const shown = attempt(read);
    if (known === undefined || known instanceof LineError) {
      this.variables.define(name, { value: shown, line, isWritten: true });
    } else if (shown instanceof LineError) {
      if (!(shown instanceof ElisionError)) throw shown;
    } else if (!isNumbers(known) || !agree(known, shown)) {
      throw new LineError(
        line,
        "found other values than the code above gives, expected one problem",
      );
    }
  }

  private statement(statement: Statement): Subject {
    const { tokens, sign } = statement;
    if (isControl(statement)) return this.skipControl(statement);
    if (sign >= 0) return assign(statement, this.variables, this.control.doubt);
    const names = tokens.filter(
      ({ kind, text }) => kind === "name" && !/^(print|println|disp|display)$/.test(text),
    );
    const isEcho =
      names.length === 1 &&
      tokens.every(({ kind, text }) => kind === "name" || /^[()]$/.test(text));
    const subject = names.some(({ text }) => MEASURES.test(text))
      ? ASIDE
      : isEcho
        ? names[0].text
        : undefined;
    return this.changesNothing(tokens) ||
      (subject === ASIDE && !mayMutate(tokens, this.dialect.language) && !holdsList(tokens))
      ? subject
      : (this.bareValue(tokens) ?? subject);
  }

  private skipControl({ tokens, sign }: Statement): undefined {
    const { variables } = this;
    const [{ text, line }, counter] = tokens;
    variables.notRun.push(line);
    if (/^(def|function)$/.test(text))
      for (const token of tokens.slice(2)) variables.parameters.add(token.text);
    if (sign > 0) {
      // A loop's counter, or a statement on the same line.
      const from = tokens.findLastIndex((token, at) => at < sign && token.text === ")") + 1;
      change(tokens.slice(variables.get(tokens[from].text) ? from : 1, sign), variables);
    } else if (mayMutate(tokens, variables.language)) variables.spoil(line, describeValue(text));
    else if (text === "for" && counter) {
      const [value, shares] = [
        new LineError(line, "found a loop, which bifre does not run"),
        viewsIn(tokens, variables),
      ];
      const end = tokens.findIndex((token) => token.text === "in");
      for (const name of tokens.slice(1, end).filter(({ kind }) => kind === "name"))
        variables.define(name.text, { value, line, shares });
    }
    return undefined;
  }

  private changesNothing(tokens: readonly ScriptToken[]): boolean {
    const { variables } = this;
    const [{ kind, text, line }] = tokens;
    const isVariable = variables.get(text) !== undefined;
    // In MATLAB a name by itself may run another script.
    if (
      tokens.length === 1 &&
      kind === "name" &&
      (isVariable || variables.isEmpty || partOfVariable(text) || variables.language === "python")
    )
      return true;
    if (tokens.length === 1 && kind === "string") return true;
    if (isVariable) return false;
    if (/^(clear|clearvars|rm|Clear|ClearAll)$/.test(text))
      return variables.isEmpty && !holdsList(tokens);
    if (variables.language !== "open" || !isProse(tokens))
      return isHarmless(tokens, variables.language);
    if (tokens.some((token) => /^maximi[sz]|^transpos/i.test(token.text)))
      variables.notRun.push(line);
    return !/^(b|c|costs?)$/.test(text);
  }

  /** Gives the key of the matrix that the statement is, if it is one. */
  private bareValue(tokens: readonly ScriptToken[]): string | undefined {
    const { variables } = this;
    const [first, second] = tokens;
    const { line } = first;
    const value = attempt(() => variables.valueOf(tokens));
    if (!(value instanceof LineError) && isNumbers(value) && value.rank > 0 && !this.control.doubt)
      return variables.define(undefined, { value, line, isWritten: true });
    if (
      first.kind !== "name" ||
      holdsList(tokens) ||
      (partOfVariable(first.text) && second?.spaced)
    )
      throw value instanceof LineError
        ? value
        : unexpected(first, "a matrix, or a name and its value");
    const isLook = variables.get(first.text) && /^[.([]$/.test(second.text);
    if (variables.mayChangeIn(tokens) || !(isLook || isPlainCall(tokens)))
      variables.spoil(line, describeValue(leadingName(tokens).name));
    else if (!isLook) variables.notRun.push(line);
    return undefined;
  }
}

/** To the four decimals that MATLAB prints, beside a scale that follows the largest value. */
function agree(known: MatrixValue, shown: MatrixValue): boolean {
  const [exact, printed] = [known, shown].map(({ rows }) => rows.flat().map(numberIn));
  const error = 6e-5 * exact.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  return (
    exact.length === printed.length &&
    exact.every((value, at) => Math.abs(value - printed[at]) <= error)
  );
}
