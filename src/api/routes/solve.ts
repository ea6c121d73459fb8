import { Hono } from "hono";
import { answer } from "../cache/answer.ts";
import { keyOf, load } from "../cache/store.ts";
import type { AppEnv } from "../context.ts";
import { ApiError } from "../errors.ts";
import { SOLVE } from "../questions.ts";
import { readTask } from "../request.ts";
import { ID_PATTERN } from "../schemas/replies.ts";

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
