// A small language for generators: numbers, x, pi, e, + − * / ^ and named functions. Formulas
// become closures, because a Worker allows no `eval`, and users' text should never be code.

import { describeValue } from "../base/errors.ts";

export const LONGEST_FORMULA = 300;
const DEEPEST_NESTING = 32;

export interface Expression {
  evaluate(x: number): number;
  /** The same text for every spacing, letter case and needless bracket. */
  readonly text: string;
  /** The number of operations. */
  readonly size: number;
}

export class FormulaError extends Error {}

type Unary = (value: number) => number;

const FUNCTIONS = new Map<string, Unary>([
  ["ln", Math.log],
  ["log", Math.log],
  ["cot", (value) => 1 / Math.tan(value)],
  ["sec", (value) => 1 / Math.cos(value)],
  ["csc", (value) => 1 / Math.sin(value)],
  ...(
    [
      "log2",
      "log10",
      "exp",
      "sqrt",
      "sin",
      "cos",
      "tan",
      "asin",
      "acos",
      "atan",
      "sinh",
      "cosh",
      "tanh",
    ] as const
  ).map((name): [string, Unary] => [name, Math[name]]),
]);

const OPERATORS: Record<string, (left: Unary, right: Unary) => Unary> = {
  "+": (left, right) => (x) => left(x) + right(x),
  "-": (left, right) => (x) => left(x) - right(x),
  "*": (left, right) => (x) => left(x) * right(x),
  "/": (left, right) => (x) => left(x) / right(x),
  "^": (left, right) => (x) => left(x) ** right(x),
};

const SPELLINGS = new Map(
  Object.entries({ "**": "^", "−": "-", "×": "*", "·": "*", π: "pi", log: "ln" }),
);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]+\d*|\*\*|\S/giu;

const constant = (value: number): Expression => ({
  evaluate: () => value,
  text: String(value),
  size: 0,
});

const binary = (operator: string, left: Expression, right: Expression): Expression => ({
  evaluate: OPERATORS[operator](left.evaluate, right.evaluate),
  text: `(${left.text}${operator}${right.text})`,
  size: left.size + right.size + 1,
});

/** Throws a FormulaError that says where the text goes wrong, and what was expected there. */
export function parseFormula(source: string): Expression {
  const tokens = [...source.matchAll(TOKEN)];
  let at = 0;

  function peek(): string {
    const token = tokens[at]?.[0].toLowerCase().replace(/^arc/, "a") ?? "";
    return SPELLINGS.get(token) ?? token;
  }

  function fail(expected: string): never {
    const token = tokens[at];
    const found = token
      ? `${describeValue(token[0])} at character ${token.index + 1}`
      : "the end of the formula";
    throw new FormulaError(`found ${found}, expected ${expected}`);
  }

  function take(...wanted: string[]): string | undefined {
    const token = peek();
    if (!wanted.includes(token)) return undefined;
    at++;
    return token;
  }

  function series(operators: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator = take(...operators); operator; operator = take(...operators)) {
      left = binary(operator, left, operand());
    }
    return left;
  }

  const sum = (depth: number): Expression =>
    series(["+", "-"], () => series(["*", "/"], () => signed(depth)));

  /** As in print, −x^2 is −(x^2), and a^b^c is a^(b^c). */
  function signed(depth: number): Expression {
    if (depth > DEEPEST_NESTING) fail(`at most ${DEEPEST_NESTING} levels of nesting`);
    const sign = take("+", "-");
    if (sign) return sign === "+" ? signed(depth + 1) : binary("-", constant(0), signed(depth + 1));
    const base = atom(depth);
    return take("^") ? binary("^", base, signed(depth + 1)) : base;
  }

  function bracketed(depth: number): Expression {
    if (!take("(")) fail('"("');
    const inner = sum(depth + 1);
    if (!take(")")) fail('an operator or ")"');
    return inner;
  }

  function atom(depth: number): Expression {
    const token = peek();
    if (token === "(") return bracketed(depth);
    if (take("x")) return { evaluate: (x) => x, text: "x", size: 0 };
    if (take("pi", "e")) return constant(token === "e" ? Math.E : Math.PI);
    if (/^\.?\d/.test(token) && take(token)) return constant(Number(token));
    const apply = FUNCTIONS.get(token);
    if (!apply) fail(`a number, x, pi, e, "(" or one of ${[...FUNCTIONS.keys()].join(", ")}`);
    at++;
    const { evaluate, text, size } = bracketed(depth);
    return { evaluate: (x) => apply(evaluate(x)), text: `${token}(${text})`, size: size + 1 };
  }

  const expression = sum(0);
  if (at < tokens.length) fail('an operator, such as "*" for a product');
  return expression;
}
