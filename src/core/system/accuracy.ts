// The one place that says when a term is near enough to a right side. See docs/method.md.
import { MIRROR_ERROR, NEAR_CORNER, shortDecimal } from "../operators/terms/corners.ts";
import { AT_JUMP, topOf } from "../operators/terms/term.ts";
import { jumpNear, ON_JUMP, PAST_JUMP } from "./jumps.ts";
import { isMinComposition, mirror, type SideIndex, type System } from "./system.ts";

export const DEFAULT_TOLERANCE = 1e-9;

/** The error that is allowed for in each x: on a steep t-norm, even the best double can miss a row. */
export const ROUNDING_STEP = 2 ** -52;

/** In doubles, a miss of exactly the tolerance can come out this much more. */
const TIE = 2 ** -48;

/** How far a term may miss. The solver and the check must hold terms to the very same numbers. */
export const workingTolerance = ({ tolerance }: Pick<System, "tolerance">): number =>
  tolerance + TIE;

/** The right side that roots are taken for. A tolerance above the default moves it, as a margin would. */
const exactEnd = ({ tolerance }: System, end: number, direction: number): number =>
  tolerance > DEFAULT_TOLERANCE ? tidyRoot(end + direction * tolerance, 0, 1) : end;

/** Whether a term is at least `low`, within the tolerance and one rounding step. */
export function reaches(
  system: System,
  side: SideIndex,
  a: number,
  x: number,
  low: number,
): boolean {
  const argument = Math.min(1, mirror(side, x) + ROUNDING_STEP);
  return system.terms[side].value(a, argument) >= low - workingTolerance(system);
}

/** Whether a term is above `high`, by more than the tolerance and one rounding step. */
export function exceeds(
  system: System,
  side: SideIndex,
  a: number,
  x: number,
  high: number,
): boolean {
  const argument = Math.max(0, mirror(side, x) - ROUNDING_STEP);
  return system.terms[side].value(a, argument) > high + workingTolerance(system);
}

/** The last x, in the direction in which the term rises, at which it stays within `high`. Outside [0, 1] if it never does. */
export function lastAllowed(system: System, side: SideIndex, a: number, high: number): number {
  const term = system.terms[side];
  // Aiming one step inside mostly spares the stepping back.
  const root = term.lastAtMost(a, high + workingTolerance(system) - ROUNDING_STEP);
  if (term.isGeneral || system.jumps) {
    const holds = (x: number): boolean => !exceeds(system, side, a, x, high);
    const exact = term.lastAtMost(a, exactEnd(system, high, 1));
    return edgeOf(system, holds, side ? -1 : 1, mirror(side, root), mirror(side, exact));
  }
  let argument = Math.min(1, root + ROUNDING_STEP / 2);
  // The final check has the last word, so step back until it agrees.
  for (
    let step = ROUNDING_STEP / 2;
    exceeds(system, side, a, mirror(side, argument), high);
    step *= 2
  ) {
    argument = Math.max(0, argument - step);
  }
  return mirror(side, argument);
}

/** The first x at which the term meets `low`. It must do so by the end of [0, 1]. */
export function firstMeeting(system: System, side: SideIndex, a: number, low: number): number {
  const term = system.terms[side];
  const top = topOf(term, a);
  const root = term.firstAtLeast(a, Math.min(top, low - workingTolerance(system) + ROUNDING_STEP));
  if (term.isGeneral || system.jumps) {
    const holds = (x: number): boolean => reaches(system, side, a, x, low);
    const exact = term.firstAtLeast(a, Math.min(top, exactEnd(system, low, -1)));
    return edgeOf(system, holds, side ? 1 : -1, mirror(side, root), mirror(side, exact));
  }
  let argument = Math.max(0, root - ROUNDING_STEP / 2);
  for (
    let step = ROUNDING_STEP / 2;
    !reaches(system, side, a, mirror(side, argument), low);
    step *= 2
  ) {
    argument = Math.min(1, argument + step);
  }
  return mirror(side, argument);
}

/**
 * The furthest x in `direction` at which a test holds, which is near `guess`, or a point outside
 * [0, 1] if it holds nowhere. `root` is where the edge would be in exact arithmetic.
 */
