import { LRUCache } from "lru-cache";
import {
  type Instance,
  type LongSolve,
  prepareLongSolve,
  readProblem,
  termCount,
} from "../../core/host.ts";
import { sha256 } from "../cache/sha256.ts";
import { memoryLimitOf } from "../compute.ts";
import type { Env } from "../settings.ts";
import type { JobRecord, JobStorage } from "./record.ts";

export interface PreparedJob extends LongSolve {
  readonly instance: Instance;
  readonly blocksHash: string;
}

/** Raise this if a correction to the search makes stored frontiers untrue, for the same blocks. */
const FRONTIER_VERSION = 1;

const MOST_TERMS = 1_100_000;

/** Jobs can share an isolate and its memory, so only the latest stay prepared. */
const prepared = new LRUCache<string, PreparedJob>({
  maxSize: MOST_TERMS,
  sizeCalculation: ({ instance }) => Math.min(MOST_TERMS, 50_000 + termCount(instance.system)),
});

export async function prepareJob(
  { job, limits }: JobRecord,
  storage: JobStorage,
  env: Env,
): Promise<PreparedJob> {
  const known = prepared.get(job.id);
  if (known) return known;
  const instance = { ...readProblem(JSON.parse(storage.problem)), limits };
  // Without names, as the cache holds results.
  const solve = prepareLongSolve({ ...instance, names: {} }, memoryLimitOf(env));
  const hashes = solve.blocks.flatMap(({ model: { levelStart, levelCost, rows } }) =>
    [levelStart, levelCost, rows.start, rows.members].map(({ buffer }) =>
      sha256(new Uint8Array(buffer)),
    ),
  );
  const blocksHash = await sha256([FRONTIER_VERSION, ...(await Promise.all(hashes))].join());
  const made = { ...solve, instance, blocksHash };
  prepared.set(job.id, made);
  return made;
}

export function forgetPrepared(id: string): void {
  prepared.delete(id);
}
