import type { MiddlewareHandler } from "hono";
import type { AppContext, AppEnv } from "../context.ts";
import { ApiError } from "../errors.ts";
import { admitWith } from "../guards/admit.ts";
import { settingsOf } from "../settings.ts";
import { hasJobBindings, type JobsEnv } from "./bindings.ts";

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

/** "local" counts only on loopback, so deploying it by mistake opens nothing. */
function jobsEnv(c: AppContext): JobsEnv | null {
  const { mode } = settingsOf(c.env).jobs;
  const isOn =
    mode === "on" || (mode === "local" && LOOPBACK.includes(new URL(c.req.url).hostname));
  return isOn && hasJobBindings(c.env) ? c.env : null;
}

export const areJobsOn = (c: AppContext): boolean => jobsEnv(c) !== null;

export function requireJobs(c: AppContext): JobsEnv {
  const env = jobsEnv(c);
  if (env) return env;
  throw new ApiError(
    "jobs-off",
    "Jobs are off in this deployment. Its owner can turn them on in the standard profile, with the settings JOBS and JOB_KEYS.",
  );
}

export const admitToJobs: MiddlewareHandler<AppEnv> = async (c, next) => {
  requireJobs(c);
  const { keys, needsKey } = settingsOf(c.env).jobs;
  await admitWith(c, keys, needsKey);
  await next();
};
