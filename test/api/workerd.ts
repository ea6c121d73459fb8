// Helpers for the *.workerd.test.ts files, which run inside workerd and call the Worker directly.
import { createExecutionContext, waitOnExecutionContext } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { vi } from "vitest";
import { setCover } from "../../bench/clause-generators.ts";
import { Random } from "../../bench/random.ts";
import worker from "../../src/api/index.ts";

/**
 * With these settings every request reaches KV and waits for it, and no test uses up another's
 * allowance of writes. A test can override them with `bindings`.
 */
const SETTINGS = {
  MEMORY_CACHE_BYTES: 0,
  QUICK_WORK: 0,
  KV_WAIT_MS: 60_000,
  WRITE_LIMITER: undefined,
};

/** Calls the Worker, and waits for what it left to `waitUntil`. */
export async function call(path, { bindings, ...init } = {}) {
  const context = createExecutionContext();
  const request = new Request(`https://bifre.test${path}`, init);
  const response = await worker.fetch(request, { ...env, ...SETTINGS, ...bindings }, context);
  const text = await response.text();
  await waitOnExecutionContext(context);
  const { status, headers } = response;
  const json = headers.get("Content-Type")?.includes("json") && text ? JSON.parse(text) : undefined;
  return { status, headers, text, json, cache: headers.get("Cache-Status") };
}

export const post = (path, body, options) =>
  call(path, {
    method: "POST",
    body:
      typeof body === "string" || body instanceof Uint8Array || body instanceof ReadableStream
        ? body
        : JSON.stringify(body),
    ...options,
  });

export const solve = (body, options) => post("/v1/solve", body, options);

export const lookUp = (id, options) => call(`/v1/results/${id}`, options);

export const storedKeys = async () => (await env.RESULTS.list()).keys.map(({ name }) => name);

export async function clearCache() {
  for (const key of await storedKeys()) await env.RESULTS.delete(key);
}

export const HIT = "bifre; hit";
export const MISS = "bifre; fwd=miss; stored";
export const NOT_KEPT = "bifre; fwd=miss; stored=?0";
export const UNSHARED = "bifre; fwd=miss";

/**
 * Takes about 70 units of work, which is more than a quick attempt has. Each variant has its own
 * id.
 */
export const heavyProblem = (variant = 0) => ({
  ...setCover(new Random(1), 110, 160, 8, 3),
  tolerance: 1e-9 * (1 + variant),
});

let made = 0;
/** A problem that no test has posted yet. More columns make its result longer. */
export const newProblem = (columns = 1) => ({
  tnorm: "product",
  aPlus: { rows: 1, columns, entries: [[0, 0, 1]] },
  b: [++made / 10_000],
});

let clients = 0;

/** The headers of a client that no rate limit has counted yet. */
export const newClient = () => ({ "CF-Connecting-IP": `2001:db8:${++clients}::1` });

/** A rate limiter that counts as Cloudflare's does, in a period that never ends. */
export function limiterOf(limit) {
  const counts = new Map();
  const limiter = {
    calls: 0,
    total: () => [...counts.values()].reduce((sum, count) => sum + count, 0),
    async limit({ key, delta }) {
      limiter.calls++;
      const count = counts.get(key) ?? 0;
      if (count < limit) counts.set(key, count + delta);
      await scheduler.wait(1);
      return { success: count < limit };
    },
  };
  return limiter;
}

/** The real KV, with its calls recorded. Each read first awaits `wait()`. */
export const spyOnKv = (wait = () => {}) => ({
  get: vi.fn(async (key) => {
    await wait();
    return env.RESULTS.get(key);
  }),
  put: vi.fn((...all) => env.RESULTS.put(...all)),
});
