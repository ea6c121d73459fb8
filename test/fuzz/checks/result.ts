// Holds an answer that has a status, an x and an objective against brute force.
import { type Result, verify } from "../../../src/index.ts";
import { objectiveAt } from "../oracle/objectives.ts";
import { optimumOf } from "../oracle/optimum.ts";
import { APART, type Reference } from "../oracle/reference.ts";
import { HAIR, isSolution, isSolvable, type System } from "../oracle/system.ts";
import type { Trial } from "../trial.ts";

type Answer = Pick<Result, "status" | "x" | "objective"> &
  Partial<Pick<Result, "bound" | "attained">>;

/** Objectives are held to the 9 digits that are promised for every kind of problem. */
export const slackOf = ({ problem }: Reference, objective: number): number =>
  1e-9 * problem.c.reduce((sum, cost) => sum + Math.abs(cost), 1 + Math.abs(objective));

/** Whether one objective is plainly better than another. */
export const beats = (reference: Reference, one: number, other: number): boolean =>
  reference.goal.sign * (other - one) > slackOf(reference, one);

export function checkInfeasible(trial: Trial, { required }: Reference, rows?: number): void {
  const search = (system: System) => isSolvable(system, { rows }) && { rows: rows?.toString(2) };
  trial.expectNone("what is called infeasible has no solution", required, search);
}

function checkPoint(trial: Trial, reference: Reference, x: readonly number[], answer: Answer) {
  const { problem, goal, allowed, outer } = reference;
  const objective = answer.objective ?? NaN;
  trial.expect("x is a solution", isSolution(allowed, x), { x });
  trial.expect("verify accepts x", verify(problem, x).satisfied, { x });
  if (answer.attained !== false) {
    const atX = objectiveAt(goal, x);
    const isSame = Math.abs(atX - objective) <= slackOf(reference, atX);
    trial.expect("the objective is that of x", isSame, { x, objective, atX });
  }
  const best = optimumOf(outer, goal)?.rough;
  const isPossible = best !== undefined && !beats(reference, objective, best);
  trial.expect("the objective is no better than can be", isPossible, { x, objective, best });
}

function checkBound(trial: Trial, reference: Reference, bound: number): void {
  trial.expectNone("no exact solution beats the bound", reference.inner, (system) => {
    const best = optimumOf(system, reference.goal)?.rough;
    return best !== undefined && beats(reference, best, bound) && { bound, best };
  });
}

export function isAttained({ exact, goal }: Reference): boolean {
  const [near, further] = [HAIR, 2 * HAIR].map((hair) => optimumOf(exact, goal, { hair }));
  return near !== null && further !== null && near.compare(further) === 0;
}

function checkAttained(trial: Trial, reference: Reference, answer: Answer): void {
  const { x, objective, attained } = answer;
  const inside = () => optimumOf(reference.exact, reference.goal, { hair: APART / 10 })?.rough;
  const check = "an optimum that is a limit is called so";
  if (isAttained(reference))
    trial.expect("an attained optimum is called so", attained === true, { x, objective });
  else if (beats(reference, objective ?? NaN, inside() ?? NaN))
    trial.expect(check, attained === false, { x, objective });
  else trial.skip(check, "a solution is as good to 9 digits");
}

/** What must be true even if a limit cut the search short. */
export function checkPartial(trial: Trial, reference: Reference, answer: Answer): void {
  if (answer.status === "infeasible") checkInfeasible(trial, reference);
  if (answer.x) checkPoint(trial, reference, answer.x, answer);
  const bound = answer.status === "optimal" ? answer.objective : answer.bound;
  if (typeof bound === "number") checkBound(trial, reference, bound);
}

export function checkResult(trial: Trial, reference: Reference, answer: Answer): void {
  const { status, x, objective, bound = objective } = answer;
  const isProven = status === "infeasible" || (status === "optimal" && !!x && bound === objective);
  trial.expect("the answer is proven", isProven, { status, objective, bound });
  checkPartial(trial, reference, answer);
  if (x && "attained" in answer && !reference.blur) checkAttained(trial, reference, answer);
}
