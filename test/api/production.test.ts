// The bundled Worker under conditions that only a real deployment has: a frozen clock, a KV that
// fails, many requests at once, restarts and rate limits.
import { afterAll, expect, test } from "vitest";
import { unstable_readConfig } from "wrangler";
import { steinerCover } from "../../bench/clause-generators.ts";
import { planted } from "../../bench/fuzzy-generators.ts";
import { Random } from "../../bench/random.ts";
import { EXAMPLES, PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { solve } from "../../src/index.ts";
import { casesOf } from "../support/fixtures.ts";
import { steinerProblem } from "../support/hard.ts";
import { scratchFolder } from "../support/tools.ts";
import { FROZEN_CLOCK, startApi, startApiForTest } from "./bundled.ts";

/** Freezes the clocks, and makes the real KV fail as each request's X-Fault header says. */
const wrapper = `${FROZEN_CLOCK}
const fail = (message) => () => Promise.reject(new Error(message));
const never = () => new Promise(() => {});
const reading = (change) => (kv) => ({ put: (...all) => kv.put(...all), get: async (key) => change((await kv.get(key)) ?? "") });
const FAULTS = {
  busy: () => ({ get: fail("KV GET failed: 429 Too Many Requests"), put: fail("KV PUT failed: 429 Too Many Requests") }),
  quota: (kv) => ({ get: (key) => kv.get(key), put: fail("KV put() limit exceeded for the day.") }),
  hang: () => ({ get: never, put: never }),
  corrupt: reading((record) => record.replace(/"objective":-?\\d/, '"objective":77')),
  older: reading((record) => JSON.stringify({ version: 0, result: { status: "optimal", objective: 77 } })),
};
export default {
  fetch: (request, env, context) =>
    worker.fetch(request, { ...env, RESULTS: FAULTS[request.headers.get("X-Fault")]?.(env.RESULTS) ?? env.RESULTS }, context),
};`;
const FAULTS = ["busy", "quota", "hang", "corrupt", "older"];

const { post, lookUp, stop } = await startApi({
  wrapper,
  vars: { MEMORY_CACHE_BYTES: 0, QUICK_WORK: 0, RATE_LIMITS: "off" },
});
afterAll(stop);

test.each(FAULTS)("a KV fault (%s) changes no answer", async (fault) => {
  const { json } = await post("/v1/solve", PAPER_EXAMPLE);
  await expect.poll(async () => (await lookUp(json.id)).status, { timeout: 30_000 }).toBe(200);
  const headers = { "X-Fault": fault };
  expect((await post("/v1/solve", PAPER_EXAMPLE, headers)).json).toEqual(json);
  const maximised = await post("/v1/solve", { ...PAPER_EXAMPLE, sense: "max" }, headers);
  expect(maximised.json.objective).toBe(22.374);
  const down = { status: 503, code: "unavailable" };
  expect((await lookUp(json.id, headers)).json).toMatchObject(
    { quota: json, busy: down, hang: down }[fault] ?? { status: 404 },
  );
});

test("with the clock frozen, the work limit still stops a search", async () => {
  const problem = { ...steinerCover(27), limits: { work: 200 } };
  const { json } = await post("/v1/solve", problem);
  expect(json).toEqual({ id: json.id, ...solve(problem), status: "feasible", limit: "work" });
});

test("200 mixed requests at once each get their own answer", async () => {
  const random = new Random(3);
  const cases = [...casesOf("typed").slice(0, 20), ...casesOf("unsolvable").slice(0, 10)];
  const requests = Array.from({ length: 200 }, async (_, at) => {
    const { problem, expected } = cases[random.integer(0, cases.length - 1)];
    const headers = { "X-Fault": FAULTS[random.integer(0, 9)] ?? "" };
    if (at % 10 === 0)
      return expect((await post("/v1/solve", { ...problem, b: [] }, headers)).status).toBe(422);
    if (at % 10 === 1)
      return expect((await post("/v1/closest", problem, headers)).json.distance > 0).toBe(
        expected.status === "infeasible",
      );
    const names = { equations: problem.b.map(() => `caller ${at}.`) };
    const { json } = await post("/v1/solve", { ...problem, names }, headers);
    expect(json.status).toBe(expected.status);
    if (json.x) expect(json.objective).toBeCloseTo(expected.objective, 7);
    else
      expect(new Set(json.conflict.message.match(/caller \d+\./g))).toEqual(
        new Set([`caller ${at}.`]),
      );
  });
  await Promise.all(requests);
});

test("the standard profile takes a dense 500×500 bipolar system with every digit", async () => {
  const random = new Random(1);
  const { aPlus, aMinus, ...rest } = planted(random, "product", 500, 500);
  const blur = (matrix) =>
    matrix.map((row) => row.map((cell) => (cell < 0.9 ? cell * random.next() : cell)));
  const body = JSON.stringify({ ...rest, aPlus: blur(aPlus), aMinus: blur(aMinus) });
  expect(body.length).toBeGreaterThan(8e6);
  expect((await post("/v1/solve", body)).json.status).toBe("optimal");
});

test("a result's id still resolves after a restart", async () => {
  const persist = scratchFolder();
  const first = await startApi({ persist });
  const { json } = await first.post("/v1/solve", PAPER_EXAMPLE);
  const kv = await first.miniflare.getKVNamespace("RESULTS");
  await expect.poll(async () => (await kv.list()).keys.length, { timeout: 30_000 }).toBe(1);
  await first.stop();
  const second = await startApiForTest({ persist });
  expect((await second.lookUp(json.id)).json).toEqual(json);
});

test("the real rate limiter stops one client, and not another", async () => {
  const free = await startApiForTest({ profile: "free" });
  const from = (address) => free.post("/v1/solve", "{}", { "CF-Connecting-IP": address });
  // The limiter's window may turn over on the way, so the count is only bounded from below.
  let [served, reply] = [0, await from("192.0.2.1")];
  while (reply.status !== 429 && served++ < 20_000)
    reply = (await Promise.all(Array.from({ length: 8 }, () => from("192.0.2.1"))))[7];
  expect([reply.json.code, reply.headers.get("Retry-After")]).toEqual(["rate-limited", "10"]);
  expect(8 * served).toBeGreaterThan(500);
  expect((await from("192.0.2.2")).status).toBe(422);
});

test("the free profile sets no CPU limit, and deploys no Workflow and no Durable Object", () => {
  const config = unstable_readConfig({ config: "wrangler.toml", env: "free" });
  const { limits, workflows, durable_objects, migrations } = config;
  expect(limits?.cpu_ms).toBeUndefined();
  expect([workflows, durable_objects.bindings, migrations]).toEqual([[], [], []]);
});

test("only the standard profile has Workers Cache, by version, and neither logs a query", () => {
  const configs = ["", "free"].map((env) =>
    unstable_readConfig({ config: "wrangler.toml", env }, { hideWarnings: true }),
  );
  expect(
    configs.map(({ cache, observability }) => [cache, observability.redact_query_string]),
  ).toEqual([
    [{ enabled: true }, true],
    [{ enabled: false }, true],
  ]);
});

test("the free profile reports its own limits, and serves every example", async () => {
  const free = await startApiForTest({ profile: "free", pages: true });
  const limits = (await free.send("/v1/limits")).json;
  expect(limits).toMatchObject({ profile: "free", work: { default: 1, max: 1 } });
  for (const { name, problem } of EXAMPLES) {
    const solved = await free.post("/v1/solve", { ...problem, limits: { work: 1e6 } });
    expect(solved.json).toMatchObject({ limit: null, stats: { workLimit: 1 } });
    for (const route of ["explain", "solution-set", "closest", "export"]) {
      const { status, json } = await free.post(`/v1/${route}`, problem);
      if (name === "minimax" && route === "explain") {
        expect(status).toBe(422);
        expect(JSON.stringify(json)).toContain("objective: found one that is not c·x");
      } else expect(status, `${name} ${route}`).toBe(200);
    }
  }
  expect((await free.post("/v1/solve", steinerProblem(3))).status).toBe(413);
});
