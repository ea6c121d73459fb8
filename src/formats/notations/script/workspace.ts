// Runs statements, and keeps each variable's value, or else the reason that it is not known.
import { describeValue } from "../../../core/base/errors.ts";
import { type Fields, partOfVariable } from "../../parts.ts";
import { keywordOf } from "../../tables/names.ts";
import type { Contents, Finding, Text } from "../finding.ts";
import { findingOf, type MatrixValue, numberIn, sizeOf } from "../matrix.ts";
import { attempt, LineError, listLines, located, tokenise, unexpected } from "../tokens.ts";
import type { Dialect } from "./dialects.ts";
import { evaluate, type Scope } from "./expression.ts";
import { withDimnames } from "./functions.ts";
import { holdsList, isHarmless, isProse, leadingName, mayMutate } from "./harmless.ts";
import { CONTROL, type ScriptToken, type Statement, statementsOf } from "./statements.ts";
import { isNumbers, numbers, type Value, withNames } from "./values.ts";

interface Variable {
  value: Value | LineError;
  readonly line: number;
  /** Whether its numbers were written out, and so must not be lost without a word. */
  readonly isWritten: boolean;
  /** Whether another variable was made from it. */
  isUsed: boolean;
  /** The variables whose memory it may share. */
  readonly shares: readonly Variable[];
}

/** Cells that a script may make, beyond a few for each character of it. */
const SPARE_CELLS = 4_000_000;

const SETTINGS = ["tnorm", "sense", "relation", "tolerance", "transposed"] as const;

/** The key of a value that has no name. No variable can start with a space. */
const unnamed = (count: number): string => ` ${count}`;

export class Workspace {
  private readonly text: Text;
  private readonly dialect: Dialect;
  private readonly variables = new Map<string, Variable>();
  /** Those that still have a value, so that spoiling them all is quick. */
  private readonly known = new Set<Variable>();
  private readonly notRun: number[] = [];
  private cellsLeft: number;
  /** The first `if`, `for` or the like. What follows may or may not run. */
  private control?: ScriptToken;

  constructor(text: Text, dialect: Dialect) {
    this.text = text;
    this.dialect = dialect;
    this.cellsLeft = SPARE_CELLS + 4 * text.text.length;
  }

  /** Gives the name of the variable that a console would print next, if that is clear. */
  run(code: Text): string | undefined {
    let subject: string | undefined;
    for (const statement of statementsOf(tokenise(code, this.dialect.rules)))
      subject = this.statement(statement);
    return subject;
  }

  /** The value of a printed expression, such as NumPy's array([…]). */
  evaluate(code: Text): MatrixValue {
    const [first, second] = statementsOf(tokenise(code, this.dialect.rules));
    if (!first) throw new LineError(code.line, "found no numbers");
    if (second) throw unexpected(second.tokens[0], "nothing more, or a name before it");
    return numbers(this.valueOf(first.tokens, []), code.line);
  }

  /** Takes what a console printed for a variable. Printing rounds, so a value that agrees is kept. */
  show(name: string | undefined, line: number, read: () => MatrixValue): void {
    const known = this.variables.get(name ?? "")?.value;
    const shown = attempt(read);
    if (
      shown instanceof LineError &&
      isNumbers(known as Value) &&
      /left out|in full/.test(shown.message)
    )
      return;
    if (shown instanceof LineError && !partOfVariable(name ?? "") && !/Octave/.test(shown.message))
      throw shown;
    if (known !== undefined && !(known instanceof LineError) && !(shown instanceof LineError)) {
      if (isNumbers(known) && agree(known, shown)) return;
      throw new LineError(
        line,
        `found other values for ${name?.trim() ? name : "it"} than it had before, expected one problem`,
      );
    }
    this.define(name ?? unnamed(this.variables.size), {
      value: shown,
      line,
      isWritten: true,
      isUsed: false,
      shares: [],
    });
  }

