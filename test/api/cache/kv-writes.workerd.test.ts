// KV charges for each write, so each client has an allowance of them, and records can expire.
import { env } from "cloudflare:workers";
import { beforeEach, describe, expect, test } from "vitest";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import {
  clearCache,
  HIT,
  limiterOf,
  lookUp,
  MISS,
  NOT_KEPT,
  newClient,
  newProblem,
  post,
  solve,
  spyOnKv,
  storedKeys,
} from "../workerd.ts";

beforeEach(clearCache);

describe("the allowance of writes", () => {
  const optionsWith = (more) => ({
    headers: newClient(),
    bindings: { QUICK_WORK: 50, MEMORY_CACHE_BYTES: 4e6, WRITE_LIMITER: limiterOf(120), ...more },
  });
  async function keptOf(count, columns, options) {
    const replies = [];
    while (replies.length < count) replies.push(await solve(newProblem(columns), options));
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
    expect((await solve(newProblem(), options)).cache).toBe(MISS);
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
    const [problem, spent] = [newProblem(), optionsWith({ WRITE_LIMITER: limiterOf(0) })];
    const { json, cache } = await solve(problem, spent);
    expect([cache, (await solve(problem, spent)).cache]).toEqual([NOT_KEPT, HIT]);
    expect((await lookUp(json.id, spent)).json).toEqual(json);
    expect(await storedKeys()).toEqual([]);
    await solve(problem, optionsWith());
    expect(await storedKeys()).toEqual([`v1:solve:${json.id}`]);
  });

  test.each(["API_KEYS", "JOB_KEYS"])("does not bind a holder of one of %s", async (setting) => {
    const { bindings } = optionsWith({ WRITE_LIMITER: limiterOf(0), [setting]: "k" });
    const cacheWith = async (Authorization) =>
      (await solve(newProblem(), { bindings, headers: { Authorization, ...newClient() } })).cache;
    expect(await cacheWith("Bearer k")).toBe(MISS);
    expect(await cacheWith("Bearer other")).toBe(setting === "API_KEYS" ? null : NOT_KEPT);
  });

  test("a write that failed is tried again at a repeat", async () => {
    const [problem, RESULTS] = [newProblem(), spyOnKv()];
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
    const bindings = { RESULTS: spyOnKv(), KV_KEEP_SECONDS };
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
