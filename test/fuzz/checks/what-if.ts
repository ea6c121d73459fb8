// The ranking of irredundant solutions, and the range of each cost. Both are for c·x alone.
import { alternatives, sensitivity } from "../../../src/index.ts";
import { goalOf, objectiveAt } from "../oracle/objectives.ts";
import { optimumOf } from "../oracle/optimum.ts";
import { type Reference, referenceOf } from "../oracle/reference.ts";
import { choicesOf, endsOf, isSolution } from "../oracle/system.ts";
import { isLeast, type Problem } from "../problem.ts";
import type { Trial } from "../trial.ts";
import { beats, checkInfeasible, checkResult, slackOf } from "./result.ts";

/** Few drawn problems have several irredundant solutions, so half are made to pull against rows that need only be met. */
function linearReference(problem: Problem, isPulled: boolean): Reference {
  const linear = { ...problem, objective: undefined };
  if (!isPulled) return referenceOf(linear);
  const [relation, sense] = isLeast(linear) ? (["<=", "max"] as const) : ([">=", "min"] as const);
  const relations = linear.b.map((side) => (typeof side === "number" ? relation : "="));
  return referenceOf({ ...linear, relation: relations, sense, c: linear.c.map(Math.abs) });
}

/** Every irredundant solution, by trying each combination of values. */
function irredundantOf({ exact, problem, goal }: Reference): number[][] {
  // Each variable's values run from its better end. One that meets the same rows as an earlier one is redundant.
  const chains = problem.c.map((cost, j) => {
    const allowed = choicesOf(exact, j, endsOf(exact, j)).filter(({ breaks }) => breaks === 0);
    const ordered = goal.sign * cost < 0 ? allowed.toReversed() : allowed;
    return ordered.filter(
      ({ meets }, at) => ordered.findIndex((other) => other.meets === meets) === at,
    );
  });
  const found: number[][] = [];
  // In this order, whatever makes a solution redundant comes before it.
  function extend(ranks: number[], met: number): void {
    const chain = chains[ranks.length];
    if (chain)
      for (const [rank, { meets }] of chain.entries()) extend([...ranks, rank], met | meets);
    else if (
      met === exact.rows &&
      !found.some((other) => other.every((rank, j) => rank <= ranks[j]))
    )
      found.push(ranks);
  }
  extend([], 0);
  return found.map((ranks) => ranks.map((rank, j) => chains[j][rank].x.rough));
}

export function checkAlternatives(trial: Trial): void {
  const random = trial.random();
  const reference = linearReference(trial.problem, random.chance(0.5));
  const { problem, goal, allowed, blur } = reference;
  const max = random.pick([1, 2, 5, 1000]);
  const { status, solutions, complete } = alternatives(problem, { max });
  if (status === "infeasible") {
    checkInfeasible(trial, reference);
    return;
  }
  checkResult(trial, reference, {
    status,
    ...solutions[0],
    attained: solutions[0].attained ?? true,
  });
  for (const { x } of solutions) trial.expect("each is a solution", isSolution(allowed, x), { x });
  if (blur) {
    trial.skip("the ranking", "the solutions are only bracketed");
    return;
  }

  const all = irredundantOf(reference);
  const unlisted = new Set(all);
  const isNew = ({ x }: { x: readonly number[] }): boolean =>
    [...unlisted].some(
      (other) => other.every((value, j) => Math.abs(value - x[j]) < 1e-8) && unlisted.delete(other),
    );
  trial.expect("each is irredundant, and is listed once", solutions.every(isNew), {
    solutions,
    all,
  });
  const isWhole = solutions.length === Math.min(max, all.length) && complete === all.length <= max;
  trial.expect("as many are listed as there are", isWhole, { max, complete, solutions, all });
  const ranked = all
    .map((x) => objectiveAt(goal, x))
    .sort((left, right) => goal.sign * (left - right));
  const isRanked = solutions.every(
    ({ objective }, rank) => Math.abs(objective - ranked[rank]) <= slackOf(reference, objective),
  );
  trial.expect(
    solutions.length > 1 ? "several are the best, in order" : "one is the best",
    isRanked,
    { solutions, ranked },
  );
}

export function checkSensitivity(trial: Trial): void {
  const random = trial.random();
  const reference = linearReference(trial.problem, random.chance(0.5));
  const { problem, exact, blur } = reference;
  const limits = random.chance(0.25) ? { work: 0.3 * random.fraction() } : undefined;
  const { result, costs, proven } = sensitivity({ ...problem, limits });
  trial.expect("with no limit it is proven", proven || limits !== undefined, {});
  if (!costs || !result.x) return;
  checkResult(trial, reference, result);
  if (blur) {
    trial.skip("the ranges", "the optimum is only bracketed");
    return;
  }
  // Brute force takes an open end at its limit.
  const x = result.x.map(
    (value, j) =>
      endsOf(exact, j).find((end) => Math.abs(end.rough - value) < 2e-9)?.rough ?? value,
  );

  function isBeatenAt(j: number, cost: number): boolean {
    const moved = { ...problem, c: problem.c.with(j, cost) };
    const goal = goalOf(moved);
    return beats(
      { ...reference, problem: moved, goal },
      optimumOf(exact, goal)?.rough ?? NaN,
      objectiveAt(goal, x),
    );
  }
  const size = problem.c.reduce((sum, cost) => sum + Math.abs(cost), 1);
  for (const [j, range] of costs.entries()) {
    for (const [side, end] of range.entries()) {
      const [way, detail] = [side ? 1 : -1, { x, j, range }];
      trial.expect(
        "a range holds its cost",
        end === null || way * (end - problem.c[j]) >= 0,
        detail,
      );
      const check = proven
        ? "x is optimal at each end"
        : "x is optimal at each end that is not proven";
      trial.expect(check, !isBeatenAt(j, end ?? way * 1e5 * size), detail);
      if (proven && end !== null)
        trial.expect(
          "x is beaten just beyond each end",
          isBeatenAt(j, end + way * 1e-4 * (size + Math.abs(end))),
          detail,
        );
    }
  }
}
