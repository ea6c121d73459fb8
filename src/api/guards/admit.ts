import type { MiddlewareHandler } from "hono";
import type { AppContext, AppEnv } from "../context.ts";
import { settingsOf } from "../settings.ts";
import { matchKey, unauthorized } from "./keys.ts";
import { countRequest, networkOf } from "./rate-limits.ts";

/** Wrong keys are counted too, which slows guessing. */
export async function admitWith(
  c: AppContext,
  keys: readonly string[],
  needsKey: boolean,
): Promise<void> {
  const key = await matchKey(c, keys);
  c.set("client", key ?? networkOf(c.req.header("CF-Connecting-IP")));
  await countRequest(c);
  if (needsKey && !key) throw unauthorized();
}

/** For routes that cost something. */
export const admit: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { apiKeys } = settingsOf(c.env);
  await admitWith(c, apiKeys, apiKeys.length > 0);
  await next();
};
