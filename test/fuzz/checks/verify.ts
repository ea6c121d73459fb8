// Puts points on and beside the roots to verify, and holds it to the definitions and to solve.
import { verify } from "../../../src/index.ts";
import { clamp, max, min, type Real, real } from "../oracle/real.ts";
import { AT_JUMP, FEW_STEPS, type Reference } from "../oracle/reference.ts";
import { choiceAt, endsOf, isSolution, rangeOf, widened } from "../oracle/system.ts";
import { canJump, extremeOf } from "../oracle/terms.ts";
import { DEFAULT_TOLERANCE, toleranceOf } from "../problem.ts";
import type { Random } from "../random.ts";
import type { Trial } from "../trial.ts";

const OFFSETS = [0, 0, 0, 0, 1e-16, 1e-13, 1e-11, 5e-10, 1e-9, 1e-9, 3e-9, 1e-6, 0.03];

/** Half are sought among those that the tolerance may forgive, where verify has most to decide. */
function drawPoints({ exact, tolerated }: Reference, random: Random): number[][] {
  const values = exact.conditions.map((_, j) => {
    const roots = endsOf(exact, j, 0).map((root) => root.toNumber());
    const edges = endsOf(tolerated, j).map((edge) => Number(edge.rough.toFixed(11)));
    const beside = (root: number) => root + random.pick([-1, 1]) * random.pick(OFFSETS);
    const all = [...roots, ...[...roots, ...roots, ...roots].map(beside), ...edges];
    const inUnit = all.filter((x) => x >= 0 && x <= 1);
    const kept = inUnit.filter((x) => choiceAt(tolerated, j, real(x)).breaks === 0);
    return { inUnit, kept: kept.length > 0 ? kept : inUnit };
  });
  const draw = (from: "inUnit" | "kept") => values.map((lists) => random.pick(lists[from]));
  const likely = Array.from({ length: 12 }, () => draw("kept"));
  return [draw("inUnit"), likely[0], ...likely.filter((x) => isSolution(tolerated, x)).slice(-4)];
}

/** Each left side must be one that the terms give within a rounding of x. */
function checkLeftSides(trial: Trial, x: readonly number[]): void {
  const { problem, terms } = trial.reference;
  const step = canJump(problem) ? AT_JUMP : FEW_STEPS;
  const around = x.map((value) => [-step, step].map((by) => clamp(real(value).plus(by))));
  const { equations } = verify(problem, x);
  for (const [row, { value, low, high, residual }] of equations.entries()) {
    const spans = terms[row].flatMap((list, j) => list.map((term) => around[j].map(term.value)));
    const [least, most] = [min, max].map((pick) => {
      const ends = spans.map(([left, right]): Real => pick(left, right));
      return extremeOf(problem, ends).rough;
    });
    const error = Math.min(DEFAULT_TOLERANCE, toleranceOf(problem));
    const isRight = value >= least - error && value <= most + error;
    trial.expect("a left side is as defined", isRight, { x, row, value, least, most });
    const [from, to] = rangeOf(problem, row).map((end) => end.rough);
    const errors = [low - from, high - to, residual - Math.max(0, from - value, value - to)];
    const isMeasured = errors.every((each) => Math.abs(each) < 1e-14);
    trial.expect("a range and a residual are as defined", isMeasured, { x, low, high, residual });
  }
}

export function checkVerify(trial: Trial): void {
  const { problem, exact, tolerated, blur } = trial.reference;
  const tolerance = toleranceOf(problem);
  // The default tolerance carries no root across a jump, nor past a root that a steep term crowds.
  const isForgiving = tolerance > DEFAULT_TOLERANCE || (!blur && !canJump(problem));
  const required = isForgiving ? widened(exact, tolerance) : exact;
  const isAtOpenEnd = (value: number, j: number): boolean =>
    required.conditions[j].some(
      ({ ray }) => ray.isOpen && Math.abs(ray.at.rough - value) <= 2 * AT_JUMP,
    );

  const points = drawPoints(trial.reference, trial.random());
  const rowsAlone = { ...problem, objective: undefined };
  for (const x of points) {
    const { satisfied } = verify(rowsAlone, x);
    if (!isSolution(tolerated, x)) trial.expect("a miss is rejected", !satisfied, { x });
    else if (trial.solved.status === "infeasible")
      trial.expect("a near miss of an infeasible system is rejected", !satisfied, { x });
    else if (!isSolution(required, x)) trial.skip("a point", "only the tolerance may forgive it");
    else if (x.some(isAtOpenEnd)) trial.skip("a point", "it is within 2e-12 of an open end");
    else trial.expect("a solution is accepted", satisfied, { x });
  }
  checkLeftSides(trial, points[0]);
}
