// The HTTP API: the middleware that every request passes, the routes, and the replies to errors.
import { Hono } from "hono";
import { methodNotAllowed } from "hono/method-not-allowed";
import { getPath } from "hono/utils/url";
import { cors } from "./guards/cors.ts";
import { logRequest } from "./guards/log.ts";
import { releaseMemory } from "./guards/memory.ts";
import { batchRoutes } from "./routes/batch.ts";
import { noStoreByDefault } from "./routes/caching.ts";
import { catalogueRoutes } from "./routes/catalogue.ts";
import { jobRoutes } from "./routes/jobs.ts";
import { questionRoutes } from "./routes/questions.ts";
import { resultRoutes } from "./routes/results.ts";
import { type AppEnv, MOUNTED_AT } from "./runtime/context.ts";
import { ApiError, errorReply } from "./runtime/errors.ts";

export const app = new Hono<AppEnv>({
  getPath: (request) => getPath(request).slice(MOUNTED_AT.get(request)?.length),
});

app.use(logRequest, noStoreByDefault, cors, releaseMemory);
app.use(
  methodNotAllowed({
    app,
    onMethodNotAllowed(c, methods) {
      const allowed = methods.join(", ");
      const message = `Found the method ${c.req.method}, expected ${allowed}.`;
      const headers = { Allow: allowed };
      return errorReply(new ApiError("method-not-allowed", message, { headers }), c);
    },
  }),
);
app.route("/", resultRoutes);
app.route("/", questionRoutes);
app.route("/", batchRoutes);
app.route("/", jobRoutes);
app.route("/", catalogueRoutes);
app.notFound((c) =>
  errorReply(new ApiError("not-found", "There is no such route. /openapi.json lists them."), c),
);
app.onError(errorReply);
