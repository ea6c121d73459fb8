// How a formula behaves beside a point, where interval arithmetic sees only 0 · ∞ or both sides of
// a jump. This is that arithmetic with orders of magnitude: beside 0, x·ln(x) is exactly −t·L, for
// the distance t and L = −ln t. Higher orders are bounded, never dropped, so what it shows is proven.
import { Enclosure } from "./enclosure.ts";
import type { Graph, GraphNode } from "./graph.ts";
import {
  holdsZero,
  type Interval,
  isZero,
  plus,
  power,
  rangeOfOperator,
  sizeOf,
  times,
  UNDEFINED,
  ZERO,
} from "./interval.ts";
import { operationOf, tidyAdd } from "./values.ts";

/** A function that lies in base + scale · tᵒʳᵈᵉʳ · Lˡᵒᵍˢ, at every distance t that is within reach. */
interface Germ {
  readonly base: number;
  readonly scale: Interval;
  readonly order: number;
  readonly logs: number;
}

/** The work of finding one node's germ. */
const GERM_TICKS = 300;

const constant = (base: number): Germ => ({ base, scale: ZERO, order: 0, logs: 0 });

const within = (scale: Interval): Germ => ({ base: 0, scale, order: 0, logs: 0 });

const scaled = (germ: Germ, factor: Interval, base = 0): Germ => ({
  ...germ,
  base,
  scale: times(germ.scale, factor),
});

const negated = (germ: Germ): Germ => scaled(germ, [-1, -1], -germ.base);

const shrinks = (order: number, logs: number): boolean => order > 0 || (order === 0 && logs < 0);

/** Whether its limit is its base. */
const settles = ({ scale, order, logs }: Germ): boolean =>
  isZero(scale) || (shrinks(order, logs) && sizeOf(scale) < Infinity);

/** The parts of a formula on one side of a point: at x = point + side · t, for 0 < t ≤ reach ≤ ½. */
export class Neighbourhood {
  private readonly germs: Germ[] = [];
  private readonly graph: Graph;
  private readonly cost: number;
  /** The least L. */
  private readonly nearest: number;
  /** The work that it has taken so far. */
  ticks = 0;

  constructor(graph: Graph, point: number, side: number, reach: number, cost: number) {
    this.graph = graph;
    this.cost = cost;
    this.nearest = -Math.log(reach);
    this.germs[graph.x.id] = { base: point, scale: [side, side], order: 1, logs: 0 };
  }

  rangeOf = (node: GraphNode): Interval => this.range(this.germOf(node));

  isDefined = (parts: readonly GraphNode[]): boolean =>
    parts.every((part) => !Number.isNaN(sizeOf(this.rangeOf(part))));

  /** An interval with the signs that the node may have. */
  signsOf = (node: GraphNode): Interval => this.leading(this.germOf(node)).scale;

  /** NaN if none shows within this reach. */
  limitOf(node: GraphNode): number {
    const germ = this.germOf(node);
    if (settles(germ)) return germ.base;
    const [low, high] = this.range(germ);
    const { scale, order, logs } = germ;
    if (shrinks(-order, -logs) && !holdsZero(scale)) return scale[0] * Infinity;
    const isNarrow = high - low <= 1e-14 * sizeOf([low, high]) + 1e-280 && high - low < Infinity;
    return isNarrow
      ? holdsZero([low, high])
        ? 0
        : Number(((low + high) / 2).toPrecision(15))
      : NaN;
  }

  private germOf(node: GraphNode): Germ {
    this.germs[node.id] ??= this.compute(node);
    return this.germs[node.id];
  }

  private compute({ operator, operands, value, hasX }: GraphNode): Germ {
    this.ticks += GERM_TICKS;
    if (operands.length === 0) return constant(operator === "c" ? this.cost : value);
    const germs = operands.map((operand) => this.germOf(operand));
    const [u, v, w] = germs;
    if (!hasX || germs.every(({ scale }) => isZero(scale)))
      return constant(operationOf(operator)(u.base, v?.base, w?.base));
    const byRanges = (): Germ =>
      within(
        rangeOfOperator(
          operator,
          germs.map((germ) => this.range(germ)),
        ),
      );
    const bySign = (germ: Germ, above: Germ, under: Germ): Germ => {
      const [low, high] = this.leading(germ).scale;
      return low >= 0 ? above : high <= 0 ? under : byRanges();
    };
    switch (operator) {
      case "+":
        return this.plus(u, v);
      case "-":
        return this.plus(u, negated(v));
      case "*":
        return this.times(u, v);
      case "/":
        return this.times(u, this.power(v, -1));
      case "^":
        if (isZero(v.scale)) return this.power(u, v.base);
        if (isZero(this.range(u)) && this.leading(v).scale[0] > 0) return u;
        return this.smooth("exp", this.times(v, this.logarithm("ln", u)));
      case "max":
        return bySign(this.plus(u, negated(v)), u, v);
      case "min":
        return bySign(this.plus(u, negated(v)), v, u);
      case "pick":
        return bySign(u, v, w);
      case "abs":
        return bySign(u, u, negated(u));
      case "sign":
      case "impulse": {
        const range = rangeOfOperator(operator, [this.leading(u).scale]);
        return range[0] === range[1] ? constant(range[0]) : within(range);
      }
      default:
        return operator[0] === "l" ? this.logarithm(operator, u) : this.smooth(operator, u);
    }
  }

