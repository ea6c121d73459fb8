// Reading and writing KV. Nothing here rejects.
import { type Env, settingsOf } from "../runtime/settings.ts";
import { SOLVER_VERSION, seal, unseal } from "./record.ts";

/** Proven results are kept for good, since people hold their ids. Other answers are not. */
const PASSING_SECONDS = 24 * 60 * 60;

/** How long a write waits to learn whether it is needed. Work after a reply is allowed 30 s. */
const CHECK_MS = 10_000;

export const keyOf = (question: string, id: string): string => `v1:${question}:${id}`;

export const isResultKey = (key: string): boolean => /^v\d+:solve:\w+$/.test(key);

export type KvReply = { json: string; solver: number } | "absent" | "damaged" | "failed";

export async function readKv(env: Env, key: string): Promise<KvReply> {
  try {
    const record = await env.RESULTS.get(key);
    return record === null ? "absent" : ((await unseal(key, record)) ?? "damaged");
  } catch {
    return "failed";
  }
}

export async function withinMs<T>(milliseconds: number, promise: Promise<T>): Promise<T | "slow"> {
  let timer: ReturnType<typeof setTimeout> | null = null;
  const tooSlow = new Promise<"slow">((resolve) => {
    timer = setTimeout(resolve, milliseconds, "slow");
  });
  return Promise.race([promise, tooSlow]).finally(() => clearTimeout(timer));
}

/** Writes an answer unless KV has it, since a write costs ten reads. */
export async function putInKv(
  env: Env,
  key: string,
  json: string,
  reading?: Promise<KvReply>,
): Promise<"found" | "written" | "failed"> {
  let there = reading && (await withinMs(CHECK_MS, reading));
  if (!there || there === "failed") there = await withinMs(CHECK_MS, readKv(env, key));
  if (typeof there === "object" && there.solver >= SOLVER_VERSION) return "found";
  const seconds = Math.min(
    settingsOf(env).cache.keepSeconds,
    isResultKey(key) ? Infinity : PASSING_SECONDS,
  );
  try {
    const options = seconds < Infinity ? { expirationTtl: seconds } : {};
    await env.RESULTS.put(key, await seal(key, json), options);
    return "written";
  } catch {
    return "failed";
  }
}
