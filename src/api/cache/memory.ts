// An isolate's own cache, in front of KV.
import { LRUCache } from "lru-cache";
import { type Env, settingsOf } from "../runtime/settings.ts";

export interface MemoryEntry {
  readonly json: string;
  /** True if the work limit is known not to have cut the answer short. */
  readonly hadEnoughWork: boolean;
  /** True if the answer belongs in KV and is not yet there. The next hit tries to write it. */
  isUnsaved: boolean;
}

const memories = new WeakMap<object, LRUCache<string, MemoryEntry>>();

/** `undefined` if the cache is switched off. A change to its settings empties it. */
export function memoryCacheOf(env: Env): LRUCache<string, MemoryEntry> | undefined {
  const { memoryBytes, keepSeconds } = settingsOf(env).cache;
  const maxSize = Math.floor(memoryBytes);
  const ttl = keepSeconds < Infinity ? 1000 * keepSeconds : 0;
  if (maxSize === 0) return undefined;
  const owner = env.app ?? env;
  let memory = memories.get(owner);
  if (memory?.maxSize !== maxSize || memory.ttl !== ttl) {
    memory = new LRUCache({
      maxSize,
      sizeCalculation: ({ json }, key) => 2 * (json.length + key.length) + 100,
      ttl,
      // Any other value starts a timer, and workerd drops a timer when its request ends.
      ttlResolution: 0,
    });
    memories.set(owner, memory);
  }
  return memory;
}
