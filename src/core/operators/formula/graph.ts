// A formula and its derivatives in x, as one graph in which equal parts are one node.
//
// Derivatives need three operators that users cannot write. "impulse" is the derivative of sign: 0
// away from 0, and there any size but never negative. "any" is that of an impulse. "pick"(w, p, q)
// is p where w > 0 and q where w < 0. So a kink or a jump keeps the sign that it has if smoothed.
import { type Expression, parseFormula } from "./expression.ts";

export interface GraphNode {
  readonly operator: string;
  readonly operands: readonly GraphNode[];
  /** That of a "number". */
  readonly value: number;
  readonly hasX: boolean;
  readonly hasCost: boolean;
  /** Greater than the ids of its operands. */
  readonly id: number;
}

/** Functions that are spelt out in others, and so need no rules of their own. */
const MEANINGS: Record<string, string | undefined> = {
  sqrt: "x^0.5",
  tan: "sin(x)/cos(x)",
  cot: "cos(x)/sin(x)",
  sec: "1/cos(x)",
  csc: "1/sin(x)",
};

const DERIVATIVES: Record<string, string> = {
  abs: "sign(x)",
  ln: "1/x",
  log2: "log2(e)/x",
  log10: "log10(e)/x",
  exp: "exp(x)",
  sin: "cos(x)",
  cos: "-sin(x)",
  asin: "(1-x^2)^-0.5",
  acos: "-(1-x^2)^-0.5",
  atan: "1/(1+x^2)",
  sinh: "cosh(x)",
  cosh: "sinh(x)",
  tanh: "cosh(x)^-2",
};

/** A node and all that it is made of, each once, with operands first. */
export function partsOf(root: GraphNode): GraphNode[] {
  const parts = new Set([root]);
  for (const { operands } of parts) for (const operand of operands) parts.add(operand);
  return [...parts].sort((left, right) => left.id - right.id);
}

export class Graph {
  private readonly nodes = new Map<string, GraphNode>();
  private readonly derivatives: GraphNode[] = [];
  readonly x: GraphNode = this.node("x", []);
  readonly zero: GraphNode = this.node("number", [], 0);
  private readonly one: GraphNode = this.node("number", [], 1);

  /** Takes in a formula, with `x` in the place of its variable. */
  add(formula: Expression, x = this.x): GraphNode {
    const { operator } = formula;
    if (operator === "x") return x;
    if (operator === "number") return this.node(operator, [], formula.evaluate(0));
    const operands = formula.operands.map((operand) => this.add(operand, x));
    const meaning = MEANINGS[operator];
    return meaning ? this.add(parseFormula(meaning), operands[0]) : this.node(operator, operands);
  }

  derivativeOf(node: GraphNode): GraphNode {
    if (!node.hasX) return this.zero;
    this.derivatives[node.id] ??= this.differentiate(node);
    return this.derivatives[node.id];
  }

  /** The derivative of a function of one argument, at `argument`. */
  outerDerivative(operator: string, argument: GraphNode): GraphNode {
    return operator in DERIVATIVES
      ? this.add(parseFormula(DERIVATIVES[operator]), argument)
      : this.node(operator === "sign" ? "impulse" : "any", [argument]);
  }

  /** A node as a factor that is free of x, times the rest. */
  factorOut(node: GraphNode): [GraphNode, GraphNode] {
    if (!node.hasX) return [node, this.one];
    if (node.operator !== "*") return [this.one, node];
    const [[k, u], [m, v]] = node.operands.map((operand) => this.factorOut(operand));
    return [this.times(k, m), this.times(u, v)];
  }

