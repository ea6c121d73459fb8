// The Worker's entry point. wrangler.toml binds the four classes by these names.
import { env } from "cloudflare:workers";
import { createApp } from "./create-app.ts";
import { ENV_NAMES } from "./runtime/settings.ts";
import { warmUp } from "./warm-up.ts";

// Our bindings and vars have the options' own names, and include those of jobs.
const app = createApp((own: object) =>
  Object.fromEntries(Object.entries(own).filter(([name]) => ENV_NAMES.includes(name))),
);

if ("PROFILE" in env && env.PROFILE === "free") {
  app.router.match("POST", "/v1/solve");
  await warmUp(env);
}

export { JobGate } from "./jobs/job-gate.ts";
export { JobKeeper } from "./jobs/job-keeper.ts";
export { JobWorkflow } from "./jobs/job-workflow.ts";
export { PartRunner } from "./jobs/part-runner.ts";

export default app;
