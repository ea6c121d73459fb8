// An isolate's memory stands in front of KV, and decides when KV is asked at all.
import { env } from "cloudflare:workers";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { memoryCacheOf } from "../../../src/api/cache/memory.ts";
import { steinerProblem } from "../../support/hard.ts";
import { clearCache, HIT, newProblem, post, solve, spyOnKv } from "../workerd.ts";

beforeEach(clearCache);

describe("what is kept, and where", () => {
  const brief = (work) => ({ ...steinerProblem(3), limits: { work } });

  test("memory keeps an answer no longer than KV does, and counts its bytes", () => {
    const memoryWith = (KV_KEEP_SECONDS) =>
      memoryCacheOf({ ...env, MEMORY_CACHE_BYTES: 1001, KV_KEEP_SECONDS });
    expect([0, 60, 0].map((seconds) => memoryWith(seconds).ttl)).toEqual([0, 60_000, 0]);
    expect(memoryWith(0).set("key", { json: "[1,2]" }).calculatedSize).toBe(2 * (3 + 5) + 100);
  });

  test("a proof in memory is served without a look at KV", async () => {
    const bindings = { RESULTS: spyOnKv(), MEMORY_CACHE_BYTES: 70_001 };
    const problem = { ...newProblem(), limits: { work: 5 } };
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
    const RESULTS = spyOnKv();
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
    const bindings = { RESULTS: spyOnKv(), MEMORY_CACHE_BYTES: 70_005, KV_WRITES: "repeats" };
    const problem = newProblem();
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
      { ...newProblem(), limits: { work } },
      { bindings: { MAX_WORK: 2e6, WORK_LIMITER: undefined } },
    );
    const waits = timers.mock.calls.map(([, wait]) => wait);
    timers.mockRestore();
    expect(waits).toContain(milliseconds);
  });
});
