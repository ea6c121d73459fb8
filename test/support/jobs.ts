import { onTestFinished, vi } from "vitest";
import { steinerCover } from "../../bench/clause-generators.ts";
import { startWorker } from "../../bench/local-worker.ts";
import { createClient } from "../../src/client/index.ts";

const SMALL_SLICES = {
  JOBS: "on",
  JOB_KEYS: "k",
  JOB_PARTS: 4,
  JOB_FIRST_SLICE: 0.1,
  JOB_SLICE: 1,
  RATE_LIMITS: "off",
};
export const ENDLESS = steinerCover(45);

/** The end of a wrapper, by which a test calls any method of a job's keeper. */
export const KEEPER_ROUTE = `export default {
  async fetch(request, env, context) {
    const [, id, method] = new URL(request.url).pathname.match(/^\\/keeper\\/(.+)\\/(.+)/) ?? [];
    if (!id) return worker.fetch(request, env, context);
    return Response.json((await env.JOB_KEEPERS.getByName(id)[method]()) ?? null);
  },
};`;

/** Starts Workers with jobs on, inside a wrapper that serves /keeper/{id}/{method}. */
export function deployerOf(wrapper) {
  async function deploy(vars, options) {
    const worker = await startWorker({ wrapper, vars: { ...SMALL_SLICES, ...vars }, ...options });
    const client = createClient(worker.url, { retries: 0, key: "k" });
    const post = (problem) =>
      fetch(`${worker.url}/v1/jobs`, {
        method: "POST",
        body: JSON.stringify(problem),
        headers: { Authorization: "Bearer k" },
      });
    const until = (id, holds) =>
      vi.waitUntil(() => client.job(id).then((job) => holds(job) && job), { timeout: 100_000 });
    return {
      ...worker,
      client,
      post,
      until,
      start: async (problem) => (await (await post(problem)).json()).id,
      ended: (id) => until(id, ({ state }) => state !== "running"),
      keeper: async (id, method) => (await fetch(`${worker.url}/keeper/${id}/${method}`)).json(),
      runs: () =>
        worker.logs.filter((line) => line.includes('"part"')).map((line) => JSON.parse(line)),
    };
  }

  async function deployForTest(vars, options) {
    const deployment = await deploy(vars, options);
    onTestFinished(() => deployment.stop());
    return deployment;
  }

  return { deploy, deployForTest };
}
