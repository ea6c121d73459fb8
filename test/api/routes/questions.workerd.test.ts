import * as v from "valibot";
import { beforeEach, expect, test } from "vitest";
import { pigeonhole } from "../../../bench/clause-generators.ts";
import { QUESTION_SPECS } from "../../../src/api/schemas/questions.ts";
import { EXAMPLES, PAPER_EXAMPLE, SUPPLIER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import {
  closest,
  explain,
  findConflict,
  maximalSolutions,
  minimalSolutions,
  outliers,
  ranges,
  solutionSet,
  solveMatrix,
  toLp,
  verify,
} from "../../../src/index.ts";
import { clearCache, HIT, MISS, post, solve, storedKeys } from "../workerd.ts";

beforeEach(clearCache);

const limits = { work: 500 };
const paper = { ...PAPER_EXAMPLE, limits };
const unsolvable = {
  ...EXAMPLES.find(({ name }) => name === "conflict").problem,
  limits,
  names: { variables: ["a", "b", "c"] },
};
const unipolar = { tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4] };
const pageOf = (solutions) => ({
  solutions,
  count: solutions.length,
  complete: true,
  cursor: null,
});
const matrix = {
  tnorm: "product",
  aPlus: [[0.8, 0.5]],
  rightSides: [[0.4, 0.9]],
  limits,
  names: { equations: ["p"] },
};
const x = Array(10).fill(0.5);

test.each([
  ["verify", { ...paper, x }, () => verify(paper, x)],
  ["solution-set?max=&cursor=", paper, () => solutionSet(paper)],
  ["ranges", paper, () => ranges(paper)],
  ["ranges?optimal=true", paper, () => ranges(paper, { optimal: true })],
  ["ranges", unsolvable, () => ranges(unsolvable)],
  ["outliers", unsolvable, () => outliers(unsolvable)],
  ["minimal-solutions", unipolar, () => pageOf([...minimalSolutions(unipolar)])],
  ["maximal-solutions", unipolar, () => pageOf([...maximalSolutions(unipolar)])],
  ["solve-matrix", matrix, () => solveMatrix(matrix)],
  ["solve-matrix?approximate=true", matrix, () => solveMatrix(matrix, { approximate: true })],
  ["conflict", unsolvable, () => findConflict(unsolvable)],
  ["closest", unsolvable, () => closest(unsolvable)],
  ["explain", paper, () => explain(paper)],
  ["explain", unsolvable, () => explain(unsolvable)],
])("/v1/%s gives the library's answer, and caches it", async (route, body, expected) => {
  const [, schema] = QUESTION_SPECS[route.split("?")[0]].reply;
  const [first, second] = [await post(`/v1/${route}`, body), await post(`/v1/${route}`, body)];
  expect([first.cache, second.cache, second.text]).toEqual([MISS, HIT, first.text]);
  expect(v.parse(schema, first.json)).toEqual({ id: first.json.id, ...expected() });
  expect((await post(`/v1/${route}`, { ...body, b: 3 })).json.errors[0].path).toBe("b");
});

test("what is asked beside the problem is part of the cache's key", async () => {
  const satisfied = async (point) =>
    (await post("/v1/verify", { ...paper, x: point })).json.satisfied;
  expect([
    await satisfied(x),
    await satisfied([0.4, 0.64, 0, 0, 0.3, 0, 0, 0.2, 0.8, 0.6]),
  ]).toEqual([false, true]);

  const first = (await post("/v1/solution-set?max=10", paper)).json;
  const second = (await post(`/v1/solution-set?max=10&cursor=${first.cursor}`, paper)).json;
  expect([...first.boxes, ...second.boxes]).toEqual(
    (await post("/v1/solution-set", paper)).json.boxes,
  );

  const moved = async (b) =>
    (await post("/v1/closest", { tnorm: "product", aPlus: [[0.4]], b: [b] })).json.b;
  expect([await moved(0.5), await moved([0.5, 0.5])]).toEqual([[0.4], [[0.4, 0.5]]]);
});

test("every column of B is part of the id, and its size has a limit", async () => {
  const ask = (rightSides, bindings) =>
    post("/v1/solve-matrix", { ...matrix, rightSides }, { bindings });
  const replies = [
    await ask([[0.4]]),
    await ask([[0.4, 0.2]]),
    await ask([[0.4, 0.1]]),
    await solve(unipolar),
  ];
  expect(new Set(replies.map(({ json }) => json.id)).size).toBe(4);
  expect((await ask([Array(50).fill(0.1)], { MAX_CELLS: 1800 })).json).toMatchObject({
    status: 413,
    errors: [{ path: "rightSides" }],
  });
  expect((await ask([[0.4, 2]])).json.errors[0].path).toBe("rightSides[0][1]");
});

test("an export is cached only when it has no names in it", async () => {
  expect((await post("/v1/export", SUPPLIER_EXAMPLE)).text).toBe(toLp(SUPPLIER_EXAMPLE));
  expect(await storedKeys()).toEqual([]);
  await post("/v1/export", paper);
  expect(await post("/v1/export", paper)).toMatchObject({ cache: HIT, text: toLp(paper) });
});

test.each([
  ["conflict", pigeonhole(4), (json) => json.conflict?.minimal],
  ["solve", pigeonhole(4), (json) => json.conflict?.minimal],
  ["closest", unsolvable, (json) => json.proven],
  ["solution-set", paper, (json) => json.complete],
])("a caller with little work cannot weaken another's /v1/%s", async (route, problem, isFull) => {
  for (const work of [0.05, 0.1, 1]) {
    await post(`/v1/${route}`, { ...problem, limits: { work } });
    expect(isFull((await post(`/v1/${route}`, { ...problem, limits })).json)).toBe(true);
    await clearCache();
  }
});

test("a question with no partial answer is refused when work runs out", async () => {
  for (const route of ["explain", "export"]) {
    expect((await post(`/v1/${route}`, { ...paper, limits: { work: 0.001 } })).json).toMatchObject({
      status: 422,
      code: "out-of-work",
    });
  }
});

test("a generator's id ignores how its formula is typed, and a sum's the order of its pieces", async () => {
  const idWith = async (tnorm) => (await solve({ tnorm, aPlus: [[0.8]], b: [0.4] })).json.id;
  const formulas = ["(1-x)^2", " ((1.0 − X)) ** 2", "(1-x)^3"].map((formula) => ({
    family: "generator",
    formula,
  }));
  const pieces = [
    { from: 0, to: 0.5, tnorm: "product" },
    { from: 0.5, to: 1, tnorm: "Einstein" },
  ];
  const sums = [pieces, pieces.toReversed(), pieces.slice(1)].map((list) => ({
    family: "ordinal sum",
    pieces: list,
  }));
  for (const tnorms of [formulas, sums]) {
    const [one, same, other] = await Promise.all(tnorms.map(idWith));
    expect([one === same, one === other]).toEqual([true, false]);
  }
});
