import type { Context } from "hono";
import type { Env } from "./settings.ts";

export interface AppEnv {
  Bindings: Env;
}

export type AppContext = Context<AppEnv>;
