// A real KV is slow, and charges for each write.
import { createExecutionContext, waitOnExecutionContext } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { atLeast } from "../../bench/fuzzy-generators.ts";
import { Random } from "../../bench/random.ts";
import { memoryOf } from "../../src/api/cache/memory.ts";
import { seal } from "../../src/api/cache/record.ts";
import worker from "../../src/api/index.ts";
import { PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { createClient } from "../../src/client/index.ts";
import { middling, steinerProblem } from "../support/hard.ts";
import {
  call,
  clearCache,
  HIT,
  limiterOf,
  MISS,
  NOT_KEPT,
  newClient,
  post,
  solve,
  storedKeys,
} from "./call.ts";

beforeEach(clearCache);

/** The real KV, with its calls counted, and with `wait` before each read. */
const kvAfter = (wait = () => {}) => ({
  get: vi.fn(async (key) => {
    await wait();
    return env.RESULTS.get(key);
  }),
  put: vi.fn((...all) => env.RESULTS.put(...all)),
});

let made = 0;
const fresh = (columns = 1) => ({
  tnorm: "product",
  aPlus: { rows: 1, columns, entries: [[0, 0, 1]] },
  b: [++made / 10_000],
});

describe("a quick answer", () => {
  test.each([
    ["solve", PAPER_EXAMPLE, 1],
    ["solve", { ...steinerProblem(3), limits: { gap: 0.5 } }, 0],
    ["explain", PAPER_EXAMPLE, 0],
  ])(
    "to /v1/%s is sent while KV is silent, and only a proven result is written",
    async (route, problem, writes) => {
      const { promise, resolve } = Promise.withResolvers();
      const RESULTS = kvAfter(() => promise);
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
    const bindings = { RESULTS: kvAfter(), QUICK_WORK: 50 };
    const { json } = await solve(PAPER_EXAMPLE, { bindings });
    await solve(PAPER_EXAMPLE, { bindings });
    expect(bindings.RESULTS.put).toHaveBeenCalledOnce();
    await env.RESULTS.put(`v1:solve:${json.id}`, "damaged");
    await solve(PAPER_EXAMPLE, { bindings });
    expect((await call(`/v1/results/${json.id}`)).json).toEqual(json);
  });

  test("that the deployment's own limit cut short does not ask KV, which can have no better", async () => {
    const bindings = { RESULTS: kvAfter(), QUICK_WORK: 50, MAX_WORK: 0.5 };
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

describe("a dear answer", () => {
  test("is worked out and written once for requests that come together", async () => {
    const WORK_LIMITER = limiterOf(60);
    const bindings = { RESULTS: kvAfter(), WORK_LIMITER, MEMORY_CACHE_BYTES: 80_000 };
    const options = { bindings, headers: newClient() };
    const replies = await Promise.all([1, 2, 3, 4].map(() => solve(middling(), options)));
    expect(replies.map(({ cache }) => cache).sort()).toEqual([MISS, HIT, HIT, HIT]);
    expect(bindings.RESULTS.put).toHaveBeenCalledOnce();
  });

  test("is not written again because one read failed", async () => {
    await solve(middling());
    const RESULTS = kvAfter();
    RESULTS.get.mockRejectedValueOnce(new Error("KV GET failed: 500"));
    await solve(middling(), { bindings: { RESULTS } });
    expect(RESULTS.put).not.toHaveBeenCalled();
  });

  test("of an older solver is reviewed at length only for a client with work to spare", async () => {
    const problem = atLeast(new Random(1), { family: "dombi", parameter: 2 }, 300, 300);
    const { json } = await solve({ ...problem, limits: { work: 1 } });
    const key = `v1:solve:${json.id}`;
    const old = JSON.stringify({ ...json, status: "optimal", limit: null });
    await env.RESULTS.put(key, await seal(key, old, 1));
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
    const { json } = await solve(middling());
    expect(json.stats.work).toBeGreaterThan(50);
    const bindings = {
      RESULTS: kvAfter(() => scheduler.wait(600)),
      QUICK_WORK: 50,
      KV_WAIT_MS: 500,
    };
    const again = await solve({ ...middling(), limits: { work: 10_000 } }, { bindings });
    expect([again.cache, again.json.x]).toEqual([HIT, json.x]);
    expect(bindings.RESULTS.put).not.toHaveBeenCalled();
  });

  test("that KV gives too late is worked out, and not written again", async () => {
    await solve(middling());
    const bindings = { RESULTS: kvAfter(() => scheduler.wait(300)), KV_WAIT_MS: 0 };
    expect((await solve(middling(), { bindings })).cache).toBe(MISS);
    expect(bindings.RESULTS.put).not.toHaveBeenCalled();
  });
});

describe("a look-up by id", () => {
  test.each([
    ["slow", () => scheduler.wait(300)],
    ["down", () => Promise.reject(new Error("KV GET failed: 500"))],
  ])("is a 503 when KV is %s, and the client throws", async (_, wait) => {
    const { json } = await solve(PAPER_EXAMPLE);
    const bindings = { RESULTS: kvAfter(wait), KV_WAIT_MS: 1 };
    const { status, headers } = await call(`/v1/results/${json.id}`, { bindings });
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
      RESULTS: kvAfter(() => scheduler.wait(300)),
      KV_WAIT_MS: 1,
      MEMORY_CACHE_BYTES: 90_000,
    };
    const look = async () => (await call(`/v1/results/${json.id}`, { bindings })).status;
    expect([await look(), await look()]).toEqual([503, 200]);
  });
});

describe("the allowance of writes", () => {
  const optionsWith = (more) => ({
    headers: newClient(),
    bindings: { QUICK_WORK: 50, MEMORY_CACHE_BYTES: 4e6, WRITE_LIMITER: limiterOf(120), ...more },
  });
  async function keptOf(count, columns, options) {
    const replies = [];
    while (replies.length < count) replies.push(await solve(fresh(columns), options));
    expect(replies.every(({ json }) => json.status === "optimal")).toBe(true);
    const kept = replies
      .filter(({ cache }) => cache === MISS)
      .map(({ json }) => `v1:solve:${json.id}`);
    expect(replies.filter(({ cache }) => cache === NOT_KEPT)).toHaveLength(count - kept.length);
    expect((await storedKeys()).toSorted()).toEqual(kept.toSorted());
    return kept;
  }

  test("is about 120 small results, and needs few calls to the limiter", async () => {
    const options = optionsWith();
    expect(await keptOf(140, 1, options)).toHaveLength(121);
    expect(options.bindings.WRITE_LIMITER.calls).toBeLessThan(40);
  });

  test("is not used up by results that KV has already", async () => {
    const options = optionsWith({ WRITE_LIMITER: limiterOf(3), MEMORY_CACHE_BYTES: 0 });
    for (let count = 0; count < 30; count++) await solve(PAPER_EXAMPLE, options);
    expect((await solve(fresh(), options)).cache).toBe(MISS);
  });

  test("once spent, leaves even a very long answer in memory", async () => {
    const size = 20_000;
    const aPlus = {
      rows: size,
      columns: size,
      entries: Array.from({ length: size }, (_, at) => [at, at, 1]),
    };
    const problem = { tnorm: "product", aPlus, b: Array(size).fill(0.5) };
    const spent = optionsWith({ WRITE_LIMITER: limiterOf(0) });
    const [first, second] = [await solve(problem, spent), await solve(problem, spent)];
    expect([first.text.length > 700_000, first.cache, second.cache]).toEqual([true, NOT_KEPT, HIT]);
  });

  test("is about a megabyte of large ones", async () => {
    const kept = await keptOf(30, 20_000, optionsWith());
    const records = await Promise.all(kept.map((key) => env.RESULTS.get(key)));
    expect(records.join("").length / 1e6).toSatisfy(
      (megabytes) => megabytes > 0.8 && megabytes < 1.1,
    );
  });

  test("once spent, leaves the answer in memory, for a client with some left to store", async () => {
    const [problem, spent] = [fresh(), optionsWith({ WRITE_LIMITER: limiterOf(0) })];
    const { json, cache } = await solve(problem, spent);
    expect([cache, (await solve(problem, spent)).cache]).toEqual([NOT_KEPT, HIT]);
    expect((await call(`/v1/results/${json.id}`, spent)).json).toEqual(json);
    expect(await storedKeys()).toEqual([]);
    await solve(problem, optionsWith());
    expect(await storedKeys()).toEqual([`v1:solve:${json.id}`]);
  });

  test.each(["API_KEYS", "JOB_KEYS"])("does not bind a holder of one of %s", async (setting) => {
    const { bindings } = optionsWith({ WRITE_LIMITER: limiterOf(0), [setting]: "k" });
    const cacheWith = async (Authorization) =>
      (await solve(fresh(), { bindings, headers: { Authorization, ...newClient() } })).cache;
    expect(await cacheWith("Bearer k")).toBe(MISS);
    expect(await cacheWith("Bearer other")).toBe(setting === "API_KEYS" ? null : NOT_KEPT);
  });

  test("a write that failed is tried again at a repeat", async () => {
    const [problem, RESULTS] = [fresh(), kvAfter()];
    RESULTS.put.mockRejectedValueOnce(new Error("KV PUT failed: 429"));
    for (let count = 0; count < 3; count++) await solve(problem, optionsWith({ RESULTS }));
    expect(RESULTS.put).toHaveBeenCalledTimes(2);
    expect(await storedKeys()).toHaveLength(1);
  });
});

test.each([
  [0, undefined, 86_400],
  [600, 600, 600],
  ["2592000", 2_592_000, 86_400],
])(
  "KV_KEEP_SECONDS = %s keeps results for %s s, and other answers for %s",
  async (KV_KEEP_SECONDS, ...expected) => {
    const bindings = { RESULTS: kvAfter(), KV_KEEP_SECONDS };
    for (const route of ["solve", "explain"])
      await post(`/v1/${route}`, PAPER_EXAMPLE, { bindings });
    expect(bindings.RESULTS.put.mock.calls.map(([, , options]) => options.expirationTtl)).toEqual(
      expected,
    );
    expect(await storedKeys()).toHaveLength(2);
  },
);

test("a retention that KV would refuse is a bad setting", async () => {
  expect((await solve(PAPER_EXAMPLE, { bindings: { KV_KEEP_SECONDS: 59 } })).status).toBe(500);
});

describe("what is kept, and where", () => {
  const brief = (work) => ({ ...steinerProblem(3), limits: { work } });

  test("memory keeps an answer no longer than KV does, and counts its bytes", () => {
    const memoryWith = (KV_KEEP_SECONDS) =>
      memoryOf({ ...env, MEMORY_CACHE_BYTES: 1001, KV_KEEP_SECONDS });
    expect([0, 60, 0].map((seconds) => memoryWith(seconds).ttl)).toEqual([0, 60_000, 0]);
    expect(memoryWith(0).set("key", { json: "[1,2]" }).calculatedSize).toBe(2 * (3 + 5) + 100);
  });

  test("a proof in memory is served without a look at KV", async () => {
    const bindings = { RESULTS: kvAfter(), MEMORY_CACHE_BYTES: 70_001 };
    const problem = { ...fresh(), limits: { work: 5 } };
    await solve(problem, { bindings });
    const reads = bindings.RESULTS.get.mock.calls.length;
    expect((await solve(problem, { bindings })).cache).toBe(HIT);
    expect(bindings.RESULTS.get).toHaveBeenCalledTimes(reads);
  });

  test.each([
    ["is served at once, if nothing could better it", { MAX_WORK: 0.5 }, 0],
    ["asks KV for a proof, and for nothing else", {}, 1],
  ])("a cut-off answer in memory %s", async (_, more, reads) => {
    const bindings = { MEMORY_CACHE_BYTES: 70_002 + reads, ...more };
    await solve(brief(0.5), { bindings });
    const RESULTS = kvAfter();
    expect((await solve(brief(0.5), { bindings: { ...bindings, RESULTS } })).cache).toBe(HIT);
    expect(RESULTS.get).toHaveBeenCalledTimes(reads);
  });

  test("a cut-off answer in memory gives way to a proof that another isolate stored", async () => {
    const bindings = { MEMORY_CACHE_BYTES: 70_004 };
    await solve(brief(0.5), { bindings });
    await solve(steinerProblem(3));
    expect((await solve(brief(0.5), { bindings })).json.status).toBe("optimal");
  });

  test("under KV_WRITES = repeats, a proven result is written once, at its second request", async () => {
    const bindings = { RESULTS: kvAfter(), MEMORY_CACHE_BYTES: 70_005, KV_WRITES: "repeats" };
    const problem = fresh();
    for (const writes of [0, 1, 1]) {
      await solve(problem, { bindings });
      await post("/v1/ranges", problem, { bindings });
      expect(bindings.RESULTS.put).toHaveBeenCalledTimes(writes);
    }
    expect(bindings.RESULTS.get).toHaveBeenCalledTimes(2);
  });

  test.each([
    [40, 60_040],
    [2e6, 20 * 60_000],
  ])("a search of %d units waits %d ms for KV", async (work, milliseconds) => {
    const timers = vi.spyOn(globalThis, "setTimeout");
    await solve(
      { ...fresh(), limits: { work } },
      { bindings: { MAX_WORK: 2e6, WORK_LIMITER: undefined } },
    );
    const waits = timers.mock.calls.map(([, wait]) => wait);
    timers.mockRestore();
    expect(waits).toContain(milliseconds);
  });
});
