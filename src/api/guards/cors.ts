import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";

const EXPOSED =
  "Cache-Status, Cf-Cache-Status, Content-Disposition, ETag, Location, Retry-After, X-Request-Id";

const PREFLIGHT = {
  "Access-Control-Allow-Methods": "GET, POST, DELETE",
  // A wildcard does not cover Authorization.
  "Access-Control-Allow-Headers": "Authorization, Cache-Control, Content-Type, If-None-Match, *",
  "Access-Control-Max-Age": "86400",
};

/**
 * Adds the CORS headers to the finished reply. Hono's own middleware sets them first, which makes
 * it build every reply twice.
 */
export const cors: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { allowedOrigins } = settingsOf(c.env);
  if (c.req.method === "OPTIONS") c.res = c.body(null, 204, PREFLIGHT);
  else await next();
  const { headers } = c.res;
  const origin = allowedOrigins.includes("*") ? "*" : c.req.header("Origin");
  if (origin !== "*") headers.append("Vary", "Origin");
  if (origin && allowedOrigins.includes(origin)) headers.set("Access-Control-Allow-Origin", origin);
  headers.set("Access-Control-Expose-Headers", EXPOSED);
};
