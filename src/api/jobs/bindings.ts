import type { Env } from "../runtime/settings.ts";
import type { JobGate } from "./job-gate.ts";
import type { JobKeeper } from "./job-keeper.ts";
import type { PartRunner } from "./part-runner.ts";

/** The bindings of wrangler.toml that jobs need. The free profile has none of them. */
export interface JobsEnv extends Env {
  readonly JOB_WORKFLOW: Workflow;
  readonly JOB_KEEPERS: DurableObjectNamespace<JobKeeper>;
  readonly JOB_GATE: DurableObjectNamespace<JobGate>;
  readonly PART_RUNNERS: DurableObjectNamespace<PartRunner>;
}

export const hasJobBindings = (env: Env): env is JobsEnv => "JOB_WORKFLOW" in env;

export const gateOf = (env: JobsEnv): DurableObjectStub<JobGate> => env.JOB_GATE.getByName("gate");
