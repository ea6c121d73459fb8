import type { AppContext } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";
import { sha256 } from "../runtime/sha256.ts";

/** The hash of the request's bearer key if it is one of `keys`, otherwise `null`. */
export async function matchKey(c: AppContext, keys: readonly string[]): Promise<string | null> {
  const given = /^Bearer +(\S+) *$/i.exec(c.req.header("Authorization") ?? "")?.[1];
  if (!given || keys.length === 0) return null;
  // Hashes have one length, and every key is compared, so the time tells nothing of a near miss.
  const [hash, ...hashes] = await Promise.all([given, ...keys].map(sha256));
  const encoder = new TextEncoder();
  const matches = hashes.map((known) =>
    crypto.subtle.timingSafeEqual(encoder.encode(hash), encoder.encode(known)),
  );
  return matches.includes(true) ? hash : null;
}

export const unauthorized = (): ApiError =>
  new ApiError(
    "unauthorized",
    'Found no valid key, expected the header "Authorization: Bearer <key>".',
    {
      headers: { "WWW-Authenticate": "Bearer" },
    },
  );
