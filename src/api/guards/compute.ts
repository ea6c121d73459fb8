import {
  addWork,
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
import { admitHeavyWork, LIGHT_WORK, settleWork } from "./rate-limits.ts";

export function memoryLimitOf(env: Env): MemoryLimit {
  const size = settingsOf(env).maxSearchSize;
  const cause = (found: number): string =>
    `Found a model of size ${found} to search, expected at most ${size}.`;
  return { size, refuse: (found) => overLimit(cause(found), "maxSearchSize") };
}

export interface Computed<Answer> {
  readonly answer: Answer;
  readonly isFinal: boolean;
  /** Whether the work limit played no part. An answer that stopped at its gap had time. */
  readonly hadTime: boolean;
}

/** Whether a request is heavy shows only by trying it. So it is tried with a little work first. */
export class Computation<Answer> {
  private readonly c: AppContext;
  private readonly question: Question<Answer, object, unknown>;
  private readonly instance: Instance;
  private readonly options: unknown;
  /** The most work that has proved too little. */
  private tried = 0;

  constructor(
    c: AppContext,
    question: Question<Answer, object, unknown>,
    instance: Instance,
    options: unknown,
  ) {
    this.c = c;
    this.question = question;
    this.instance = instance;
    this.options = options;
  }

  /** The answer that the request's own limit gives, if `work` is enough to find it. */
  tryWithin(work: number): Computed<Answer> | null {
    const budget = this.newBudget();
    if ((budget.limit ?? Infinity) <= work) return this.attempt(budget);
    if (work <= this.tried) return null;
    this.tried = work;
    budget.deadline = Math.min(budget.deadline, work * TICKS_PER_UNIT);
    try {
      const computed = this.attempt(budget);
      return computed.hadTime ? computed : null;
    } catch (error) {
      if (error instanceof BifreError && error.code === "out-of-work") return null;
      throw error;
    }
  }

  /** Gives a light request's answer. Any other must pass the tighter rate limit, and then `finish`. */
  async admit(): Promise<Computed<Answer> | null> {
    const light = this.tryWithin(LIGHT_WORK);
    if (!light) await admitHeavyWork(this.c, this.paid);
    return light;
  }

  finish(): Computed<Answer> {
    const budget = this.newBudget();
    try {
      return this.attempt(budget);
    } finally {
      settleWork(this.c, this.paid, budget.work);
    }
  }

  abandon(): void {
    settleWork(this.c, this.paid, 0);
  }

  private get paid(): number {
    return this.instance.limits.work ?? 0;
  }

  private newBudget(): Budget {
    return new Budget(this.instance.limits.work, memoryLimitOf(this.c.env));
  }

  private attempt(budget: Budget): Computed<Answer> {
    const log = this.c.get("log");
    try {
      const answer = this.question.answer(this.instance, budget, this.options);
      const isFinal = this.question.isFinal(answer, budget);
      // Well inside the limit, an answer that stopped at its gap is what more work would give too.
      const hadTime = (isFinal && !budget.exhausted) || budget.ticks < budget.deadline / 2;
      return { answer, isFinal, hadTime };
    } finally {
      log.work = addWork(log.work ?? 0, budget.work);
    }
  }
}
