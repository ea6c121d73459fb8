import { env } from "cloudflare:workers";
import { beforeEach, describe, expect, test } from "vitest";
import { EXAMPLES, PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { steinerProblem } from "../../support/hard.ts";
import {
  clearCache,
  HIT,
  lookUp,
  MISS,
  NOT_KEPT,
  solve,
  storedKeys,
  UNSHARED,
} from "../workerd.ts";

beforeEach(clearCache);

const small = {
  tnorm: "lukasiewicz",
  aPlus: [
    [0.9, 0],
    [0.2, 0.7],
  ],
  b: [0.5, 0.4],
};
const idOf = async (body) => (await solve(body)).json.id;

test("a repeat is a hit, and its id resolves", async () => {
  const first = await solve(PAPER_EXAMPLE);
  const second = await solve(PAPER_EXAMPLE);
  expect([first.cache, second.cache]).toEqual([MISS, HIT]);
  expect(second.text).toBe(first.text);
  expect((await lookUp(first.json.id)).json).toEqual(first.json);
  expect(await storedKeys()).toEqual([`v1:solve:${first.json.id}`]);
});

describe("the id", () => {
  test("is the same in every release", async () => {
    expect(await idOf(small)).toBe(
      "0a9c05078cfd9de7748d08025cef2e212af007becddec800f80628f56fde2f3c",
    );
    expect(await idOf(PAPER_EXAMPLE)).toBe(
      "fa7aecff42e69f3fedb31391127175984c28ac48891f852bc02d1787be5bbe92",
    );
  });

  test.each([
    [
      "key order, white space and -0",
      '{ "b":[0.50, 4e-1],\n"aPlus":[[0.9,-0.0],[0.2,0.7]], "c":[-0,0], "tnorm":"lukasiewicz"}',
    ],
    [
      "a sparse matrix",
      {
        ...small,
        aPlus: {
          rows: 2,
          columns: 2,
          entries: [
            [1, 1, 0.7],
            [0, 1, 0],
            [0, 0, 0.9],
            [1, 0, 0.2],
          ],
        },
      },
    ],
    ["the family's spelling", { ...small, tnorm: { Family: "Łukasiewicz" } }],
    [
      "defaults",
      {
        ...small,
        aMinus: [
          [0, 0],
          [0, 0],
        ],
        c: [0, 0],
        relation: ["=", "="],
        sense: "min",
        tolerance: 1e-9,
        margin: 0,
        composition: "max-t",
        negation: { family: "standard" },
        objective: { combine: "sum", term: "C * (x)" },
      },
    ],
    ["an interval of one point", { ...small, b: [[0.5, 0.5], 0.4] }],
    [
      "names and limits",
      { ...small, names: { variables: ["a", "b"] }, limits: { work: 9, gap: 0.1 }, $schema: "x" },
    ],
  ])("ignores %s", async (_, body) => {
    expect(await idOf(body)).toBe(await idOf(small));
  });

  test("changes with anything that can change an answer", async () => {
    const changes = [
      {},
      { tnorm: "product" },
      { tnorm: { family: "yager", parameter: 2 } },
      { tnorm: { family: "yager", parameter: 2 + 2 ** -51 } },
      {
        aPlus: [
          [0, 0.9],
          [0.2, 0.7],
        ],
      },
      {
        aPlus: [
          [0.9, 0, 0],
          [0.2, 0.7, 0],
        ],
      },
      {
        aPlus: [
          [0, 0],
          [0, 0],
        ],
        aMinus: small.aPlus,
      },
      {
        aMinus: [
          [0, 1e-300],
          [0, 0],
        ],
      },
      { b: [0.4, 0.5] },
      { relation: "<=" },
      { relation: ">=" },
      { c: [0, 1] },
      { c: [0, 1], sense: "max" },
      { tolerance: 1e-8 },
      { margin: 0.01 },
      ...["min-s", "min-implication", "max-average"].map((composition) => ({ composition })),
      { negation: "product" },
      ...["sugeno", "yager"].flatMap((family) =>
        [2, 3].map((parameter) => ({ negation: { family, parameter } })),
      ),
      ...["sum", "max"].flatMap((combine) =>
        ["x", "x^2"].map((term) => ({ objective: { combine, term } })),
      ),
      ...[1, 2].map((d) => ({
        objective: { combine: "ratio", denominator: [d, 1], constants: [0, 1] },
      })),
      { objective: { combine: "ratio", denominator: [1, 1], constants: [1, 1] } },
    ];
    const ids = await Promise.all(changes.map((change) => idOf({ ...small, ...change })));
    expect(new Set(ids).size).toBe(changes.length);
  });
});

test("a cut-off result serves only the same limits, and a proven one serves any", async () => {
  const ask = async (limits) => {
    const { cache, json } = await solve({ ...steinerProblem(3), limits });
    return [cache, json.limit, (await lookUp(json.id)).status];
  };
  expect(await ask({ work: 0.5 })).toEqual([MISS, "work", 404]);
  expect(await ask({ work: 0.5 })).toEqual([HIT, "work", 404]);
  expect(await ask({ work: 0.6 })).toEqual([MISS, "work", 404]);
  expect(await ask({ gap: 0.5 })).toEqual([MISS, "gap", 404]);
  expect(await ask({})).toEqual([MISS, null, 200]);
  expect(await ask({ work: 0.5 })).toEqual([HIT, null, 200]);
});

test("names reach their own caller's message, and never the cache", async () => {
  const { problem } = EXAMPLES.find(({ name }) => name === "conflict");
  const named = (word) => ({
    ...problem,
    names: { variables: ["a", word, "c"], equations: ["p", "q", "r", "s"] },
  });
  const first = await solve(named("secret"));
  expect(first.json.conflict.message).toBe(
    'Equation "q" needs secret ≥ 0.7, but equation "s" needs secret ≤ 0.4.',
  );
  const second = await solve(named("$& other"));
  expect([second.cache, second.json.conflict.message]).toEqual([
    HIT,
    'Equation "q" needs $& other ≥ 0.7, but equation "s" needs $& other ≤ 0.4.',
  ]);
  expect((await solve(problem)).json.conflict.message).toBe(
    "Equation 2 needs x2 ≥ 0.7, but equation 4 needs x2 ≤ 0.4.",
  );
  expect(await env.RESULTS.get((await storedKeys())[0])).not.toContain("secret");
});

test("no-store neither writes nor reads", async () => {
  const headers = { "Cache-Control": "max-age=0, No-Store" };
  await solve(small, { headers });
  expect(await storedKeys()).toEqual([]);
  await solve(small);
  expect((await solve(small, { headers })).cache).toBe(UNSHARED);
});

describe("a bad KV never fails a request", () => {
  test.each([
    ["is not JSON", () => "<html>"],
    ["is empty", () => ""],
    ["is null", () => "null"],
    ["is cut short", (record) => record.slice(0, -30)],
    ["has a changed digit", (record) => record.replace("10.717", "10.718")],
    ["has another version", (record) => record.replace('"version":1', '"version":0')],
    ["belongs to another problem", async () => env.RESULTS.get(`v1:solve:${await idOf(small)}`)],
  ])("when a record %s", async (_, damage) => {
    const { json } = await solve(PAPER_EXAMPLE);
    const key = `v1:solve:${json.id}`;
    await env.RESULTS.put(key, await damage(await env.RESULTS.get(key)));
    expect((await lookUp(json.id)).status).toBe(404);
    expect(await solve(PAPER_EXAMPLE)).toMatchObject({ cache: MISS, json });
    expect((await solve(PAPER_EXAMPLE)).cache).toBe(HIT);
  });

  const failure = new Error("KV failed: 429 Too Many Requests");
  const throwing = () => {
    throw failure;
  };
  test.each([
    ["rejects", { get: () => Promise.reject(failure), put: () => Promise.reject(failure) }],
    ["throws", { get: throwing, put: throwing }],
    ["is not bound", undefined],
  ])("when it %s", async (_, RESULTS) => {
    expect(await solve(PAPER_EXAMPLE, { bindings: { RESULTS } })).toMatchObject({
      status: 200,
      cache: RESULTS ? MISS : NOT_KEPT,
      json: { objective: 10.717 },
    });
  });
});

describe("the memory cache", () => {
  const problem = (b) => ({ tnorm: "product", aPlus: [[1]], b: [b] });

  test("answers without KV, and forgets the oldest when full", async () => {
    const bindings = { MEMORY_CACHE_BYTES: 10_000, RESULTS: undefined };
    const cacheFor = async (b) => (await solve(problem(b), { bindings })).cache;
    expect([await cacheFor(0.5), await cacheFor(0.5)]).toEqual([NOT_KEPT, HIT]);
    for (let at = 1; at <= 20; at++) await cacheFor(at / 100);
    expect([await cacheFor(0.2), await cacheFor(0.5)]).toEqual([HIT, NOT_KEPT]);
  });

  test("with KV_WRITES=repeats, only a result that is asked for again is written, once", async () => {
    const bindings = { MEMORY_CACHE_BYTES: 100_000, KV_WRITES: "repeats" };
    for (let at = 1; at <= 20; at++) await solve(problem(at / 100), { bindings });
    expect(await storedKeys()).toEqual([]);
    const { json } = await solve(problem(0.07), { bindings });
    expect(await storedKeys()).toEqual([`v1:solve:${json.id}`]);
    await clearCache();
    await solve(problem(0.07), { bindings });
    expect(await storedKeys()).toEqual([]);
  });
});
