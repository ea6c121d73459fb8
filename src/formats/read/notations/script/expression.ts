// Evaluates one expression by recursive descent. It refuses what it does not know, and what the
// languages read differently.
import { describeValue } from "../../../../core/host.ts";
import {
  asFraction,
  cellCount,
  combined,
  negated,
  type Operator,
  scalar,
  transposed,
} from "../../syntax/matrix.ts";
import { Cursor, ElisionError, LineError, unexpected } from "../../syntax/tokens.ts";
import { valueOfList } from "./brackets.ts";
import type { Language } from "./dialects.ts";
import { FRAME_FUNCTIONS, select } from "./frames.ts";
import { FUNCTIONS, type Invocation, isWrapper, unwrap } from "./functions.ts";
import { CLOSERS, type ScriptToken } from "./statements.ts";
import { isKeyed, isNumbers, numbers, type Value } from "./values.ts";

export interface Scope {
  readonly language: Language;
  /** Throws if the variable's value is not known. */
  variable(name: string): Value | undefined;
  /** Whether the script defines a function of this name, which then may do anything. */
  defines(name: string): boolean;
  /** Counts cells against the script's limit, and throws once that is passed. */
  charge(cells: number, line: number): void;
}

const CONSTANTS = new Map<string, Value>([
  ...["true", "True", "TRUE", "T"].map((name): [string, Value] => [name, true]),
  ...["false", "False", "FALSE", "F"].map((name): [string, Value] => [name, false]),
  ["NULL", []],
]);

const MODULE = /^(?:np|numpy|jnp|pd|pandas|torch|sp|sympy)\./;

const TYPE = /^(?:float|double|single|object|u?int)\d*$/;

export const notApplied = ({ line }: { readonly line: number }, what: string): LineError =>
  new LineError(
    line,
    `found ${what}, which bifre does not apply. Write the result out, or print it`,
  );

export function evaluate(tokens: readonly ScriptToken[], scope: Scope): Value {
  const parser = new Parser(tokens, scope);
  const value = parser.expression(false);
  parser.expectEnd("the statement to end before it");
  return value;
}

/** Where `spaced` is true, a space may separate two items, so that [1 -2] is not [1 - 2]. */
class Parser extends Cursor<ScriptToken> {
  private readonly scope: Scope;

  constructor(tokens: readonly ScriptToken[], scope: Scope) {
    super(tokens);
    this.scope = scope;
  }

  expression(spaced: boolean): Value {
    let value = this.product(spaced);
    while (
      this.sees("+", "-", ".+", ".-") &&
      !(spaced && this.peek()?.spaced && !this.peek(1)?.spaced)
    ) {
      const sign = this.next("a sign");
      value = this.arithmetic(value, sign, this.product(spaced));
    }
    // Mathematica's `m // Transpose`.
    while (this.sees("//") && this.scope.language !== "python") {
      this.at++;
      const name = this.next("a function");
      value = this.call(name, name.text, [{ value }]);
    }
    return value;
  }

  private product(spaced: boolean): Value {
    let value = this.signed(spaced);
    const isRational = (): boolean =>
      this.sees("//") && this.peek(1)?.kind === "number" && this.scope.language !== "python";
    while (this.sees("*", "/", ".*", "./") || isRational()) {
      const sign = this.next("a sign");
      value = this.arithmetic(value, sign, this.signed(spaced));
    }
    return value;
  }

  private signed(spaced: boolean): Value {
    return this.nested(() => {
      const sign = this.take("-", "+");
      if (!sign) return this.power(spaced);
      const value = numbers(this.signed(spaced), sign.line);
      if (value.isList) throw notApplied(sign, `"${sign.text}" before a Python list`);
      return sign.text === "+" ? value : this.charged(negated(value, sign.line), sign);
    });
  }

  private power(spaced: boolean): Value {
    let value = this.primary(spaced);
    for (let powers = 0, token = this.peek(); token; token = this.peek()) {
      const after = this.peek(1)?.text ?? "";
      const isPowerT =
        this.sees("^") && /^[Tt]$/.test(after) && this.scope.variable(after) === undefined;
      // A superscript T may become a plain one when text is copied.
      const isBareT = this.scope.language === "unknown" && !token.spaced && this.sees("T");
      const isPrime = this.sees("'", ".'", "ᵀ", "′") && !(spaced && token.spaced);
      if (isPowerT || isBareT || isPrime) {
        this.at += isPowerT ? 2 : 1;
        value = this.charged(transposed(numbers(value, token.line)), token);
      } else if (this.seesKey(value, token)) {
        value = select(value, this.key(), token.line);
      } else if (this.sees(".") && this.peek(1)?.kind === "name") {
        const name = this.tokens[this.at + 1];
        this.at += 2;
        value = this.call(name, name.text, [{ value }, ...(this.take("(") ? this.items(")") : [])]);
      } else if (this.take("^", ".^", "**")) {
        // The languages disagree on which of two powers comes first.
        if (powers++ > 0) throw notApplied(token, "a power of a power");
        const sign = this.take("-");
        const exponent = numbers(this.primary(spaced), token.line);
        value = this.arithmetic(value, token, sign ? negated(exponent, sign.line) : exponent);
      } else break;
    }
    return value;
  }

