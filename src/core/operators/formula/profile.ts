// A formula's values at its cuts, for one cost. It is monotone between them, so they show all of
// its rises, falls and jumps.
import type { Budget } from "../../base/budget.ts";
import type { Curve } from "./curve.ts";
import { Enclosure } from "./enclosure.ts";
import { NOISE } from "./expression.ts";
import type { Cut } from "./monotone.ts";

/** A value of the formula at x, or for a side of ±1 its limit from there, where that differs. */
export interface ProfilePoint {
  readonly x: number;
  readonly side: number;
  readonly value: number;
}

/** The root of a monotone factor, `undefined` if it has none inside, or NaN if doubles cannot tell. */
function rootOf(
  factor: Curve,
  from: number,
  to: number,
  c: number,
  budget: Budget,
): number | undefined {
  const at = (x: number, inward: number): number => {
    budget.spend(20 + factor.valueTicks);
    const value = factor.evaluate(x, c);
    return Number.isNaN(value) ? factor.evaluate(x + inward * (NOISE * x + 1e-300), c) : value;
  };
  const [first, last] = [at(from, 1), at(to, -1)];
  if (Number.isNaN(first) || Number.isNaN(last)) return NaN;
  if (Math.sign(first) * Math.sign(last) >= 0) return undefined;
  // The cost is often the root, and a straight factor has it on its chord.
  const guesses = [from + (to - from) * (first / (first - last)), c];
  let [low, high] = [from, to];
  for (;;) {
    const guess = guesses.pop() ?? NaN;
    const x = low < guess && guess < high ? guess : (low + high) / 2;
    const value = at(x, 1);
    if (Number.isNaN(value)) return NaN;
    if (value === 0 || x === low || x === high) {
      const short = Math.round(x * 1e10) / 1e10;
      return Math.abs(short - x) <= 4 * NOISE * x && (value !== 0 || at(short, 1) === 0)
        ? short
        : x;
    }
    if (value > 0 === first > 0) low = x;
    else high = x;
  }
}

/** The cuts and the roots of their factors, in rising order. NaN stands for a root that was not found. */
export const placesOf = (cuts: readonly Cut[], c: number, budget: Budget): number[] =>
  cuts.flatMap(({ x: to, factors }, at) => {
    const roots = factors.flatMap((factor) => rootOf(factor, cuts[at - 1].x, to, c, budget) ?? []);
    return roots.length === 0 ? to : [...new Set([...roots, to])].sort((u, v) => u - v);
  });

/** A value is NaN if the formula has none there, or no limit was shown. */
export function profileOf(
  curve: Curve,
  places: readonly number[],
  c: number,
  budget: Budget,
): ProfilePoint[] {
  const points: ProfilePoint[] = [];
  const before = curve.ticks;
  for (const [at, x] of places.entries()) {
    if (Number.isNaN(x)) return [{ x: points[points.length - 1].x, side: 1, value: NaN }];
    if (x === places[at - 1]) continue;
    const value = curve.valueAt(x, c);
    for (const side of curve.canJump ? [-1, 0, 1] : [0]) {
      const limit = side === 0 || x === (side + 1) / 2 ? value : curve.limitAt(x, side, c);
      if (side === 0 || limit !== value) points.push({ x, side, value: limit });
    }
  }
  budget.spend(curve.ticks - before + places.length * (150 + curve.valueTicks));
  return points;
}

/** How far rounding may have moved each value. */
export const errorsOf = (
  curve: Curve,
  points: readonly ProfilePoint[],
  c: number,
  budget: Budget,
): number[] =>
  points.map(({ x, value }) => {
    const at = new Enclosure([x, x], [c, c]);
    const isSmooth = curve.parts.every((part) => at.isDefined(part) && !at.mayJump(part));
    const [low, high] = isSmooth ? at.rangeOf(curve.root) : [0, 0];
    budget.spend(2 * at.ticks);
    return Number.isFinite(value + high - low) ? high - low + NOISE * Math.abs(value) : 0;
  });

/** The points at which the values turn from rising to falling or back, by more than their errors. */
export function turnsOf(
  points: readonly ProfilePoint[],
  errors: readonly number[] = [],
): ProfilePoint[] {
  const turns: ProfilePoint[] = [];
  let [direction, extreme] = [0, 0];
  for (const [at, { value, side }] of points.entries()) {
    const change = value - points[extreme].value;
    // Of a limit and a value that are equal, the value is the better turn.
    if (direction * change > 0 || (change === 0 && side === 0 && points[extreme].side !== 0))
      extreme = at;
    else if (Math.abs(change) > (errors[at] + errors[extreme] || 0)) {
      if (direction !== 0) turns.push(points[extreme]);
      [direction, extreme] = [Math.sign(change), at];
    }
  }
  return turns;
}
