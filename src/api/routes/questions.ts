// A POST and a GET for each question in the core's table.
import { Hono } from "hono";
import { callOf, invalid, type QuestionName, questionNames, questionOf } from "../../core/host.ts";
import { admit } from "../guards/admit.ts";
import { reservedBody, reserveForProblems } from "../guards/memory.ts";
import { readJson, readJsonInAddress } from "../requests/body.ts";
import { readFieldList } from "../requests/fields.ts";
import { readQuery } from "../requests/query.ts";
import { type Asked, formOf, MOST_ENTRIES, readInstance } from "../requests/request.ts";
import type { AppContext, AppEnv } from "../runtime/context.ts";
import { answer } from "./answer.ts";
import { keepableReply, mayCache } from "./caching.ts";
import { asReply } from "./reply.ts";

/** The parsed JSON does not outlive this, since it can take more memory than the search. */
async function readAsked(
  c: AppContext,
  name: QuestionName,
  given: ReturnType<typeof readQuery>,
): Promise<Asked> {
  const body = await (c.req.method === "POST"
    ? readJson(c)
    : readJsonInAddress(c, given.problem as string | undefined));
  const { instance, x, cursor = given.cursor } = readInstance(c, body, formOf(name));
  if (given.cursor && given.cursor !== cursor)
    throw invalid({
      path: "cursor",
      message: "cursor: found one in the query and another beside the problem, expected one.",
    });
  return {
    instance,
    options: questionOf(name).readOptions?.({ ...given, x, cursor }, instance, MOST_ENTRIES),
  };
}

async function respond(c: AppContext, name: QuestionName): Promise<Response> {
  const { query, asText } = callOf(name);
  const isGet = c.req.method !== "POST";
  const given = readQuery(c, { ...query, fields: "text", ...(isGet && { problem: "text" }) });
  const pick = readFieldList(given.fields, name);
  const asked = await readAsked(c, name, given);
  reserveForProblems(c, [asked.instance]);
  const { found, isFinal } = await answer(c, name, asked);
  const reply = asReply(c, name, found, pick);
  const text = typeof reply === "string" ? reply : JSON.stringify(reply);
  const headers: Record<string, string> = asText
    ? {
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Disposition": `attachment; filename="problem.${asText}"`,
      }
    : { "Content-Type": "application/json" };
  return isGet && isFinal && mayCache(c)
    ? keepableReply(c, text, headers)
    : c.body(reservedBody(c, text), 200, headers);
}

export const questionRoutes = new Hono<AppEnv>();

for (const name of questionNames())
  questionRoutes.on(["POST", "GET"], `/v1/${name}`, admit, (c) => respond(c, name));
