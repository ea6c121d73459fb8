// Who may start, read and cancel jobs, by the settings JOBS and JOB_KEYS.
import type { MiddlewareHandler } from "hono";
import { admitWith } from "../guards/admit.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { hasJobBindings, type JobsEnv } from "./bindings.ts";

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

/**
 * JOBS = "local" works only on a loopback address, so deploying it by mistake does not turn jobs
 * on.
 */
export function areJobsOn(c: AppContext): boolean {
  const { mode } = settingsOf(c.env).jobs;
  const isOn =
    mode === "on" || (mode === "local" && LOOPBACK.includes(new URL(c.req.url).hostname));
  return isOn && hasJobBindings(c.env);
}

const jobsOff = (): ApiError =>
  new ApiError(
    "jobs-off",
    "Jobs are off in this deployment. Its owner can turn them on in the standard profile, with the settings JOBS and JOB_KEYS.",
  );

export function jobsEnv(c: AppContext): JobsEnv {
  if (hasJobBindings(c.env)) return c.env;
  throw jobsOff();
}

const admitIf =
  (isOpen: (c: AppContext) => boolean): MiddlewareHandler<AppEnv> =>
  async (c, next) => {
    if (!isOpen(c)) throw jobsOff();
    const { keys, needsKey } = settingsOf(c.env).jobs;
    await admitWith(c, keys, needsKey);
    await next();
  };

export const admitToStart = admitIf(areJobsOn);

/**
 * Jobs may remain after JOBS is turned off, so a client with a key can still read and cancel them.
 */
export const admitToJob = admitIf(
  (c) => areJobsOn(c) || (hasJobBindings(c.env) && settingsOf(c.env).jobs.keys.length > 0),
);
