import { createExecutionContext } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { expect, test, vi } from "vitest";
import worker from "../../../src/api/index.ts";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { solve, spyOnKv } from "../workerd.ts";

/** Replies of 900 KB in all may be under way. */
const bindings = { ...env, MAX_BODY_BYTES: 600_000, RATE_LIMITS: "off" };

/** Gives the reply with its body unread, as a slow reader leaves it. */
const start = (route, body) =>
  worker.fetch(
    new Request(`https://bifre.test/v1/${route}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "Cache-Control": "no-store" },
    }),
    bindings,
    createExecutionContext(),
  );

const wide = (columns) => ({ tnorm: "product", aPlus: [Array(columns).fill(1)], b: [0.5] });
const { b: _, ...MATRIX } = wide(300);

/** Small requests, each with a reply of over 450 KB. */
const LARGE = [
  ["solve-matrix", { ...MATRIX, rightSides: [Array(400).fill(0.5)] }],
  ["solution-set", wide(300)],
  ["batch", { problem: wide(300), cases: Array(500).fill({}) }],
];

test.each(LARGE)("a large reply of %s holds up the next until it is read", async (route, body) => {
  const first = await start(route, body);
  const [second, small] = [await start(route, body), await start("solve", PAPER_EXAMPLE)];
  expect([first.status, second.status, second.headers.get("Retry-After"), small.status]).toEqual([
    200,
    429,
    "1",
    200,
  ]);
  const text = await first.text();
  expect([text.length > 450_000, typeof JSON.parse(text)]).toEqual([true, "object"]);
  const third = await start(route, body);
  await third.body.cancel();
  const fourth = await start(route, body);
  expect([third.status, await fourth.text()]).toEqual([200, text]);
});

test("a reader that stalls is cut off once another request needs the memory", async () => {
  const stalled = await start(...LARGE[0]);
  const now = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 31_000);
  const next = await start(...LARGE[0]);
  now.mockRestore();
  expect((await next.json()).status).toBe("optimal");
  await expect(stalled.text()).rejects.toThrow("too slow");
});

test("a problem that waits for KV holds what its matrix takes, and not just its text", async () => {
  const problem = {
    tnorm: "product",
    aPlus: Array(200).fill(Array(200).fill(1)),
    b: Array(200).fill(0.5),
  };
  const [asked, answered] = [Promise.withResolvers(), Promise.withResolvers()];
  const RESULTS = spyOnKv(() => {
    asked.resolve();
    return answered.promise;
  });
  const options = { bindings: { MAX_BODY_BYTES: 600_000, RESULTS } };
  expect(JSON.stringify(problem).length).toBeLessThan(100_000);
  const first = solve(problem, options);
  await asked.promise;
  const second = await solve(problem, options);
  answered.resolve();
  expect([(await first).status, second.status]).toEqual([200, 429]);
});
