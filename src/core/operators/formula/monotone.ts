// Cuts [0, 1] into stretches on each of which a formula is proven to be finite and monotone.
//
// The chain rule makes its derivative a product. On a stretch, interval arithmetic shows that each
// factor keeps its sign, or is itself monotone and so changes sign only at its one root. That is all
// it takes for a monotone or a convex part under any monotone functions, and it holds for a whole
// range of costs at once. Where it fails the stretch is halved, until the formula moves by no more
// than its rounding error there, or until all that is left is a point, which germs look at.
import type { Budget } from "../../base/budget.ts";
import { Curve } from "./curve.ts";
import { Enclosure } from "./enclosure.ts";
import { NOISE } from "./expression.ts";
import { Neighbourhood } from "./germ.ts";
import type { GraphNode } from "./graph.ts";
import { type Interval, isZero, keepsSign, plus, sizeOf, times } from "./interval.ts";

/** The formula is monotone from the cut before up to `x`, but for the roots of `factors`. */
export interface Cut {
  readonly x: number;
  readonly factors: readonly Curve[];
}

export interface CutRules {
  /** The most stretches to try. */
  readonly tries: number;
  /** For a generator: it may be infinite, and each jump must be at a cut. */
  readonly isGenerator?: boolean;
}

/** Beside a point, values that differ by this share of their size are one value. */
const STILL = 5e-13;

/** Within 1e-13 of a point, values that differ by this much are one value, even around 0. */
const NEGLIGIBLE = 1e-26;

/** Functions that have their argument's sign. */
const ODD = /^(sign|sinh|tanh|asin|atan)$/;

/** The parts that vary with x, and whose signs multiply to the node's. */
function factorsOf(node: GraphNode, zero: GraphNode): Set<GraphNode> {
  const factors = new Set<GraphNode>();
  const open = new Set([node]);
  for (const part of open) {
    const { operator, operands } = part;
    const [u, v] = operands;
    let inner: readonly GraphNode[] | undefined;
    if (operator === "*" || operator === "/") inner = u === v ? [] : operands;
    else if (ODD.test(operator) || (operator === "^" && v.value % 2 === 1)) inner = [u];
    else if (operator === "-" && u === zero) inner = [v];
    else if (operator === "pick" && operands.includes(zero, 1))
      inner = operands.slice(1).filter((branch) => branch !== zero);
    if (inner) for (const each of inner) open.add(each);
    else factors.add(part);
  }
  return factors;
}

