// Helpers for the tests that run in Node, and call the bundled Worker over HTTP.
import { onTestFinished } from "vitest";
import { startWorker } from "../../bench/local-worker.ts";

/**
 * The start of a wrapper in which the clocks stand still, as a deployed Worker's do while it
 * computes.
 */
export const FROZEN_CLOCK = `
import worker from "./bundle.js";
export * from "./bundle.js";
Date.now = () => 1e12;
performance.now = () => 0;`;

/** Starts the Worker, by default without the playground's files. */
export async function startApi(options) {
  const worker = await startWorker({ pages: false, ...options });
  async function send(path, init) {
    const reply = await fetch(worker.url + path, init);
    const { status, headers } = reply;
    const text = await reply.text();
    const json = text.startsWith("{") ? JSON.parse(text) : null;
    return { status, headers, text, json, cache: headers.get("Cache-Status") };
  }
  const post = (path, body, headers) =>
    send(path, {
      method: "POST",
      headers,
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  const lookUp = (id, headers) => send(`/v1/results/${id}`, { headers });
  return { ...worker, send, post, lookUp };
}

export async function startApiForTest(options) {
  const api = await startApi(options);
  onTestFinished(api.stop);
  return api;
}
