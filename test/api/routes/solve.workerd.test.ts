import * as v from "valibot";
import { beforeEach, describe, expect, test } from "vitest";
import { atLeast, planted } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import {
  errorSchema,
  examplesSchema,
  limitsSchema,
  resultSchema,
  tnormsSchema,
} from "../../../src/api/schemas/replies.ts";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { solve as solveHere } from "../../../src/index.ts";
import { call, clearCache, solve } from "../workerd.ts";

beforeEach(clearCache);

test("the paper's example gives the paper's optimum", async () => {
  const { status, json } = await solve(PAPER_EXAMPLE);
  expect(status).toBe(200);
  expect(json).toMatchObject({
    status: "optimal",
    x: [0.4, 0.64, 0, 0, 0.3, 0, 0, 0.2, 0.8, 0.6],
    objective: 10.717,
  });
  expect(v.parse(resultSchema, json)).toEqual(json);
});

test("every example is ready to post", async () => {
  const { examples } = v.parse(examplesSchema, (await call("/v1/examples")).json);
  const statuses = {};
  for (const { name, problem } of examples) {
    expect((await call(`/v1/examples/${name}`)).json).toEqual(problem);
    statuses[name] = v.parse(resultSchema, (await solve(problem)).json).status;
  }
  expect(statuses).toEqual({
    paper: "optimal",
    supplier: "optimal",
    "max-min": "optimal",
    inequalities: "optimal",
    conflict: "infeasible",
    "min-max": "optimal",
    implication: "optimal",
    minimax: "optimal",
    greenhouse: "optimal",
  });
});

test("all fourteen families are listed, and each solves with its example parameter", async () => {
  const { tnorms } = v.parse(tnormsSchema, (await call("/v1/tnorms")).json);
  expect(tnorms).toHaveLength(14);
  for (const { family, parameter } of tnorms) {
    const { json } = await solve({
      tnorm: { family, parameter: parameter?.example },
      aPlus: [[1]],
      b: [0.3],
    });
    expect(json.x).toEqual([0.3]);
  }
});

test("the deployment sets the default work, and lowers a larger request to its maximum", async () => {
  const { work } = v.parse(limitsSchema, (await call("/v1/limits")).json);
  const limitFor = async (limits) =>
    (await solve({ ...PAPER_EXAMPLE, limits })).json.stats.workLimit;
  expect(await limitFor(undefined)).toBe(work.default);
  expect(await limitFor({ work: 1e12 })).toBe(work.max);
  expect(await limitFor({ work: 5 })).toBe(5);
});

describe("bad input gets a problem document", () => {
  test.each([
    [{ aPlus: undefined }, "aPlus", "found nothing, expected a list of rows"],
    [
      { aPlus: { rows: "many", columns: 1, entries: [] } },
      "aPlus.rows",
      'found "many", expected a whole number',
    ],
    [{ tnorm: 5 }, "tnorm", "found 5, expected a family's name"],
    [
      { tnorm: { family: "yager", parameter: 0 } },
      "tnorm.parameter",
      "found 0, expected a number above 0",
    ],
    [{ aMinsu: [] }, "aMinsu", 'Did you mean "aMinus"?'],
    [{ limits: { work: true } }, "limits.work", "found true, expected a number"],
    [
      { b: [...PAPER_EXAMPLE.b.slice(1), 7] },
      "b[9]",
      "(equation 10): found 7, expected a number from 0 to 1",
    ],
  ])("%j", async (change, path, words) => {
    const { status, headers, json } = await solve({ ...PAPER_EXAMPLE, ...change });
    expect([status, headers.get("Content-Type")]).toEqual([422, "application/problem+json"]);
    expect(v.parse(errorSchema, json)).toMatchObject({
      status: 422,
      code: "invalid-problem",
      errors: [{ path, message: expect.stringContaining(words) }],
    });
  });

  test("with every fault, those in the cells too, up to twenty", async () => {
    const pathsOf = async (body) => (await solve(body)).json.errors.map(({ path }) => path);
    expect(await pathsOf({ tnorm: "prodcut", aPlus: [[7]], b: [0.5], sense: 1 })).toEqual([
      "tnorm",
      "sense",
      "aPlus[0][0]",
    ]);
    expect(await pathsOf({ ...PAPER_EXAMPLE, c: Array(5000).fill("x") })).toHaveLength(20);
  });

  test("as does a body that is not JSON, and an unknown route or id", async () => {
    expect((await solve("{oops")).json).toMatchObject({ status: 400, code: "invalid-json" });
    for (const path of [
      "/v2/solve",
      "/v1/results/abc",
      `/v1/results/${"0".repeat(64)}`,
      "/v1/examples/none",
    ]) {
      expect((await call(path)).json).toMatchObject({ status: 404, code: "not-found" });
    }
  });
});

const sparse = (matrix) => ({
  rows: matrix.length,
  columns: matrix[0].length,
  entries: matrix.flatMap((row, i) => row.flatMap((value, j) => (value ? [[i, j, value]] : []))),
});

const uncached = { headers: { "Cache-Control": "no-store" }, bindings: { RATE_LIMITS: "off" } };

test.each([
  ["equations", planted(new Random(1), "product", 200, 220), ["unknown", "optimal"]],
  ["inequalities", atLeast(new Random(1), "minimum", 130, 260), ["unknown", "feasible"]],
  [
    "a steep t-norm",
    planted(new Random(2), { family: "yager", parameter: 0.3 }, 190, 190),
    ["unknown", "optimal"],
  ],
])(
  "the API and the library give one result for large dense %s, at any limit",
  async (_, problem, statuses) => {
    const seen = new Set();
    for (const work of [0.1, 0.5, 0.7, 1, 2, 4, 8, 16, 64]) {
      const limited = { ...problem, limits: { work } };
      const expected = solveHere(limited);
      const { id: _id, ...result } = (await solve(limited, uncached)).json;
      expect(result).toEqual(expected);
      expect(solveHere({ ...limited, aPlus: sparse(problem.aPlus) })).toEqual(expected);
      seen.add(expected.status);
    }
    expect([...seen]).toEqual(expect.arrayContaining(statuses));
  },
);
