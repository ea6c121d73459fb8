// Holds a point against the original rows, without the intervals and levels that produced it.
import type { Witness } from "../result.ts";
import { exceeds, ROUNDING_STEP, reaches, tidySum } from "./accuracy.ts";
import { mirror, SIDES, type SideIndex, type System, termCount } from "./system.ts";

export interface RowCheck {
  /** The left side: the greatest term. */
  readonly value: number;
  /** How far `value` lies outside the row's range. */
  readonly residual: number;
  readonly satisfied: boolean;
  /** The term that reaches the low end; `null` if none does, or none has to. */
  readonly witness: Witness | null;
}

/** What checking every row costs, at a usual rate of calls to the t-norm. */
export const checkingTicks = (system: System): number =>
  3 * termCount(system) + system.rows * (40 + 6 * system.tnorm.ticks);

export function checkRow(system: System, x: ArrayLike<number>, row: number): RowCheck {
  const { tnorm, tolerance } = system;
  const low = system.low[row];
  const high = system.high[row];
  let greatest = 0;
  let variable = -1;
  let greatestSide: SideIndex = 0;
  let tooHigh = false;
  for (const side of SIDES) {
    const { start, column, value } = system.sides[side];
    // A term is at most the lesser of its arguments, which spares most calls.
    let matters = Math.min(greatest, high);
    for (let at = start[row]; at < start[row + 1]; at++) {
      const a = value[at];
      if (a <= matters) continue;
      const point = x[column[at]];
      if (mirror(side, point) <= matters) continue;
      const term = tnorm.value(a, mirror(side, point));
      if (term - high > tolerance) tooHigh ||= exceeds(system, side, a, point, high);
      if (term <= greatest) continue;
      greatest = term;
      variable = column[at];
      greatestSide = side;
      matters = Math.min(greatest, high);
    }
  }
  const needed = low > tolerance;
  let witness: Witness | null = null;
  if (low - greatest > tolerance) witness = findForgivenWitness(system, x, row);
  else if (needed) witness = witnessOf(variable, greatestSide);
  return {
    value: greatest,
    residual: Math.max(0, low - greatest, greatest - high),
    satisfied: !tooHigh && (witness !== null || !needed),
    witness,
  };
}

const witnessOf = (variable: number, side: SideIndex): Witness => ({
  variable,
  side: side ? "minus" : "plus",
});

/** A term that misses the row at x, but meets it one rounding step away. */
function findForgivenWitness(system: System, x: ArrayLike<number>, row: number): Witness | null {
  const least = system.low[row] - system.tolerance - 2 * ROUNDING_STEP;
  for (const side of SIDES) {
    const { start, column, value } = system.sides[side];
    for (let at = start[row]; at < start[row + 1]; at++) {
      const point = x[column[at]];
      if (value[at] < least || mirror(side, point) < least) continue;
      if (reaches(system, side, value[at], point, system.low[row]))
        return witnessOf(column[at], side);
    }
  }
  return null;
}

export function checkRows(system: System, x: ArrayLike<number>): RowCheck[] {
  const checks: RowCheck[] = [];
  for (let row = 0; row < system.rows; row++) checks.push(checkRow(system, x, row));
  return checks;
}

export const worstResidual = (checks: readonly RowCheck[]): number =>
  checks.reduce((worst, check) => Math.max(worst, check.residual), 0);

/** c·x, with the rounding error of each addition carried along (Neumaier's sum). */
export function objectiveAt({ costs }: System, x: ArrayLike<number>): number {
  let sum = 0;
  let lost = 0;
  for (let column = 0; column < costs.length; column++) {
    const term = costs[column] * x[column];
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return tidySum(sum + lost);
}
