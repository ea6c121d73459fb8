// Works out the answer to a request, within the deployment's limits on memory and on work.
import {
  Budget,
  type Instance,
  type MemoryLimit,
  type Question,
  TICKS_PER_UNIT,
} from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import type { AppContext } from "../runtime/context.ts";
import { overLimit } from "../runtime/errors.ts";
import { type Env, settingsOf } from "../runtime/settings.ts";
import { logWork } from "./log.ts";
import { admitHeavyWork, LIGHT_WORK, settleWork } from "./rate-limits.ts";

export function memoryLimitOf(env: Env): MemoryLimit {
  const size = settingsOf(env).maxSearchSize;
  const cause = (found: number): string =>
    `Found a model of size ${found} to search, expected at most ${size}.`;
  return { size, refuse: (found) => overLimit(cause(found), "maxSearchSize") };
}

export interface Computed<Answer> {
  readonly answer: Answer;
  /** True if no limit cut the answer short, so that it serves a request with any limits. */
  readonly isFinal: boolean;
  /** True if more work would give the same answer: it is final, or it stopped at `limits.gap`. */
  readonly hadEnoughWork: boolean;
}

export function attempt<Answer>(
  c: AppContext,
  question: Question<Answer, object, unknown>,
  instance: Instance,
  options: unknown,
  budget: Budget,
): Computed<Answer> {
  try {
    const answer = question.answer(instance, budget, options);
    const isFinal = question.isFinal(answer, budget);
    // An answer that is not final, with half of its work left, must have stopped at its gap.
    const hadEnoughWork = (isFinal && !budget.exhausted) || budget.ticks < budget.deadline / 2;
    return { answer, isFinal, hadEnoughWork };
  } finally {
    logWork(c, budget);
  }
}

/**
 * Only an attempt shows whether a request needs much work. So it is first tried with little, and is
 * begun again with its whole limit once the rate limit on work has admitted it.
 */
export class Computation<Answer> {
  private readonly c: AppContext;
  private readonly workLimit: Instance["limits"]["work"];
  private readonly attempt: (budget: Budget) => Computed<Answer>;
  /** The most work that has proved too little. */
  private tried = 0;

  constructor(
    c: AppContext,
    question: Question<Answer, object, unknown>,
    instance: Instance,
    options: unknown,
  ) {
    this.c = c;
    this.workLimit = instance.limits.work;
    this.attempt = (budget) => attempt(c, question, instance, options, budget);
  }

  /**
   * The answer that the request's own limit would give, or `null` if `work` is too little for it.
   */
  tryWithin(work: number): Computed<Answer> | null {
    const budget = this.newBudget();
    if ((budget.limit ?? Infinity) <= work) return this.attempt(budget);
    if (work <= this.tried) return null;
    this.tried = work;
    budget.deadline = Math.min(budget.deadline, work * TICKS_PER_UNIT);
    try {
      const computed = this.attempt(budget);
      return computed.hadEnoughWork ? computed : null;
    } catch (error) {
      if (error instanceof BifreError && error.code === "out-of-work") return null;
      throw error;
    }
  }

  /**
   * Gives the answer if LIGHT_WORK is enough. Otherwise it reserves the request's work at the rate
   * limit and gives `null`, and the caller must then call `finish` or `abandon`.
   */
  async tryOrReserve(): Promise<Computed<Answer> | null> {
    const light = this.tryWithin(LIGHT_WORK);
    if (!light) await admitHeavyWork(this.c, this.workLimit ?? 0);
    return light;
  }

  finish(): Computed<Answer> {
    const budget = this.newBudget();
    try {
      return this.attempt(budget);
    } finally {
      settleWork(this.c, this.workLimit ?? 0, budget.work);
    }
  }

  abandon(): void {
    settleWork(this.c, this.workLimit ?? 0, 0);
  }

  private newBudget(): Budget {
    return new Budget(this.workLimit, memoryLimitOf(this.c.env));
  }
}
