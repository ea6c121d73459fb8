// One request's dealings with memory and KV. A fault in KV never fails a request that can be solved.

import { mayWrite, spareWrite } from "../guards/rate-limits.ts";
import { type AppContext, afterReply } from "../runtime/context.ts";
import { settingsOf } from "../runtime/settings.ts";
import { isResultKey, type KvReply, putInKv, readKv, withinMs } from "./kv.ts";
import { type Held, memoryOf } from "./memory.ts";
import { SOLVER_VERSION } from "./record.ts";

/** Decides on an answer that an older solver left in KV. */
export interface Review {
  /** The answer to serve, or `null` for a miss. */
  accept(json: string, solver: number): Promise<string | null>;
  /** Whether what it accepts may be kept as this solver's own. */
  readonly isConclusive: boolean;
}

/** A longer answer is quicker to work out again than to fetch. */
const LONGEST_JSON = 2_000_000;

/** A look-up cannot fall back on solving, so it waits this many times KV_WAIT_MS. */
const LOOKUP_PATIENCE = 8;

/** However dear the search, KV is given no more than this many times KV_WAIT_MS. */
export const MOST_PATIENCE = 20;

export class Store {
  private readonly c: AppContext;
  /** A read that came too late to be served still tells whether a write is needed. */
  private readonly readings = new Map<string, Promise<KvReply>>();
  /** False once KV has left a question unanswered. */
  isSure = true;

  constructor(c: AppContext) {
    this.c = c;
  }

  /** From memory alone. */
  recall(key: string): Held | undefined {
    const held = memoryOf(this.c.env)?.get(key);
    if (held?.isUnsaved) this.c.executionCtx.waitUntil(this.offer(key, held));
    return held;
  }

  /** From KV: the answer under the first of `keys` that has one within `waitMs`. */
  async load(keys: readonly string[], waitMs: number, review: Review): Promise<string | null> {
    const asked = keys.filter((key) => this.belongsInKv(key));
    const replies = asked.map((key) => withinMs(waitMs, this.read(key)));
    for (const [rank, key] of asked.entries()) {
      const reading = await replies[rank];
      if (typeof reading === "string") {
        if (reading !== "absent") this.c.get("log").kv = reading;
        if (reading === "slow" || reading === "failed") this.isSure = false;
      } else if (reading.solver >= SOLVER_VERSION) return reading.json;
      else {
        const json = await review.accept(reading.json, reading.solver);
        if (json === null) continue;
        if (review.isConclusive) await this.save(key, json);
        return json;
      }
    }
    return null;
  }

  async lookUp(key: string, review: Review, patience = LOOKUP_PATIENCE): Promise<string | null> {
    const waitMs = patience * settingsOf(this.c.env).cache.waitMs;
    return this.recall(key)?.json ?? this.load([key], waitMs, review);
  }

  /** Holds an answer in memory, and says whether it goes to KV too. That happens after the reply. */
  async save(
    key: string,
    json: string,
    { isQuick = false, hadTime = false } = {},
  ): Promise<boolean> {
    if (json.length > LONGEST_JSON) return false;
    // KV is never asked for a quick answer, except by a result's id.
    const isUnsaved = isQuick ? isResultKey(key) : this.belongsInKv(key);
    const held = { json, hadTime, isUnsaved };
    memoryOf(this.c.env)?.set(key, held);
    return isUnsaved && settingsOf(this.c.env).cache.writes === "all" && this.offer(key, held);
  }

  private belongsInKv(key: string): boolean {
    return settingsOf(this.c.env).cache.writes === "all" || isResultKey(key);
  }

  private read(key: string): Promise<KvReply> {
    const { env, executionCtx } = this.c;
    const reading = readKv(env, key).then((found) => {
      if (typeof found === "object" && found.solver >= SOLVER_VERSION)
        memoryOf(env)?.set(key, { json: found.json, hadTime: false, isUnsaved: false });
      return found;
    });
    this.readings.set(key, reading);
    // So that a caller who tries again finds a late answer in memory.
    executionCtx.waitUntil(reading);
    return reading;
  }

  private async offer(key: string, held: Held): Promise<boolean> {
    const { c } = this;
    held.isUnsaved = false;
    const bytes = key.length + held.json.length;
    if (!(await mayWrite(c, bytes))) {
      held.isUnsaved = true;
      return false;
    }
    afterReply(c, async () => {
      const outcome = await putInKv(c.env, key, held.json, this.readings.get(key));
      if (outcome === "found") spareWrite(c, bytes);
      if (outcome !== "failed") return;
      held.isUnsaved = true;
      // The request's own line has been made by now.
      console.log(JSON.stringify({ requestId: c.get("log").requestId, kv: "write-failed" }));
    });
    return true;
  }
}
