import { beforeEach, describe, expect, test } from "vitest";
import { steinerCover } from "../../../bench/clause-generators.ts";
import { OPERATIONS } from "../../../src/api/schemas/operations.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { questionNames } from "../../../src/core/host.ts";
import {
  clearCache,
  HIT,
  heavyProblem,
  limiterOf,
  lookUp,
  newClient,
  post,
  solve,
  spyOnKv,
  storedKeys,
  UNSHARED,
} from "../workerd.ts";

beforeEach(clearCache);

/** The quick round is on, as it is in a deployment. */
const batch = (body, { bindings, query = "", ...options } = {}) =>
  post(`/v1/batch${query}`, body, { bindings: { QUICK_WORK: 50, ...bindings }, ...options });
const NO_STORE = { headers: { "Cache-Control": "no-store" } };
const TINY = { tnorm: "product", aPlus: [[1, 0.5]], c: [1, 1] };
const fleet = (count) => Array.from({ length: count }, (_, at) => ({ b: [(at + 1) / 2000] }));

test.each(questionNames())("each answer to %s is its route's reply", async (question) => {
  const [, problem] = OPERATIONS.find(
    ({ path, request }) => path === `/v1/${question}` && request,
  ).request;
  const cases = [{}, { tnorm: "lukasiewicz" }, { sense: "max", margin: 0.01 }, {}];
  const { answers } = (await batch({ question, problem, cases })).json;
  for (const [at, change] of cases.entries()) {
    const { status, json, text } = await post(
      `/v1/${question}`,
      { ...problem, ...change },
      NO_STORE,
    );
    expect([status, answers[at]]).toEqual([200, json ?? text]);
  }
});

test("cases that read one matrix in different ways do not get each other's", async () => {
  const problem = {
    tnorm: "minimum",
    aPlus: [
      [0.8, 0],
      [0.3, 0.6],
    ],
    b: [0.5, 0.5],
    c: [1, 2],
    margin: 0.2,
  };
  const cases = ["max-t", "min-s", "min-implication", "max-average", "min-s"].flatMap(
    (composition) => [
      { composition },
      { composition, transposed: true },
      {
        composition,
        aPlus: [
          [0.9, 0.1],
          [0.1, 0.9],
        ],
        aMinus: problem.aPlus,
      },
    ],
  );
  const { answers } = (await batch({ problem, cases })).json;
  for (const [at, change] of cases.entries())
    expect(answers[at]).toEqual((await solve({ ...problem, ...change }, NO_STORE)).json);
  expect(new Set(answers.map(({ id }) => id)).size).toBe(12);
});

test("options, x, names and fields apply to each case", async () => {
  const listed = await batch({
    question: "solution-set",
    problem: PAPER_EXAMPLE,
    cases: [{}],
    options: { max: 2 },
  });
  expect(listed.json.answers[0].boxes).toHaveLength(2);
  const cases = [{}, { x: [0, 0] }];
  const checked = await batch(
    { question: "verify", problem: { ...TINY, b: [0.4] }, cases, options: { x: [0.4, 0] } },
    { query: "?fields=satisfied" },
  );
  expect(checked.json).toEqual({ answers: [{ satisfied: true }, { satisfied: false }] });
  const named = ["first", "second"].map((name) => ({
    names: { equations: UNSOLVABLE_EXAMPLE.b.map(() => name) },
  }));
  const { answers } = (
    await batch(
      { problem: UNSOLVABLE_EXAMPLE, cases: named },
      { bindings: { MEMORY_CACHE_BYTES: 1e6 } },
    )
  ).json;
  expect(
    answers.map(({ conflict }) => [...new Set(conflict.message.match(/first|second/g))]),
  ).toEqual([["first"], ["second"]]);
});

test("a bad case spoils no other", async () => {
  const wide = { aPlus: { rows: 1, columns: 30_000, entries: [] }, b: [0] };
  const cases = [{ b: [7] }, { b: [0.4] }, null, { bb: [0.4] }, {}, wide, { B: [0.2] }];
  const { status, json } = await batch({ problem: TINY, cases }, { query: "?fields=x" });
  expect([
    status,
    json.answers.map(({ x, error }) => x ?? [error.status, error.errors[0].path]),
  ]).toEqual([
    200,
    [
      [422, "b[0]"],
      [0.4, 0],
      [422, "cases[2]"],
      [422, "bb"],
      [422, "b"],
      [413, "aPlus"],
      [0.2, 0],
    ],
  ]);
  expect((await batch({ problem: TINY, cases: [{ b: [7] }] })).json.answers[0].error.code).toBe(
    "invalid-problem",
  );
  expect((await batch({ problem: TINY, cases: [] })).json).toEqual({ answers: [] });
});

