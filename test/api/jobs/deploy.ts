// Starts the bundled Worker with jobs on, on Miniflare's own Workflows and Durable Objects.
import { expect, onTestFinished, vi } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { createClient } from "../../../src/client/index.ts";
import { startApi } from "../bundled.ts";

/** With slices this small, even a small problem takes many rounds. */
const SMALL_SLICES = { JOB_PARTS: 4, JOB_FIRST_SLICE: 0.1, JOB_SLICE: 1 };

/** No test runs long enough to solve this. */
export const ENDLESS = steinerCover(45);

export const answerOf = ({ status, objective }) => ({
  status,
  objective: objective && expect.closeTo(objective, 9),
});

/** The Worker with some classes replaced, and with a route that calls any method of a JobKeeper. */
const wrapperWith = (classes) => `
import worker, { JobKeeper as Keeper, JobWorkflow as Flow, PartRunner as Runner } from "./bundle.js";
export * from "./bundle.js";
${classes}
export default {
  async fetch(request, env, context) {
    const [, id, method] = new URL(request.url).pathname.match(/^\\/keeper\\/(.+)\\/(.+)/) ?? [];
    if (!id) return worker.fetch(request, env, context);
    return Response.json((await env.JOB_KEEPERS.getByName(id)[method]()) ?? null);
  },
};`;

/**
 * `classes` is the source of subclasses of Keeper, Flow and Runner, which replace the Worker's own.
 */
export function deployerOf(classes) {
  async function deploy(vars, options) {
    const api = await startApi({
      wrapper: wrapperWith(classes),
      vars: { JOBS: "on", JOB_KEYS: "k", RATE_LIMITS: "off", ...SMALL_SLICES, ...vars },
      ...options,
    });
    const client = createClient(api.url, { retries: 0, key: "k" });
    const postJob = (problem) => api.post("/v1/jobs", problem, { Authorization: "Bearer k" });
    const until = (id, holds) =>
      vi.waitUntil(() => client.job(id).then((job) => holds(job) && job), {
        timeout: 100_000,
        interval: 150,
      });
    return {
      ...api,
      client,
      postJob,
      until,
      start: async (problem) => (await postJob(problem)).json.id,
      ended: (id) => until(id, ({ state }) => state !== "running"),
      keeper: async (id, method) => JSON.parse((await api.send(`/keeper/${id}/${method}`)).text),
      runs: () =>
        api.logs.filter((line) => line.includes('"part"')).map((line) => JSON.parse(line)),
    };
  }

  async function deployForTest(vars, options) {
    const deployment = await deploy(vars, options);
    onTestFinished(deployment.stop);
    return deployment;
  }

  return { deploy, deployForTest };
}
