import { Hono } from "hono";
import { describeConflict } from "../../core/conflict/message.ts";
import type { Result } from "../../core/result.ts";
import { solveTask } from "../../core/solve.ts";
import { answer, type Question } from "../cache/answer.ts";
import { keyOf, load } from "../cache/store.ts";
import type { AppEnv } from "../context.ts";
import { ApiError } from "../errors.ts";
import { readTask } from "../request.ts";
import { ID_PATTERN } from "../schemas/replies.ts";

export const SOLVE: Question<Result> = {
  key: "solve",
  compute: solveTask,
  isFinal: (result) => result.limit === null,
  personalise: ({ conflict, stats, ...result }, { names, limits }) => ({
    ...result,
    conflict: conflict && { ...conflict, message: describeConflict(conflict, names) },
    stats: { ...stats, workLimit: limits.work },
  }),
};

export const solveRoutes = new Hono<AppEnv>()
  .post("/v1/solve", async (c) => c.json(await answer(c, await readTask(c), SOLVE)))
  .get("/v1/results/:id", async (c) => {
    const id = c.req.param("id");
    const json = ID_PATTERN.test(id) ? await load(c, keyOf(SOLVE.key, id)) : null;
    if (json === null) {
      const message = "No proven result is cached under this id. Post the problem to /v1/solve.";
      throw new ApiError("not-found", message, "id");
    }
    return c.body(json, 200, { "Content-Type": "application/json", "Cache-Status": "bifre; hit" });
  });
