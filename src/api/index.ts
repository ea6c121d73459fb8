// The Worker's entry point. wrangler.toml binds the four classes by these names.
import { env } from "cloudflare:workers";
import { app } from "./app.ts";
import { warmUp } from "./warm-up.ts";

if ("PROFILE" in env && env.PROFILE === "free") await warmUp(env);

export { JobGate } from "./jobs/job-gate.ts";
export { JobKeeper } from "./jobs/job-keeper.ts";
export { JobWorkflow } from "./jobs/job-workflow.ts";
export { PartRunner } from "./jobs/part-runner.ts";

export default app;
