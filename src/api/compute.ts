import {
  addWork,
  Budget,
  type Instance,
  type MemoryLimit,
  type Question,
  TICKS_PER_UNIT,
} from "../core/host.ts";
import { BifreError } from "../core/index.ts";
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
  question: Question<Answer, object, unknown>,
  instance: Instance,
  options: unknown,
): Promise<Computed<Answer>> {
  const log = c.get("log");
  const memory = memoryLimitOf(c.env);
  function attempt(budget: Budget): Computed<Answer> {
    try {
      const answer = question.answer(instance, budget, options);
      return { answer, isFinal: question.isFinal(answer, budget) };
    } finally {
      log.work = addWork(log.work ?? 0, budget.work);
      countWorkDone(c, budget.work);
    }
  }

  if ((instance.limits.work ?? Infinity) > LIGHT_WORK) {
    const trial = new Budget(instance.limits.work, memory);
    trial.deadline = Math.min(trial.deadline, LIGHT_WORK * TICKS_PER_UNIT);
    try {
      const computed = attempt(trial);
      // An answer stands only if the trial's limit played no part in it. Well inside the limit, one
      // that stopped at its gap is what more work would give too.
      if ((computed.isFinal && !trial.exhausted) || trial.ticks < trial.deadline / 2)
        return computed;
    } catch (error) {
      if (!(error instanceof BifreError && error.code === "out-of-work")) throw error;
    }
    await admitHeavyWork(c);
  }
  return attempt(new Budget(instance.limits.work, memory));
}
