// The routes that describe the deployment. They solve nothing, so they need no key and have no rate
// limit.
import { Hono } from "hono";
import manifest from "../../../package.json" with { type: "json" };
import openApi from "../../../schemas/openapi.json" with { type: "json" };
import { EXAMPLES } from "../../catalogue/examples.ts";
import { TNORMS } from "../../catalogue/tnorms.ts";
import { SOLVER_VERSION } from "../cache/record.ts";
import { MAX_DEPTH } from "../guards/json-shape.ts";
import { areJobsOn } from "../jobs/access.ts";
import { type AppContext, type AppEnv, MOUNTED_AT } from "../runtime/context.ts";
import { ApiError } from "../runtime/errors.ts";
import { settingsOf } from "../runtime/settings.ts";
import { MOST_REPLY_BYTES } from "./batch-answers.ts";
import { BROWSER_SECONDS } from "./caching.ts";

/** For what changes only with a deploy. */
const fixed = (c: AppContext, value: object): Response =>
  c.json(value, 200, { "Cache-Control": `public, max-age=${BROWSER_SECONDS}` });

export const catalogueRoutes = new Hono<AppEnv>()
  .get("/v1/tnorms", (c) => fixed(c, { tnorms: TNORMS }))
  .get("/v1/examples", (c) => fixed(c, { examples: EXAMPLES }))
  .get("/v1/examples/:name", (c) => {
    const example = EXAMPLES.find(({ name }) => name === c.req.param("name"));
    if (example) return fixed(c, example.problem);
    const names = EXAMPLES.map(({ name }) => name).join(", ");
    const message = `There is no such example. Expected one of ${names}.`;
    throw new ApiError("not-found", message, { path: "name" });
  })
  .get("/v1/limits", (c) => {
    const settings = settingsOf(c.env);
    const { profile, work, maxBodyBytes, maxSize, maxSearchSize, apiKeys, jobs } = settings;
    const { maxWork, maxRunning, keepSeconds, needsKey } = jobs;
    return c.json({
      version: manifest.version,
      solverVersion: SOLVER_VERSION,
      profile,
      work,
      maxBodyBytes,
      maxDepth: MAX_DEPTH,
      maxSize,
      maxSearchSize,
      batch: { maxCases: settings.maxCases, maxReplyBytes: MOST_REPLY_BYTES },
      needsKey: apiKeys.length > 0,
      jobs: areJobsOn(c) ? { maxWork, maxRunning, keepSeconds, needsKey } : null,
    });
  })
  .get("/v1/health", (c) => c.json({ ok: true }))
  .get("/openapi.json", (c) =>
    fixed(c, { ...openApi, servers: [{ url: MOUNTED_AT.get(c.req.raw) || "/" }] }),
  );