  /** Whether a column's or an entry's name follows the value: `["b"]`, `$b` or `.b`. */
  private seesKey(value: Value | undefined, { text, spaced }: ScriptToken): boolean {
    const keys = isKeyed(value)
      ? [...value.keys()]
      : isNumbers(value)
        ? value.columnLabels
        : undefined;
    if (text === "[") return keys !== undefined && !spaced && this.scope.language === "python";
    return (
      /^[.$]$/.test(text) &&
      Boolean(keys?.includes(this.peek(1)?.text ?? "")) &&
      this.peek(2)?.text !== "(" &&
      this.peek(1)?.text !== "T"
    );
  }

  private key(): Value {
    if (this.take(".", "$")) return this.next("a name").text;
    this.expect("[");
    const key = this.expression(false);
    this.expect("]");
    return key;
  }

  /** Reads a Python dictionary, after its opening brace. */
  private dictionary(): Value {
    const entries = new Map<string, Value>();
    for (this.skipNewlines(); !this.take("}"); this.skipNewlines()) {
      const start = this.peek() ?? this.next("a key");
      const key = this.primary(false);
      const text = isNumbers(key) && key.rank === 0 ? key.rows[0][0].text : key;
      if (typeof text !== "string" || entries.has(text))
        throw unexpected(start, "a new name as a key");
      this.expect(":");
      this.skipNewlines();
      entries.set(text, this.expression(false));
      this.skipNewlines();
      if (!this.sees("}")) this.expect(",");
    }
    return entries;
  }

  private arithmetic(first: Value, sign: ScriptToken, second: Value): Value {
    const [left, right] = [numbers(first, sign.line), numbers(second, sign.line)];
    const { language } = this.scope;
    const areNumbers = left.rank + right.rank === 0;
    const fraction = sign.text === "/" && asFraction(left, right, sign.line);
    if (fraction) return fraction;
    const isByCell =
      areNumbers ||
      /^[.+-]/.test(sign.text) ||
      (sign.text === "*" && left.rank * right.rank === 0) ||
      (sign.text === "/" && right.rank === 0);
    if (!isByCell || left.isList || right.isList || (sign.text === "^" && language === "python"))
      throw notApplied(
        sign,
        `"${sign.text}" with ${areNumbers ? "numbers" : left.isList || right.isList ? "a Python list" : "a matrix"}`,
      );
    const operator = sign.text === "**" ? "^" : (sign.text.slice(-1) as Operator);
    return this.charged(combined(left, operator, right, sign.line), sign);
  }

  private charged(value: Value, { line }: ScriptToken): Value {
    const cells = isNumbers(value) ? cellCount(value) : Array.isArray(value) ? value.length : 1;
    this.scope.charge(cells, line);
    return value;
  }

