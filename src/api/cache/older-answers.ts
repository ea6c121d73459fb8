// An answer of an older solver is served only if no correction since then can have touched it.
import type { Instance, QuestionName } from "../../core/host.ts";
import type { Result } from "../../core/index.ts";
import type { AppContext } from "../runtime/context.ts";
import { optimumOfSolver1Stands, reviewSolver1 } from "./solver-1.ts";
import { answerOfSolver2Stands, optimumOfSolver2Stands } from "./solver-2.ts";
import type { Review } from "./store.ts";

/** With only an id there is no problem to go by, and a false `infeasible` looks like a true one. */
export const REVIEW_BY_ID: Review = {
  isConclusive: false,
  async accept(json, solver) {
    const result: Result = JSON.parse(json);
    const stands = solver === 1 ? optimumOfSolver1Stands : optimumOfSolver2Stands;
    return result.status === "optimal" && stands(result) ? json : null;
  },
};

export const reviewByProblem = (c: AppContext, name: QuestionName, instance: Instance): Review => ({
  isConclusive: true,
  async accept(json, solver) {
    if (!answerOfSolver2Stands(name, instance.system, JSON.parse(json))) return null;
    return solver === 1 ? reviewSolver1(c, name, instance, json) : json;
  },
});
