// Checks a point against the original rows, without the intervals and levels that produced it.
import type { Budget } from "../base/budget.ts";
import { MIRROR_ERROR, onCorner } from "../operators/terms/corners.ts";
import { exceeds, ROUNDING_STEP, reaches, tidyRoot, workingTolerance } from "./accuracy.ts";
import {
  hasGeneralTerms,
  isMinComposition,
  mirror,
  SIDES,
  type SideIndex,
  type System,
  termCount,
} from "./system.ts";

/**
 * Which matrix a term comes from: "plus" for `aPlus`, and "minus" for `aMinus`.
 *
 * @example
 * ```ts
 * const side: Side = "minus";
 * ```
 */
export type Side = "plus" | "minus";

/**
 * The term that meets an equation.
 *
 * @example
 * ```ts
 * const witness: Witness = { variable: 0, side: "plus" };
 * ```
 */
export interface Witness {
  readonly variable: number;
  readonly side: Side;
}

export interface RowCheck {
  /** The left side: the greatest term, or the least. */
  readonly value: number;
  /** How far `value` lies outside the row's range. */
  readonly residual: number;
  readonly satisfied: boolean;
  /** The term that reaches the low end, or as the least the high end. `null` if none does, or none has to. */
  readonly witness: Witness | null;
  /** The left side's own term, if that is past the other end. */
  readonly excess: Witness | null;
}

/** What checking every row costs, at a usual rate of calls to the t-norm. */
export const checkingTicks = (system: System): number =>
  1.5 * termCount(system) + system.rows * (40 + 2 * system.tnorm.ticks);

/** What it may cost beyond that, when every term needs a call, or each call is a bisection. */
export const checkingReserve = (system: System): number =>
  system.tnorm.hasGenerator || hasGeneralTerms(system)
    ? termCount(system) * Math.max(system.terms[0].ticks, system.terms[1].ticks)
    : 0;

interface Peak {
  readonly value: number;
  /** −1 if no term is above the floor. */
  readonly variable: number;
  readonly side: SideIndex;
  /** Whether any term exceeds the row's high end, allowing for one rounding step. */
  readonly tooHigh: boolean;
}

/** A row's greatest term, among those above `floor`, which must not be above the high end. */
function peakOf(
  system: System,
  x: ArrayLike<number>,
  row: number,
  floor: number,
  budget?: Budget,
): Peak {
  const high = system.high[row];
  const ceiling = high + workingTolerance(system);
  const peak = { value: floor, variable: -1, side: 0 as SideIndex, tooHigh: false };
  // A t-norm is at most the lesser of its arguments, which spares most calls.
  let matters = floor;
  for (const side of SIDES) {
    const { start, column, value } = system.sides[side];
    const { value: exactly, valueAtMost = exactly, ticks, isGeneral } = system.terms[side];
    const corners = side ? system.terms[side].steepUnder : undefined;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const a = value[at];
      if (a <= matters && !isGeneral) continue;
      const point = x[column[at]];
      const y = mirror(side, point);
      if (y <= matters && !isGeneral) continue;
      const term = valueAtMost(a, corners ? onCorner(corners, y, MIRROR_ERROR) : y);
      budget?.spend(ticks);
      if (term > ceiling) peak.tooHigh ||= exceeds(system, side, a, point, high);
      if (term <= peak.value) continue;
      peak.value = term;
      peak.variable = column[at];
      peak.side = side;
      matters = Math.min(term, high);
    }
    budget?.spend(30 + 1.5 * (start[row + 1] - start[row]));
  }
  return peak;
}

export function checkRow(
  system: System,
  x: ArrayLike<number>,
  row: number,
  budget?: Budget,
): RowCheck {
  const tolerance = workingTolerance(system);
  const low = system.low[row];
  // A row that holds has a term near its low end, so smaller ones are looked at only if it has none.
  let peak = peakOf(system, x, row, Math.max(0, low - 2 * tolerance), budget);
  if (peak.variable < 0 && peak.value > 0) peak = peakOf(system, x, row, 0, budget);
  const needed = low > tolerance;
  let witness: Witness | null = null;
  if (peak.value < low - tolerance) witness = witnessWithinRounding(system, x, row);
  else if (needed) witness = witnessOf(peak.variable, peak.side);
  return {
    value: peak.value,
    residual: Math.max(0, low - peak.value, peak.value - system.high[row]),
    satisfied: !peak.tooHigh && (witness !== null || !needed),
    witness,
    excess: peak.tooHigh ? witnessOf(peak.variable, peak.side) : null,
  };
}

export const witnessOf = (variable: number, side: SideIndex): Witness => ({
  variable,
  side: side ? "minus" : "plus",
});

/** A term that misses the row at x, but meets it one rounding step away. */
function witnessWithinRounding(system: System, x: ArrayLike<number>, row: number): Witness | null {
  const least = system.low[row] - workingTolerance(system) - 2 * ROUNDING_STEP;
  for (const side of SIDES) {
    const { start, column, value } = system.sides[side];
    for (let at = start[row]; at < start[row + 1]; at++) {
      const point = x[column[at]];
      if (Math.min(value[at], mirror(side, point)) < least && !system.terms[side].isGeneral)
        continue;
      if (reaches(system, side, value[at], point, system.low[row]))
        return witnessOf(column[at], side);
    }
  }
  return null;
}

export function checkRows(system: System, x: ArrayLike<number>, budget?: Budget): RowCheck[] {
  const checks: RowCheck[] = [];
  for (let row = 0; row < system.rows; row++) checks.push(checkRow(system, x, row, budget));
  return checks;
}

export const worstResidual = (checks: readonly RowCheck[]): number =>
  checks.reduce((worst, check) => Math.max(worst, check.residual), 0);

/** The value that a range's end, or a left side, has in the problem as it was written. */
export const valueAsWritten = (system: System, value: number): number =>
  isMinComposition(system) ? tidyRoot(1 - value, 0, 1) : value;

export const witnessAsWritten = (system: System, witness: Witness | null): Witness | null =>
  witness && isMinComposition(system)
    ? witnessOf(witness.variable, witness.side === "plus" ? 1 : 0)
    : witness;
