import { addWork, Budget, type MemoryLimit, TICKS_PER_UNIT } from "../core/base/budget.ts";
import { BifreError } from "../core/base/errors.ts";
import type { Instance } from "../core/problem/read-problem.ts";
import type { Question } from "./cache/answer.ts";
import type { AppContext } from "./context.ts";
import { overLimit } from "./errors.ts";
import { admitHeavyWork, countWorkDone, LIGHT_WORK } from "./guards/rate-limits.ts";
import { type Env, settingsOf } from "./settings.ts";

export function memoryLimitOf(env: Env): MemoryLimit {
  const size = settingsOf(env).maxSearchSize;
  const cause = (found: number): string =>
    `Found a model of size ${found} to search, expected at most ${size}.`;
  return { size, refuse: (found) => overLimit(cause(found), "maxSearchSize") };
}

export interface Computed<Answer> {
  readonly answer: Answer;
  readonly isFinal: boolean;
}

/**
 * Whether a request is heavy shows only by trying it. So it is tried with a little work, and if
 * that is not enough it has to pass the tighter rate limit and starts again.
 */
export async function compute<Answer>(
  c: AppContext,
  instance: Instance,
  question: Question<Answer>,
): Promise<Computed<Answer>> {
  const log = c.get("log");
  const memory = memoryLimitOf(c.env);
  function attempt(budget: Budget): Computed<Answer> {
    try {
      const answer = question.compute(instance, budget);
      return { answer, isFinal: question.isFinal(answer, budget) };
    } finally {
      log.work = addWork(log.work ?? 0, budget.work);
      countWorkDone(c, budget.work);
    }
  }

  if ((instance.limits.work ?? Infinity) > LIGHT_WORK) {
    const trial = new Budget(instance.limits.work, memory);
    trial.deadline = LIGHT_WORK * TICKS_PER_UNIT;
    try {
      const computed = attempt(trial);
      // Well inside the limit, a result that stopped at its gap is what more work would give too.
      if (computed.isFinal || trial.ticks < trial.deadline / 2) return computed;
    } catch (error) {
      if (!(error instanceof BifreError && error.code === "out-of-work")) throw error;
    }
    await admitHeavyWork(c);
  }
  return attempt(new Budget(instance.limits.work, memory));
}
