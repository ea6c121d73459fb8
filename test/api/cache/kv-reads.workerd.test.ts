// A deployed KV can be slow or fail, so a request reads it only when that is likely to save time.
import { createExecutionContext, waitOnExecutionContext } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { beforeEach, describe, expect, test } from "vitest";
import { atLeast } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import { encodeRecord } from "../../../src/api/cache/record.ts";
import worker from "../../../src/api/index.ts";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { createClient } from "../../../src/client/index.ts";
import { steinerProblem } from "../../support/hard.ts";
import {
  call,
  clearCache,
  HIT,
  heavyProblem,
  limiterOf,
  lookUp,
  MISS,
  NOT_KEPT,
  newClient,
  solve,
  spyOnKv,
  storedKeys,
} from "../workerd.ts";

beforeEach(clearCache);

describe("a quick answer", () => {
  test.each([
    ["solve", PAPER_EXAMPLE, 1],
    ["solve", { ...steinerProblem(3), limits: { gap: 0.5 } }, 0],
    ["explain", PAPER_EXAMPLE, 0],
  ])(
    "to /v1/%s is sent before KV replies, and only a proven result is written",
    async (route, problem, writes) => {
      const { promise, resolve } = Promise.withResolvers();
      const RESULTS = spyOnKv(() => promise);
      const context = createExecutionContext();
      const request = new Request(`https://bifre.test/v1/${route}`, {
        method: "POST",
        body: JSON.stringify(problem),
      });
      // A wait for KV would never end.
      const bindings = { ...env, RESULTS, MEMORY_CACHE_BYTES: 0, KV_WAIT_MS: 1e6 };
      const reply = await worker.fetch(request, bindings, context);
      expect(reply.headers.get("Cache-Status")).toBe(writes ? MISS : NOT_KEPT);
      resolve();
      await waitOnExecutionContext(context);
      expect(await storedKeys()).toHaveLength(writes);
      expect(RESULTS.get).toHaveBeenCalledTimes(writes);
    },
  );

  test("is not written again by another isolate, unless the record is damaged", async () => {
    const bindings = { RESULTS: spyOnKv(), QUICK_WORK: 50 };
    const { json } = await solve(PAPER_EXAMPLE, { bindings });
    await solve(PAPER_EXAMPLE, { bindings });
    expect(bindings.RESULTS.put).toHaveBeenCalledOnce();
    await env.RESULTS.put(`v1:solve:${json.id}`, "damaged");
    await solve(PAPER_EXAMPLE, { bindings });
    expect((await lookUp(json.id)).json).toEqual(json);
  });

  test("that the deployment's own limit cut short does not ask KV, which can have no better", async () => {
    const bindings = { RESULTS: spyOnKv(), QUICK_WORK: 50, MAX_WORK: 0.5 };
    expect((await solve(steinerProblem(3), { bindings })).json.limit).toBe("work");
    expect(bindings.RESULTS.get).not.toHaveBeenCalled();
  });

  test("that its own limit cut short gives way to a stored proof", async () => {
    const bindings = { QUICK_WORK: 50 };
    const brief = { ...steinerProblem(3), limits: { work: 0.5 } };
    expect(await solve(brief, { bindings })).toMatchObject({
      cache: NOT_KEPT,
      json: { limit: "work" },
    });
    await solve(steinerProblem(3), { bindings });
    expect(await solve(brief, { bindings })).toMatchObject({ cache: HIT, json: { limit: null } });
  });
});

describe("an expensive answer", () => {
  test("is worked out and written once for requests that come together", async () => {
    const WORK_LIMITER = limiterOf(60);
    const bindings = { RESULTS: spyOnKv(), WORK_LIMITER, MEMORY_CACHE_BYTES: 80_000 };
    const options = { bindings, headers: newClient() };
    const replies = await Promise.all([1, 2, 3, 4].map(() => solve(heavyProblem(), options)));
    expect(replies.map(({ cache }) => cache).sort()).toEqual([MISS, HIT, HIT, HIT]);
    expect(bindings.RESULTS.put).toHaveBeenCalledOnce();
  });

  test("is not written again because one read failed", async () => {
    await solve(heavyProblem());
    const RESULTS = spyOnKv();
    RESULTS.get.mockRejectedValueOnce(new Error("KV GET failed: 500"));
    await solve(heavyProblem(), { bindings: { RESULTS } });
    expect(RESULTS.put).not.toHaveBeenCalled();
  });

  test("of an older solver is checked at length only for a client with work to spare", async () => {
    const problem = atLeast(new Random(1), { family: "dombi", parameter: 2 }, 300, 300);
    const { json } = await solve({ ...problem, limits: { work: 1 } });
    const key = `v1:solve:${json.id}`;
    const old = JSON.stringify({ ...json, status: "optimal", limit: null });
    await env.RESULTS.put(key, await encodeRecord(key, old, 1));
    const statusWith = async (limit, work) => {
      const bindings = { WORK_LIMITER: limiterOf(limit) };
      return (await solve({ ...problem, limits: { work } }, { bindings, headers: newClient() }))
        .json.status;
    };
    expect([await statusWith(0, 1), await statusWith(0, 2000), await statusWith(60, 2000)]).toEqual(
      ["unknown", 429, "optimal"],
    );
  });

  test("is waited for longer than KV_WAIT_MS", async () => {
    const { json } = await solve(heavyProblem());
    expect(json.stats.work).toBeGreaterThan(50);
    const bindings = {
      RESULTS: spyOnKv(() => scheduler.wait(600)),
      QUICK_WORK: 50,
      KV_WAIT_MS: 500,
    };
    const again = await solve({ ...heavyProblem(), limits: { work: 10_000 } }, { bindings });
    expect([again.cache, again.json.x]).toEqual([HIT, json.x]);
    expect(bindings.RESULTS.put).not.toHaveBeenCalled();
  });

  test("that KV gives too late is worked out, and not written again", async () => {
    await solve(heavyProblem());
    const bindings = { RESULTS: spyOnKv(() => scheduler.wait(300)), KV_WAIT_MS: 0 };
    expect((await solve(heavyProblem(), { bindings })).cache).toBe(MISS);
    expect(bindings.RESULTS.put).not.toHaveBeenCalled();
  });
});

describe("a look-up by id", () => {
  test.each([
    ["slow", () => scheduler.wait(300)],
    ["down", () => Promise.reject(new Error("KV GET failed: 500"))],
  ])("is a 503 when KV is %s, and the client throws", async (_, wait) => {
    const { json } = await solve(PAPER_EXAMPLE);
    const bindings = { RESULTS: spyOnKv(wait), KV_WAIT_MS: 1 };
    const { status, headers } = await lookUp(json.id, { bindings });
    expect([status, headers.get("Retry-After"), headers.get("Cache-Control")]).toEqual([
      503,
      "1",
      "no-store",
    ]);
    const fetch = async (url) => {
      const reply = await call(url, { bindings });
      return new Response(reply.text, reply);
    };
    await expect(createClient("", { fetch, retries: 0 }).result(json.id)).rejects.toMatchObject({
      code: "unavailable",
      retryAfter: 1,
    });
  });

  test("that is tried again finds the late answer in memory", async () => {
    const { json } = await solve(PAPER_EXAMPLE);
    const bindings = {
      RESULTS: spyOnKv(() => scheduler.wait(300)),
      KV_WAIT_MS: 1,
      MEMORY_CACHE_BYTES: 90_000,
    };
    const look = async () => (await lookUp(json.id, { bindings })).status;
    expect([await look(), await look()]).toEqual([503, 200]);
  });
});