test("a sweep whose first half is refused still has its second", async () => {
  const cases = fleet(1000).map((_, at) => ({
    tnorm: { family: "yager", parameter: (at - 499) / 100 },
  }));
  const { answers } = (await batch({ problem: { ...TINY, b: [0.4] }, cases }, NO_STORE)).json;
  expect(answers.findIndex(({ error }) => !error)).toBe(500);
});

test.each([
  [{ problem: { ...TINY, aPlus: [[1, 7]] } }, 422, "problem.aPlus[0][1]"],
  [{ problem: { ...TINY, aMinsu: [] } }, 422, "problem.aMinsu"],
  [{ problem: { ...TINY, limits: { work: -1 } } }, 422, "problem.limits.work"],
  [{ problem: undefined }, 422, "problem"],
  [{ cases: {} }, 422, "cases"],
  [{ question: "slove" }, 422, "question"],
  [{ option: {} }, 422, "option"],
  [{ options: { max: 1 } }, 422, "options"],
  [{ question: "ranges", options: { optimum: true } }, 422, "options.optimum"],
  [
    { question: "ranges", problem: { ...TINY, b: [0.4] }, options: { optimal: "yes" } },
    422,
    "options.optimal",
  ],
  [{ cases: [{}, { aPlus: Array(200).fill({ ...Array(200).fill(1) }) }] }, 422, "cases"],
  [
    { problem: { ...TINY, c: [1], objective: { term: "c*x^2" } }, cases: fleet(600) },
    422,
    "problem.c",
  ],
  [{ cases: fleet(1001) }, 413, "cases"],
  [{ cases: fleet(20_000) }, 413, "cases"],
  [
    {
      problem: { tnorm: "product", aPlus: { rows: 1, columns: 20_000, entries: [] } },
      cases: fleet(30),
    },
    413,
    "cases",
  ],
])("what is wrong with all of batch %# is refused whole", async (change, status, path) => {
  const { json } = await batch({ problem: TINY, cases: fleet(2), ...change });
  expect([json.status, json.errors[0].path]).toEqual([status, path]);
});

test("the most cases are answered, and a reply that is full says so", async () => {
  const { answers } = (await batch({ problem: TINY, cases: fleet(1000) }, NO_STORE)).json;
  expect(answers.map(({ x }) => x[0])).toEqual(fleet(1000).map(({ b }) => b[0]));
  const problem = {
    tnorm: "product",
    aPlus: Array(1500).fill([1]),
    b: Array(1500).fill(0.5),
    x: [0.5],
  };
  const full = await batch({ question: "verify", problem, cases: Array(300).fill({}) }, NO_STORE);
  expect(full.text.length).toBeLessThan(9e6);
  expect([full.json.answers[0].satisfied, full.json.answers[299].error.detail]).toEqual([
    true,
    expect.stringContaining("batch.maxReplyBytes"),
  ]);
});

