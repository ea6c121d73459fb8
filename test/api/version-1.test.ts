// What the first release wrote, and people have kept. Never regenerate these fixtures.
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { toPlain } from "../../src/formats/write/plain-problem.ts";
import { fromFragment } from "../../src/formats/write/share-link.ts";
import { solve } from "../../src/index.ts";
import { read } from "../support/files.ts";
import { startApi } from "./bundled.ts";

const [problems, { calls, records }, jobs, corrected] = [
  "problems",
  "cache",
  "jobs",
  "corrected",
].map((name) => JSON.parse(readFileSync(`test/fixtures/version-1/${name}.json`, "utf8")));

/** Lets a test put a stored record into a job's object, and run the job's rounds. */
const wrapper = `
import worker, { JobKeeper as Keeper } from "./bundle.js";
export * from "./bundle.js";
export class JobKeeper extends Keeper {
  async restore({ record, problem }) {
    for (const [name, text] of Object.entries({ record: JSON.stringify(record), problem }))
      if (text) this.ctx.storage.kv.put(name + ":0", new TextEncoder().encode(text));
    while (await this.advance());
  }
}
export default {
  async fetch(request, env, context) {
    if (!request.url.endsWith("/restore")) return worker.fetch(request, env, context);
    const stored = await request.json();
    await env.JOB_KEEPERS.getByName(stored.record.job.id).restore(stored);
    return new Response();
  },
};`;

const { miniflare, send, post, lookUp, stop } = await startApi({
  wrapper,
  vars: { JOBS: "local", RATE_LIMITS: "off", QUICK_WORK: 0, KV_WAIT_MS: 60_000 },
});
afterAll(stop);
const kv = await miniflare.getKVNamespace("RESULTS");
for (const [key, record] of Object.entries(records)) await kv.put(key, record);

test.each(problems)(
  "the id, the link and the sheet of $id",
  async ({ problem, id, link, sheet }) => {
    expect((await post("/v1/solve", problem, { "Cache-Control": "no-store" })).json.id).toBe(id);
    const { value } = JSON.parse(records[`v1:solve:${id}`]);
    // By its id alone, a true `infeasible` cannot be told from a false one.
    if (value.status === "infeasible") {
      expect((await lookUp(id)).json.status).toBe(404);
      expect((await post("/v1/solve", problem)).cache).toBe("bifre; hit");
    }
    expect((await lookUp(id)).json).toEqual(value);
    expect(await fromFragment(link)).toEqual(problem);
    const fromSheet = await read("problem.csv", sheet);
    expect({ ...toPlain(fromSheet), names: {} }).toEqual({ ...toPlain(problem), names: {} });
    expect(fromSheet.names).toMatchObject(problem.names ?? {});
  },
);

test.each(calls)(
  "the cached answer of $path is served as it was, or is worked out again to the same",
  async ({ path, body, reply }) => {
    const response = await post(path, body);
    const answer = typeof reply === "string" ? response.text : response.json;
    const mayHaveChanged = path === "/v1/closest" || body.tnorm.family === "generator";
    expect(response.cache).toBe(`bifre; ${mayHaveChanged ? "fwd=miss; stored" : "hit"}`);
    // The work differs, and so may the last bit of a point that lies between two roots.
    const plain = (key, item) =>
      key === "stats" ? undefined : typeof item === "number" ? item.toFixed(14) : item;
    if (mayHaveChanged) {
      // Version 1 did not have this field.
      const result = answer.result ?? answer;
      expect(result.attained).toBe(true);
      delete result.attained;
      expect(JSON.stringify(answer, plain)).toBe(JSON.stringify(reply, plain));
    } else expect(answer).toEqual(reply);
  },
);

test.each(corrected)(
  "a wrong answer is not served: $name",
  async ({ path, body, key, record, right }) => {
    await kv.put(key, record);
    const { value } = JSON.parse(record);
    expect(value).not.toMatchObject(right);
    if (path === "/v1/solve" && value.status === "infeasible")
      expect((await lookUp(value.id)).json.status).toBe(404);
    expect((await post(path, body)).json).toMatchObject(right);
    if (path === "/v1/solve") expect((await lookUp(value.id)).json).toMatchObject(right);
  },
);

test("a job that had ended reads as it did, until it expires", async () => {
  const job = { ...jobs.done.record.job, expiresAt: new Date(Date.now() + 1e6).toISOString() };
  await post("/restore", { ...jobs.done, record: { ...jobs.done.record, job } });
  expect((await send(`/v1/jobs/${job.id}`)).json).toEqual(job);
});

test("a job that was running goes on from its frontier, to a proof", async () => {
  const { job, search } = jobs.running.record;
  expect(search.frontier.open.length).toBeGreaterThan(1);
  await post("/restore", jobs.running);
  const { state, rounds, result } = (await send(`/v1/jobs/${job.id}`)).json;
  const { objective } = solve(JSON.parse(jobs.running.problem));
  expect([state, result.status, result.objective]).toEqual(["done", "optimal", objective]);
  expect(rounds).toBeGreaterThan(job.rounds);
});
