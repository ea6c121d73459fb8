import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "../context.ts";
import { settingsOf } from "../settings.ts";
import { matchKey, unauthorized } from "./keys.ts";
import { countRequest, networkOf } from "./rate-limits.ts";

/** For routes that cost something. Wrong keys are counted too, which slows guessing. */
export const admit: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { apiKeys } = settingsOf(c.env);
  const key = await matchKey(c, apiKeys);
  c.set("client", key ?? networkOf(c.req.header("CF-Connecting-IP")));
  await countRequest(c);
  if (apiKeys.length > 0 && !key) throw unauthorized();
  await next();
};
