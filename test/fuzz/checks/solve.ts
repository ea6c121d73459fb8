// solve, with and without limits, and the questions that must arrive at the same optimum.
import { solveWithHighs } from "../../../bench/highs.ts";
import { BifreError, explain, solve, solveMatrix, toLp } from "../../../src/index.ts";
import { real } from "../oracle/real.ts";
import { referenceOf } from "../oracle/reference.ts";
import { rangeOf } from "../oracle/system.ts";
import { canJump, isOnRay } from "../oracle/terms.ts";
import { isLeast, toleranceOf } from "../problem.ts";
import type { Trial } from "../trial.ts";
import { checkPartial, checkResult } from "./result.ts";

export function checkSolve(trial: Trial): void {
  checkResult(trial, trial.reference, trial.solved);
  checkWitnesses(trial);
}

/** A row needs a witness unless it is met with no term at all, and its witness must meet it. */
function checkWitnesses(trial: Trial): void {
  const { problem, tolerated } = trial.reference;
  const { x, witnesses } = trial.solved;
  for (const [row, witness] of (witnesses ?? []).entries()) {
    const [low, high] = rangeOf(problem, row);
    const need = isLeast(problem) ? 1 - high.rough : low.rough;
    const thresholds = tolerated.conditions[witness?.variable ?? 0].filter(
      (condition) => condition.row === row && !condition.isLimit,
    );
    const isMet =
      x && witness
        ? isOnRay(thresholds[witness.side === "plus" ? 0 : 1].ray, real(x[witness.variable]))
        : need <= toleranceOf(problem) + 1e-14;
    trial.expect("a witness meets its row", isMet, { x, row, witness });
  }
}

export function checkLimits(trial: Trial): void {
  const random = trial.random();
  const work = Math.max(1e-3, trial.solved.stats.work * random.fraction());
  const limits = random.chance(0.8) ? { work } : { gap: random.pick([0.1, 0.5, 1]) };
  const result = solve({ ...trial.problem, limits });
  const { status, limit } = result;
  if (status === "feasible" || status === "unknown")
    trial.expect("an unproven answer names its limit", limit !== null, { limits, status });
  checkPartial(trial, trial.reference, result);
}

/** The answer, or null for a refusal where the docs promise one. */
function unlessRefused<Answer>(trial: Trial, mayRefuse: boolean, ask: () => Answer): Answer | null {
  try {
    return ask();
  } catch (error) {
    if (!mayRefuse || !(error instanceof BifreError)) throw error;
    trial.skip("the answer", "refused, as the docs say");
    return null;
  }
}

export function checkExplain(trial: Trial): void {
  const problem = { ...trial.problem, objective: undefined };
  const explanation = unlessRefused(trial, canJump(problem), () => explain(problem));
  if (explanation) checkResult(trial, referenceOf(problem), explanation);
}

export function checkToLp(trial: Trial): void {
  const { problem, solved } = trial;
  const { objective: { combine } = { combine: "sum" }, sense = "min" } = problem;
  const isLinear = combine === "sum" || combine === (sense === "min" ? "max" : "min");
  const text = unlessRefused(trial, !isLinear, () => toLp(problem));
  if (text === null) return;
  const check = "HiGHS finds solve's optimum";
  const model = text.replace(/^ ?\\.*$/gm, "");
  if (/ \d{6}|e\+/.test(model)) {
    trial.skip(check, "coefficients too large for HiGHS");
    return;
  }
  const { status, objective } = solveWithHighs(text);
  const gap = solved.x ? Math.abs((objective ?? NaN) - (solved.objective ?? NaN)) : 0;
  const isSame = status === solved.status && gap <= 1e-5 * (1 + Math.abs(solved.objective ?? 0));
  trial.expect(check, isSame, { status, objective, solve: solved.objective });
}

export function checkSolveMatrix(trial: Trial): void {
  const { b: given, ...rest } = trial.problem;
  const first = given.map((side) => (typeof side === "number" ? side : side[0]));
  const sides = [first, first.toReversed()];
  const rightSides = first.map((_, row) => sides.map((b) => b[row]));
  const approximate = trial.random().chance(0.3);
  const { status, x, columns } = solveMatrix({ ...rest, rightSides }, { approximate });
  for (const [at, column] of columns.entries())
    checkResult(trial, referenceOf({ ...rest, b: column.b ?? sides[at] }), column);
  const isSolved = columns.every((column) => column.x);
  const expected = isSolved ? rest.c.map((_, j) => columns.map((column) => column.x?.[j])) : null;
  const isSame = JSON.stringify(x) === JSON.stringify(expected);
  const isProven = isSolved && columns.every(({ proven = true }) => proven);
  trial.expect("X is made of the columns", isSame && isProven === (status === "optimal"), { x });
  if (approximate) trial.expect("an approximate X always exists", isSolved, { status });
}
