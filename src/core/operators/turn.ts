// Where a term of the objective turns. On any stretch, its best value is there or at an end.

import { NEAR_ENDS, samplePoints, showValue } from "./common/samples.ts";
import type { Expression } from "./formula.ts";

/** Keeps every sum of terms finite. */
export const LARGEST_COST = 1e300;

/** About how many values `turnOf` takes of a term whose form does not show it to be monotone. */
export const TURN_CALLS = 420;

const POINTS = /* @__PURE__ */ samplePoints(NEAR_ENDS);

/** The x at which a term turns, 0 if it never does, or what is wrong with it. */
export function turnOf({ evaluate, course }: Expression, c: number): number | string {
  const f = (x: number): number => evaluate(x, c);
  const isSound = (x: number): boolean => Math.abs(f(x)) <= LARGEST_COST;
  const unsound = (x: number): string =>
    `found ${showValue(x, f(x))}, expected a finite number, up to ${LARGEST_COST} in size`;
  // A target is the likeliest place for a turn, and the only one for a dip of no width.
  const points = course === "unknown" ? [...POINTS] : [0, Math.SQRT1_2, 1];
  if (c > 0 && c < 1)
    points.splice(
      points.findIndex((x) => x >= c),
      0,
      c,
    );
  const values = points.map(f);
  const odd = values.findIndex((value) => !(Math.abs(value) <= LARGEST_COST));
  if (odd >= 0) return unsound(points[odd]);

  const noise = 1e-14 * Math.max(...values.map(Math.abs));
  let [direction, extreme, turn] = [0, 0, -1];
  for (let at = 1; at < points.length; at++) {
    const change = values[at] - values[extreme];
    if (direction * change > 0) extreme = at;
    else if (Math.abs(change) > noise) {
      if (turn >= 0) {
        const [first, second] = [turn, extreme].map((index) => points[index].toPrecision(2));
        return `found turns near x = ${first} and x = ${second}, expected at most one`;
      }
      if (direction !== 0) turn = extreme;
      [direction, extreme] = [Math.sign(change), at];
    }
  }
  if (turn < 0) return 0;

  const depth = (x: number): number => direction * f(x);
  let [from, to] = [points[turn - 1], points[turn + (points[turn + 1] === points[turn] ? 2 : 1)]];
  for (let step = 0; step < 80; step++) {
    const third = (to - from) / 3;
    if (depth(from + third) < depth(to - third)) to -= third;
    else from += third;
  }
  // A smooth turn is flat to half the digits, so a short decimal that does as well is meant.
  const choices = [points[turn], Math.round(from * 1e6) / 1e6, from];
  const least = Math.min(...choices.map(depth));
  const pole = choices.find((x) => !isSound(x));
  if (pole !== undefined) return unsound(pole);
  const best = choices.find((x) => depth(x) <= least + 1e-15 * Math.abs(least)) as number;
  // A pole that is at no double still shows, by growing at every scale.
  const sizes = [0, 1e-9, 1e-6].map((by) => Math.abs(f(best + by)));
  return sizes[0] > 10 * sizes[1] && sizes[1] > 10 * sizes[2]
    ? `found a pole near x = ${best.toPrecision(6)}, expected a finite term`
    : best;
}
