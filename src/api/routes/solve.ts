import { Hono } from "hono";
import { etag } from "hono/etag";
import { answer } from "../cache/answer.ts";
import { keyOf, lookUp } from "../cache/store.ts";
import type { AppEnv } from "../context.ts";
import { ApiError } from "../errors.ts";
import { admit } from "../guards/admit.ts";
import { areJobsOn } from "../jobs/access.ts";
import { SOLVE } from "../questions.ts";
import { readInstance } from "../request.ts";
import { ID_PATTERN } from "../schemas/replies.ts";
import { settingsOf } from "../settings.ts";

const JOB_HINT =
  "The work limit cut this search short. POST the problem to /v1/jobs to go further.";

/** Not for ever, since a later solver version may correct a result. */
const BROWSER_SECONDS = 24 * 60 * 60;

export const solveRoutes = new Hono<AppEnv>()
  .post("/v1/solve", admit, async (c) => {
    const result = await answer(c, await readInstance(c), SOLVE);
    return c.json(result.limit === "work" && areJobsOn(c) ? { ...result, hint: JOB_HINT } : result);
  })
  .get("/v1/results/:id", admit, etag(), async (c) => {
    const id = c.req.param("id");
    const { apiKeys } = settingsOf(c.env);
    const json = ID_PATTERN.test(id) && (await lookUp(c, keyOf(SOLVE.key, id)));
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
