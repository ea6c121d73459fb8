import { Hono } from "hono";
import type { AppEnv } from "./context.ts";
import { ApiError, problemDocument } from "./errors.ts";
import { analysisRoutes } from "./routes/analysis.ts";
import { catalogueRoutes } from "./routes/catalogue.ts";
import { solveRoutes } from "./routes/solve.ts";

const app = new Hono<AppEnv>();
app.route("/", solveRoutes);
app.route("/", analysisRoutes);
app.route("/", catalogueRoutes);
app.notFound((c) => problemDocument(new ApiError("not-found", "There is no such route."), c));
app.onError(problemDocument);

export default app;
