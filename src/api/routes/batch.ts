// Puts one question to many cases of one problem, in one request.
import { Hono } from "hono";
import { admit } from "../guards/admit.ts";
import { reservedBody, reserveForProblems } from "../guards/memory.ts";
import { WorkMeter } from "../guards/work-meter.ts";
import { isRefusal, readBatch } from "../requests/batch.ts";
import { readFieldList } from "../requests/fields.ts";
import { readQuery } from "../requests/query.ts";
import type { AppEnv } from "../runtime/context.ts";
import { BatchAnswers } from "./batch-answers.ts";

export const batchRoutes = new Hono<AppEnv>().post("/v1/batch", admit, async (c) => {
  const { fields } = readQuery(c, { fields: "text" });
  const meter = new WorkMeter(c);
  try {
    const { name, cases } = await readBatch(c, meter);
    const answers = new BatchAnswers(c, name, meter, readFieldList(fields, name));
    reserveForProblems(
      c,
      cases.flatMap((one) => (isRefusal(one) ? [] : one.instance)),
    );
    await answers.answer(cases);
    const isHit = cases.length > 0 && answers.hits === cases.length;
    return c.body(reservedBody(c, `{"answers":[${answers.texts.join()}]}`), 200, {
      "Content-Type": "application/json",
      "Cache-Status": isHit ? "bifre; hit" : "bifre; fwd=miss",
    });
  } finally {
    meter.settle();
  }
});