describe("the limit on work", () => {
  const ENDLESS = steinerCover(81);
  const workOf = ({ answers }) => answers.map(({ stats }) => stats.work);

  test("is shared evenly by the cases that need it, wherever they stand", async () => {
    const easy = { ...TINY, b: [0.4], relation: null, aMinus: null };
    const { json } = await batch({
      problem: { ...ENDLESS, limits: { work: 200 } },
      cases: [{}, easy, easy, easy, easy, {}],
    });
    expect(json.answers.map(({ limit }) => limit)).toEqual([
      "work",
      null,
      null,
      null,
      null,
      "work",
    ]);
    const [first, , , , , last] = workOf(json);
    expect([first === last, first > 90, first + last <= 200]).toEqual([true, true, true]);
  });

  test("goes to one hard case, if the others leave it", async () => {
    const hard = heavyProblem();
    const needed = (await solve(hard, NO_STORE)).json.stats.work;
    const cases = [
      {},
      ...fleet(20).map((one) => ({ ...TINY, ...one, relation: null, aMinus: null })),
    ];
    const { answers } = (
      await batch({ problem: { ...hard, limits: { work: 1.3 * needed } }, cases })
    ).json;
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set(["optimal"]));
  });

  test("can be lowered by a case, and not raised", async () => {
    const cases = [{ limits: { work: 5 } }, { limits: { work: 5000 } }];
    const [low, high] = workOf(
      (await batch({ problem: { ...ENDLESS, limits: { work: 100 } }, cases })).json,
    );
    expect([low <= 5.5, high > 80, high <= 100]).toEqual([true, true, true]);
  });

  test("leaves no weak answer in the cache", async () => {
    await batch({ problem: { ...ENDLESS, limits: { work: 20 } }, cases: [{}, {}] });
    expect(await storedKeys()).toEqual([]);
  });
});

describe("the cache and the rate limits", () => {
  test("a batch's results can be looked up, and it finds those of others", async () => {
    const { answers } = (await batch({ problem: TINY, cases: fleet(3) })).json;
    expect((await lookUp(answers[2].id)).json).toEqual(answers[2]);
    const { json } = await solve(heavyProblem());
    const repeat = await batch({ problem: heavyProblem(), cases: [{}] });
    expect([repeat.cache, repeat.json.answers]).toEqual([HIT, [json]]);
  });

  test("with no-store, KV is not touched", async () => {
    const RESULTS = spyOnKv();
    const { cache } = await batch(
      { problem: heavyProblem(), cases: [{}] },
      { ...NO_STORE, bindings: { RESULTS } },
    );
    expect([cache, RESULTS.get.mock.calls, RESULTS.put.mock.calls]).toEqual([UNSHARED, [], []]);
  });

  test("hits and refusals count for their size too", async () => {
    const aPlus = Array.from({ length: 10 }, (_, i) =>
      Array.from({ length: 30 }, (_cell, j) => (Math.floor(j / 3) === i ? 0.7 : 0)),
    );
    const listing = {
      question: "solution-set",
      problem: { tnorm: "product", aPlus, b: Array(10).fill(0.3) },
      options: { max: 1600 },
    };
    const bindings = { MEMORY_CACHE_BYTES: 8e6 };
    const hits = { ...listing, cases: Array(100).fill({}) };
    const { answers } = (await batch(hits, { bindings, query: "?fields=complete" })).json;
    expect([answers[1], answers[99].error.code]).toEqual([{ complete: false }, "too-large"]);
    const long = {
      tnorm: "product",
      aPlus: { rows: 20_000, columns: 1, entries: [] },
      b: Array(20_000).fill(0),
    };
    const spent = { bindings: { ...bindings, WORK_LIMITER: limiterOf(0) }, headers: newClient() };
    for (const body of [hits, { problem: long, cases: Array(100).fill({ margin: -1 }) }])
      expect((await batch(body, spent)).status).toBe(429);
  });

  test("writes stop at the client's limit", async () => {
    const { json } = await batch(
      { problem: TINY, cases: fleet(60) },
      { headers: newClient(), bindings: { WRITE_LIMITER: limiterOf(17) } },
    );
    expect([json.answers.filter(({ x }) => x).length, (await storedKeys()).length]).toEqual([
      60, 17,
    ]);
  });

  test("ten light cases count as a request, and heavy ones by their work", async () => {
    const bindings = { REQUEST_LIMITER: limiterOf(1000), WORK_LIMITER: limiterOf(60) };
    await batch({ problem: TINY, cases: fleet(300) }, { headers: newClient(), bindings });
    expect([bindings.REQUEST_LIMITER.total(), bindings.WORK_LIMITER.total()]).toEqual([30, 0]);
    // Each of these would be light by itself.
    const heavy = {
      problem: { ...steinerCover(81), limits: { work: 1200 } },
      cases: Array(30).fill({}),
    };
    await batch(heavy, { headers: newClient(), bindings });
    expect(bindings.WORK_LIMITER.total()).toBe(2);
    expect(
      (await batch(heavy, { headers: newClient(), bindings: { WORK_LIMITER: limiterOf(0) } }))
        .status,
    ).toBe(429);
  });
});
