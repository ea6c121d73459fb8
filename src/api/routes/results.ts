// Looks up a proven result in the cache by its id.
import { Hono } from "hono";
import { keyOf } from "../cache/kv.ts";
import { CHECK_BY_ID } from "../cache/older-answers.ts";
import { Store } from "../cache/store.ts";
import { admit } from "../guards/admit.ts";
import { readFieldList } from "../requests/fields.ts";
import { readQuery } from "../requests/query.ts";
import type { AppEnv } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";
import { ID_PATTERN } from "../schemas/replies.ts";
import { keepableReply } from "./caching.ts";

/** How long a browser may keep a result. It is limited because a later version may correct one. */
const BROWSER_SECONDS = 24 * 60 * 60;

const RETRY_SECONDS = 1;

export const resultRoutes = new Hono<AppEnv>().get("/v1/results/:id", admit, async (c) => {
  const id = c.req.param("id");
  const { fields } = readQuery(c, { fields: "text" });
  const pick = readFieldList(fields, "solve");
  const store = new Store(c);
  const json = ID_PATTERN.test(id) && (await store.lookUp(keyOf("solve", id), CHECK_BY_ID));
  if (!store.kvAnswered) {
    const message = `The cache did not answer, so it may or may not hold this result. Try again in ${RETRY_SECONDS} s.`;
    throw new ApiError("unavailable", message, { headers: { "Retry-After": `${RETRY_SECONDS}` } });
  }
  if (!json) {
    const message = "No proven result is cached under this id. Post the problem to /v1/solve.";
    throw new ApiError("not-found", message, { path: "id" });
  }
  c.header("Cache-Status", "bifre; hit");
  const text = fields ? JSON.stringify(pick(JSON.parse(json))) : json;
  return keepableReply(c, text, { "Content-Type": "application/json" }, BROWSER_SECONDS);
});
