// Cache records as solver version 2 wrote them. Never regenerate this fixture.
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { startApi } from "../bundled.ts";

const { standing, corrected } = JSON.parse(
  readFileSync("test/fixtures/version-1/solver-2.json", "utf8"),
);

const { miniflare, post, lookUp, stop } = await startApi({
  vars: { RATE_LIMITS: "off", QUICK_WORK: 0, KV_WAIT_MS: 60_000 },
});
afterAll(stop);
const kv = await miniflare.getKVNamespace("RESULTS");
for (const { key, record } of [...standing, ...corrected]) await kv.put(key, record);

test.each(standing)("an answer is served as it was: $name", async (stored) => {
  const { name, path, body, record } = stored;
  const { solver, value } = JSON.parse(record);
  expect(solver).toBe(2);
  if (path === "/v1/solve") {
    const needsItsProblem = value.status === "infeasible" || name === "a term that turns at c";
    expect((await lookUp(value.id)).status).toBe(needsItsProblem ? 404 : 200);
  }
  const { cache, json } = await post(path, body);
  expect([cache, json]).toEqual(["bifre; hit", value]);
  if (path === "/v1/solve") expect((await lookUp(value.id)).json).toEqual(value);
});

test.each(corrected)("a wrong answer is not served: $name", async (stored) => {
  const { path, body, record, right } = stored;
  const { value } = JSON.parse(record);
  expect(value).not.toMatchObject(right);
  if (path === "/v1/solve" && (body.objective || value.status === "infeasible"))
    expect((await lookUp(value.id)).status).toBe(404);
  expect((await post(path, body)).json).toMatchObject(right);
  if (path === "/v1/solve") expect((await lookUp(value.id)).json).toMatchObject(right);
});
