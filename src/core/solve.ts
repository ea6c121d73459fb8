import { Budget } from "./budget.ts";
import { type Cause, clash, emptyInterval, unreachableEquation } from "./conflict/causes.ts";
import { describeConflict } from "./conflict/message.ts";
import { costOf } from "./covering/model.ts";
import { lift } from "./covering/submodel.ts";
import { readProblem, type Task } from "./input/read-problem.ts";
import { type Answer, infeasible, solved, trivialBound, unknown } from "./outcome.ts";
import { presolve } from "./presolve/presolve.ts";
import type { Problem } from "./problem.ts";
import type { PresolveStats, Result } from "./result.ts";
import { search } from "./search/search.ts";
import { encode } from "./system/encode.ts";
import { checkingTicks, objectiveAt } from "./system/evaluate.ts";
import { pointOf } from "./system/levels.ts";
import { senseSign, termCount } from "./system/system.ts";

/** Finds the best solution, or proves that there is none. Bad input throws a BifreError. */
export function solve(problem: Problem): Result {
  return solveTask(readProblem(problem));
}

const NO_PRESOLVE: PresolveStats = { equations: 0, variables: 0, rules: {} };

export function solveTask({ system, limits, names }: Task): Result {
  const budget = new Budget(limits.work);
  // Reading is done, and the final check cannot be cut short, so both are paid for first.
  budget.spend(10_000 + 6 * termCount(system) + checkingTicks(system));
  const finish = (answer: Answer, removed = NO_PRESOLVE, nodes = 0): Result => ({
    ...answer,
    stats: { work: budget.work, workLimit: budget.limit, nodes, presolve: removed },
  });
  const blame = (cause: Cause): Answer =>
    infeasible({ ...cause, message: describeConflict(cause, names) });

  const encoding = encode(system, budget);
  if (encoding.kind === "out-of-work") return finish(unknown(trivialBound(system)));
  const { intervals } = encoding;
  if (encoding.kind === "empty-interval") {
    return finish(blame(emptyInterval(system, intervals, encoding.variable)));
  }
  if (encoding.kind === "unreachable-equation") {
    return finish(blame(unreachableEquation(system, intervals, encoding.row)));
  }

  const { rest, stats } = presolve(encoding.levels.model, budget);
  if (!rest) return finish(blame(clash(system, intervals)), stats);

  const floor = objectiveAt(system, pointOf(encoding.levels, rest.base));
  const objectiveOf = (cost: number): number => floor + senseSign(system) * cost;
  const allowance = (cost: number): number =>
    Math.min(1, limits.gap) * (1 - 1e-9) * Math.abs(objectiveOf(cost));
  const { choice, bound, finished, nodes } = search(rest.model, budget, { allowance });
  if (!choice) {
    return finish(
      finished ? blame(clash(system, intervals)) : unknown(objectiveOf(bound)),
      stats,
      nodes,
    );
  }
  const x = pointOf(encoding.levels, lift(rest, choice));
  const excess = costOf(rest.model, choice) - bound;
  return finish(solved(system, x, excess, finished ? "gap" : "work"), stats, nodes);
}
