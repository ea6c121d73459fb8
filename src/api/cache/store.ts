// The cache as one request sees it: the isolate's memory, and KV behind it. A failure of KV never
// fails a request that can be solved without it.

import { mayWrite, refundWrite } from "../guards/rate-limits.ts";
import { type AppContext, afterReply } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";
import { isResultKey, type KvReply, putInKv, readKv, withinMs } from "./kv.ts";
import { type MemoryEntry, memoryCacheOf } from "./memory.ts";
import { SOLVER_VERSION } from "./record.ts";

/** Decides whether an answer that an older solver version left in KV may still be served. */
export interface OlderAnswerCheck {
  /** The answer to serve, or `null` for a miss. */
  accept(json: string, solver: number): Promise<string | null>;
  /**
   * True if it checks enough for an accepted answer to be stored again under the current version.
   */
  readonly isComplete: boolean;
}

/**
 * An answer of more characters is not cached, since it is quicker to work out again than to fetch.
 */
const LONGEST_JSON = 2_000_000;

/** A look-up by id cannot fall back on solving, so it waits this many times KV_WAIT_MS. */
const LOOKUP_WAIT_FACTOR = 8;

/**
 * However long the search would take, a request waits at most this many times KV_WAIT_MS for KV.
 */
export const MAX_WAIT_FACTOR = 20;

/** Cloudflare allows a request 1,000 calls to KV, and a write takes a read too. */
const MOST_BATCH_WRITES = 250;

export interface StoredAnswer {
  readonly key: string;
  readonly json: string;
}

export class Store {
  private readonly c: AppContext;
  /**
   * This request's reads, by key. One that came too late to serve still tells if a write is needed.
   */
  private readonly readings = new Map<string, Promise<KvReply>>();
  /** False once a read has failed or timed out. A miss then does not show that KV lacks the key. */
  kvAnswered = true;

  /** In a batch, the entries that wait for `writeBatch`. */
  private readonly unwritten: Map<string, MemoryEntry> | undefined;

  constructor(c: AppContext, { isBatch = false } = {}) {
    this.c = c;
    this.unwritten = isBatch ? new Map() : undefined;
  }

  /** A hit also writes the entry to KV, if that is still to be done. */
  fromMemory(key: string): (StoredAnswer & MemoryEntry) | undefined {
    const entry = memoryCacheOf(this.c.env)?.get(key);
    if (entry?.isUnsaved) this.c.executionCtx.waitUntil(this.writeAfterReply(key, entry));
    return entry && { ...entry, key };
  }

  /** The answer under the first of `keys` for which KV gives one within `waitMs`. */
  async fromKv(
    keys: readonly string[],
    waitMs: number,
    check: OlderAnswerCheck,
  ): Promise<StoredAnswer | null> {
    const asked = keys.filter((key) => this.belongsInKv(key));
    const replies = asked.map((key) => withinMs(waitMs, this.read(key)));
    for (const [rank, key] of asked.entries()) {
      const reading = await replies[rank];
      if (typeof reading === "string") {
        if (reading !== "absent") this.c.get("log").kv = reading;
        if (reading === "slow" || reading === "failed") this.kvAnswered = false;
      } else if (reading.solver >= SOLVER_VERSION) return { key, json: reading.json };
      else {
        const json = await check.accept(reading.json, reading.solver);
        if (json === null) continue;
        if (check.isComplete) await this.save(key, json);
        return { key, json };
      }
    }
    return null;
  }

  /** From memory, or else from KV. */
  async lookUp(
    key: string,
    check: OlderAnswerCheck,
    waitFactor = LOOKUP_WAIT_FACTOR,
  ): Promise<string | null> {
    const waitMs = waitFactor * settingsOf(this.c.env).cache.waitMs;
    return (this.fromMemory(key) ?? (await this.fromKv([key], waitMs, check)))?.json ?? null;
  }

  /**
   * Puts an answer in memory, and says whether it will be written to KV after the reply. `isQuick`
   * means that it took no more than QUICK_WORK.
   */
  async save(
    key: string,
    json: string,
    { isQuick = false, hadEnoughWork = false } = {},
  ): Promise<boolean> {
    if (json.length > LONGEST_JSON) return false;
    // A quick answer is worked out again without asking KV, so KV needs it only for look-ups.
    const isUnsaved = this.belongsInKv(key) && (!isQuick || isResultKey(key));
    const entry = { json, hadEnoughWork, isUnsaved };
    memoryCacheOf(this.c.env)?.set(key, entry);
    return (
      isUnsaved && settingsOf(this.c.env).cache.writes === "all" && this.writeAfterReply(key, entry)
    );
  }

  /**
   * Writes a batch's answers after its reply, as far as the client's rate limit on writes goes. One
   * that KV turns out to have counts too, or a batch could cause any number of reads.
   */
  writeBatch(): void {
    const entries = [...(this.unwritten ?? [])].slice(0, MOST_BATCH_WRITES);
    if (entries.length === 0) return;
    afterReply(this.c, async () => {
      const writes: Promise<unknown>[] = [];
      for (const [key, entry] of entries) {
        if (!entry.isUnsaved) continue;
        if (!(await this.admitWrite(key, entry))) break;
        writes.push(this.write(key, entry));
      }
      await Promise.all(writes);
    });
  }

  belongsInKv(key: string): boolean {
    const { env } = this.c;
    return Boolean(env.RESULTS) && (settingsOf(env).cache.writes === "all" || isResultKey(key));
  }

  private read(key: string): Promise<KvReply> {
    const { env, executionCtx } = this.c;
    const reading = readKv(env, key).then((found) => {
      if (typeof found === "object" && found.solver >= SOLVER_VERSION)
        memoryCacheOf(env)?.set(key, { json: found.json, hadEnoughWork: false, isUnsaved: false });
      return found;
    });
    this.readings.set(key, reading);
    // The read goes on after the reply, so that a caller who tries again finds it in memory.
    executionCtx.waitUntil(reading);
    return reading;
  }

  /** Gives `false` if the client has reached its rate limit on writes. */
  private async writeAfterReply(key: string, entry: MemoryEntry): Promise<boolean> {
    if (this.unwritten?.set(key, entry)) return true;
    if (!(await this.admitWrite(key, entry))) return false;
    afterReply(this.c, async () => {
      if ((await this.write(key, entry)) === "found")
        refundWrite(this.c, key.length + entry.json.length);
    });
    return true;
  }

  private async admitWrite(key: string, entry: MemoryEntry): Promise<boolean> {
    // No other request is to write it while the limiter is asked.
    entry.isUnsaved = false;
    entry.isUnsaved = !(await mayWrite(this.c, key.length + entry.json.length));
    return !entry.isUnsaved;
  }

  private async write(key: string, entry: MemoryEntry): ReturnType<typeof putInKv> {
    const { c } = this;
    const outcome = await putInKv(c.env, key, entry.json, this.readings.get(key));
    if (outcome === "failed") {
      entry.isUnsaved = true;
      // The request's own log line is already complete, so this takes a line of its own.
      console.log(JSON.stringify({ requestId: c.get("log").requestId, kv: "write-failed" }));
    }
    return outcome;
  }
}
