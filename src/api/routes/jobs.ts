// Starts, reads and cancels jobs. jobs/job-keeper.ts says how a job runs.
import { Hono } from "hono";
import type { Job } from "../../client/job.ts";
import { resultAtStart, withNamesAndLimit } from "../../core/host.ts";
import { keyOf } from "../cache/kv.ts";
import { checkByProblem } from "../cache/older-answers.ts";
import { problemId } from "../cache/problem-id.ts";
import { MAX_WAIT_FACTOR, Store } from "../cache/store.ts";
import { reserveForProblems } from "../guards/memory.ts";
import { admitToJob, admitToStart, jobsEnv } from "../jobs/access.ts";
import { gateOf } from "../jobs/bindings.ts";
import type { JobKeeper } from "../jobs/job-keeper.ts";
import { readJson } from "../requests/body.ts";
import { readQuery } from "../requests/query.ts";
import { readInstance } from "../requests/request.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { ApiError, rateLimited } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { JOB_ID_PATTERN } from "../schemas/replies.ts";
import { mayCache } from "./caching.ts";

/** The Retry-After of a request that finds JOB_MAX_RUNNING jobs running. */
const BUSY_SECONDS = 10;

const noSuchJob = (): ApiError =>
  new ApiError("not-found", "There is no job with this id. It may have expired.", { path: "id" });

function keeperOf(c: AppContext, id: string): DurableObjectStub<JobKeeper> {
  if (!JOB_ID_PATTERN.test(id)) throw noSuchJob();
  return jobsEnv(c).JOB_KEEPERS.getByName(id);
}

async function jobReply(c: AppContext, id: string, status: 200 | 202 = 200): Promise<Response> {
  const json = await keeperOf(c, id).read();
  if (!json) throw noSuchJob();
  return c.body(json, status, { "Content-Type": "application/json" });
}

async function startJob(c: AppContext): Promise<Response> {
  const { maxWork, maxRunning } = settingsOf(c.env).jobs;
  const work = { default: maxWork, max: maxWork };
  readQuery(c);
  const { instance, problem } = readInstance(c, await readJson(c), "problem", work);
  reserveForProblems(c, [instance]);
  const { system, limits } = instance;
  const [id, resultId, shareable] = [crypto.randomUUID(), await problemId(system), mayCache(c)];
  const check = checkByProblem(c, "solve", instance);
  const proven =
    shareable && (await new Store(c).lookUp(keyOf("solve", resultId), check, MAX_WAIT_FACTOR));
  if (!proven && !(await gateOf(jobsEnv(c)).enter(id, maxRunning)))
    throw rateLimited(`This deployment runs at most ${maxRunning} jobs at once.`, BUSY_SECONDS);

  const result: Job["result"] = proven
    ? withNamesAndLimit(JSON.parse(proven), instance)
    : { id: resultId, ...resultAtStart(instance) };
  try {
    await keeperOf(c, id).open(
      { id, result, limits, shareable },
      proven ? null : JSON.stringify(problem),
    );
  } catch (error) {
    await gateOf(jobsEnv(c)).leave(id);
    throw error;
  }
  c.header("Location", `/v1/jobs/${id}`);
  c.header("Cache-Status", proven ? "bifre; hit" : "bifre; fwd=miss");
  return jobReply(c, id, 202);
}

export const jobRoutes = new Hono<AppEnv>()
  .post("/v1/jobs", admitToStart, startJob)
  .get("/v1/jobs/:id", admitToJob, (c) => jobReply(c, c.req.param("id")))
  .delete("/v1/jobs/:id", admitToJob, async (c) => {
    await keeperOf(c, c.req.param("id")).cancel();
    return jobReply(c, c.req.param("id"));
  });
