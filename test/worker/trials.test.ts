// The bundled Worker under what production does to it, and a local run does not.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { unstable_readConfig } from "wrangler";
import { steinerCover } from "../../bench/clause-generators.ts";
import { planted } from "../../bench/fuzzy-generators.ts";
import { startWorker } from "../../bench/local-worker.ts";
import { Random } from "../../bench/random.ts";
import { EXAMPLES, PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { BifreError, solve } from "../../src/index.ts";
import { casesOf } from "../support/fixtures.ts";
import { steinerProblem } from "../support/hard.ts";

/** Freezes the clocks, and spoils the real KV as each request's X-Fault header says. */
const wrapper = `
import worker from "./bundle.js";
export * from "./bundle.js";
Date.now = () => 1e12;
performance.now = () => 0;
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

const worker = await startWorker({
  wrapper,
  vars: { MEMORY_CACHE_BYTES: 0, QUICK_WORK: 0, RATE_LIMITS: "off" },
});
afterAll(() => worker.stop());

async function post(body, { path = "/v1/solve", headers, to = worker } = {}) {
  const payload =
    typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body);
  const reply = await fetch(to.url + path, { method: "POST", body: payload, headers });
  const text = await reply.text();
  return {
    status: reply.status,
    headers: reply.headers,
    text,
    json: text.startsWith("{") ? JSON.parse(text) : null,
  };
}

async function startForTest(options) {
  const started = await startWorker(options);
  onTestFinished(() => started.stop());
  return started;
}

test.each(FAULTS)("a KV fault (%s) changes no answer", async (fault) => {
  const { json } = await post(PAPER_EXAMPLE);
  await expect
    .poll(async () => (await fetch(`${worker.url}/v1/results/${json.id}`)).ok, { timeout: 30_000 })
    .toBe(true);
  const headers = { "X-Fault": fault };
  expect((await post(PAPER_EXAMPLE, { headers })).json).toEqual(json);
  expect((await post({ ...PAPER_EXAMPLE, sense: "max" }, { headers })).json.objective).toBe(22.374);
  const lookUp = await fetch(`${worker.url}/v1/results/${json.id}`, { headers });
  const down = { status: 503, code: "unavailable" };
  expect(await lookUp.json()).toMatchObject(
    { quota: json, busy: down, hang: down }[fault] ?? { status: 404 },
  );
});

test("with the clock frozen, the work limit still stops a search", async () => {
  const problem = { ...steinerCover(27), limits: { work: 200 } };
  const { json } = await post(problem);
  expect(json).toEqual({ id: json.id, ...solve(problem), status: "feasible", limit: "work" });
});

test("200 mixed requests at once each get their own answer", async () => {
  const random = new Random(3);
  const cases = [...casesOf("typed").slice(0, 20), ...casesOf("unsolvable").slice(0, 10)];
  const requests = Array.from({ length: 200 }, async (_, at) => {
    const { problem, expected } = cases[random.integer(0, cases.length - 1)];
    const headers = { "X-Fault": FAULTS[random.integer(0, 9)] ?? "" };
    if (at % 10 === 0)
      return expect((await post({ ...problem, b: [] }, { headers })).status).toBe(422);
    if (at % 10 === 1)
      return expect((await post(problem, { headers, path: "/v1/closest" })).json.distance > 0).toBe(
        expected.status === "infeasible",
      );
    const names = { equations: problem.b.map(() => `caller ${at}.`) };
    const { json } = await post({ ...problem, names }, { headers });
    expect(json.status).toBe(expected.status);
    if (json.x) expect(json.objective).toBeCloseTo(expected.objective, 7);
    else
      expect(new Set(json.conflict.message.match(/caller \d+\./g))).toEqual(
        new Set([`caller ${at}.`]),
      );
  });
  await Promise.all(requests);
});

describe("mutations of valid bodies", () => {
  const ODD_VALUES = [
    null,
    true,
    "",
    "0.5",
    "x".repeat(9000),
    -1,
    -0,
    0,
    1,
    0.5,
    0.25,
    2,
    1e308,
    5e-324,
    2 ** 31,
    [],
    [[]],
    [0.1, 0.9],
    {},
    "max",
    ">=",
    "yager",
    "__proto__",
  ];
  const bodies = [
    ...EXAMPLES.map(({ problem }) => ({
      ...problem,
      tolerance: 1e-9,
      limits: { work: 20, gap: 0 },
    })),
    {
      tnorm: { family: "generator", formula: "-ln(x)" },
      aPlus: {
        rows: 2,
        columns: 2,
        entries: [
          [0, 1, 0.8],
          [1, 0, 0.9],
        ],
      },
      b: [0.4, [0.2, 0.3]],
    },
    {
      ...EXAMPLES[2].problem,
      tnorm: {
        family: "ordinal-sum",
        pieces: [{ from: 0, to: 0.8, tnorm: { family: "dombi", parameter: 2 } }],
      },
    },
  ];
  const pick = (random, list) => list[random.integer(0, list.length - 1)];

  function mutateTree(value, random) {
    if (typeof value !== "object" || value === null || random.next() < 0.08)
      return pick(random, ODD_VALUES);
    const copy = Array.isArray(value) ? [...value] : { ...value };
    const key = pick(random, Object.keys(copy));
    const roll = random.next();
    if (roll > 0.1) copy[key] = mutateTree(copy[key], random);
    else if (Array.isArray(copy)) copy.splice(key, 1);
    else
      return {
        ...copy,
        [key]: undefined,
        ...(roll < 0.05 && { [pick(random, ODD_VALUES)]: copy[key] }),
      };
    return copy;
  }

  function mutate(body, random) {
    if (random.next() < 0.7) return JSON.stringify(mutateTree(body, random));
    const text = JSON.stringify(body);
    const at = random.integer(0, text.length);
    return (
      text.slice(0, at) +
      pick(random, [...'0159.,:"[]{}e-\\\u0000é', ""]) +
      text.slice(at + random.integer(0, 2))
    );
  }

  /** What the library says of the same text. */
  function expected(text) {
    try {
      return solve(JSON.parse(text));
    } catch (error) {
      if (error instanceof BifreError || error instanceof SyntaxError) return null;
      throw error;
    }
  }

  test("get the library's answer or a short refusal, and never a 5xx", async () => {
    const paths = [
      "solve",
      "solve",
      "solve",
      "solve",
      "closest",
      "explain",
      "solution-set",
      "export",
      "conflict",
      "verify",
    ];
    const seen = { 200: 0, 400: 0, 413: 0, 422: 0 };
    const lanes = [1, 2, 3, 4].map(async (seed) => {
      const random = new Random(seed + Number(process.env.SEED ?? 0));
      for (let count = 0; count < 750; count++) {
        const [body, path] = [pick(random, bodies), pick(random, paths)];
        const text = mutate(
          path === "verify" ? { ...body, x: body.c?.map(() => 0.5) } : body,
          random,
        );
        const reply = await post(text, {
          path: `/v1/${path}`,
          headers: { "Cache-Control": count % 8 ? "no-store" : "" },
        });
        expect(Object.keys(seen), text).toContain(String(reply.status));
        seen[reply.status]++;
        if (reply.status !== 200) expect(Buffer.byteLength(reply.text)).toBeLessThan(8192);
        if (path !== "solve") continue;
        const result = expected(text);
        expect(reply.status === 200, text).toBe(result !== null);
        // A proven result from the cache serves a request with less work, too.
        if (result?.limit === null)
          expect([reply.json.status, reply.json.objective], text).toEqual([
            result.status,
            result.objective,
          ]);
      }
    });
    await Promise.all(lanes);
    expect(Math.min(seen[200], seen[400], seen[422])).toBeGreaterThan(200);
  });
});

test("the standard profile takes a dense 500×500 bipolar system with every digit", async () => {
  const random = new Random(1);
  const { aPlus, aMinus, ...rest } = planted(random, "product", 500, 500);
  const blur = (matrix) =>
    matrix.map((row) => row.map((cell) => (cell < 0.9 ? cell * random.next() : cell)));
  const body = JSON.stringify({ ...rest, aPlus: blur(aPlus), aMinus: blur(aMinus) });
  expect(body.length).toBeGreaterThan(8e6);
  expect((await post(body)).json.status).toBe("optimal");
});

test("a result's id still resolves after a restart", async () => {
  const persist = mkdtempSync(join(tmpdir(), "bifre-"));
  onTestFinished(() => rmSync(persist, { recursive: true }));
  const first = await startWorker({ persist });
  const { json } = await post(PAPER_EXAMPLE, { to: first });
  await expect
    .poll(
      async () => (await (await first.miniflare.getKVNamespace("RESULTS")).list()).keys.length,
      { timeout: 30_000 },
    )
    .toBe(1);
  await first.stop();
  const second = await startForTest({ persist });
  expect(await (await fetch(`${second.url}/v1/results/${json.id}`)).json()).toEqual(json);
});

test("the real rate limiter stops one client, and not another", async () => {
  const to = await startForTest({ profile: "free" });
  const from = (address) => post("{}", { to, headers: { "CF-Connecting-IP": address } });
  // The limiter's window may turn over on the way, so the count is only bounded from below.
  let [served, reply] = [0, await from("192.0.2.1")];
  while (reply.status !== 429 && served++ < 20_000)
    reply = (await Promise.all(Array.from({ length: 8 }, () => from("192.0.2.1"))))[7];
  expect([reply.json.code, reply.headers.get("Retry-After")]).toEqual(["rate-limited", "10"]);
  expect(8 * served).toBeGreaterThan(500);
  expect((await from("192.0.2.2")).status).toBe(422);
});

test("the free profile sets no CPU limit, reports its own limits, and serves every example", async () => {
  expect(
    unstable_readConfig({ config: "wrangler.toml", env: "free" }).limits?.cpu_ms,
  ).toBeUndefined();
  const to = await startForTest({ profile: "free" });
  const limits = await (await fetch(`${to.url}/v1/limits`)).json();
  expect(limits).toMatchObject({ profile: "free", work: { default: 1, max: 1 } });
  for (const { name, problem } of EXAMPLES) {
    expect((await post({ ...problem, limits: { work: 1e6 } }, { to })).json).toMatchObject({
      limit: null,
      stats: { workLimit: 1 },
    });
    for (const route of ["explain", "solution-set", "closest", "export"]) {
      const { status, json } = await post(problem, { to, path: `/v1/${route}` });
      if (name === "minimax" && route === "explain") {
        expect(status).toBe(422);
        expect(JSON.stringify(json)).toContain("objective: found one that is not c·x");
      } else expect(status, `${name} ${route}`).toBe(200);
    }
  }
  expect((await post(steinerProblem(3), { to })).status).toBe(413);
});
