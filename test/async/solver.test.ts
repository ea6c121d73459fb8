// `bifre/async` as it is built, on Node's threads. test/web/async.test.ts has the browser's.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { steinerCover } from "../../bench/clause-generators.ts";
import {
  PAPER_EXAMPLE,
  SUPPLIER_EXAMPLE,
  UNSOLVABLE_EXAMPLE,
} from "../../src/catalogue/examples.ts";
import { ask, callOf, questionNames, questionOf } from "../../src/core/host.ts";
import { solve } from "../../src/index.ts";
import { casesOf, SOLVE_KINDS } from "../support/fixtures.ts";
import { execute } from "../support/tools.ts";

const ENTRY = pathToFileURL(resolve("dist/async/bundle/node.js")).href;
const { BifreError, createSolver } = await import(ENTRY);
const TINY = { tnorm: "product", aPlus: [[0.8]], b: [0.4] };
const ENDLESS = steinerCover(135);

function newSolver(options) {
  const solver = createSolver(options);
  onTestFinished(solver.close);
  return solver;
}

test("an idle solver does not keep the process alive, and a busy one does", async () => {
  const code = `import { createSolver } from "${ENTRY}"; createSolver();
    createSolver().solve(${JSON.stringify(TINY)}).then(({ x }) => console.log(String(x)));`;
  expect((await execute(process.execPath, ["--input-type=module", "-e", code])).stdout).toBe(
    "0.5\n",
  );
});

test("every result and work count is the library's", async () => {
  const solver = newSolver();
  const problems = [...SOLVE_KINDS, "compositions", "objectives"]
    .flatMap(casesOf)
    .map(({ problem }) => problem);
  const results = await Promise.all(problems.map((problem) => solver.solve(problem)));
  expect(results).toEqual(problems.map((problem) => solve(problem)));
  expect(results.length).toBeGreaterThan(300);
});

test.each(questionNames())("%s gives what the library does", async (name) => {
  const { method, takesX, takesMatrix, query, asText } = callOf(name);
  const { aMinus: _, b, ...unipolar } = SUPPLIER_EXAMPLE;
  const problem = {
    ...unipolar,
    ...(takesMatrix ? { rightSides: b.map((side) => [side]) } : { b }),
  };
  const [x, options] = [problem.c.map(() => 0.5), query?.max ? { max: 1 } : {}];
  const expected = ask(questionOf(name), problem, { x, ...options });
  const answer = await newSolver()[method](problem, ...(takesX ? [x] : []), options);
  expect(answer).toEqual(asText ? expected[asText] : expected);
});

test("bad input rejects with a BifreError, and so does a function", async () => {
  const solver = newSolver();
  for (const [change, path] of [
    [{ b: [7] }, "b[0]"],
    [{ tnorm: { family: "generator", generator: (x) => 1 - x } }, "tnorm.generator"],
  ]) {
    const error = await solver.solve({ ...TINY, ...change }).catch((thrown) => thrown);
    expect([error instanceof BifreError, error.errors[0].path]).toEqual([true, path]);
  }
  expect((await solver.solve(UNSOLVABLE_EXAMPLE)).status).toBe("infeasible");
});

test("a problem is taken as it stands at the call, even from a proxy", async () => {
  const solver = newSolver();
  const b = [0.4];
  const calls = [0.4, 0.2, 0.8].map((side, at) => {
    b[0] = side;
    return solver.solve({ ...TINY, b: at === 1 ? new Proxy(b, {}) : b });
  });
  expect((await Promise.all(calls)).map(({ x }) => x[0])).toEqual([0.5, 0.25, 1]);
});

test("an abort rejects with its reason, spares the other calls, and leaves the solver usable", async () => {
  const solver = newSolver();
  const [running, waiting] = [new AbortController(), new AbortController()];
  const calls = [
    solver.solve(ENDLESS, { signal: running.signal, onProgress: () => running.abort() }),
    solver.solve(ENDLESS, { signal: waiting.signal }),
    solver.solve(ENDLESS, { signal: AbortSignal.abort("early") }),
    solver.solve(PAPER_EXAMPLE),
  ];
  waiting.abort("enough");
  const outcomes = await Promise.allSettled(calls);
  expect(outcomes.map(({ reason, value }) => reason?.name ?? reason ?? value.objective)).toEqual([
    "AbortError",
    "enough",
    "early",
    10.717,
  ]);
});

test("with latest, only the last call is answered", async () => {
  const solver = newSolver({ latest: true });
  const outcomes = await Promise.allSettled(
    [ENDLESS, ENDLESS, TINY].map((problem) => solver.solve(problem)),
  );
  expect(outcomes.map(({ reason, value }) => reason?.name ?? value.x[0])).toEqual([
    "AbortError",
    "AbortError",
    0.5,
  ]);
});

test("onProgress can stop a solve as in the library, and what it throws rejects the call", async () => {
  const solver = newSolver();
  const onProgress = vi.fn(() => false);
  expect(await solver.solve(ENDLESS, { onProgress })).toMatchObject({
    status: "feasible",
    limit: "interrupted",
  });
  const throwing = () => {
    throw new RangeError();
  };
  await expect(solver.solve(ENDLESS, { onProgress: throwing })).rejects.toThrow(RangeError);
  expect([(await solver.solve(TINY)).x, onProgress.mock.calls.length]).toEqual([[0.5], 1]);
});

test("close aborts every call, and refuses later ones", async () => {
  const solver = newSolver();
  const calls = Promise.allSettled([solver.solve(ENDLESS), solver.solve(TINY)]);
  solver.close();
  expect((await calls).map(({ reason }) => reason.name)).toEqual(["AbortError", "AbortError"]);
  await expect(solver.solve(TINY)).rejects.toThrow("closed");
});