function edgeOf(
  system: System,
  holds: (x: number) => boolean,
  direction: number,
  guess: number,
  root: number,
): number {
  const moved = (x: number, by: number): number => Math.min(1, Math.max(0, x + direction * by));
  /** At a jump the test changes AT_JUMP away from the root. On a steep term it changes at the root itself. */
  const isSteepRoot = (): boolean =>
    Math.abs(guess - root) < AT_JUMP && holds(moved(guess, -1e-14)) && !holds(moved(guess, 1e-14));
  /** All edges at one jump must agree on where it is. */
  const atJump = (x: number): number | undefined => {
    const jump = jumpNear(system, x, 1.5 * AT_JUMP);
    if (jump === undefined || isSteepRoot()) return undefined;
    // A jump at 0 or 1 has no rounding error to allow for, and steep terms have roots just beside it.
    return [jump % 1 === 0 ? 0 : ON_JUMP, 0, -PAST_JUMP].map((by) => moved(jump, by)).find(holds);
  };
  // x ≥ 0.5 and x < 0.5 have no solution. The tolerance must not carry a root across a jump.
  // Where it moves the edge far, it takes in a flat stretch of the term, and not a root.
  const exact = Math.abs(guess - root) < 0.01 ? atJump(root) : undefined;
  if (exact !== undefined) return exact;

  const isIn = holds(guess);
  let [near, far] = [guess, guess];
  for (let step = ROUNDING_STEP; far === guess || holds(far) === isIn; step *= 4) {
    near = far;
    far = moved(near, isIn ? step : -step);
    if (far === near) return isIn ? far : far - direction;
  }
  let [inside, outside] = isIn ? [near, far] : [far, near];
  while (Math.abs(inside - outside) > ROUNDING_STEP) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return atJump(inside) ?? inside;
}

/**
 * The value at which a term with this top meets a row exactly. A margin that takes the low end to a
 * coefficient of 11 to 15 places may stop a rounding error short, and a flat t-norm makes much of that.
 */
export function targetOf(system: System, row: number, top: number): number {
  const { low, high } = system;
  const isTied =
    top - low[row] <= NEAR_CORNER &&
    low[row] < high[row] &&
    shortDecimal(top, MIRROR_ERROR) === undefined &&
    Math.abs(Math.round(top * 1e15) / 1e15 - top) <= (isMinComposition(system) ? MIRROR_ERROR : 0);
  return isTied ? top : Math.min(top, low[row]);
}

/** An edge this far from its root shows a term that doubles cannot tell from a constant there. */
const FLAT_STRETCH = 1e-9;

/**
 * Where a set of solutions ends: at the root. But a set that stands for all that a large tolerance
 * allows takes in a flat stretch up to the edge, since `solve` and `verify` accept its points.
 */
export const rootOrEdge = ({ includesTolerance }: System, root: number, edge: number): number =>
  includesTolerance && Math.abs(root - edge) > FLAT_STRETCH ? edge : root;

/** About how many calls it takes to find one edge. */
export const edgeTicks = (system: System, side: SideIndex): number =>
  system.terms[side].ticks * (system.terms[side].isGeneral || system.jumps ? 8 : 2);

/** More than any t-norm's rounding error, in its arguments or in its value. */
const SAFETY = 1e-11;

/**
 * A coefficient at or below which a term stays under `level`, for all arguments up to `widest`.
 * One call then spares a dense row from solving most of its cells.
 */
export function coefficientUnder({ tnorm }: System, widest: number, level: number): number {
  if (level <= SAFETY) return 0;
  return tnorm.lastAtMost(Math.min(1, widest + SAFETY), level - SAFETY) - SAFETY;
}

/** Rows with fewer cells than this are quicker to solve cell by cell. */
export const LONG_ROW = 32;

/** The short decimal that a computed root stands for, if there is one inside [from, to]. */
export function tidyRoot(root: number, from: number, to: number): number {
  const short = shortDecimal(root) ?? root;
  return from <= short && short <= to ? short : root;
}

/** The middle of a window. One that a tie leaves open is only rounding errors around a short decimal. */
export function middleOf(from: number, to: number): number {
  const middle = (from + to) / 2;
  const short = shortDecimal(middle, 1e-11) ?? middle;
  return to - from < 1e-11 && from <= short && short <= to ? short : middle;
}

/** The short decimal that a sum of products stands for: 10.717, not 10.716999999999999. */
export function tidySum(sum: number): number {
  const isNear = (short: number): boolean =>
    Math.abs(short - sum) <= 2 * ROUNDING_STEP * Math.abs(sum);
  // Most sums have few decimals, and going through text is slow.
  const rounded = Math.round(sum * 1e6) / 1e6;
  const short = Math.abs(sum) < 1e6 && isNear(rounded) ? rounded : Number(sum.toPrecision(13));
  return isNear(short) ? short + 0 : sum;
}
