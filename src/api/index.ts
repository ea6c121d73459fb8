import { env } from "cloudflare:workers";
import { app } from "./app.ts";
import { warmUp } from "./warm-up.ts";

if ("PROFILE" in env && env.PROFILE === "free") warmUp();

export default app;
