// Each rule by which an older solver's record is served or worked out again.
import { env } from "cloudflare:workers";
import { beforeEach, describe, expect, test } from "vitest";
import { atLeast } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import { decodeRecord, encodeRecord, SOLVER_VERSION } from "../../../src/api/cache/record.ts";
import { call, clearCache, HIT, newClient, post, storedKeys } from "../workerd.ts";

beforeEach(clearCache);

/** Stores today's answer, with some changes, as an older solver's. */
async function plant(solver, route, body, change = {}) {
  const { json } = await post(`/v1/${route}`, body);
  const [key] = await storedKeys();
  await env.RESULTS.put(
    key,
    await encodeRecord(key, JSON.stringify({ ...json, ...change }), solver),
  );
  return { key, json };
}

const solverOf = async (key) => (await decodeRecord(key, await env.RESULTS.get(key))).solver;

async function stands(solver, route, body, change) {
  const { key } = await plant(solver, route, body, change);
  const { cache } = await post(`/v1/${route}`, body);
  // Either way the record is not reviewed again.
  expect(await solverOf(key)).toBe(SOLVER_VERSION);
  return cache === HIT;
}

const plain = { tnorm: "product", aPlus: [[0.8, 0.1]], b: [0.4], c: [0.25, 0.75] };
const { b: _, ...matrix } = { ...plain, rightSides: [[0.4, 0.2]] };
const sugeno = { negation: { family: "sugeno", parameter: 2 }, aMinus: [[0.1, 0.1]] };
const sumOf = (from, tnorm = "product") => ({
  family: "ordinal-sum",
  pieces: [{ from, to: 1, tnorm }],
});
const withTerm = (term, more) => ({ objective: { term }, ...more });
const generator = { family: "generator", formula: "1-x" };

describe("an answer of solver 2", () => {
  test.each([
    ["jumps on one side only", { negation: "product", aMinus: [[0.1, 0.1]] }, false],
    ["a negation under min-s", { ...sugeno, composition: "min-s" }, false],
    [
      "a negation of a steep family",
      { ...sugeno, tnorm: { family: "yager", parameter: 2 } },
      false,
    ],
    ["a negation of the product", sugeno, true],
    ["a generator's implication", { composition: "min-implication", tnorm: generator }, false],
    ["a long corner", { tnorm: sumOf(1 / 3) }, false],
    ["a sum inside a sum", { tnorm: sumOf(0.25, sumOf(0.5)) }, false],
    ["short corners", { tnorm: sumOf(0.25) }, true],
    ["one turn that is not at c", withTerm("x*(c-x)", { c: [0.5, 3] }), false],
    ["a turn at c in a term that can jump", withTerm("abs(x-c)+sign(x-2)"), false],
    [
      "a term that falls steeply from its optimum",
      withTerm("-exp(20*x)", { b: [0], sense: "max", c: [1, 1], aPlus: [[0, 0]] }),
      false,
    ],
    ["a mild term with an optimum of 0", withTerm("100*x^2", { b: [0] }), true],
    ["a large term with as large an optimum", withTerm("x^2-1e6"), true],
    [
      "a steep ratio",
      { objective: { combine: "ratio", denominator: [0, 0], constants: [0, 1] }, c: [0, 1e6] },
      true,
    ],
    ["a formula and no solution", withTerm("x*(c-x)", { b: [0.9] }), true],
  ])("is judged by its rule: %s", async (_, change, isServed) => {
    expect(await stands(2, "solve", { ...plain, ...change })).toBe(isServed);
  });

  test("to A∘X = B stands only if every column does", async () => {
    const steep = { ...matrix, ...withTerm("exp(12*x)"), rightSides: [[0.8, 0]] };
    expect(await stands(2, "solve-matrix", steep)).toBe(false);
  });

  test("that has no objective stands under any formula", async () => {
    expect(await stands(2, "conflict", { ...plain, ...withTerm("x*(c-x)") })).toBe(true);
  });

  test("is not served with a cursor in the order that could stall", async () => {
    expect(await stands(2, "minimal-solutions", plain, { cursor: "2.a" })).toBe(false);
  });

  test("is served by its id alone, and is not taken as reviewed by that", async () => {
    const { key, json } = await plant(2, "solve", plain, { stats: {} });
    expect((await call(`/v1/results/${json.id}`)).status).toBe(200);
    expect(await solverOf(key)).toBe(2);
  });
});

describe("an answer of solver 1", () => {
  const wide = { ...plain, tolerance: 1e-4 };
  const clash = { tnorm: "product", aPlus: [[1], [1]], b: [0.3, 0.6] };
  const at = (x) => ({ ...wide, x: [x, 0] });

  test.each([
    ["a tiny cost", "solve", { ...plain, c: [1, 1e-300] }, false],
    ["a negative cost", "solve", { ...plain, c: [1, -1] }, true],
    ["a raised tolerance", "solve", wide, true],
    ["no tolerance", "solve", { ...plain, tolerance: 0 }, true],
    ["a raised tolerance", "explain", wide, false],
    ["a raised tolerance", "solution-set", wide, false],
    ["a tie with the tolerance", "solve", { ...wide, aPlus: [[0.8, 0.3999]] }, false],
    ["a near tie", "solve", { ...wide, aPlus: [[0.8, 0.399901]] }, true],
    ["a clear conflict", "solve", clash, true],
    ["a tolerance to suggest", "solve", { ...clash, b: [0.3, 0.3003] }, false],
    ["one need at an end", "solve", { ...clash, b: [0.3, 1] }, false],
    [
      "a miss of just the tolerance",
      "verify",
      {
        ...at(0.500125),

        aPlus: [
          [0.8, 0],
          [0, 0],
        ],
        b: [0.4, 0],
      },
      false,
    ],
    ["a clear miss", "verify", at(0.6), true],
    ["a clear hit, in a system with a tie", "verify", { ...at(0.5), aPlus: [[0.8, 0.3999]] }, true],
    ["no distance", "closest", plain, true],
  ])("is judged by its rule: %s, at /v1/%s", async (_, route, body, isServed) => {
    expect(await stands(1, route, body)).toBe(isServed);
  });

  test("that a light review cannot get through is given a heavy one", async () => {
    const large = atLeast(new Random(1), { family: "dombi", parameter: 2 }, 300, 300);
    const { json } = await post("/v1/solve", { ...large, limits: { work: 1 } });
    const key = `v1:solve:${json.id}`;
    const old = JSON.stringify({ ...json, status: "optimal", limit: null });
    await env.RESULTS.put(key, await encodeRecord(key, old, 1));
    expect((await post("/v1/solve", large, { headers: newClient() })).cache).toBe(HIT);
  });

  test("has its conflict told in today's words", async () => {
    const { json } = await post("/v1/solve", clash);
    await plant(1, "solve", clash, { conflict: { ...json.conflict, message: "Other words." } });
    expect(await post("/v1/solve", clash)).toMatchObject({ cache: HIT, json });
    expect((await call(`/v1/results/${json.id}`)).json).toEqual(json);
  });

  test.each([
    [0.99e-9, 200],
    [1e-9, 404],
  ])("with a residual of %d is looked up as a %d", async (residual, status) => {
    const { json } = await plant(1, "solve", plain, { residual });
    expect((await call(`/v1/results/${json.id}`)).status).toBe(status);
  });
});

describe("an answer of this solver", () => {
  test("is served from KV with no review", async () => {
    expect(await stands(SOLVER_VERSION, "solve", { ...plain, tnorm: "nilpotent-minimum" })).toBe(
      true,
    );
  });
});
