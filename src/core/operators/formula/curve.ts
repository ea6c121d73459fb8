// A formula as a function of x and a cost c, with its derivative and its one-sided limits. A limit
// comes from the formula's germ, which is its behaviour in a tiny neighbourhood of the point.

import { Enclosure, RANGE_TICKS } from "./enclosure.ts";
import type { Expression } from "./expression.ts";
import { Neighbourhood } from "./germ.ts";
import { Graph, type GraphNode, partsOf } from "./graph.ts";
import { evaluatorOf } from "./values.ts";

/** A jump within this distance of a point may be the point's own, but for rounding. */
const JUMP_ERROR = 1e-13;

/** The width of the neighbourhood in which a limit is taken. */
const LIMIT_WIDTH = 1e-300;

export class Curve {
  readonly graph: Graph;
  readonly root: GraphNode;
  /** Its subexpressions. */
  readonly parts: readonly GraphNode[];
  /** The formula as it stands, which is NaN where it has only a limit. */
  readonly evaluate: (x: number, c: number) => number;
  /** False if its form shows that it is continuous wherever it has a value. */
  readonly canJump: boolean;
  /** Whether it has abs, sign, min or max. Without them it cannot be constant on just a part of [0, 1]. */
  readonly hasKinks: boolean;
  /** The work of computing one value. */
  readonly valueTicks: number;
  /** The work spent on limits and ranges so far. */
  ticks = 0;
  private slope: Curve | undefined;
  private knownDivisors: Curve["evaluate"][] | undefined;

  constructor(graph: Graph, root: GraphNode) {
    this.graph = graph;
    this.root = root;
    this.parts = partsOf(root);
    this.evaluate = evaluatorOf(root);
    const varying = this.parts.filter(({ hasX }) => hasX);
    this.canJump = varying.some(
      ({ operator, operands: [, v] }) =>
        operator === "sign" ||
        (operator === "/" && v.hasX) ||
        (operator === "^" && v.operator !== "number"),
    );
    this.hasKinks = varying.some(({ operator }) => /abs|sign|min|max/.test(operator));
    this.valueTicks = 8 * this.parts.length;
  }

  get derivative(): Curve {
    this.slope ??= new Curve(this.graph, this.graph.derivativeOf(this.root));
    return this.slope;
  }

  /** Its divisors that vary with x, and the bases of powers that may be negative. */
  get divisors(): readonly Curve["evaluate"][] {
    this.knownDivisors ??= this.parts
      .flatMap(({ operator, operands: [u, v] }) =>
        operator === "/" ? v : operator === "^" && v.operator !== "number" ? u : [],
      )
      .filter(({ hasX }) => hasX)
      .map(evaluatorOf);
    return this.knownDivisors;
  }

  slopeAt(x: number, c: number): number {
    const slope = this.derivative.evaluate(x, c);
    if (!Number.isNaN(slope)) return slope;
    // In asin(sign(x)) the chain rule gives ∞ · 0, which intervals take for 0.
    const [low, high] = new Enclosure([x, x], [c, c]).rangeOf(this.derivative.root);
    return Math.max(low, 0) + Math.min(high, 0) || 0;
  }

  /** Where the formula has no value, as x·ln(x) at 0, this is its limit. NaN if there is none. */
  valueAt(x: number, c: number): number {
    const value = this.evaluate(x, c);
    if (!Number.isNaN(value)) return value;
    const [left, right] = [x > 0 ? -1 : 1, x < 1 ? 1 : -1];
    const limit = this.limitByGerms(x, left, c);
    return left === right || this.limitByGerms(x, right, c) === limit ? limit : NaN;
  }

  /** The limit from the left, for a side of −1, or from the right. NaN if none is shown. */
  limitAt(x: number, side: number, c: number): number {
    const value = this.valueAt(x, c);
    if (!this.canJump) return value;
    const near = new Enclosure([Math.max(0, x - JUMP_ERROR), Math.min(1, x + JUMP_ERROR)], [c, c]);
    this.ticks += 2 * RANGE_TICKS * this.parts.length;
    if (this.parts.every((part) => near.isDefined(part) && !near.mayJump(part))) return value;
    const limit = this.limitByGerms(x, side, c);
    return Math.abs(limit - value) < 1e-14 * Math.min(Math.abs(limit), Math.abs(value))
      ? value
      : limit;
  }

  private limitByGerms(x: number, side: number, c: number): number {
    const beside = new Neighbourhood(this.graph, x, side, LIMIT_WIDTH, c);
    const limit = beside.isDefined(this.parts) ? beside.limitOf(this.root) : NaN;
    this.ticks += beside.ticks;
    // Adding 0 turns −0 into 0.
    return limit + 0;
  }
}

export function curveOf(formula: Expression): Curve {
  const graph = new Graph();
  return new Curve(graph, graph.add(formula));
}
