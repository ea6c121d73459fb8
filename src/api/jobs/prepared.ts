// A job's problem, read, encoded and presolved into blocks: independent models that are searched
// apart. This is kept only in memory, and is made again from the stored problem whenever it has
// been dropped.
import { LRUCache } from "lru-cache";
import type { Job } from "../../client/job.ts";
import {
  type CoveringModel,
  type Instance,
  type LongFrontier,
  type LongSolve,
  prepareLongSolve,
  readProblem,
  withNamesAndLimit,
} from "../../core/host.ts";
import { memoryLimitOf } from "../guards/computation.ts";
import { sha256 } from "../runtime/bytes.ts";
import type { Env } from "../runtime/settings.ts";
import { PREPARED_BYTES, preparedBytes } from "./memory.ts";
import type { JobRecord, JobStorage } from "./record.ts";

interface PreparedJob extends LongSolve {
  readonly instance: Instance;
  /** Identifies the blocks, since a stored frontier is valid only for those that it was made on. */
  readonly blocksHash: string;
}

/**
 * Raise this if a correction to the search makes stored frontiers invalid although the blocks are
 * the same.
 */
const FRONTIER_VERSION = 1;

/** Jobs can share an isolate and its memory, so only the most recently used stay prepared. */
const prepared = new LRUCache<string, PreparedJob>({
  maxSize: PREPARED_BYTES,
  sizeCalculation: ({ instance }) => Math.min(PREPARED_BYTES, preparedBytes(instance)),
});

async function prepareJob(
  { job, limits, search }: JobRecord,
  storage: JobStorage,
  env: Env,
): Promise<PreparedJob> {
  const known = prepared.get(job.id);
  const before = search?.frontier.before;
  if (known && known.start.before?.stages === before?.stages) return known;
  const instance = { ...readProblem(JSON.parse(storage.problem)), limits };
  // The caller's names are left out, since the result may go into the shared cache.
  const solve = prepareLongSolve({ ...instance, names: {} }, memoryLimitOf(env), before);
  return keep(job.id, solve, instance);
}

async function keep(id: string, solve: LongSolve, instance: Instance): Promise<PreparedJob> {
  const hashes = solve.blocks.flatMap(({ model: { levelStart, levelCost, rows } }) =>
    [levelStart, levelCost, rows.start, rows.members].map(({ buffer }) =>
      sha256(new Uint8Array(buffer)),
    ),
  );
  const blocksHash = await sha256([FRONTIER_VERSION, ...(await Promise.all(hashes))].join());
  const made = { ...solve, instance, blocksHash };
  prepared.set(id, made);
  return made;
}

export interface JobProgress {
  readonly search: NonNullable<JobRecord["search"]>;
  /** The result without the caller's names, for the cache. */
  readonly shared: Job["result"];
  readonly result: Job["result"];
}

/**
 * A handle on a prepared problem, which gives out only small pieces of it. If a round held the
 * whole while it waited for its parts, dropping it from the LRU cache would free no memory.
 */
export class PreparedProblem {
  private readonly get: () => Promise<PreparedJob>;
  private readonly job: Job;

  constructor(record: JobRecord, storage: JobStorage, env: Env) {
    this.get = () => prepareJob(record, storage, env);
    this.job = record.job;
  }

  async blocks(): Promise<{ models: CoveringModel[]; blocksHash: string }> {
    const { blocks, blocksHash } = await this.get();
    return { models: blocks.map(({ model }) => model), blocksHash };
  }

  /**
   * `reached` is `null` at the start. Some objectives take several searches, and this begins the
   * next.
   */
  async progressAt(reached: LongFrontier | null): Promise<JobProgress> {
    let current = await this.get();
    let frontier = reached ?? current.start;
    for (let later = current.next(frontier); later; later = current.next(frontier)) {
      current = await keep(this.job.id, later, current.instance);
      frontier = current.start;
    }
    const { resultAt, instance, blocksHash } = current;
    const shared = { id: this.job.result.id, ...resultAt(frontier) };
    return {
      search: { blocksHash, frontier },
      shared,
      result: withNamesAndLimit(shared, instance),
    };
  }
}

export function forgetPrepared(id: string): void {
  prepared.delete(id);
}
