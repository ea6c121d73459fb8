import { Budget } from "../base/budget.ts";
import { Faults, mismatch, outOfWork } from "../base/errors.ts";
import type { Problem } from "../problem/fields.ts";
import { isUnit, toNumber, UNIT_NUMBER } from "../problem/numbers.ts";
import { readProblem } from "../problem/read-problem.ts";
import { readList } from "../problem/read-vectors.ts";
import {
  checkingReserve,
  checkRow,
  objectiveAt,
  type RowCheck,
  worstResidual,
} from "../system/evaluate.ts";
import type { System } from "../system/system.ts";

export interface EquationCheck extends RowCheck {
  /** The range that `value` must lie in. */
  readonly low: number;
  readonly high: number;
}

export interface Verification {
  /** True if every row holds within the tolerance, forgiving one rounding step in each x. */
  readonly satisfied: boolean;
  /** The worst violation of a row, with nothing forgiven. */
  readonly residual: number;
  readonly objective: number;
  readonly equations: readonly EquationCheck[];
}

/** Holds any x against the problem, equation by equation. */
export function verify(problem: Problem, x: ArrayLike<number>): Verification {
  const { system, limits } = readProblem(problem);
  return verifyPoint(system, readPoint(x, system), new Budget(limits.work));
}

export function readPoint(x: unknown, { columns }: System): Float64Array {
  const faults = new Faults();
  const point = Float64Array.from(readList(x, "x", columns, "variable", faults), (value, at) => {
    if (!isUnit(toNumber(value)))
      faults.add(mismatch(`x[${at}]`, value, UNIT_NUMBER, `x${at + 1}`));
    return toNumber(value);
  });
  faults.throwIfAny();
  return point;
}

export function verifyPoint(system: System, x: Float64Array, budget: Budget): Verification {
  if (budget.ticks + checkingReserve(system) > budget.deadline) throw outOfWork(budget.limit);
  const equations = Array.from(system.low, (low, row): EquationCheck => {
    if (budget.exhausted) throw outOfWork(budget.limit);
    return { ...checkRow(system, x, row, budget), low, high: system.high[row] };
  });
  const satisfied = equations.every((equation) => equation.satisfied);
  return {
    satisfied,
    residual: worstResidual(equations),
    objective: objectiveAt(system, x),
    equations,
  };
}
