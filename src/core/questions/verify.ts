import type { Budget } from "../base/budget.ts";
import { Faults, mismatch, outOfWork } from "../base/errors.ts";
import type { ProblemInput } from "../problem/fields.ts";
import { isUnit, toNumber, UNIT_NUMBER } from "../problem/numbers.ts";
import { readList } from "../problem/read-vectors.ts";
import {
  checkingReserve,
  checkRow,
  type RowCheck,
  valueAsWritten,
  witnessAsWritten,
  worstResidual,
} from "../system/evaluate.ts";
import { jointFailure } from "../system/joint-check.ts";
import { objectiveAt, payForObjective } from "../system/objective.ts";
import { isMinComposition, type System } from "../system/system.ts";
import { ask, type Question } from "./contract/question.ts";

/**
 * How one equation fares at the x that `verify` was given.
 *
 * @example
 * ```ts
 * const first: EquationCheck = verify(problem, [0.5, 0]).equations[0];
 * ```
 */
export interface EquationCheck extends RowCheck {
  /** The range that `value` must lie in. */
  readonly low: number;
  readonly high: number;
}

/**
 * What `verify` gives.
 *
 * @example
 * ```ts
 * const { satisfied, residual }: Verification = verify(problem, [0.5, 0]);
 * ```
 */
export interface Verification {
  /** True if every row holds within the tolerance, allowing for one rounding step in each x. */
  readonly satisfied: boolean;
  /** The worst violation of a row, with no allowance for rounding. */
  readonly residual: number;
  readonly objective: number;
  readonly equations: readonly EquationCheck[];
}

export const VERIFY: Question<Verification, { readonly x: ArrayLike<number> }, Float64Array> = {
  readOptions: ({ x }, { system }) => readPoint(x, system),
  answer: ({ system }, budget, x) => verifyPoint(system, x, budget),
  isFinal: () => true,
  outcome: ({ satisfied }) => (satisfied ? "done" : "no"),
  variant: (_, x) => new Uint8Array(x.buffer),
};

/**
 * Checks any x against the problem, equation by equation.
 *
 * @example
 * ```ts
 * const check = verify({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4] }, [0.5, 0.2]);
 * check.satisfied; // true
 * ```
 */
export function verify(problem: ProblemInput, x: ArrayLike<number>): Verification {
  return ask(VERIFY, problem, { x });
}

function readPoint(x: unknown, { columns }: System): Float64Array {
  const faults = new Faults();
  const point = Float64Array.from(readList(x, "x", columns, "variable", faults), (value, at) => {
    if (!isUnit(toNumber(value)))
      faults.add(mismatch(`x[${at}]`, value, UNIT_NUMBER, `x${at + 1}`));
    return toNumber(value);
  });
  faults.throwIfAny();
  return point;
}

function verifyPoint(system: System, x: Float64Array, budget: Budget): Verification {
  if (budget.ticks + checkingReserve(system) > budget.deadline) throw outOfWork(budget.limit);
  payForObjective(system, budget);
  const equations = Array.from(system.low, (low, row): EquationCheck => {
    if (budget.exhausted) throw outOfWork(budget.limit);
    // Spelt out, since spreading takes longer than checking a short row.
    const { value, residual, satisfied, witness, excess } = checkRow(system, x, row, budget);
    budget.spend(60);
    return { value, residual, satisfied, witness, excess, low, high: system.high[row] };
  });
  if (equations.every((equation) => equation.satisfied)) {
    const fault = jointFailure(system, x, equations, budget);
    if (fault === "unknown") throw outOfWork(budget.limit);
    if (fault) equations[fault.row] = { ...equations[fault.row], ...fault.check };
  }
  const satisfied = equations.every((equation) => equation.satisfied);
  return {
    satisfied,
    residual: worstResidual(equations),
    objective: objectiveAt(system, x),
    equations: isMinComposition(system)
      ? equations.map((check) => asWritten(system, check))
      : equations,
  };
}

const asWritten = (system: System, check: EquationCheck): EquationCheck => ({
  value: valueAsWritten(system, check.value),
  residual: check.residual,
  satisfied: check.satisfied,
  witness: witnessAsWritten(system, check.witness),
  excess: witnessAsWritten(system, check.excess),
  low: valueAsWritten(system, check.high),
  high: valueAsWritten(system, check.low),
});
