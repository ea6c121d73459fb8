import { createExecutionContext, waitOnExecutionContext } from "cloudflare:test";
import { env } from "cloudflare:workers";
import worker from "../../src/api/index.ts";

/** Tests of KV must not be answered from memory, nor depend on how quickly KV replies. */
const PLAIN = { MEMORY_CACHE_BYTES: 0, KV_WAIT_MS: 60_000 };

/** Calls the Worker, and waits for what it left to `waitUntil`. */
export async function call(path, { bindings, ...init } = {}) {
  const context = createExecutionContext();
  const request = new Request(`https://bifre.test${path}`, init);
  const response = await worker.fetch(request, { ...env, ...PLAIN, ...bindings }, context);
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

export const storedKeys = async () => (await env.RESULTS.list()).keys.map(({ name }) => name);

export async function clearCache() {
  for (const key of await storedKeys()) await env.RESULTS.delete(key);
}

export const HIT = "bifre; hit";
export const MISS = "bifre; fwd=miss";
