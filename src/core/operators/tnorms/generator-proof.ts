// Proves of a formula what samples can only suggest: that it is continuous and strictly decreasing,
// and that doubles can follow it between the probe points at which they can.
import type { Budget } from "../../base/budget.ts";
import { type Curve, curveOf } from "../formula/curve.ts";
import { Enclosure } from "../formula/enclosure.ts";
import { type Expression, NOISE } from "../formula/expression.ts";
import { ZERO } from "../formula/interval.ts";
import { cutsOf } from "../formula/monotone.ts";
import { errorsOf, placesOf, profileOf } from "../formula/profile.ts";
import { showNumber, showValue } from "../formula/samples.ts";
import { MOST_TRIES, unproven } from "../formula/turns.ts";
import { FINEST, imprecisionAt, probePoints } from "./generator.ts";

/** A level stretch that is shorter than this moves no root by more than the default tolerance. */
const SHORTEST = 1e-9;

/** The places between the probes where f is flat to its last digits, or why it is no generator. */
export function proveGenerator(formula: Expression, budget: Budget): number[] | string {
  const curve = curveOf(formula);
  budget.spend(3000 + 600 * curve.parts.length);
  const found = flawInShape(curve, budget) ?? findFlats(curve, formula, budget);
  return typeof found === "string" && budget.exhausted
    ? "found that the t-norm's generators take too much work to prove, expected fewer or plainer ones. It helps to write x only once"
    : found;
}

function flawInShape(curve: Curve, budget: Budget): string | null {
  const cuts = cutsOf(curve, ZERO, { tries: MOST_TRIES, isGenerator: true }, budget);
  if (typeof cuts === "number") {
    const value = curve.valueAt(cuts, 0);
    return Number.isNaN(value)
      ? `found ${showValue(cuts, value)}, expected a finite number`
      : unproven(cuts);
  }
  const points = profileOf(curve, placesOf(cuts, 0, budget), 0, budget);
  const errors = errorsOf(curve, points, 0, budget);
  let least = 0;
  for (const [at, { x, side, value }] of points.entries()) {
    if (Number.isNaN(value)) return unproven(x);
    if (side !== 0) return `found a jump at x = ${showNumber(x)}, expected f to be continuous`;
    if (value > points[least].value + errors[least] + errors[at]) {
      const before = showValue(points[least].x, points[least].value);
      return `found ${before} and ${showValue(x, value)}, expected f to be strictly decreasing`;
    }
    if (value < points[least].value) least = at;
  }
  return null;
}

/** For an f that never rises. Without kinks it is analytic, and so is level on no stretch. */
function findFlats(curve: Curve, { evaluate }: Expression, budget: Budget): number[] | string {
  const probes = probePoints().slice(1, -1);
  const slope = curve.derivative;
  const isImprecise = (x: number): boolean => imprecisionAt(evaluate, x, FINEST) !== null;
  function isSteep(from: number, to: number): boolean {
    const box = new Enclosure([from, to], ZERO);
    const fall = -box.rangeOf(slope.root)[1] * FINEST;
    budget.spend(500 + box.ticks + 6 * curve.valueTicks);
    // A little under the limit for imprecision, so that every point is either steep or imprecise.
    return fall > (NOISE / 4) * evaluate(from) && evaluate(from) < Infinity;
  }

  const flats: number[] = [];
  let flaw: string | undefined;
  /** Whether it found a place where f is imprecise. All between those two probes then counts as so. */
  function search(from: number, to: number): boolean {
    const x = (from + to) / 2;
    if (budget.exhausted) flaw ??= unproven(x);
    if (flaw || to - from < SHORTEST || isSteep(from, to)) return false;
    const imprecise = [x, from, to].find(isImprecise);
    if (imprecise === undefined) return search(from, x) || search(x, to);
    const isLevel = (near: number): boolean => slope.evaluate(near, 0) === 0;
    if (
      curve.hasKinks &&
      isLevel(imprecise) &&
      [-SHORTEST, SHORTEST].some((by) => isLevel(imprecise + by))
    )
      flaw = `found f to be level near x = ${Number(imprecise.toPrecision(6))}, expected it to be strictly decreasing`;
    if (imprecise === x) flats.push(x);
    return true;
  }
  function searchProbes(first: number, last: number): void {
    if (last - first === 1) search(probes[first], probes[last]);
    else if (!flaw && !isSteep(probes[first], probes[last])) {
      searchProbes(first, (first + last) >> 1);
      searchProbes((first + last) >> 1, last);
    }
  }
  searchProbes(0, probes.length - 1);
  return flaw ?? flats;
}