  /** The values of tᵒʳᵈᵉʳ · Lˡᵒᵍˢ. */
  private span(order: number, logs: number): Interval {
    if (order === 0 && logs === 0) return [1, 1];
    if (!shrinks(order, logs)) return [1 / this.span(-order, -logs)[1], Infinity];
    const peak = Math.max(this.nearest, order > 0 ? logs / order : 0);
    return [0, Math.exp(logs * Math.log(peak) - order * peak) * (1 + 1e-12) + Number.MIN_VALUE];
  }

  private range({ base, scale, order, logs }: Germ): Interval {
    return plus([base, base], times(scale, this.span(order, logs)));
  }

  /** The same with no base, so that its scale has its sign. */
  private leading(germ: Germ): Germ {
    return this.plus({ ...germ, base: 0 }, within([germ.base, germ.base]));
  }

  private plus(u: Germ, v: Germ): Germ {
    const base = tidyAdd(u.base, v.base);
    if (isZero(u.scale) || isZero(v.scale)) return { ...(isZero(u.scale) ? v : u), base };
    const [order, logs] = [tidyAdd(v.order, -u.order), v.logs - u.logs];
    if (shrinks(-order, -logs)) return this.plus(v, u);
    return { ...u, base, scale: plus(u.scale, times(v.scale, this.span(order, logs))) };
  }

  private times(u: Germ, v: Germ): Germ {
    const product = (left: Germ, right: Germ): Germ => ({
      base: 0,
      scale: times(left.scale, right.scale),
      order: tidyAdd(left.order, right.order),
      logs: left.logs + right.logs,
    });
    if ([u, v].some(({ base, scale }) => base === 0 && isZero(scale))) return constant(0);
    if (!settles(u) || !settles(v)) return product(this.leading(u), this.leading(v));
    const linear = this.plus(
      scaled(u, [v.base, v.base], u.base * v.base),
      scaled(v, [u.base, u.base]),
    );
    return this.plus(linear, product(u, v));
  }

  private power(u: Germ, exponent: number): Germ {
    const by = (shift: number): Interval => [exponent + shift, exponent + shift];
    if (exponent === 0 || isZero(u.scale)) return constant(operationOf("^")(u.base, exponent, 0));
    const { scale, order, logs } = this.leading(u);
    if (exponent < 0 && holdsZero(scale)) return within(UNDEFINED);
    if (u.base !== 0 && settles(u))
      return scaled(u, times(by(0), power(this.range(u), by(-1))), u.base ** exponent);
    return { base: 0, scale: power(scale, by(0)), order: order * exponent, logs: logs * exponent };
  }

  /** ln(scale · tᵒʳᵈᵉʳ) = ln(scale) − order · L. */
  private logarithm(name: string, u: Germ): Germ {
    const { scale, order, logs } = this.leading(u);
    if (order === 0 || logs !== 0) return this.smooth(name, u);
    const slope = -order * operationOf(name)(Math.E, 0, 0);
    const growing: Germ = { base: 0, scale: [slope, slope], order: 0, logs: 1 };
    return this.plus(growing, within(rangeOfOperator(name, [scale])));
  }

  /** By the mean value theorem. */
  private smooth(name: string, u: Germ): Germ {
    const range = this.range(u);
    const slope = new Enclosure(range, ZERO).rangeOf(
      this.graph.outerDerivative(name, this.graph.x),
    );
    this.ticks += 4 * GERM_TICKS;
    return settles(u) && sizeOf(slope) < Infinity
      ? scaled(u, slope, operationOf(name)(u.base, 0, 0))
      : within(rangeOfOperator(name, [range]));
  }
}
