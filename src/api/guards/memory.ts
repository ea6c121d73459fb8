// An isolate's 128 MB are shared by all its requests, and a body takes several times its size.
import type { MiddlewareHandler } from "hono";
import type { AppContext, AppEnv, LogLine } from "../runtime/context.ts";
import { rateLimited } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";

/** Bodies up to this size are always let in. */
export const SMALL_BYTES = 200_000;

/** A request that is cancelled never says so. Its claim lapses after this long. */
const CLAIM_MS = 30_000;

const claims = new Map<LogLine, { bytes: number; lapses: number }>();

/** Notes that a request holds this much, unless the isolate's requests together hold too much. */
export function claimMemory(c: AppContext, bytes: number): void {
  if (bytes <= SMALL_BYTES) return;
  const now = Date.now();
  const request = c.get("log");
  claims.delete(request);
  let total = bytes;
  for (const [other, claim] of claims) {
    if (claim.lapses < now) claims.delete(other);
    else total += claim.bytes;
  }
  if (total > 1.5 * settingsOf(c.env).maxBodyBytes)
    throw rateLimited("Other large requests are being served.", 1);
  claims.set(request, { bytes, lapses: now + CLAIM_MS });
}

export const releaseMemory: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  claims.delete(c.get("log"));
};
