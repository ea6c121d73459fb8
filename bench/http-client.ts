// Sends and times requests to the local Worker.
import { Agent, request } from "node:http";

export interface Timing {
  readonly status: number;
  readonly text: string;
  readonly cache: string;
  readonly milliseconds: number;
}

const agent = new Agent({ keepAlive: true });

/** Node's own client, which adds less to each request than `fetch` does. */
export function post(
  url: string,
  body: string,
  headers: Record<string, string> = {},
): Promise<Timing> {
  const start = performance.now();
  return new Promise((resolve, reject) => {
    const call = request(url, { method: "POST", agent, headers }, (reply) => {
      let text = "";
      reply.setEncoding("utf8");
      reply.on("data", (chunk) => {
        text += chunk;
      });
      reply.on("end", () =>
        resolve({
          status: reply.statusCode ?? 0,
          text,
          cache: String(reply.headers["cache-status"]),
          milliseconds: performance.now() - start,
        }),
      );
    });
    call.on("error", reject);
    call.end(body);
  });
}

export const NO_STORE = { "Cache-Control": "no-store" };

/** Adds POST /nothing, which answers before any of our code runs, and a delay to each call of KV. */
export const withIdleRoute = (kvDelayMs = 0): string => `
import worker from "./bundle.js";
export * from "./bundle.js";
const delayed = (kv, method) => (...all) => scheduler.wait(${kvDelayMs}).then(() => kv[method](...all));
let slowEnv;
export default {
  async fetch(request, env, context) {
    if (request.url.endsWith("/nothing")) return await request.arrayBuffer(), new Response("{}");
    slowEnv ??= { ...env, RESULTS: { get: delayed(env.RESULTS, "get"), put: delayed(env.RESULTS, "put") } };
    return worker.fetch(request, ${kvDelayMs > 0 ? "slowEnv" : "env"}, context);
  },
};`;
