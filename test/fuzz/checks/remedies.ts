// The questions about a system that has no solution: findConflict, outliers and closest.
import { type Conflict, closest, findConflict, outliers } from "../../../src/index.ts";
import { INSIDE, referenceOf, toleratedBy } from "../oracle/reference.ts";
import { isSolvable, maskOf, widened, withRays } from "../oracle/system.ts";
import { canJump } from "../oracle/terms.ts";
import { rowsOf, withRows } from "../problem.ts";
import type { Trial } from "../trial.ts";
import { checkInfeasible, checkResult } from "./result.ts";

function checkBlame(trial: Trial, { equations, minimal, tolerance }: Conflict): void {
  const { problem, exact, outer } = trial.reference;
  const blamed = maskOf(equations);
  checkInfeasible(trial, trial.reference, blamed);
  for (const row of minimal ? equations : []) {
    const isNeeded = isSolvable(outer, { rows: blamed & ~(1 << row) });
    trial.expect("no equation of a minimal conflict can be spared", isNeeded, { equations, row });
  }
  if (tolerance === null) return;
  const helps = isSolvable(toleratedBy(problem, exact, tolerance));
  trial.expect("the tolerance that is offered gives a solution", helps, { tolerance });
}

export function checkConflict(trial: Trial): void {
  const { solved } = trial;
  const { status, conflict } = findConflict(trial.problem);
  const isSame = solved.x ? status === "solvable" : status === "infeasible" && !!conflict?.minimal;
  trial.expect("the status is solve's, and a conflict is minimal", isSame, { status, conflict });
  for (const each of [conflict, solved.conflict]) if (each) checkBlame(trial, each);
}

export function checkOutliers(trial: Trial): void {
  const { problem, reference, solved } = trial;
  const { equations, proven, bound, result } = outliers(problem);
  const isProven = proven && bound === equations.length && !!result.x;
  trial.expect("the answer is proven", isProven, { equations, proven, bound });
  trial.expect("just a solvable system has none", !equations.length === !!solved.x, { equations });
  const rows = rowsOf(problem);
  const rest = rows.filter((row) => !equations.includes(row));
  if (rest.length > 0) checkResult(trial, referenceOf(withRows(problem, rest)), result);
  for (let kept = 1; kept <= reference.exact.rows; kept++) {
    const count = rows.filter((row) => kept & (1 << row)).length;
    if (count === rest.length + 1) checkInfeasible(trial, reference, kept);
  }
}

export function checkClosest(trial: Trial): void {
  const { problem, exact } = trial.reference;
  const { distance, proven, b, result } = closest(problem);
  trial.expect("just a solvable system is at 0", !distance === !!trial.solved.x, { distance });
  const given = problem.b.flat();
  const moves = b.flat().map((value, at) => Math.abs(value - given[at]));
  trial.expect("b is within the distance", Math.max(...moves) <= distance + 1e-10, { distance, b });
  trial.expect("b is solvable", result.x !== null, { distance, b });
  checkResult(trial, referenceOf({ ...problem, b }), result);
  if (distance === 0) return;

  const error = canJump(problem) ? 1.01e-8 : 1.01e-10;
  const suffices = isSolvable(toleratedBy(problem, exact, distance + error));
  trial.expect("the tolerance is not taken off the distance", suffices, { distance });
  const check = "no smaller distance will do";
  // A solution counts only if there is room for it to stand inside an open end.
  const nearer = withRays(widened(exact, distance - error), ({ ray }) =>
    ray.isOpen ? { ...ray, at: ray.at.plus(ray.direction * INSIDE) } : ray,
  );
  if (!proven) trial.skip(check, "closest does not claim it");
  else if (distance > error) trial.expect(check, !isSolvable(nearer), { distance });
}
