// Goes through a script's statements in order. Each one is applied, is known to change nothing,
// makes unknown the variables that it may change, or is refused.
import { describeValue } from "../../../../core/host.ts";
import { partOfVariable } from "../../fields/problem-parts.ts";
import type { Text } from "../../syntax/contents.ts";
import { type MatrixValue, numberIn } from "../../syntax/matrix.ts";
import { attempt, ElisionError, LineError, tokenise, unexpected } from "../../syntax/tokens.ts";
import { assign, change, viewsIn } from "./assignment.ts";
import { Control, isControl } from "./control.ts";
import { dialectOf, type ScriptDialect } from "./dialects.ts";
import {
  holdsList,
  isPlainCall,
  isProse,
  isReadOnlyCommand,
  leadingName,
  mayMutate,
} from "./side-effects.ts";
import { type ScriptToken, type Statement, statementsOf } from "./statements.ts";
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

export class Interpreter {
  readonly variables: Variables;
  private readonly dialect: ScriptDialect;
  private readonly control: Control;

  constructor(text: Text) {
    this.dialect = dialectOf(text);
    this.variables = new Variables(text, this.dialect.language);
    this.control = new Control(this.dialect.language);
  }

  run(code: Text): ConsoleOutput {
    const lines = code.text.split("\n");
    let output: ConsoleOutput;
    for (const statement of statementsOf(tokenise(code, this.dialect.rules))) {
      const indent = lines[statement.tokens[0].line - code.line].search(/\S/);
      output = this.control.enter(statement, indent) ? undefined : this.statement(statement);
    }
    return output;
  }

  /** The value of a printed expression, such as NumPy's array([…]). */
  evaluate(code: Text): MatrixValue {
    const [first, second] = statementsOf(tokenise(code, this.dialect.rules));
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

  private statement(statement: Statement): ConsoleOutput {
    const { tokens, sign } = statement;
    if (isControl(statement)) return this.skipControl(statement);
    if (sign >= 0) return assign(statement, this.variables, this.control.condition);
    const names = tokens.filter(
      ({ kind, text }) => kind === "name" && !/^(print|println|disp|display)$/.test(text),
    );
    const isEcho =
      names.length === 1 &&
      tokens.every(({ kind, text }) => kind === "name" || /^[()]$/.test(text));
    const isMeasure = names.some(({ text }) => MEASURES.test(text));
    const output = isMeasure ? METADATA : isEcho ? names[0].text : undefined;
    if (this.changesNothing(tokens)) return output;
    if (isMeasure && !mayMutate(tokens, this.dialect.language) && !holdsList(tokens))
      return METADATA;
    return this.bareValue(tokens) ?? output;
  }

  private skipControl({ tokens, sign }: Statement): undefined {
    const { variables } = this;
    const [{ text, line }, counter] = tokens;
    variables.skippedLines.push(line);
    if (/^(def|function)$/.test(text))
      for (const token of tokens.slice(2)) variables.parameters.add(token.text);
    if (sign > 0) {
      // The target is a loop's counter, or that of an assignment on the same line.
      const from = tokens.findLastIndex((token, at) => at < sign && token.text === ")") + 1;
      change(tokens.slice(variables.get(tokens[from].text) ? from : 1, sign), variables);
    } else if (mayMutate(tokens, variables.language))
      variables.invalidate(line, describeValue(text));
    else if (text === "for" && counter) {
      const value = new LineError(line, "found a loop, which bifre does not run");
      const shares = viewsIn(tokens, variables);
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
    const cannotRunScript =
      isVariable || variables.isEmpty || partOfVariable(text) || variables.language === "python";
    if (tokens.length === 1 && (kind === "string" || (kind === "name" && cannotRunScript)))
      return true;
    if (isVariable) return false;
    if (/^(clear|clearvars|rm|Clear|ClearAll)$/.test(text))
      return variables.isEmpty && !holdsList(tokens);
    if (variables.language !== "unknown" || !isProse(tokens))
      return isReadOnlyCommand(tokens, variables.language);
    if (tokens.some((token) => /^maximi[sz]|^transpos/i.test(token.text)))
      variables.skippedLines.push(line);
    return !/^(b|c|costs?)$/.test(text);
  }

  /** Handles a statement that assigns nothing. If it is a matrix, stores it and returns its key. */
  private bareValue(tokens: readonly ScriptToken[]): string | undefined {
    const { variables } = this;
    const [first, second] = tokens;
    const { line } = first;
    const value = attempt(() => variables.valueOf(tokens));
    if (
      !(value instanceof LineError) &&
      isNumbers(value) &&
      value.rank > 0 &&
      !this.control.condition
    )
      return variables.define(undefined, { value, line, isLiteral: true });
    if (
      first.kind !== "name" ||
      holdsList(tokens) ||
      (partOfVariable(first.text) && second?.spaced)
    )
      throw value instanceof LineError
        ? value
        : unexpected(first, "a matrix, or a name and its value");
    const isInspection = variables.get(first.text) && /^[.([]$/.test(second.text);
    if (variables.mayChangeIn(tokens) || !(isInspection || isPlainCall(tokens)))
      variables.invalidate(line, describeValue(leadingName(tokens).name));
    else if (!isInspection) variables.skippedLines.push(line);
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
