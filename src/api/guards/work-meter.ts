import type { AppContext } from "../runtime/context.ts";
import { admitHeavyWork, LIGHT_WORK, settleWork } from "./rate-limits.ts";

/** Counts all of a batch's work as one request's, against the rate limit on work. */
export class WorkMeter {
  spent = 0;
  /** The batch's limit on work, which is what is reserved if it proves heavy. */
  limit = 0;
  private readonly c: AppContext;
  private isAdmitted = false;

  constructor(c: AppContext) {
    this.c = c;
  }

  /** Throws a 429 if `work` more would make the batch heavy, and the client has used its share. */
  async allow(work: number): Promise<void> {
    if (this.isAdmitted || this.spent + work <= LIGHT_WORK) return;
    await admitHeavyWork(this.c, this.limit);
    this.isAdmitted = true;
  }

  settle(): void {
    if (this.isAdmitted) settleWork(this.c, this.limit, this.spent);
  }
}
