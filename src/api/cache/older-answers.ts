// A cached answer of an older solver version is served only if no later correction can change it.
import type { Instance, QuestionName } from "../../core/host.ts";
import type { Result } from "../../core/index.ts";
import type { AppContext } from "../runtime/context.ts";
import { checkSolver1Answer, isSolver1OptimumValid } from "./solver-1.ts";
import { isSolver2AnswerValid, isSolver2OptimumValid } from "./solver-2.ts";
import type { OlderAnswerCheck } from "./store.ts";

/**
 * A record does not hold its problem, so a wrong `infeasible` cannot be detected. Only optima pass.
 */
export const CHECK_BY_ID: OlderAnswerCheck = {
  isComplete: false,
  async accept(json, solver) {
    const result: Result = JSON.parse(json);
    const isValid = solver === 1 ? isSolver1OptimumValid : isSolver2OptimumValid;
    return result.status === "optimal" && isValid(result) ? json : null;
  },
};

/**
 * An answer of version 1 must pass both checks, since that version had the errors of version 2 too.
 */
export const checkByProblem = (
  c: AppContext,
  name: QuestionName,
  instance: Instance,
): OlderAnswerCheck => ({
  isComplete: true,
  async accept(json, solver) {
    if (!isSolver2AnswerValid(name, instance.system, JSON.parse(json))) return null;
    return solver === 1 ? checkSolver1Answer(c, name, instance, json) : json;
  },
});
