// Where a term of the objective turns, for each cost. On any stretch, its best value is there or at an end.
import type { Budget } from "../../base/budget.ts";
import { Curve } from "./curve.ts";
import { LARGEST_COST } from "./expression.ts";
import type { GraphNode } from "./graph.ts";
import { cutsOf } from "./monotone.ts";
import { errorsOf, type ProfilePoint, placesOf, profileOf, turnsOf } from "./profile.ts";
import { showNumber, showValue } from "./samples.ts";

/** The most stretches that are tried for one cost. */
export const MOST_TRIES = 4000;

/** A range of costs is given up after this many stretches for each of them, and cut into parts. */
const [TRIES_PER_COST, PARTS] = [1, 8];

/** A term's shape for one cost. */
export interface TermShape {
  /** At 0 if it never turns. */
  readonly turn: ProfilePoint;
  readonly least: ProfilePoint;
  readonly greatest: ProfilePoint;
}

/** What is wrong at a point, for a refusal. */
export function flawAt(x: number, value: number): string {
  if (Math.abs(value) <= LARGEST_COST) return unproven(x);
  if (Number.isNaN(value))
    return `found ${showValue(x, value)}, expected a finite number, or a limit there that can be proven`;
  return Math.abs(value) === Infinity && Math.abs(x - Number(x.toPrecision(9))) > 1e-14
    ? `found a pole near x = ${x.toPrecision(6)}, expected a finite term`
    : `found ${showValue(x, value)}, expected a finite number, up to ${LARGEST_COST} in size`;
}

export const unproven = (x: number): string =>
  `found a formula whose shape could not be proven near x = ${Number(x.toPrecision(6))}, expected one in which less cancels there. It helps to write x only once`;

/** A term without the factors and addends that are free of x. It turns where the term does. */
function coreOf(curve: Curve, node: GraphNode): GraphNode {
  const [, rest] = curve.graph.factorOut(node);
  const [u, v] = rest.operands;
  if (!rest.hasX || !/^[-+/]$/.test(rest.operator)) return rest;
  return !v.hasX ? coreOf(curve, u) : !u.hasX && rest.operator !== "/" ? coreOf(curve, v) : rest;
}

function shapeOf(
  curve: Curve,
  places: readonly number[],
  c: number,
  budget: Budget,
): TermShape | string {
  const points = profileOf(curve, places, c, budget);
  let [least, greatest] = [points[0], points[0]];
  for (const point of points) {
    const { x, side, value } = point;
    if (!(Math.abs(value) <= LARGEST_COST))
      return flawAt(x, side !== 0 && Number.isNaN(value) ? curve.valueAt(x, c) : value);
    if (value < least.value) least = point;
    if (value > greatest.value) greatest = point;
  }
  let turns = turnsOf(points);
  if (turns.length > 1) turns = turnsOf(points, errorsOf(curve, points, c, budget));
  if (turns.length < 2) return { turn: turns[0] ?? points[0], least, greatest };
  const [first, second] = turns;
  if (first.x === second.x)
    return `found two turns at its jump at x = ${showNumber(first.x)}, expected at most one`;
  let digits = 2;
  while (first.x.toPrecision(digits) === second.x.toPrecision(digits)) digits++;
  return `found turns near x = ${first.x.toPrecision(digits)} and x = ${second.x.toPrecision(digits)}, expected at most one`;
}

/**
 * Tells `visit` the term's shape for each of these rising costs, or what is wrong with it. False if
 * the work ran out first.
 */
export function proveShapes(
  curve: Curve,
  costs: Float64Array,
  budget: Budget,
  visit: (at: number, shape: TermShape | string) => void,
): boolean {
  const core = new Curve(curve.graph, coreOf(curve, curve.root));
  budget.spend(3000 + 600 * curve.parts.length);

  function trace(from: number, end: number): void {
    const [count, c] = [end - from, costs[from]];
    const isShared = count === costs.length && !core.root.hasCost;
    const tries =
      count === 1 || isShared ? MOST_TRIES : Math.min(MOST_TRIES, TRIES_PER_COST * count);
    const range = [c, isShared ? c : costs[end - 1]] as const;
    const cuts = cutsOf(count === 1 ? curve : core, range, { tries }, budget);
    if (typeof cuts !== "number") {
      const shared = isShared && placesOf(cuts, c, budget);
      for (let at = from; at < end && !budget.exhausted; at++)
        visit(at, shapeOf(curve, shared || placesOf(cuts, costs[at], budget), costs[at], budget));
    } else if (count > 1) {
      const step = Math.ceil(count / PARTS);
      for (let at = from; at < end && !budget.exhausted; at += step)
        trace(at, Math.min(end, at + step));
    } else if (!budget.exhausted) {
      // The plainest cause is a value that is missing or infinite.
      const odd = [0, 1].find((x) => !(Math.abs(curve.valueAt(x, c)) <= LARGEST_COST)) ?? cuts;
      visit(from, flawAt(odd, curve.valueAt(odd, c)));
    }
  }
  trace(0, costs.length);
  return !budget.exhausted;
}
