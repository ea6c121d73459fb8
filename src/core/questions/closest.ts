// Widening every row by d keeps every solution, so the least d that admits one can be bisected.

import type { Budget } from "../base/budget.ts";
import { outOfWork } from "../base/errors.ts";
import { AT_JUMP } from "../operators/terms/term.ts";
import type { ProblemInput } from "../problem/fields.ts";
import type { Instance } from "../problem/read-problem.ts";
import type { RightSides } from "../problem/read-vectors.ts";
import { equationsInConflict } from "../solve/conflict/causes.ts";
import { findPoint } from "../solve/conflict/find-point.ts";
import type { SolveResult } from "../solve/result.ts";
import { solveKnowing } from "../solve/solve.ts";
import { tidyRoot, workingTolerance } from "../system/accuracy.ts";
import { checkingReserve, checkRows, valueAsWritten, worstResidual } from "../system/evaluate.ts";
import { jointFailure } from "../system/joint-check.ts";
import { insideOpenEnd, jumpNear, OPEN_END_OFFSET, PAST_JUMP } from "../system/jumps.ts";
import { payForObjective } from "../system/objective.ts";
import { movedEnd, widened, withMargin } from "../system/subsystem.ts";
import { isMinComposition, marginOf, oriented, type System } from "../system/system.ts";
import { ask, outcomeOfRemedy, personaliseRemedy, type Question } from "./contract/question.ts";

/**
 * What `closest` gives.
 *
 * @example
 * ```ts
 * const { distance, b }: Closest = closest(problem);
 * ```
 */
export interface Closest {
  /** The largest change to any right side. 0 if the system is solvable as it is. */
  readonly distance: number;
  /** False if a smaller change may do: a limit stopped the search, or the t-norm is too steep for doubles. */
  readonly proven: boolean;
  /** Right sides that make the system solvable, in the form in which they were given. */
  readonly b: readonly (number | readonly [number, number])[];
  /** The best solution with those right sides. */
  readonly result: SolveResult;
}

/** Distances are given to ten decimals. */
const DECIMAL = 1e-10;

/** The width to which the distance is bracketed. */
const BRACKET = 4e-12;

const MOST_CONFLICTS = 40;

/** The share of the work that the distance may take. The rest is for the best solution. */
const DISTANCE_SHARE = 0.7;

export const CLOSEST: Question<Closest> = {
  answer: closestTo,
  isFinal: ({ result }, budget) =>
    result.limit === null && budget.ticks < DISTANCE_SHARE * budget.deadline,
  outcome: outcomeOfRemedy,
  // Rows "= 1" and "≥ 1" share an id, but their right sides move differently. So do a margin and
  // the intervals that it makes, and right sides that are the same once they are complemented.
  variant: ({ written: { rowForms, low, high }, system }) =>
    system.margin === 0 && !isMinComposition(system)
      ? rowForms.join()
      : [rowForms, system.margin, low, high].join(" "),
  personalise: personaliseRemedy,
};

/**
 * Finds the solvable system whose right sides are nearest to b, by their largest change, and its
 * best solution.
 *
 * @example
 * ```ts
 * const answer = closest({ tnorm: "product", aPlus: [[0.8], [0.8]], b: [0.4, 0.6] });
 * answer.distance; // 0.1
 * answer.b; // [0.5, 0.5]
 * ```
 */
export function closest(problem: ProblemInput): Closest {
  return ask(CLOSEST, problem);
}

function closestTo(instance: Instance, budget: Budget): Closest {
  const { system, written } = instance;
  payForObjective(system, budget);
  // Points are checked several times, and that cannot be cut short.
  budget.reserve(3 * checkingReserve(system));
  if (system.tnorm.hasGenerator && budget.exhausted) throw outOfWork(budget.limit);
  const { x, floor, distance } = budget.within(DISTANCE_SHARE * budget.deadline, () =>
    nearestPoint(system, budget),
  );
  const fit = distance === 0 ? { sides: written, x } : fitInside(instance, x, distance, budget);
  const result = solveKnowing(
    { ...instance, system: withRightSides(system, fit.sides) },
    fit.x,
    budget,
  );
  let largest = 0;
  const b = written.rowForms.map((form, row): Closest["b"][number] => {
    const [low, high] = [fit.sides.low[row], fit.sides.high[row]];
    largest = Math.max(largest, written.low[row] - low, high - written.high[row]);
    return form === "interval" ? [low, high] : form === "<=" ? high : low;
  });
  return {
    distance: tidyRoot(largest, 0, 1),
    proven:
      largest <= floor + (system.jumps ? 10 * OPEN_END_OFFSET : DECIMAL) + 2 * BRACKET &&
      (floor > 0 || largest === 0),
    b,
    result,
  };
}

/** A point that misses the rows by as little as can be, that distance, and one that no point is under. */
function nearestPoint(
  system: System,
  budget: Budget,
): { x: number[]; distance: number; floor: number } {
  const asItIs = findPoint(system, budget);
  if (Array.isArray(asItIs)) return { x: asItIs, distance: 0, floor: 0 };
  let x: number[] = Array(system.columns).fill(0.5);
  let low = asItIs === "infeasible" ? workingTolerance(system) : 0;
  let high = worstResidual(checkRows(system, x, budget));
  while (high - low > BRACKET && !budget.exhausted) {
    const tolerance = (low + high) / 2;
    const point = findPoint({ ...system, tolerance }, budget);
    if (point === "infeasible") low = tolerance;
    if (typeof point === "string") continue;
    x = point;
    high = Math.min(tolerance, worstResidual(checkRows(system, x, budget)));
  }
  const distance = Math.max(1, Math.ceil((high - 1.5 * BRACKET) * 1e10)) / 1e10;
  const floor = system.jumps && isSteepAtOpenEnd(system, x, budget) ? 0 : low;
  return { x: pointWithFewChanges(system, distance, budget) ?? x, distance, floor };
}

