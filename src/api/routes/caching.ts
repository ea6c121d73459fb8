// Which replies a browser or Cloudflare's cache may keep, and for how long.
import type { MiddlewareHandler } from "hono";
import { SOLVER_VERSION } from "../cache/record.ts";
import { reservedBody } from "../guards/memory.ts";
import { sha256 } from "../runtime/bytes.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";

/** A browser cannot tell that a new solver has been deployed, so it must ask again this soon. */
export const BROWSER_SECONDS = 60;

/** Cloudflare's cache starts afresh at each deploy, so it can keep a reply for longer. */
const EDGE_SECONDS = 24 * 60 * 60;

const NO_STORE = /(^|,)\s*no-store\s*(,|$)/i;

/** False if the caller has asked to keep the problem out of every cache. */
export const mayCache = (c: AppContext): boolean =>
  !NO_STORE.test(c.req.header("Cache-Control") ?? "");

/** Cloudflare's cache keeps a reply that does not forbid it, even a 404. */
export const noStoreByDefault: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  const { headers } = c.res;
  if (!headers.has("Cache-Control")) headers.set("Cache-Control", "no-store");
};

/** The reply to a GET whose answer is final. It is a 304 if the caller has that answer already. */
export async function keepableReply(
  c: AppContext,
  text: string,
  headers: Record<string, string>,
  browserSeconds = BROWSER_SECONDS,
): Promise<Response> {
  const { isPublic, keepSeconds } = settingsOf(c.env).cache;
  // "public" would let a shared cache give a reply to someone without its key.
  const isShared = isPublic && !c.req.header("Authorization");
  const tag = `"${SOLVER_VERSION}-${(await sha256(text)).slice(0, 32)}"`;
  const caching = {
    "Cache-Control": `${isShared ? "public" : "private"}, max-age=${browserSeconds}`,
    ...(isShared && {
      "Cloudflare-CDN-Cache-Control": `max-age=${Math.min(EDGE_SECONDS, keepSeconds)}`,
    }),
    ETag: tag,
  };
  const known = c.req
    .header("If-None-Match")
    ?.split(",")
    .map((each) => each.trim().replace(/^W\//, ""));
  return known?.includes(tag) || known?.includes("*")
    ? c.body(null, 304, caching)
    : c.body(reservedBody(c, text), 200, { ...headers, ...caching });
}
