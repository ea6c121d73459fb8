// Identifies the client, counts its request against the rate limit, and checks its key.
import type { MiddlewareHandler } from "hono";
import { sha256 } from "../runtime/bytes.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { countRequest, networkOf } from "./rate-limits.ts";

/** The hash of the request's bearer key if it is one of `keys`, otherwise `null`. */
async function matchKey(c: AppContext, keys: readonly string[]): Promise<string | null> {
  const given = /^Bearer +(\S+) *$/i.exec(c.req.header("Authorization") ?? "")?.[1];
  if (!given || keys.length === 0) return null;
  // All hashes have one length and every key is compared, so timing reveals nothing of a key.
  const [hash, ...hashes] = await Promise.all([given, ...keys].map(sha256));
  const matches = hashes.map(
    (known) =>
      [...known].reduce((bits, _, at) => bits | (known.charCodeAt(at) ^ hash.charCodeAt(at)), 0) ===
      0,
  );
  return matches.includes(true) ? hash : null;
}

/** A request with a wrong key is counted before it is refused, which slows guessing. */
export async function admitWith(
  c: AppContext,
  keys: readonly string[],
  needsKey: boolean,
): Promise<void> {
  const key = await matchKey(c, keys);
  c.set("client", key ?? networkOf(c.req.header("CF-Connecting-IP")));
  c.set("hasKey", key !== null);
  await countRequest(c);
  if (key || !needsKey) return;
  const message = 'Found no valid key, expected the header "Authorization: Bearer <key>".';
  throw new ApiError("unauthorized", message, { headers: { "WWW-Authenticate": "Bearer" } });
}

/** Guards the routes that solve or read the cache. */
export const admit: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { apiKeys, jobs } = settingsOf(c.env);
  const isOpen = apiKeys.length === 0;
  // Where no key is needed, a key for jobs still identifies its holder to the rate limits.
  await admitWith(c, isOpen ? jobs.keys : apiKeys, !isOpen);
  await next();
};
