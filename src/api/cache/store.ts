// Memory in front of KV. The cache is an optimisation: nothing that goes wrong here fails a request.
import { LRUCache } from "lru-cache";
import type { AppContext } from "../context.ts";
import { type Env, settingsOf } from "../settings.ts";
import { SOLVER_VERSION, seal, unseal } from "./record.ts";

/** Decides on an answer that an older solver left in KV. */
export interface Review {
  /** The answer to serve, or `null` for a miss. */
  accept(json: string): string | null;
  /** Whether what it accepts may be kept as this solver's own. */
  readonly isConclusive: boolean;
}

/** Proven results are kept for good, since people hold their ids. Other answers are not. */
const PASSING_SECONDS = 24 * 60 * 60;

/** A longer answer is quicker to work out again than to fetch. */
const LONGEST_JSON = 2_000_000;

/** A look-up cannot fall back on solving, so it waits this many times longer for KV. */
const LOOKUP_PATIENCE = 8;

export const keyOf = (question: string, id: string): string => `v1:${question}:${id}`;

const isResultKey = (key: string): boolean => /^v\d+:solve:\w+$/.test(key);

interface Held {
  readonly json: string;
  /** True for a result that goes to KV when it is next asked for. */
  awaitsRepeat: boolean;
}

let memory: LRUCache<string, Held> | undefined;

function memoryOf(c: AppContext): LRUCache<string, Held> | undefined {
  const maxSize = Math.floor(settingsOf(c.env).cache.memoryBytes);
  if (maxSize === 0) return undefined;
  if (memory?.maxSize !== maxSize) {
    const sizeCalculation = ({ json }: Held, key: string): number =>
      2 * (json.length + key.length) + 100;
    memory = new LRUCache({ maxSize, maxEntrySize: Math.ceil(maxSize / 4), sizeCalculation });
  }
  return memory;
}

/** Whether KV is ever given this key. */
const belongsInKv = (c: AppContext, key: string): boolean =>
  settingsOf(c.env).cache.writes === "all" || isResultKey(key);

/** The answer under the first of `keys` that has one. KV is given `waitMs` to reply. */
export async function load(
  c: AppContext,
  keys: readonly string[],
  waitMs: number,
  review: Review,
): Promise<string | null> {
  for (const [rank, key] of keys.entries()) {
    const held = memoryOf(c)?.get(key);
    if (!held) continue;
    if (held.awaitsRepeat) writeKv(c, key, held.json);
    held.awaitsRepeat = false;
    // A job or another isolate may since have proven what this one holds as cut off.
    return (rank > 0 && (await loadFromKv(c, keys.slice(0, rank), waitMs, review))) || held.json;
  }
  return loadFromKv(c, keys, waitMs, review);
}

export const lookUp = (c: AppContext, key: string, review: Review): Promise<string | null> =>
  load(c, [key], LOOKUP_PATIENCE * settingsOf(c.env).cache.waitMs, review);

async function loadFromKv(
  c: AppContext,
  keys: readonly string[],
  waitMs: number,
  review: Review,
): Promise<string | null> {
  let timer: ReturnType<typeof setTimeout> | null = null;
  const tooSlow = new Promise<null>((resolve) => {
    timer = setTimeout(() => {
      c.get("log").kv = "slow";
      resolve(null);
    }, waitMs);
  });
  const reads = keys
    .filter((key) => belongsInKv(c, key))
    .map((key) => Promise.race([readKv(c, key, review), tooSlow]));
  let json: string | null = null;
  for (const read of reads) json ??= await read;
  clearTimeout(timer);
  return json;
}

async function readKv(c: AppContext, key: string, review: Review): Promise<string | null> {
  try {
    const record = await c.env.RESULTS.get(key);
    if (record === null) return null;
    const sealed = await unseal(key, record);
    if (sealed === null) {
      c.get("log").kv = "damaged";
      return null;
    }
    if (sealed.solver >= SOLVER_VERSION) {
      memoryOf(c)?.set(key, { json: sealed.json, awaitsRepeat: false });
      return sealed.json;
    }
    const json = review.accept(sealed.json);
    if (json !== null && review.isConclusive) save(c, key, json);
    return json;
  } catch {
    c.get("log").kv = "failed";
    return null;
  }
}

export function save(c: AppContext, key: string, json: string): void {
  if (json.length > LONGEST_JSON) return;
  const writesAll = settingsOf(c.env).cache.writes === "all";
  memoryOf(c)?.set(key, { json, awaitsRepeat: !writesAll && isResultKey(key) });
  if (writesAll) writeKv(c, key, json);
}

/** Never rejects. A job awaits this itself, having no request to hang it on. */
export async function putInKv(env: Env, key: string, json: string): Promise<void> {
  const options = isResultKey(key) ? {} : { expirationTtl: PASSING_SECONDS };
  await seal(key, json)
    .then((record) => env.RESULTS.put(key, record, options))
    .catch(() => undefined);
}

function writeKv(c: AppContext, key: string, json: string): void {
  c.executionCtx.waitUntil(putInKv(c.env, key, json));
}
