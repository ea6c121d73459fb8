import { Hono } from "hono";
import { readPage } from "../../core/questions/solution-set.ts";
import { answer } from "../cache/answer.ts";
import type { AppEnv } from "../context.ts";
import { admit } from "../guards/admit.ts";
import {
  CONFLICT,
  closestQuestion,
  EXPLAIN,
  exportQuestion,
  solutionSetQuestion,
  verifyQuestion,
} from "../questions.ts";
import { readInstance, readInstanceAndPoint } from "../request.ts";

/** Boxes times variables. It keeps a page to a few megabytes. */
const MOST_PAGE_ENTRIES = 50_000;

export const analysisRoutes = new Hono<AppEnv>()
  .post("/v1/verify", admit, async (c) => {
    const [instance, x] = await readInstanceAndPoint(c);
    return c.json(await answer(c, instance, await verifyQuestion(x)));
  })
  .post("/v1/solution-set", admit, async (c) => {
    const instance = await readInstance(c);
    const page = readPage(c.req.query("max") || undefined, c.req.query("cursor"));
    const max = Math.min(page.max, Math.ceil(MOST_PAGE_ENTRIES / instance.system.columns));
    return c.json(await answer(c, instance, await solutionSetQuestion({ ...page, max })));
  })
  .post("/v1/conflict", admit, async (c) =>
    c.json(await answer(c, await readInstance(c), CONFLICT)),
  )
  .post("/v1/closest", admit, async (c) => {
    const instance = await readInstance(c);
    return c.json(await answer(c, instance, await closestQuestion(instance)));
  })
  .post("/v1/explain", admit, async (c) => c.json(await answer(c, await readInstance(c), EXPLAIN)))
  .post("/v1/export", admit, async (c) => {
    const instance = await readInstance(c);
    const { lp } = await answer(c, instance, exportQuestion(instance));
    return c.text(lp, 200, { "Content-Disposition": 'attachment; filename="problem.lp"' });
  });
