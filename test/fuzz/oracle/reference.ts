// What the accuracy promise of docs/method.md says of one problem: which points an answer must
// count as solutions, and which it may. For most problems these are the same, and the answer is exact.
import { DEFAULT_TOLERANCE, type Problem, toleranceOf } from "../problem.ts";
import { type Goal, goalOf } from "./objectives.ts";
import { isInUnit, ONE, type Real, real, ZERO } from "./real.ts";
import {
  type Condition,
  distinct,
  loosened,
  type System,
  systemOf,
  widened,
  withRays,
} from "./system.ts";
import { canJump, type Ray, type Terms, termsOf } from "./terms.ts";

/** The promise's one rounding step, and a few more for the arithmetic around it. */
export const FEW_STEPS = 4 * 2 ** -52;

/** An x within 1e-12 of a jump counts as at the jump. Under an implication's, roots within 5e-12 are one. */
export const AT_JUMP = 1e-12 + FEW_STEPS;

/** An answer stands 1e-9 inside an open end, so it cannot show anything as near to the end as this. */
export const INSIDE = 2e-9;

/** How far from an exact root its double may be. */
export const ROOT_ERROR = 1e-11;

/** Roots this far apart are plainly different. */
export const APART = 1e-4;

export interface Reference {
  readonly problem: Problem;
  readonly terms: Terms;
  readonly goal: Goal;
  readonly exact: System;
  /** Why the answers can only be bracketed, or null if they must be those of `exact`. */
  readonly blur: string | null;
  /** None of its solutions may beat a bound. Null if a root is too near a jump to say. */
  readonly inner: System | null;
  /** Its solutions must be counted: those of `inner`, or all that a large tolerance allows. */
  readonly required: System | null;
  /** No objective may beat its optimum. */
  readonly outer: System;
  /** Any x in an answer must solve it: `outer`, with room for rounding to doubles. */
  readonly allowed: System;
  /** Any x that `verify` accepts must solve it. */
  readonly tolerated: System;
}

/** The rows with all that a tolerance forgives. */
export const toleratedBy = (problem: Problem, exact: System, tolerance: number): System =>
  loosened(
    widened(exact, tolerance + 2 ** -48 + FEW_STEPS),
    canJump(problem) ? (problem.composition === "min-implication" ? 5 : 1) * AT_JUMP : FEW_STEPS,
  );

const gap = (left: Real, right: Real): number => Math.abs(left.minus(right).rough);

/** How much of [0, 1] one ray has that the other lacks. */
function shift(from: Ray, to: Ray): number {
  const length = ({ at, direction }: Ray): number => (direction > 0 ? 1 - at.rough : at.rough);
  return Math.abs(length(from) - length(to));
}

/**
 * Where a term is so flat that rounding its level moves the root either way, doubles cannot find
 * that root. A level just on a corner is no such excuse: the user's decimals are exact.
 */
function surely({ ray, widened }: Condition): Ray {
  if (shift(ray, widened(real(1e-15))) < ROOT_ERROR) return ray;
  const narrowed = widened(real(-1e-15));
  const isOnCorner = !isInUnit(widened(real(-1e-60)).at);
  return isOnCorner || shift(ray, narrowed) < ROOT_ERROR ? ray : narrowed;
}

const rootsOf = (system: System, j: number): Real[] =>
  distinct([ZERO, ONE, ...system.conditions[j].map(({ ray }) => ray.at)]);

/** The distance to the nearest of some points that is not x itself. */
const roomAround = (x: Real, points: readonly Real[]): number =>
  Math.min(
    ...points.map((point) => (point.compare(x) === 0 ? 1 : Math.abs(point.rough - x.rough))),
  );

function isCrowdedAtJump(system: System, goal: Goal): boolean {
  return system.conditions.some((conditions, j) => {
    const openEnds = conditions.filter(({ ray }) => ray.isOpen).map(({ ray }) => ray.at);
    const jumps = [...openEnds, ...goal.jumps[j]];
    const points = jumps.length > 0 ? [...rootsOf(system, j), ...jumps] : [];
    return jumps.some((jump) => points.some((x) => x.compare(jump) && gap(x, jump) < 2 * INSIDE));
  });
}

/** Whether the tolerance leaves every root plainly on its own side of every other. */
function keepsRootsApart(exact: System, tolerated: System, goal: Goal): boolean {
  return exact.conditions.every((conditions, j) => {
    const points = [...rootsOf(exact, j), ...goal.jumps[j]];
    return conditions.every(({ ray }, at) => {
      const [room, moved] = [roomAround(ray.at, points), tolerated.conditions[j][at].ray];
      // An end that opens or closes shows a level that nearly ties with the value at a jump.
      const isAlike = !ray.isOpen === !moved.isOpen;
      return isAlike && room > APART && shift(ray, moved) < Math.min(room / 2, 0.01);
    });
  });
}

export function referenceOf(problem: Problem): Reference {
  const [terms, goal, tolerance] = [termsOf(problem), goalOf(problem), toleranceOf(problem)];
  const exact = systemOf(problem, terms);
  const tolerated = toleratedBy(problem, exact, tolerance);
  const sure = withRays(exact, surely);
  const unlessCrowded = (system: System) => (isCrowdedAtJump(system, goal) ? null : system);
  const inner = unlessCrowded(sure);
  const hasFlatRoot = sure.conditions.some((list, j) =>
    list.some(({ ray }, at) => ray !== exact.conditions[j][at].ray),
  );
  const isLarge = tolerance > DEFAULT_TOLERANCE;

  let blur: string | null = null;
  if (isLarge) blur = "a large tolerance";
  else if (hasFlatRoot) blur = "a term too flat at its root";
  else if (!inner || !keepsRootsApart(exact, tolerated, goal)) blur = "roots that nearly tie";

  return {
    problem,
    terms,
    goal,
    exact,
    blur,
    inner,
    required: isLarge ? unlessCrowded(withRays(widened(exact, tolerance), surely)) : inner,
    outer: blur ? tolerated : exact,
    allowed: blur ? tolerated : loosened(exact, ROOT_ERROR),
    tolerated,
  };
}
