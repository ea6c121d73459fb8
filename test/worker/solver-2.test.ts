// Cache records as solver 2 wrote them. Never regenerate this fixture.
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { startWorker } from "../../bench/local-worker.ts";

const { standing, corrected } = JSON.parse(
  readFileSync("test/fixtures/version-1/solver-2.json", "utf8"),
);

const worker = await startWorker({
  vars: { RATE_LIMITS: "off", QUICK_WORK: 0, KV_WAIT_MS: 60_000 },
});
afterAll(() => worker.stop());
const kv = await worker.miniflare.getKVNamespace("RESULTS");
for (const { key, record } of [...standing, ...corrected]) await kv.put(key, record);

const post = (path, body) =>
  fetch(worker.url + path, { method: "POST", body: JSON.stringify(body) });
const byId = (id) => fetch(`${worker.url}/v1/results/${id}`);

test.each(standing)("an answer is served as it was: $name", async (stored) => {
  const { name, path, body, record } = stored;
  const { solver, value } = JSON.parse(record);
  expect(solver).toBe(2);
  if (path === "/v1/solve") {
    const needsItsProblem = value.status === "infeasible" || name === "a term that turns at c";
    expect((await byId(value.id)).status).toBe(needsItsProblem ? 404 : 200);
  }
  const response = await post(path, body);
  expect(response.headers.get("Cache-Status")).toBe("bifre; hit");
  expect(await response.json()).toEqual(value);
  if (path === "/v1/solve") expect(await (await byId(value.id)).json()).toEqual(value);
});

test.each(corrected)("a wrong answer is not served: $name", async (stored) => {
  const { path, body, record, right } = stored;
  const { value } = JSON.parse(record);
  expect(value).not.toMatchObject(right);
  if (path === "/v1/solve" && (body.objective || value.status === "infeasible"))
    expect((await byId(value.id)).status).toBe(404);
  expect(await (await post(path, body)).json()).toMatchObject(right);
  if (path === "/v1/solve") expect(await (await byId(value.id)).json()).toMatchObject(right);
});