  private valueOf(tokens: readonly ScriptToken[], used: Variable[]): Value {
    const scope: Scope = {
      language: this.dialect.language,
      variable: (name) => {
        const variable = this.variables.get(name);
        if (variable?.value instanceof LineError) throw variable.value;
        if (variable) used.push(variable);
        if (isNumbers(variable?.value)) scope.charge(sizeOf(variable.value), tokens[0].line);
        return variable?.value;
      },
      charge: (cells, line) => {
        this.cellsLeft -= cells;
        if (this.cellsLeft < 0)
          throw new LineError(
            line,
            "found a script that makes too many cells. Save its matrices as CSV",
          );
      },
    };
    return evaluate(tokens, scope);
  }

  private define(name: string, variable: Variable): void {
    this.variables.set(name, variable);
    this.known.add(variable);
  }

  private spoil(variables: Iterable<Variable>, line: number, cause: string): void {
    const flaw = new LineError(
      line,
      `found ${cause}, which bifre does not apply. Write the result out, or print it`,
    );
    const pending = [...variables];
    for (let variable = pending.pop(); variable; variable = pending.pop()) {
      if (!this.known.delete(variable)) continue;
      if (!(variable.value instanceof LineError)) variable.value = flaw;
      for (const other of variable.shares) pending.push(other);
    }
    this.notRun.push(line);
  }