/** An open end is held a little past its jump. On a steep term, a point nearer to it misses by far less. */
function isSteepAtOpenEnd(system: System, x: number[], budget: Budget): boolean {
  const nearer = x.map((level) => insideOpenEnd(system, level, 0.6 * PAST_JUMP));
  const [held, better] = [x, nearer].map((at) => worstResidual(checkRows(system, at, budget)));
  return held - better > DECIMAL;
}

/** Widens only rows that are in some conflict, so that the others keep their right sides. */
function pointWithFewChanges(system: System, distance: number, budget: Budget): number[] | null {
  const fine = { ...system, tolerance: Math.min(system.tolerance, 1e-10) };
  const moving = new Set<number>();
  for (let round = 0; round < MOST_CONFLICTS && !budget.exhausted; round++) {
    const trial = widened(fine, (row) => (moving.has(row) ? distance : 0));
    const point = findPoint(trial, budget);
    if (point !== "infeasible") return point === "unknown" ? null : point;
    for (const row of equationsInConflict(trial, budget) ?? []) moving.add(row);
  }
  return null;
}

export function withRightSides(system: System, sides: RightSides): System {
  const { low, high } = oriented(system, withMargin(sides, system.margin));
  return { ...system, low, high };
}

interface Fit {
  readonly sides: RightSides;
  readonly x: number[];
  /** Set if x does not solve the rows with these right sides after all. */
  readonly fails?: true;
}

/**
 * Where the least change is a limit at an open end, b is fitted to a point inside that end. On a
 * flat term no double may lie between the value there and the limit, so the point moves further in.
 * A steep term's root may be too near a jump to be told from it, and then moves onto the jump.
 */
function fitInside(instance: Instance, levels: number[], distance: number, budget: Budget): Fit {
  const { system } = instance;
  for (let offset = OPEN_END_OFFSET; ; offset *= 10) {
    const inside = levels.map((level) => insideOpenEnd(system, level, offset));
    const fit = fitRightSides(instance, inside, distance, budget);
    if (!fit.fails || offset > 0.05 || budget.exhausted) return fit;
    levels = levels.map((level) => jumpNear(system, level, AT_JUMP) ?? level);
  }
}

/** Moves each right side that x misses to the row's value at x, and gives a solution for them. */
function fitRightSides(
  { system, written }: Instance,
  x: number[],
  distance: number,
  budget: Budget,
): Fit {
  const checks = checkRows(system, x, budget);
  const band = withMargin(written, system.margin);
  // The tolerance carries no root across a jump, so there even the least miss must be mended.
  const ignored = system.jumps ? 4e-15 : workingTolerance(system);
  function movedByAtMost(most: number): RightSides {
    const [low, high] = [written.low.slice(), written.high.slice()];
    for (const [row, check] of checks.entries()) {
      // No rounding step is allowed here: rows that each need one may need it in opposite directions.
      if (check.residual <= ignored) continue;
      const reached = valueAsWritten(system, check.value);
      const isLow = reached < band.low[row];
      const value = isLow
        ? Math.max(reached, band.low[row] - most)
        : Math.min(reached, band.high[row] + most);
      const end = tidyRoot(value + (isLow ? 1 : -1) * marginOf(system.margin, row), 0, 1);
      if (isLow || written.rowForms[row] === "=") low[row] = end;
      if (!isLow || written.rowForms[row] === "=") high[row] = end;
    }
    return { ...written, low, high };
  }
  // Where a t-norm is steep, the rounding in x takes a row's value further than b has to go.
  if (worstResidual(checks) > distance + BRACKET) {
    const sides = movedByAtMost(distance);
    const point = findPoint(withRightSides(system, sides), budget);
    if (Array.isArray(point)) return { sides, x: point };
  }
  const sides = movedByAtMost(Infinity);
  return system.jumps ? clearJumps(system, sides, x, budget) : { sides, x };
}

/**
 * On a flat term, the value just inside an open end rounds to its limit, which no x attains. Moves
 * each such right side one decimal further, and gives a solution.
 */
function clearJumps(system: System, sides: RightSides, x: number[], budget: Budget): Fit {
  for (let round = 0; round < MOST_CONFLICTS; round++) {
    const fitted = withRightSides(system, sides);
    const fault = jointFailure(fitted, x, checkRows(fitted, x, budget), budget);
    if (fault === null || fault === "unknown") return { sides, x };
    const { row, check } = fault;
    const isRaised = Boolean(check.excess) !== isMinComposition(system);
    for (const ends of [sides.low, sides.high]) {
      if (sides.rowForms[row] === "=" || isRaised === (ends === sides.high))
        ends[row] = movedEnd(ends[row], isRaised ? DECIMAL : -DECIMAL);
    }
    const point = findPoint(withRightSides(system, sides), budget);
    if (Array.isArray(point)) return { sides, x: point };
  }
  return { sides, x, fails: true };
}
