// Reads and writes answers in Workers KV. A failure of KV is returned as a value, and never thrown.
import { type Env, settingsOf } from "../runtime/settings.ts";
import { decodeRecord, encodeRecord, SOLVER_VERSION } from "./record.ts";

/**
 * How long KV keeps any answer but a proven result. Those need not expire, as people keep their
 * ids.
 */
const OTHER_ANSWER_SECONDS = 24 * 60 * 60;

/**
 * How long a write waits for a read that tells if it is needed. A Worker has 30 s after its reply.
 */
const CHECK_MS = 10_000;

export const keyOf = (question: string, id: string): string => `v1:${question}:${id}`;

/** Whether this is the key of a proven result of `solve`, which /v1/results/{id} can look up. */
export const isResultKey = (key: string): boolean => /^v\d+:solve:\w+$/.test(key);

export type KvReply = { json: string; solver: number } | "absent" | "damaged" | "failed";

export async function readKv(env: Env, key: string): Promise<KvReply> {
  try {
    const record = (await env.RESULTS?.get(key)) ?? null;
    return record === null ? "absent" : ((await decodeRecord(key, record)) ?? "damaged");
  } catch {
    return "failed";
  }
}

export async function withinMs<T>(milliseconds: number, promise: Promise<T>): Promise<T | "slow"> {
  let stop = (): void => undefined;
  const tooSlow = new Promise<"slow">((resolve) => {
    const timer = setTimeout(resolve, milliseconds, "slow");
    stop = () => clearTimeout(timer);
  });
  return Promise.race([promise, tooSlow]).finally(stop);
}

/**
 * Writes an answer unless KV has it, since a write costs as much as ten reads. `reading` is a read
 * of the same key that the request has already begun.
 */
export async function putInKv(
  env: Env,
  key: string,
  json: string,
  reading?: Promise<KvReply>,
): Promise<"found" | "written" | "failed"> {
  let existing = reading && (await withinMs(CHECK_MS, reading));
  if (!existing || existing === "failed") existing = await withinMs(CHECK_MS, readKv(env, key));
  if (typeof existing === "object" && existing.solver >= SOLVER_VERSION) return "found";
  const seconds = Math.min(
    settingsOf(env).cache.keepSeconds,
    isResultKey(key) ? Infinity : OTHER_ANSWER_SECONDS,
  );
  try {
    const options = seconds < Infinity ? { expirationTtl: seconds } : {};
    await env.RESULTS?.put(key, await encodeRecord(key, json), options);
    return "written";
  } catch {
    return "failed";
  }
}
