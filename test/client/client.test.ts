import { afterAll, afterEach, expect, test, vi } from "vitest";
import { startWorker } from "../../bench/local-worker.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { BifreApiError, createClient } from "../../src/client/index.ts";
import { solve, toLp } from "../../src/index.ts";

const worker = await startWorker();
afterAll(() => worker.stop());
afterEach(() => vi.useRealTimers());
const client = createClient(`${worker.url}/`);

test("each method reaches its route", async () => {
  const first = await client.solve({ ...PAPER_EXAMPLE, c: Float64Array.from(PAPER_EXAMPLE.c) });
  expect(first).toMatchObject({ objective: 10.717, cached: false });
  expect(await client.solve(PAPER_EXAMPLE)).toEqual({ ...first, cached: true });
  expect((await client.solve(PAPER_EXAMPLE, { noStore: true })).cached).toBe(false);
  expect([(await client.result(first.id)).x, await client.result("../limits")]).toEqual([
    first.x,
    null,
  ]);
  expect((await client.verify(PAPER_EXAMPLE, first.x)).satisfied).toBe(true);
  const { cursor } = await client.solutionSet(PAPER_EXAMPLE, { max: 11 });
  expect((await client.solutionSet(PAPER_EXAMPLE, { cursor })).boxes).toHaveLength(4);
  expect((await client.findConflict(UNSOLVABLE_EXAMPLE)).conflict.equations).toEqual([1, 3]);
  expect((await client.closest(UNSOLVABLE_EXAMPLE)).distance).toBeCloseTo(2 / 15, 9);
  expect((await client.explain(PAPER_EXAMPLE)).tree.nodes).toHaveLength(6);
  expect(await client.toLp(PAPER_EXAMPLE)).toBe(toLp(PAPER_EXAMPLE));
});

/** A client that reaches the Worker, and records each request. `refuse` may answer in its place. */
function recording(refuse = () => undefined) {
  const sent = [];
  const send = async (url, init) => {
    sent.push({
      method: init.method,
      query: new URL(url).searchParams,
      body: JSON.parse(init.body ?? "{}"),
    });
    return refuse(init) ?? fetch(url, init);
  };
  return [createClient(worker.url, { fetch: send }), sent];
}

test("a question goes by GET, unless its address is too long or it is not to be stored", async () => {
  const [recorded, sent] = recording();
  const names = { equations: UNSOLVABLE_EXAMPLE.b.map((_, at) => `a+b & 100% #${at}?=é😀`) };
  const problem = { ...UNSOLVABLE_EXAMPLE, names };
  const replies = [
    await recorded.solve(problem),
    await recorded.solve(problem, { noStore: true }),
    await recorded.solve({ ...problem, $schema: "é".repeat(1400) }),
  ];
  expect(sent.map(({ method }) => method)).toEqual(["GET", "POST", "POST"]);
  for (const { conflict } of replies) expect(conflict).toEqual(solve(problem).conflict);
});

test("a page posts to another origin if it has a key, to spare a preflight for each address", async () => {
  vi.stubGlobal("location", new URL("https://page.test/"));
  const fetch = vi.fn(async () => Response.json({}));
  for (const [url, key] of [["https://api.test", "k"], ["https://api.test"], ["", "k"]])
    await createClient(url, { key, fetch }).solve(PAPER_EXAMPLE);
  vi.unstubAllGlobals();
  expect(fetch.mock.calls.map(([, { method }]) => method)).toEqual(["POST", "GET", "GET"]);
});

test.each([405, 414])("a GET that is refused with %i is posted", async (status) => {
  const [recorded, sent] = recording(({ method }) =>
    method === "GET" ? new Response("", { status }) : undefined,
  );
  expect((await recorded.ranges(PAPER_EXAMPLE, { optimal: true })).objective).toBe(10.717);
  expect(sent.map(({ method, query }) => [method, query.get("optimal")])).toEqual([
    ["GET", "true"],
    ["POST", "true"],
  ]);
});

test("a long cursor goes in the body, and a short one in the address", async () => {
  const [recorded, sent] = recording(() => Response.json({}));
  const [short, long] = ["1.a", "1.".padEnd(20_000, "a")];
  for (const cursor of [short, long, null]) await recorded.solutionSet(PAPER_EXAMPLE, { cursor });
  expect(sent.map(({ query, body }) => [query.get("cursor"), body.cursor])).toEqual([
    [short, undefined],
    [null, long],
    [null, undefined],
  ]);
});

test("fields and batches reach the server", async () => {
  const fields = ["status", "objective"];
  const best = { status: "optimal", objective: 10.717 };
  expect(await client.solve(PAPER_EXAMPLE, { fields })).toEqual({
    ...best,
    cached: expect.any(Boolean),
  });
  const cases = [{ c: Float64Array.from(PAPER_EXAMPLE.c) }, { b: [] }];
  expect((await client.batch({ problem: PAPER_EXAMPLE, cases }, { fields })).answers).toEqual([
    best,
    { error: expect.objectContaining({ status: 422 }) },
  ]);
});

test("an answer that Cloudflare's cache has kept counts as cached", async () => {
  const headers = { "Cache-Status": "bifre; fwd=miss", "Cf-Cache-Status": "HIT" };
  const [recorded] = recording(() => Response.json({}, { headers }));
  expect((await recorded.solve(PAPER_EXAMPLE)).cached).toBe(true);
});

test("a refusal is a typed error", async () => {
  const error = await client.solve({ ...PAPER_EXAMPLE, b: [] }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BifreApiError);
  expect(error).toMatchObject({
    status: 422,
    code: "invalid-problem",
    errors: [{ path: "b" }],
    requestId: expect.any(String),
  });
  const proxied = createClient(worker.url, {
    fetch: async () => new Response("<h1>Bad gateway</h1>", { status: 502 }),
  });
  await expect(proxied.solve(PAPER_EXAMPLE)).rejects.toMatchObject({
    status: 502,
    code: "unexpected-reply",
  });
});

const busy = async () =>
  Response.json({ code: "rate-limited" }, { status: 429, headers: { "Retry-After": "10" } });

test("it waits as long as Retry-After says, and gives up after its retries", async () => {
  vi.useFakeTimers();
  const fetch = vi.fn(busy);
  const outcome = createClient(worker.url, { fetch })
    .solve(PAPER_EXAMPLE)
    .catch((error) => error);
  await vi.advanceTimersByTimeAsync(9999);
  expect(fetch).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(10_001);
  expect(await outcome).toMatchObject({ code: "rate-limited", retryAfter: 10 });
  expect(fetch).toHaveBeenCalledTimes(3);
});

test("a signal aborts a request, and a wait", async () => {
  await expect(client.solve(PAPER_EXAMPLE, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: "AbortError",
  });
  const fetch = vi.fn(busy);
  await expect(
    createClient(worker.url, { fetch }).solve(PAPER_EXAMPLE, { signal: AbortSignal.timeout(50) }),
  ).rejects.toMatchObject({ name: "TimeoutError" });
  expect(fetch).toHaveBeenCalledTimes(1);
});
