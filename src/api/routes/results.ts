import { Hono } from "hono";
import { etag } from "hono/etag";
import { REVIEW_BY_ID } from "../cache/older-answers.ts";
import { keyOf, lookUp } from "../cache/store.ts";
import type { AppEnv } from "../context.ts";
import { ApiError } from "../errors.ts";
import { admit } from "../guards/admit.ts";
import { ID_PATTERN } from "../schemas/replies.ts";
import { settingsOf } from "../settings.ts";

/** Not for ever, since a later solver version may correct a result. */
const BROWSER_SECONDS = 24 * 60 * 60;

export const resultRoutes = new Hono<AppEnv>().get("/v1/results/:id", admit, etag(), async (c) => {
  const id = c.req.param("id");
  const { apiKeys } = settingsOf(c.env);
  const json = ID_PATTERN.test(id) && (await lookUp(c, keyOf("solve", id), REVIEW_BY_ID));
  if (!json) {
    const message = "No proven result is cached under this id. Post the problem to /v1/solve.";
    throw new ApiError("not-found", message, { path: "id" });
  }
  return c.body(json, 200, {
    "Content-Type": "application/json",
    "Cache-Control": `${apiKeys.length > 0 ? "private" : "public"}, max-age=${BROWSER_SECONDS}`,
    "Cache-Status": "bifre; hit",
  });
});
