// Limits the total size of the large bodies that an isolate handles at once. All its requests share
// 128 MB, and a body takes several times its size once it is parsed.
import type { MiddlewareHandler } from "hono";
import type { AppContext, AppEnv, LogLine } from "../runtime/context.ts";
import { rateLimited } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";

/** Bodies up to this size are always let in. */
export const SMALL_BYTES = 200_000;

/** A cancelled request never releases its reservation, so each one expires after this long. */
const RESERVATION_MS = 30_000;

/** Keyed by a request's log line, which is an object of that request's own. */
const reservations = new Map<LogLine, { bytes: number; expires: number }>();

/**
 * Sets a request's reservation to `bytes`, or throws a 429 if all of them would come to too much.
 */
export function reserveMemory(c: AppContext, bytes: number): void {
  if (bytes <= SMALL_BYTES) return;
  const now = Date.now();
  const request = c.get("log");
  reservations.delete(request);
  let total = bytes;
  for (const [other, reservation] of reservations) {
    if (reservation.expires < now) reservations.delete(other);
    else total += reservation.bytes;
  }
  if (total > 1.5 * settingsOf(c.env).maxBodyBytes)
    throw rateLimited("Other large requests are being served.", 1);
  reservations.set(request, { bytes, expires: now + RESERVATION_MS });
}

export const releaseMemory: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  reservations.delete(c.get("log"));
};
