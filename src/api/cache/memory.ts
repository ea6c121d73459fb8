// An isolate's own cache, in front of KV.
import { LRUCache } from "lru-cache";
import { type Env, settingsOf } from "../runtime/settings.ts";

export interface Held {
  readonly json: string;
  /** True if the work limit is known to have played no part in it. */
  readonly hadTime: boolean;
  /** True for an answer that KV should have and has not. It is offered again at a repeat. */
  isUnsaved: boolean;
}

let memory: LRUCache<string, Held> | undefined;

export function memoryOf(env: Env): LRUCache<string, Held> | undefined {
  const { memoryBytes, keepSeconds } = settingsOf(env).cache;
  const maxSize = Math.floor(memoryBytes);
  const ttl = keepSeconds < Infinity ? 1000 * keepSeconds : 0;
  if (maxSize === 0) return undefined;
  if (memory?.maxSize !== maxSize || memory.ttl !== ttl) {
    memory = new LRUCache({
      maxSize,
      sizeCalculation: ({ json }, key) => 2 * (json.length + key.length) + 100,
      ttl,
      // Any other value starts a timer, which would die with its request.
      ttlResolution: 0,
    });
  }
  return memory;
}