  private primary(spaced: boolean): Value {
    const token = this.next("a value");
    const { kind, text, written, line: row } = token;
    if (kind === "number") {
      const typed = Number(text.replace("*^", "e").replace("L", ""));
      return scalar({ text: written, typed, row, column: 0 });
    }
    if (kind === "value") return scalar({ text: written, row, column: 0 });
    if (kind === "string") return written.replace(/^("""|'''|.)([\s\S]*)\1$/, "$2");
    if (kind === "name") return this.named(token, spaced);
    const colon = this.peek(this.sees("\n") ? 2 : 1);
    if (text === "{" && colon?.text === ":") return this.nested(() => this.dictionary());
    if (CLOSERS.has(text)) return this.charged(this.list(token), token);
    if (text === "..." || text === "…")
      throw new ElisionError(row, `found "${text}", expected a matrix that is printed in full`);
    throw unexpected(token, "a value");
  }

  private named(first: ScriptToken, spaced: boolean): Value {
    let name = first.text;
    let value = this.scope.variable(name);
    while (value === undefined && this.sees(".", "$") && this.peek(1)?.kind === "name") {
      name += this.next("a dot").text + this.next("a name").text;
      value = this.scope.variable(name);
    }
    const short = name.replace(MODULE, "");
    const opener = this.peek();
    // In R a variable may be called c, and c(…) is still the function.
    const isFunction = value === undefined || (this.scope.language === "r" && this.sees("("));
    if (
      !opener ||
      !this.sees("(", "[") ||
      (spaced && opener.spaced) ||
      this.seesKey(value, opener)
    ) {
      value ??= CONSTANTS.get(name) ?? (TYPE.test(short) ? short : undefined);
      if (value !== undefined) return value;
      throw new LineError(
        first.line,
        `found ${describeValue(name)}, expected a number, or a name that has a value`,
      );
    }
    if (!isFunction) throw notApplied(first, `a part of ${describeValue(name)}`);
    if (/^Float\d+$/.test(name) && opener.text === "[") return this.primary(spaced);
    if (!this.functionCalled(short) || this.scope.defines(name))
      throw notApplied(first, describeValue(name));
    this.at++;
    return this.call(first, short, this.items(CLOSERS.get(opener.text) ?? ""));
  }

  private functionCalled(name: string): ((call: Invocation) => Value) | undefined {
    return (
      FUNCTIONS.get(name) ?? FRAME_FUNCTIONS.get(name) ?? (isWrapper(name) ? unwrap : undefined)
    );
  }

  private call(token: ScriptToken, name: string, items: Invocation["items"]): Value {
    const apply = this.functionCalled(name);
    if (!apply) throw notApplied(token, describeValue(name));
    const { language, charge } = this.scope;
    const { line } = token;
    const value = apply({ name, line, language, items, charge: (cells) => charge(cells, line) });
    return this.charged(value, token);
  }

  private skipNewlines(): void {
    while (this.take("\n"));
  }

  private items(closer: string): Invocation["items"] {
    const items: Invocation["items"][number][] = [];
    for (this.skipNewlines(); !this.take(closer); this.skipNewlines()) {
      // R's names may hold dots, as in row.names, and its text may be a name.
      let length = 0;
      while (
        /^(name|string)$/.test(this.peek(length)?.kind ?? "") ||
        this.peek(length)?.text === "."
      )
        length++;
      const key =
        length > 0 && this.peek(length)?.text === "="
          ? this.tokens.slice(this.at, this.at + length)
          : undefined;
      if (key) this.at += length + 1;
      this.skipNewlines();
      items.push({
        key: key
          ?.map(({ written }) => written)
          .join("")
          .replace(/^["']|["']$/g, ""),
        value: this.expression(false),
      });
      this.skipNewlines();
      if (!this.sees(closer)) this.expect(",");
    }
    return items;
  }

  private list(opener: ScriptToken): Value {
    const { language } = this.scope;
    const closer = CLOSERS.get(opener.text) ?? "";
    const start = this.at;
    const lines: Value[][] = [[]];
    let [hasCommas, hasSemicolons, isNested] = [false, false, true];
    let [isSeparated, followsItem] = [true, false];
    let spacedItem: ScriptToken | undefined;
    let innerCommas = false;
    while (!this.take(closer)) {
      const token = this.peek() ?? this.next(`"${closer}"`);
      if (this.take(";", "\n")) {
        hasSemicolons ||= token.text === ";";
        // Julia's [1;; 2] is a row.
        if (token.text === ";" && this.sees(";") && language !== "matlab")
          throw unexpected(token, "one semicolon");
        lines.push([]);
        isSeparated = true;
      } else if (this.take(",")) {
        if (!followsItem) throw unexpected(token, "a value");
        [hasCommas, isSeparated, followsItem] = [true, true, false];
      } else {
        if (!isSeparated && !token.spaced && !(isNested && token.text === "["))
          throw unexpected(token, "a comma or a space before it");
        if (followsItem && !hasSemicolons) spacedItem ??= token;
        isNested &&= CLOSERS.has(token.text);
        const from = this.at;
        lines[lines.length - 1].push(this.expression(opener.text === "["));
        innerCommas ||=
          !isSeparated &&
          token.text === "[" &&
          this.tokens.slice(from, this.at).some(({ text }) => text === ",");
        [isSeparated, followsItem] = [false, true];
      }
    }
    const items = lines.filter((line) => line.length > 0);
    const needsCommas = ["python", "r", "wolfram"].includes(language)
      ? hasCommas || language === "wolfram"
      : language === "unknown" && innerCommas;
    if (spacedItem && needsCommas) throw unexpected(spacedItem, "a comma before it");
    if (opener.text === "(" && !hasCommas && items.length === 1 && items[0].length === 1)
      return items[0][0];
    const holdsSemicolons = (): boolean =>
      this.tokens.slice(start, this.at).some(({ text }) => text === ";");
    return valueOfList(
      { lines: items, hasCommas, hasSemicolons, isNested, holdsSemicolons, line: opener.line },
      language,
    );
  }
}
