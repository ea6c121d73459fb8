// The state of one request, which Hono passes to each middleware and route as `c`.
import type { Context } from "hono";
import type { Env } from "./settings.ts";

/** What is logged of a request. It must hold nothing of the problem. */
export interface LogLine {
  readonly requestId: string;
  /** The code of the error reply, if there was one. */
  code?: string;
  /** The size of the body, after any decompression. */
  bytes?: number;
  /** The units of work spent, over all attempts. */
  work?: number;
  kv?: "failed" | "slow" | "damaged";
  error?: string;
}

export interface AppEnv {
  Bindings: Env;
  Variables: {
    log: LogLine;
    /** Whom the rate limits count: the hash of a valid key, or else the caller's network. */
    client: string;
    hasKey: boolean;
  };
}

export type AppContext = Context<AppEnv>;

/** The path under which the routes are mounted, for each request that has come by one. */
export const MOUNTED_AT = new WeakMap<Request, string>();

/**
 * Runs a task once the reply is sent. `waitUntil` alone would start it at once, and delay the
 * reply.
 */
export function afterReply(c: AppContext, task: () => unknown): void {
  c.executionCtx.waitUntil(new Promise((resolve) => setTimeout(resolve, 1)).then(task));
}
