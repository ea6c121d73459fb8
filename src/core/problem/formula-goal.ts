// An objective whose term is a formula. Its shape is proven for every cost before any answer rests on it.
import { firstAtLeast } from "../base/arrays.ts";
import { Budget } from "../base/budget.ts";
import { invalid } from "../base/errors.ts";
import { accurateValue } from "../operators/formula/accurate-value.ts";
import { type Curve, curveOf } from "../operators/formula/curve.ts";
import { Enclosure } from "../operators/formula/enclosure.ts";
import { type Expression, LARGEST_COST, NOISE } from "../operators/formula/expression.ts";
import { showValue } from "../operators/formula/samples.ts";
import { flawAt, proveShapes, type TermShape } from "../operators/formula/turns.ts";
import { shortDecimal } from "../operators/terms/corners.ts";
import type { Goal } from "../system/goal.ts";
import { PAST_JUMP } from "../system/jumps.ts";
import type { Combine } from "../system/system.ts";

const TERM = "objective.term";

/**
 * The units of work for the proof while the problem is read, which no limit cuts short. That settles
 * most problems. A longer proof is left to the questions that need it, and to their limits.
 */
const READING_WORK = 1;

/** The work of sorting and finding one cost. */
const COST_TICKS = 80;

function refusal(costs: Float64Array, c: number, cause: string): Error {
  const message = `${TERM} (x${costs.indexOf(c) + 1}, where c = ${c}): ${cause}.`;
  return invalid({ path: TERM, message });
}

export function formulaGoal(combine: Combine, formula: Expression, costs: Float64Array): Goal {
  const curve = curveOf(formula);
  const floor = combine === "product" ? 0 : -LARGEST_COST;
  function checked(value: number, x: number, c: number): number {
    if (Math.abs(value) <= LARGEST_COST) return Math.max(floor, value);
    throw refusal(costs, c, flawAt(x, curve.valueAt(x, c)));
  }
  // A limit takes many times the work of a value, and each is asked for again and again.
  const hasLimits = [0, 1, costs[0]].some(
    (x) => Number.isNaN(curve.evaluate(x, costs[0])) && x >= 0 && x <= 1,
  );
  const hasSteps = curve.canJump && curve.hasKinks;
  const limits = new Map<string, number>();
  function term(x: number, c: number): number {
    // The formula's own arithmetic would take an x that is a rounding error from a jump to be on it.
    const near = hasSteps && x !== c ? (shortDecimal(x, NOISE * x) ?? x) : x;
    if (near !== x) return checked(curve.limitAt(near, Math.sign(x - near), c), near, c);
    if (!Number.isNaN(curve.evaluate(x, c))) return checked(accurateValue(curve, x, c), x, c);
    const limit = limits.get(`${x} ${c}`) ?? checked(accurateValue(curve, x, c), x, c);
    limits.set(`${x} ${c}`, limit);
    return limit;
  }
  const goal: Goal = {
    key: `${combine} ${formula.text}`,
    term,
    slope: (x, c) => curve.slopeAt(x, c),
    limit: curve.canJump ? (x, side, c) => checked(curve.limitAt(x, side, c), x, c) : undefined,
    hasKinks: curve.hasKinks,
    ticks: (hasLimits ? 20 : 1) * curve.valueTicks,
    limitTicks: hasLimits ? 70 * curve.valueTicks : undefined,
    readingTicks: 0,
  };
  function prove(budget: Budget, afterCost?: () => void): Goal | null {
    const turns = proveTurns(curve, costs, combine === "product", budget, afterCost);
    return turns && { ...goal, ...turns };
  }
  const reading = new Budget(READING_WORK);
  const proven = COST_TICKS * costs.length < reading.deadline && prove(reading);
  const readingTicks = reading.ticks;
  if (proven) return { ...proven, readingTicks };
  return { ...goal, readingTicks, unproven: { range: rangeOf(curve, costs, floor), prove } };
}

function rangeOf(curve: Curve, costs: Float64Array, floor: number): [number, number] {
  const [least, most] = [Math.min, Math.max].map((pick) => costs.reduce((u, v) => pick(u, v)));
  const box = new Enclosure([0, 1], [least, most]);
  if (!curve.parts.every(box.isDefined)) return [floor, LARGEST_COST];
  const [low, high] = box.rangeOf(curve.root);
  return [Math.max(low, floor), Math.min(high, LARGEST_COST)];
}

function proveTurns(
  curve: Curve,
  costs: Float64Array,
  isProduct: boolean,
  budget: Budget,
  afterCost?: () => void,
): Pick<Goal, "turns" | "breakpoints" | "openEnds"> | null {
  budget.spend(
    Math.min(COST_TICKS * costs.length, Math.max(0, budget.deadline - budget.ticks) + 1),
  );
  if (budget.exhausted) return null;
  const distinct = costs
    .slice()
    .sort()
    .filter((c, at, sorted) => c !== sorted[at - 1]);
  const [places, sides, logsOfMost] = [0, 1, 2].map(() => new Float64Array(distinct.length));
  function keep(at: number, shape: TermShape | string): void {
    if (typeof shape === "string") throw refusal(costs, distinct[at], shape);
    const { turn, least, greatest } = shape;
    if (isProduct && least.value < -1e-15) {
      const found = `found ${showValue(least.x, least.value)}`;
      throw refusal(costs, distinct[at], `${found}, expected a factor of at least 0`);
    }
    [places[at], sides[at]] = [turn.x, turn.side];
    logsOfMost[at] = isProduct ? Math.log(Math.max(Number.MIN_VALUE, greatest.value)) : 0;
    afterCost?.();
  }
  if (!proveShapes(curve, distinct, budget, keep)) return null;

  const [breakpoints, openEnds]: [number[][], Map<number, number>] = [[], new Map()];
  let logOfMost = 0;
  const turns = costs.map((c, column) => {
    const at = firstAtLeast(distinct, 0, distinct.length, c);
    logOfMost += logsOfMost[at];
    if (sides[at] !== 0) {
      breakpoints[column] = [places[at] + sides[at] * PAST_JUMP];
      openEnds.set(breakpoints[column][0], places[at]);
    }
    return places[at];
  });
  if (logOfMost > Math.log(LARGEST_COST)) {
    const cause = `found a product that can pass ${LARGEST_COST}, expected smaller factors`;
    throw refusal(costs, costs[costs.length - 1], cause);
  }
  return openEnds.size > 0 ? { turns, breakpoints, openEnds } : { turns };
}
