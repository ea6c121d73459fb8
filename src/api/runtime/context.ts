import type { Context } from "hono";
import type { Env } from "./settings.ts";

/** What is logged of a request. It must hold nothing of the problem. */
export interface LogLine {
  readonly requestId: string;
  code?: string;
  bytes?: number;
  work?: number;
  kv?: "failed" | "slow" | "damaged";
  error?: string;
}

export interface AppEnv {
  Bindings: Env;
  Variables: {
    log: LogLine;
    /** What the rate limits count by. */
    client: string;
    hasKey: boolean;
  };
}

export type AppContext = Context<AppEnv>;

/** `waitUntil` alone would start the task at once, and so ahead of the reply. */
export function afterReply(c: AppContext, task: () => unknown): void {
  c.executionCtx.waitUntil(scheduler.wait(1).then(task));
}