  private differentiate(node: GraphNode): GraphNode {
    const { operator, operands } = node;
    const [u, v, w] = operands;
    const [du, dv, dw] = operands.map((operand) => this.derivativeOf(operand));
    switch (operator) {
      case "x":
        return this.one;
      case "+":
        return this.plus(du, dv);
      case "-":
        return this.minus(du, dv);
      case "*": {
        // With the cost outside, c·x·ln(x) has one derivative for all costs, up to a factor.
        const [factor, rest] = this.factorOut(node);
        if (rest !== node) return this.times(factor, this.derivativeOf(rest));
        return this.plus(this.times(du, v), this.times(u, dv));
      }
      case "/":
        if (!v.hasX) return this.node("/", [du, v]);
        return this.node("/", [this.quotientRule(u, v), this.times(v, v)]);
      case "^":
        if (!v.hasX)
          return this.times(this.times(v, this.node("^", [u, this.minus(v, this.one)])), du);
        return this.times(node, this.derivativeOf(this.times(v, this.node("ln", [u]))));
      case "max":
        return this.node("pick", [this.minus(u, v), du, dv]);
      case "min":
        return this.node("pick", [this.minus(u, v), dv, du]);
      case "pick": {
        // The derivative of max or min leaps by ±du where u = 0. As a square, that has a sign.
        const impulse = this.node("impulse", [u]);
        const between = this.node("pick", [u, dv, dw]);
        if (this.minus(w, v) === du)
          return this.minus(between, this.times(impulse, this.times(du, du)));
        return this.plus(between, this.times(impulse, this.times(du, this.minus(v, w))));
      }
      default:
        return this.times(this.outerDerivative(operator, u), du);
    }
  }

  /** u′·v − u·v′, less the terms that cancel. Intervals cannot see that they do, as in eˣ / (1 + eˣ). */
  private quotientRule(u: GraphNode, v: GraphNode): GraphNode {
    const [[a, b, inner], [p, q, other]] = [this.affine(u), this.affine(v)];
    if (inner === other)
      return this.times(this.minus(this.times(b, p), this.times(a, q)), this.derivativeOf(inner));
    const shared = v.operator === "+" ? v.operands.indexOf(u) : -1;
    const w = shared < 0 ? v : v.operands[1 - shared];
    return this.minus(this.times(this.derivativeOf(u), w), this.times(u, this.derivativeOf(w)));
  }

  /** A node as a + b·inner, where a and b are free of x. */
  private affine(node: GraphNode): [a: GraphNode, b: GraphNode, inner: GraphNode] {
    const { operator, operands } = node;
    const at = operands.findIndex(({ hasX }) => hasX);
    const k = operands[1 - at];
    if (!/^[-+*]$/.test(operator) || !k || k.hasX) return [this.zero, this.one, node];
    const [a, b, inner] = this.affine(operands[at]);
    if (operator === "*") return [this.times(k, a), this.times(k, b), inner];
    if (operator === "+") return [this.plus(a, k), b, inner];
    return at === 0
      ? [this.minus(a, k), b, inner]
      : [this.minus(k, a), this.minus(this.zero, b), inner];
  }

  private plus(u: GraphNode, v: GraphNode): GraphNode {
    if (u === this.zero) return v;
    return v === this.zero ? u : this.node("+", [u, v]);
  }

  private minus(u: GraphNode, v: GraphNode): GraphNode {
    if (u === v) return this.zero;
    return v === this.zero ? u : this.node("-", [u, v]);
  }

  private times(u: GraphNode, v: GraphNode): GraphNode {
    if (u === this.zero || v === this.one) return u;
    return v === this.zero || u === this.one ? v : this.node("*", [u, v]);
  }

  private node(operator: string, operands: readonly GraphNode[], value = 0): GraphNode {
    const key = `${operator} ${value} ${operands.map(({ id }) => id)}`;
    const node = this.nodes.get(key) ?? {
      operator,
      operands,
      value,
      hasX: operator === "x" || operands.some(({ hasX }) => hasX),
      hasCost: operator === "c" || operands.some(({ hasCost }) => hasCost),
      id: this.nodes.size,
    };
    this.nodes.set(key, node);
    return node;
  }
}
