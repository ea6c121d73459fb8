// Evaluates one side of a formula by recursive descent: matrices and lists, with sums, scalar
// factors and transposes. Any other operation is refused.
import { describeValue } from "../../../../core/host.ts";
import {
  asFraction,
  cellCount,
  combined,
  type MatrixValue,
  negated,
  numberCell,
  scalar,
  transposed,
} from "../../syntax/matrix.ts";
import { Cursor, LineError, unexpected } from "../../syntax/tokens.ts";
import { patternOf, type TexFormula } from "./formulas.ts";
import type { Item } from "./items.ts";

type Lookup = (name: string) => MatrixValue | undefined;

export const nameOf = ({ text, index }: Item): string => (index ? `${text}_${index}` : text);

/** The most operations on matrices in one formula. Each one takes time for every cell. */
const MOST_OPERATIONS = 20;

export function evaluate(side: TexFormula, lookUp: Lookup): MatrixValue {
  const bracket = (text: string): Item => ({ ...side[0], kind: "sign", text, matrix: undefined });
  const isBare = /^-?#(,-?#)+$/.test(patternOf(side));
  const parser = new Parser(isBare ? [bracket("("), ...side, bracket(")")] : side, lookUp);
  const value = parser.sum();
  parser.expectEnd("the formula to end before it. Only factors, signs and transposes are applied");
  return value;
}

class Parser extends Cursor<Item> {
  private readonly lookUp: Lookup;
  private operations = 0;

  constructor(side: TexFormula, lookUp: Lookup) {
    super(side);
    this.lookUp = lookUp;
  }

  private counted(value: MatrixValue): MatrixValue {
    if (value.rank > 0 && ++this.operations > MOST_OPERATIONS)
      throw this.refuse("fewer operations");
    return value;
  }

  sum(): MatrixValue {
    let value = this.product();
    for (let sign = this.take("+", "-"); sign; sign = this.take("+", "-"))
      value = this.counted(combined(value, sign.text as "+" | "-", this.product(), sign.line));
    return value;
  }

  private product(): MatrixValue {
    const sign = this.take("-", "+");
    let value = this.postfixed();
    for (let next = this.peek(); next; next = this.peek()) {
      const operator = this.take("*", "/")?.text as "*" | "/" | undefined;
      // A factor needs no sign before a matrix, but two numbers side by side are no product.
      const isFactor =
        next.kind === "array" ||
        (value.rank === 0 && (next.kind === "symbol" || this.sees("(", "[")));
      if (!operator && !isFactor) break;
      const right = this.postfixed();
      if (right.rank > 0 && (value.rank > 0 || operator === "/"))
        throw new LineError(next.line, "found a product of matrices, which bifre does not apply");
      value =
        (operator === "/" && asFraction(value, right, next.line)) ||
        this.counted(combined(value, operator ?? "*", right, next.line));
    }
    return sign?.text === "-" ? this.counted(negated(value, sign.line)) : value;
  }

  private postfixed(): MatrixValue {
    let value = this.nested(() => this.primary());
    for (let next = this.peek(); next?.text.startsWith("^"); next = this.peek()) {
      const power = Number(next.text.slice(1));
      if (next.text === "^T") value = this.counted(transposed(value));
      else if (value.rank === 0 && Number.isFinite(power))
        value = combined(value, "^", scalar(numberCell(power, next.line)), next.line);
      else
        throw new LineError(
          next.line,
          `found ${describeValue(next.text)}, which bifre does not apply. Write the result out`,
        );
      this.at++;
    }
    return value;
  }

  private primary(): MatrixValue {
    const item = this.next("a value");
    if (item.matrix) return item.matrix;
    if (item.kind === "number") {
      const [above, below = 1] = item.text.split("/").map(Number);
      const cell = numberCell(above / below, item.line);
      return scalar(/^\p{Nd}+$/u.test(item.written) ? { ...cell, text: item.written } : cell);
    }
    if (item.text === "(" || item.text === "[") return this.list(item.text === "(" ? ")" : "]");
    const value = item.kind === "symbol" ? this.lookUp(nameOf(item)) : undefined;
    if (value) return value;
    throw unexpected(item, "a number or a matrix");
  }

  /** Reads (1, 2), [1 2; 3 4], [[1, 2], [3, 4]], or brackets around one value. */
  private list(closer: string): MatrixValue {
    const rows: MatrixValue[][] = [[]];
    const { line } = this.peek() ?? this.next("a value");
    const [separators, commas] = [new Set<string>(), new Set<string>()];
    for (;;) {
      const from = this.at;
      const value = this.sum();
      // With spaces between the values, (1 -2) may be two values, so it must not be summed.
      const inside = this.tokens.slice(from + 1, this.at);
      const sign = inside.find(
        (item, at) => /^[-+]$/.test(item.text) && item.spaced && !inside[at + 1]?.spaced,
      );
      if (sign && value.rank === 0) throw unexpected(sign, "a comma before it");
      rows[rows.length - 1].push(value);
      if (this.take(closer)) break;
      const separator = this.take(",", ";")?.text ?? " ";
      if (separator === " " && !(this.peek()?.spaced && this.peek()?.kind === "number"))
        throw this.refuse(`a comma or "${closer}"`);
      // (1,200, 3,500) has commas inside its numbers.
      const isGrouping =
        separator === "," && /^\d{3}$/.test(this.peek()?.text ?? "") && !this.peek()?.spaced;
      if (separator === ",")
        commas.add(isGrouping ? "grouping" : this.peek()?.spaced ? "spaced" : "tight");
      if (commas.has("grouping") && commas.has("spaced"))
        throw new LineError(
          line,
          "found commas both inside numbers and between them. Write 1200 for 1,200",
        );
      if (separator === ";") rows.push([]);
      else separators.add(separator);
      // (0,5 0,25) has decimal commas.
      if (separators.size > 1) throw this.refuse("either commas or spaces between the values");
    }
    const items = rows.flat();
    if (items.length === 1) return items[0];
    if (items.every(({ rank }) => rank === 0))
      return {
        rows: rows.map((row) => row.map((item) => item.rows[0][0])),
        rank: rows.length > 1 ? 2 : 1,
      };
    if (items.every(({ rank }) => rank === 1) && cellCount(items[0]) > 1)
      return { rows: items.map((item) => item.rows[0]), rank: 2 };
    throw new LineError(line, "found matrices inside a list, expected numbers");
  }
}
