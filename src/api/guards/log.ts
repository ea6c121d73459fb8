import type { MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import { addWork, type Budget } from "../../core/host.ts";
import { type AppContext, type AppEnv, afterReply, type LogLine } from "../runtime/context.ts";

export function logWork(c: AppContext, { work }: Budget): void {
  const log = c.get("log");
  log.work = addWork(log.work ?? 0, work);
}

/**
 * Logs one line for each request. It has the route's pattern and not the path, since ids can be
 * secrets.
 */
export const logRequest: MiddlewareHandler<AppEnv> = async (c, next) => {
  const log: LogLine = { requestId: crypto.randomUUID() };
  c.set("log", log);
  await next();
  const { status, headers } = c.res;
  headers.set("X-Request-Id", log.requestId);
  headers.set("X-Content-Type-Options", "nosniff");
  const cache = headers.get("Cache-Status")?.replace("bifre; ", "");
  const line = { method: c.req.method, route: routePath(c, -1), status, cache, ...log };
  afterReply(c, () => console.log(JSON.stringify(line)));
};
