import {
  WorkflowEntrypoint,
  type WorkflowEvent,
  type WorkflowStep,
  type WorkflowStepConfig,
} from "cloudflare:workers";
import type { JobsEnv } from "./bindings.ts";
import type { JobKeeper } from "./job-keeper.ts";
import { MOST_ATTEMPTS, waitAfter } from "./retries.ts";

/** An instance may have 10,000 steps and as many subrequests, and retries use up the latter. */
const MOST_ROUNDS = 4000;

/** The keeper counts the attempts, so that a restart forgets none. The last retry ends the job. */
const STEP: WorkflowStepConfig = {
  retries: {
    limit: MOST_ATTEMPTS,
    delay: ({ ctx }) => waitAfter(ctx.attempt),
    backoff: "constant",
  },
  timeout: "10 minutes",
};

/** Drives a job, whose id is the instance's. A step's result is only whether to go on. */
export class JobWorkflow extends WorkflowEntrypoint<JobsEnv> {
  override async run({ instanceId }: WorkflowEvent<unknown>, step: WorkflowStep): Promise<void> {
    // A stub that has thrown may stay broken, so each attempt gets a new one.
    const keeper = (): DurableObjectStub<JobKeeper> => this.env.JOB_KEEPERS.getByName(instanceId);
    // Nothing is caught, since a pause also comes out of a step as an error.
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (!(await step.do(`round ${round}`, STEP, async () => keeper().advance()))) return;
    }
    await step.do("stop", STEP, async () => keeper().stop());
  }
}
