import { afterAll, afterEach, expect, test, vi } from "vitest";
import { startWorker } from "../../bench/local-worker.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { BifreApiError, createClient } from "../../src/client/index.ts";
import { toLp } from "../../src/index.ts";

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

test("a long cursor goes in the body, and a short one in the address", async () => {
  const sent = [];
  const fetch = async (url, { body }) => {
    sent.push([new URL(url).searchParams.get("cursor"), JSON.parse(body).cursor]);
    return Response.json({});
  };
  const [short, long] = ["1.a", "1.".padEnd(20_000, "a")];
  for (const cursor of [short, long, null])
    await createClient(worker.url, { fetch }).solutionSet(PAPER_EXAMPLE, { cursor });
  expect(sent).toEqual([
    [short, undefined],
    ["", long],
    ["", undefined],
  ]);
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
