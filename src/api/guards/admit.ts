import type { MiddlewareHandler } from "hono";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";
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
  c.set("hasKey", key !== null);
  await countRequest(c);
  if (needsKey && !key) throw unauthorized();
}

/** For routes that cost something. */
export const admit: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { apiKeys, jobs } = settingsOf(c.env);
  const isOpen = apiKeys.length === 0;
  // An open API still knows the holders of keys to jobs.
  await admitWith(c, isOpen ? jobs.keys : apiKeys, !isOpen);
  await next();
};
