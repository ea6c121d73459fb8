import { Agent, request } from "node:http";

export interface Timing {
  readonly status: number;
  readonly text: string;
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
        resolve({ status: reply.statusCode ?? 0, text, milliseconds: performance.now() - start }),
      );
    });
    call.on("error", reject);
    call.end(body);
  });
}

export const NO_STORE = { "Cache-Control": "no-store" };

/** Adds POST /nothing, which answers before any of our code runs. */
export const WITH_IDLE_ROUTE = `
import worker from "./bundle.js";
export * from "./bundle.js";
export default {
  fetch: async (request, env, context) =>
    request.url.endsWith("/nothing")
      ? (await request.arrayBuffer(), new Response("{}"))
      : worker.fetch(request, env, context),
};`;