  private statement({ tokens, sign }: Statement): string | undefined {
    const [first] = tokens;
    const { language } = this.dialect;
    if (tokens[1]?.text === "__name__") return undefined;
    if (CONTROL.test(first.text) || tokens[sign + 1]?.text === "function") {
      this.control ??= first;
      this.notRun.push(first.line);
      // A loop's variable, or a statement on the same line.
      const names = first.text === "for" && sign < 0 ? tokens.slice(1, 2) : [];
      const from = tokens.findLastIndex(({ text }, at) => at < sign && text === ")") + 1;
      if (sign > 0)
        this.change(
          tokens.slice(0, sign).slice(this.variables.has(tokens[from]?.text) ? from : 1),
          first.line,
        );
      for (const name of names)
        this.define(name.text, this.unknown(tokens, new LineError(first.line, "found a loop")));
      if (mayMutate(tokens, language) && sign < 0)
        this.spoil(this.known, first.line, describeValue(first.text));
      return undefined;
    }
    if (sign >= 0)
      return this.assignment(tokens.slice(0, sign), tokens[sign], tokens.slice(sign + 1));
    const subject = tokens.filter(
      ({ kind, text }) => kind === "name" && !/^(print|println|disp|display)$/.test(text),
    );
    const isEcho =
      subject.length === 1 &&
      tokens.every(({ kind, text }) => kind === "name" || /^[()]$/.test(text));
    if (isHarmless(tokens, language) && !this.variables.has(first.text))
      return isEcho ? subject[0].text : undefined;
    if (tokens.length === 1 && first.kind === "string") return undefined;
    if (
      /^(clear|clearvars|rm|Clear|ClearAll)$/.test(first.text) &&
      this.known.size === 0 &&
      !holdsList(tokens)
    )
      return undefined;
    if (tokens.length === 1 && (this.variables.has(first.text) || partOfVariable(first.text)))
      return first.text;
    if (
      language === "open" &&
      isProse(tokens) &&
      !this.variables.has(first.text) &&
      !/^(b|c|costs?)$/.test(first.text)
    )
      return undefined;

    const value = attempt(() => this.valueOf(tokens, []));
    if (!(value instanceof LineError) && isNumbers(value) && value.rank > 0 && !this.control) {
      const name = unnamed(this.variables.size);
      this.define(name, { value, line: first.line, isWritten: true, isUsed: false, shares: [] });
      return name;
    }
    const isRunOn = partOfVariable(first.text) && tokens[1]?.spaced;
    if (first.kind !== "name" || holdsList(tokens) || isRunOn)
      throw value instanceof LineError
        ? value
        : unexpected(first, "a matrix, or a name and its value");
    const isLook =
      this.variables.has(first.text) &&
      !mayMutate(tokens, language) &&
      /^[.([]$/.test(tokens[1].text);
    if (!isLook) this.spoil(this.known, first.line, describeValue(leadingName(tokens).name));
    return isEcho ? subject[0].text : undefined;
  }

  /** Python and Julia hand out views, so a change to one variable can be a change to another. */
  private unknown(tokens: readonly ScriptToken[], flaw: LineError): Variable {
    const isView = (at: number): boolean =>
      !/^(shape|size|copy|ndim)$/.test(tokens[at + 2]?.text ?? "") &&
      (at === 0 ||
        /^(in|asarray|view|enumerate|zip|ravel|reshape|transpose)$/.test(
          tokens[at - (tokens[at - 1].text === "(" ? 2 : 1)]?.text ?? "",
        ));
    const shares = tokens.flatMap(({ text }, at) =>
      this.hasViews() && this.variables.has(text) && isView(at)
        ? (this.variables.get(text) ?? [])
        : [],
    );
    return { value: flaw, line: flaw.line, isWritten: false, isUsed: false, shares };
  }

  private hasViews(): boolean {
    return !["matlab", "r", "wolfram"].includes(this.dialect.language);
  }

  private assignment(
    given: readonly ScriptToken[],
    sign: ScriptToken,
    source: readonly ScriptToken[],
  ): string | undefined {
    const target = /^(const|let|var|local)$/.test(given[0]?.text ?? "") ? given.slice(1) : given;
    if (target.length === 0) throw unexpected(sign, "a name before it");
    if (source.length === 0)
      throw new LineError(sign.line, `found nothing after "${sign.text}", expected a value`);
    const { line } = target[0];
    const { name: base, length } = leadingName(target);
    const suffix = target
      .slice(length)
      .map(({ text }) => text)
      .join("");
    if (mayMutate(source, this.dialect.language))
      this.spoil(this.known, line, "a call that may change its arguments");
    const isWhole =
      /^(:?=|<?<-)$/.test(sign.text) &&
      length > 0 &&
      /^(\^?[+-])?$/.test(suffix) &&
      !(length > 1 && this.variables.has(target[0].text));
    if (!isWhole) {
      if (!this.nameCells(target, source)) this.change(target, line, holdsList(source));
      return undefined;
    }

    const name = base + suffix;
    const used: Variable[] = [];
    const value = attempt(() => {
      if (this.control)
        throw new LineError(
          line,
          `found ${name} set after the "${this.control.text}" of line ${this.control.line + 1}, which bifre does not run`,
        );
      return this.valueOf(bracketed(source), used);
    });
    for (const variable of used) variable.isUsed = true;
    const before = this.variables.get(name);
    if (value instanceof LineError) {
      // What follows a value may be a statement that lost its line break.
      if (
        /to end before it/.test(value.message) &&
        source.some(({ text }) => text === "=") &&
        holdsList(source)
      )
        throw value;
      this.notRun.push(line);
      this.define(name, {
        ...this.unknown(source, value),
        isWritten: holdsList(source) && !source.some(({ text }) => this.variables.has(text)),
      });
    } else {
      if (before?.isWritten && !before.isUsed)
        throw new LineError(
          line,
          `found ${name} set again, after line ${before.line + 1}, expected one problem`,
        );
      const isWritten = holdsList(bracketed(source)) && used.length === 0;
      this.define(name, {
        value,
        line,
        isWritten,
        isUsed: false,
        shares: this.hasViews() ? used : [],
      });
    }
    return name;
  }

  /** R's `colnames(A) <- …` and its kin. */
  private nameCells(target: readonly ScriptToken[], source: readonly ScriptToken[]): boolean {
    const [, kind, name] =
      /^(rownames|colnames|names|dimnames)\((.+)\)$/.exec(
        target.map(({ text }) => text).join(""),
      ) ?? [];
    const variable = this.variables.get(name);
    if (!variable || variable.value instanceof LineError || this.control) return false;
    const { line } = target[0];
    const [values, names] = [numbers(variable.value, line), this.valueOf(source, [])];
    variable.value =
      kind === "dimnames"
        ? withDimnames(values, names, line)
        : withNames(
            values,
            kind === "rownames" ? names : undefined,
            kind === "rownames" ? undefined : names,
            line,
          );
    return true;
  }

  /** An assignment to a part of a variable, or to several at once. */
  private change(target: readonly ScriptToken[], line: number, isWritten = false): void {
    const isSeveral = /^[[(]$/.test(target[0]?.text ?? "") || target[1]?.text === ",";
    const names = target.filter(({ kind }) => kind === "name");
    const isIndexed = target[0]?.kind === "name" && /^[.$([{]?$/.test(target[1]?.text ?? "");
    if (isWritten && !isIndexed)
      throw unexpected(
        target[target.length > 1 && target[0].kind === "name" ? 1 : 0],
        "one name before the matrix",
      );
    // R's dim(A) <- … changes its argument.
    const isReplacement = target[1]?.text === "(" && this.dialect.language === "r";
    const changed = isSeveral || isReplacement || !isIndexed ? names : names.slice(0, 1);
    for (const { text } of changed) {
      if (!this.variables.has(text))
        this.define(text, { value: [], line, isWritten, isUsed: false, shares: [] });
      this.spoil(
        [this.variables.get(text) as Variable],
        line,
        `a change to ${describeValue(text)}`,
      );
    }
  }

  contents(): Contents {
    const { source } = this.text;
    const findings: Finding[] = [];
    const settings: Record<string, unknown> = {};
    for (const [key, { value, isWritten, isUsed }] of this.variables) {
      const name = key.startsWith(" ") ? undefined : key;
      const setting = SETTINGS.find((word) => word === keywordOf(key));
      if (value instanceof LineError) {
        if (setting && setting !== "tnorm") throw value;
        findings.push({
          name,
          tables: [],
          flaw: located(source, value),
          isMinor: !isWritten || isUsed,
        });
      } else if (setting && (!isNumbers(value) || value.rank === 0)) {
        settings[setting] = isNumbers(value) ? numberIn(value.rows[0][0]) : value;
      } else if (isNumbers(value)) {
        findings.push({
          ...findingOf(source, value, name),
          isStray: !name,
          ...(isUsed && { isMinor: true }),
        });
      } else if (partOfVariable(key) && !(Array.isArray(value) && value.length === 0)) {
        findings.push({
          name,
          tables: [],
          isMinor: true,
          flaw: located(
            source,
            new LineError(
              this.variables.get(key)?.line ?? 0,
              `found text in ${key}, expected numbers`,
            ),
          ),
        });
      }
    }
    const warnings =
      this.notRun.length > 0
        ? [`${source}: ${listLines(this.notRun)} did not run, and had no effect on what was read.`]
        : [];
    return { findings, settings: settings as Fields, warnings };
  }
}

/** `b = 0.36, 0.4` and `b = 0.36 0.4` are lists too. */
function bracketed(tokens: readonly ScriptToken[]): readonly ScriptToken[] {
  const isBare =
    tokens.filter(({ kind }) => kind === "number").length > 1 &&
    tokens.every(({ kind, text }) => kind === "number" || text === ",");
  const bracket = (text: string): ScriptToken => ({ ...tokens[0], kind: "sign", text });
  return isBare ? [bracket("["), ...tokens, bracket("]")] : tokens;
}

/** To the four decimals, or three digits, that the briefest console prints. */
function agree(known: MatrixValue, shown: MatrixValue): boolean {
  const [exact, printed] = [known, shown].map(({ rows }) => rows.flat().map(numberIn));
  const largest = exact.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (
    exact.length === printed.length &&
    exact.every((value, at) => Math.abs(value - printed[at]) <= 1e-3 * largest)
  );
}
