// A small language for generators and objectives: numbers, x, c, pi, e, + − * / ^ and named functions. Formulas
// become closures, because a Worker allows no `eval`, and users' text should never be code.

import { describeValue } from "../../base/errors.ts";

export const LONGEST_FORMULA = 300;
const DEEPEST_NESTING = 32;

/** The most that a cost, or a term of the objective, may be in size. It keeps every sum of them finite. */
export const LARGEST_COST = 1e300;

/** The share of a computed value that may be rounding error. */
export const NOISE = 4 * Number.EPSILON;

export interface Expression {
  evaluate(x: number, c?: number): number;
  /** The same text for every spacing, letter case and needless bracket. */
  readonly text: string;
  /** The number of operations. */
  readonly size: number;
  /** The operator or function at the root of its tree, or "x", "c" or "number". */
  readonly operator: string;
  readonly operands: readonly Expression[];
}

export class FormulaError extends Error {}

type Unary = (value: number) => number;

type Evaluate = Expression["evaluate"];

export const FUNCTIONS: ReadonlyMap<string, Unary> = new Map<string, Unary>([
  ["ln", Math.log],
  ["log", Math.log],
  ["cot", (value) => 1 / Math.tan(value)],
  ["sec", (value) => 1 / Math.cos(value)],
  ["csc", (value) => 1 / Math.sin(value)],
  ...(
    [
      "abs",
      "sign",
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

const OPERATORS: Record<string, (left: Evaluate, right: Evaluate) => Evaluate> = {
  "+": (left, right) => (x, c) => left(x, c) + right(x, c),
  "-": (left, right) => (x, c) => left(x, c) - right(x, c),
  "*": (left, right) => (x, c) => left(x, c) * right(x, c),
  "/": (left, right) => (x, c) => left(x, c) / right(x, c),
  "^": (left, right) => (x, c) => left(x, c) ** right(x, c),
  min: (left, right) => (x, c) => Math.min(left(x, c), right(x, c)),
  max: (left, right) => (x, c) => Math.max(left(x, c), right(x, c)),
};

const SPELLINGS = new Map(
  Object.entries({ "**": "^", "−": "-", "×": "*", "·": "*", π: "pi", log: "ln" }),
);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]+\d*|\*\*|\S/giu;

const leaf = (operator: string, evaluate: Evaluate, text = operator): Expression => ({
  evaluate,
  text,
  size: 0,
  operator,
  operands: [],
});

const constant = (value: number): Expression => leaf("number", () => value, String(value));

const binary = (operator: string, left: Expression, right: Expression): Expression => ({
  evaluate: OPERATORS[operator](left.evaluate, right.evaluate),
  text: `(${left.text}${operator}${right.text})`,
  size: left.size + right.size + 1,
  operator,
  operands: [left, right],
});

/** Throws a FormulaError that says where the text goes wrong, and what was expected there. */
export function parseFormula(source: string, hasCost = false): Expression {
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

  /** With an `operator`, the brackets hold two or more of its operands. */
  function bracketed(depth: number, operator?: string): Expression {
    if (!take("(")) fail('"("');
    let inner = sum(depth + 1);
    if (operator && peek() !== ",") fail('an operator or ","');
    while (operator && take(",")) inner = binary(operator, inner, sum(depth + 1));
    if (!take(")")) fail('an operator or ")"');
    return inner;
  }

  function atom(depth: number): Expression {
    const token = peek();
    if (token === "(") return bracketed(depth);
    if (take("x")) return leaf("x", (x) => x);
    if (hasCost && take("c")) return leaf("c", (_, c = 0) => c);
    if (take("min", "max")) return bracketed(depth, token);
    if (take("pi", "e")) return constant(token === "e" ? Math.E : Math.PI);
    if (/^\.?\d/.test(token) && take(token)) return constant(Number(token));
    const apply = FUNCTIONS.get(token);
    if (!apply)
      fail(
        `a number, x, ${hasCost ? "c, " : ""}pi, e, "(" or one of ${[...FUNCTIONS.keys(), "min", "max"].join(", ")}`,
      );
    at++;
    const argument = bracketed(depth);
    const { evaluate, text, size } = argument;
    return {
      evaluate: (x, c) => apply(evaluate(x, c)),
      text: `${token}(${text})`,
      size: size + 1,
      operator: token,
      operands: [argument],
    };
  }

  const expression = sum(0);
  if (at < tokens.length) fail('an operator, such as "*" for a product');
  return expression;
}
