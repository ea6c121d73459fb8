import { Hono } from "hono";
import { etag } from "hono/etag";
import { answer } from "../cache/answer.ts";
import { keyOf, load } from "../cache/store.ts";
import type { AppEnv } from "../context.ts";
import { ApiError } from "../errors.ts";
import { admit } from "../guards/admit.ts";
import { SOLVE } from "../questions.ts";
import { readTask } from "../request.ts";
import { ID_PATTERN } from "../schemas/replies.ts";
import { settingsOf } from "../settings.ts";

/** A look-up cannot fall back on solving, so it waits this many times longer for KV. */
const LOOKUP_PATIENCE = 8;

/** Not for ever, since a later solver version may correct a result. */
const BROWSER_SECONDS = 24 * 60 * 60;

export const solveRoutes = new Hono<AppEnv>()
  .post("/v1/solve", admit, async (c) => c.json(await answer(c, await readTask(c), SOLVE)))
  .get("/v1/results/:id", admit, etag(), async (c) => {
    const id = c.req.param("id");
    const { cache, apiKeys } = settingsOf(c.env);
    const json =
      ID_PATTERN.test(id) &&
      (await load(c, [keyOf(SOLVE.key, id)], LOOKUP_PATIENCE * cache.waitMs));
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
