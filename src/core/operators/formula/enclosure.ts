// What interval arithmetic shows of a formula's parts, for every x and every cost in a box.
import type { GraphNode } from "./graph.ts";
import { holdsZero, type Interval, rangeOfOperator, sizeOf } from "./interval.ts";
import { operationOf } from "./values.ts";

/** The work of finding one node's range. */
export const RANGE_TICKS = 45;

export class Enclosure {
  private readonly ranges: Interval[] = [];
  private readonly x: Interval;
  private readonly costs: Interval;
  /** The work that it has taken so far. */
  ticks = 100;

  constructor(x: Interval, costs: Interval) {
    this.x = x;
    this.costs = costs;
  }

  rangeOf(node: GraphNode): Interval {
    this.ranges[node.id] ??= this.compute(node);
    return this.ranges[node.id];
  }

  /** False if a part may have no value somewhere, as with 0 · ∞, or may leap from −∞ to ∞. */
  isDefined = (part: GraphNode): boolean => {
    const { operator, operands } = part;
    if (Number.isNaN(sizeOf(this.rangeOf(part)))) return false;
    if (operands.length < 2) return true;
    const [u, v] = operands.map((operand) => this.rangeOf(operand));
    // 1 / 0 is +∞, which is not the limit from below.
    if (operator === "/" && v[0] < 0 && v[1] === 0) return false;
    if (operator === "^" && u[0] < 0 && u[1] === 0 && v[0] < 0) return false;
    if (operator === "^" && operands[0].hasX && this.mayJump(part)) return false;
    const extremes = (range: Interval): number[] => (holdsZero(range) ? [0, ...range] : [...range]);
    const apply = operationOf(operator);
    return extremes(u).every((left) =>
      extremes(v).every((right) => !Number.isNaN(apply(left, right, 0))),
    );
  };

  /** Whether a part that is defined throughout may jump, though its operands do not. */
  mayJump = ({ operator, operands: [u, v], hasX }: GraphNode): boolean => {
    if (!hasX) return false;
    // 0^v is 1 at v = 0, and 0 beyond.
    if (operator === "^") return v.hasX && holdsZero(this.rangeOf(u)) && holdsZero(this.rangeOf(v));
    return operator === "sign" && holdsZero(this.rangeOf(u)) && sizeOf(this.rangeOf(u)) > 0;
  };

  private compute({ operator, operands, value, hasX, hasCost }: GraphNode): Interval {
    this.ticks += RANGE_TICKS;
    if (operands.length === 0) return hasX ? this.x : hasCost ? this.costs : [value, value];
    const ranges = operands.map((operand) => this.rangeOf(operand));
    if (hasX || (hasCost && this.costs[0] < this.costs[1]))
      return rangeOfOperator(operator, ranges);
    // A constant is the very number that the formula's values are computed with, so 4/2 is whole.
    const [u, v, w] = ranges.map(([low]) => low);
    const constant = operationOf(operator)(u, v, w);
    return [constant, constant];
  }
}
