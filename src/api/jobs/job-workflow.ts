import {
  WorkflowEntrypoint,
  type WorkflowEvent,
  type WorkflowStep,
  type WorkflowStepConfig,
} from "cloudflare:workers";
import type { JobsEnv } from "./bindings.ts";
import type { JobKeeper } from "./job-keeper.ts";
import { MOST_ATTEMPTS, waitAfter } from "./retries.ts";

/**
 * Cloudflare allows a Workflow 10,000 steps and 10,000 subrequests. Each retry takes a subrequest
 * too.
 */
const MOST_ROUNDS = 4000;

/**
 * JobKeeper counts the attempts too, so that a restart forgets none. It fails the job at the last
 * retry.
 */
const STEP: WorkflowStepConfig = {
  retries: {
    limit: MOST_ATTEMPTS,
    delay: ({ ctx }) => waitAfter(ctx.attempt),
    backoff: "constant",
  },
  timeout: "10 minutes",
};

/**
 * Calls a job's JobKeeper for one round after another, with retries. It runs under the job's id.
 */
export class JobWorkflow extends WorkflowEntrypoint<JobsEnv> {
  override async run({ instanceId }: WorkflowEvent<unknown>, step: WorkflowStep): Promise<void> {
    // A stub that has thrown may stay broken, so each attempt gets a new one.
    const keeper = (): DurableObjectStub<JobKeeper> => this.env.JOB_KEEPERS.getByName(instanceId);
    // Errors are not caught, since `step.do` also throws when the Workflow is paused.
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (!(await step.do(`round ${round}`, STEP, async () => keeper().advance()))) return;
    }
    await step.do("stop", STEP, async () => keeper().stop());
  }
}
