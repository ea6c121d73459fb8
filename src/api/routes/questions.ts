// A route for each question in the core's table.
import { Hono } from "hono";
import { callOf, invalid, type QuestionName, questionNames, questionOf } from "../../core/host.ts";
import { admit } from "../guards/admit.ts";
import { areJobsOn } from "../jobs/access.ts";
import { readQuery } from "../requests/query.ts";
import { readInstance } from "../requests/request.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { answer } from "./answer.ts";

/**
 * The most entries on a page of a listing, such as boxes times variables. That is a few megabytes.
 */
const MOST_ENTRIES = 50_000;

const JOB_HINT =
  "The work limit cut this search short. POST the problem to /v1/jobs to go further.";

async function respond(c: AppContext, name: QuestionName): Promise<Response> {
  const { takesX, takesMatrix, query = {}, asText } = callOf(name);
  const given = readQuery(c, query);
  const form = takesX ? "withX" : takesMatrix ? "matrix" : query.cursor ? "page" : "problem";
  const { instance, x, cursor = given.cursor } = await readInstance(c, form);
  if (given.cursor && given.cursor !== cursor)
    throw invalid({
      path: "cursor",
      message: "cursor: found one in the query and another in the body, expected one.",
    });
  const options = questionOf(name).readOptions?.({ ...given, x, cursor }, instance, MOST_ENTRIES);
  const found: Record<string, unknown> = { ...(await answer(c, name, instance, options)) };
  if (asText)
    return c.text(String(found[asText]), 200, {
      "Content-Disposition": `attachment; filename="problem.${asText}"`,
    });
  const suitsJob = name === "solve" && found.limit === "work" && areJobsOn(c);
  return c.json(suitsJob ? { ...found, hint: JOB_HINT } : found);
}

export const questionRoutes = new Hono<AppEnv>();

for (const name of questionNames())
  questionRoutes.post(`/v1/${name}`, admit, (c) => respond(c, name));