/** The cuts, from 0 to 1. Or else an x near which the proof failed, or the work ran out. */
export function cutsOf(
  curve: Curve,
  costs: Interval,
  { tries, isGenerator }: CutRules,
  budget: Budget,
): Cut[] | number {
  const { graph, root, parts } = curve;
  const slope = graph.derivativeOf(root);
  const factors = [...factorsOf(slope, graph.zero)];
  const [c, isOneCost] = [costs[0], costs[0] === costs[1]];
  const isSound = (size: number): boolean =>
    size < Infinity || (size === Infinity && !!isGenerator);
  const cuts: Cut[] = [{ x: 0, factors: [] }];
  let tried = 0;

  /** The factors that may change sign, or `null` if the rules do not show that those are all. */
  function byRules([from, to]: Interval, box: Enclosure, middle: Enclosure): GraphNode[] | null {
    const isRegular = (part: GraphNode): boolean =>
      box.isDefined(part) && !(isGenerator && box.mayJump(part));
    if (!parts.every(isRegular) || !isSound(sizeOf(box.rangeOf(root)))) return null;
    if (factors.some((factor) => isZero(box.rangeOf(factor)))) return [];
    const radius = (to - from) * 0.500001;
    /** The mean value form, which is the tighter one on a short stretch. */
    const centred = (node: GraphNode): Interval =>
      plus(middle.rangeOf(node), times(box.rangeOf(graph.derivativeOf(node)), [-radius, radius]));
    const isOneSided = (node: GraphNode): boolean => !node.hasX || keepsSign(box.rangeOf(node));
    const isMonotone = (node: GraphNode): boolean =>
      !Number.isNaN(sizeOf(box.rangeOf(node))) &&
      [...factorsOf(graph.derivativeOf(node), graph.zero)].every(isOneSided);
    const open = factors.filter((factor) => !isOneSided(factor));
    const unsigned = open.filter((factor) => !isMonotone(factor));
    if (unsigned.every((factor) => keepsSign(centred(factor))))
      return open.filter((factor) => !unsigned.includes(factor));
    if (!isOneCost) return null;
    const [low, high] = middle.rangeOf(root);
    const steepest = Math.min(
      ...[box.rangeOf(slope), centred(slope)].map((range) => sizeOf(range) || Infinity),
    );
    return steepest * (to - from) <= high - low + NOISE * sizeOf([low, high]) && high < Infinity
      ? []
      : null;
  }

  /** Whether it is monotone on one side of a point, up to its limit there. */
  function isMonotoneBeside(x: number, side: number, reach: number): boolean {
    if (!isOneCost || reach > 0.5) return false;
    const beside = new Neighbourhood(graph, x, side, reach, c);
    const [low, high] = beside.rangeOf(root);
    const signs = beside.signsOf(slope);
    const still = STILL * sizeOf([low, high]) + (reach < 1e-13 ? NEGLIGIBLE : 0);
    const isStill = high - low <= still && still < Infinity;
    const isProven =
      beside.isDefined(parts) && (isStill || (keepsSign(signs) && sizeOf(signs) < Infinity));
    budget.spend(beside.ticks);
    return isProven;
  }

  /** Cuts at a point that the rules cannot pass, which is a few rounding errors from x. */
  function cutAround(x: number): boolean {
    const reach = 64 * NOISE * x + 1e-300;
    const steps = Array.from({ length: 65 }, (_, step) =>
      Math.min(1, x * (1 + (step - 32) * Number.EPSILON)),
    );
    const point = [Number(x.toPrecision(14)), ...steps].find(
      (near) =>
        Math.abs(near - x) < reach / 2 &&
        isMonotoneBeside(near, -1, reach) &&
        (near === 1 || isMonotoneBeside(near, 1, reach)),
    );
    if (point === undefined) return false;
    // Cuts that are all but at the point would take its value for their own.
    const start = Math.max(0, point - reach);
    const first = cuts.findIndex((cut) => cut.x > start);
    if (first > 0) cuts.splice(first, cuts.length, { x: start, factors: cuts[first].factors });
    cuts.push(...[point, point + reach].map((end) => ({ x: Math.min(1, end), factors: [] })));
    return true;
  }

  /** Gives the place of a failure, or −1. */
  function cutUpTo(to: number): number {
    const from = cuts[cuts.length - 1].x;
    if (to <= from) return -1;
    const half = (from + to) / 2;
    if (++tried > tries || budget.exhausted) return half;
    const [box, middle] = [new Enclosure([from, to], costs), new Enclosure([half, half], costs)];
    const open = byRules([from, to], box, middle);
    budget.spend(500 + box.ticks + middle.ticks + 60 * parts.length);
    // The ends and the cost are where formulas mostly jump, or have only a limit.
    if (
      open ||
      ((from === 0 || from === c) && isMonotoneBeside(from, 1, to - from)) ||
      ((to === 1 || to === c) && isMonotoneBeside(to, -1, to - from))
    ) {
      cuts.push({ x: to, factors: (open ?? []).map((node) => new Curve(graph, node)) });
      budget.spend(200 * parts.length * (open?.length ?? 0));
      return -1;
    }
    const cut = isOneCost && from < c && c < to ? c : half;
    if (!isSound(Math.abs(curve.valueAt(cut, c)))) return cut;
    if (to - from <= 16 * NOISE * to + 1e-300) return cutAround(half) ? -1 : half;
    const failure = cutUpTo(cut);
    return failure < 0 ? cutUpTo(to) : failure;
  }

  const failure = cutUpTo(1);
  return failure < 0 ? cuts : failure;
}
