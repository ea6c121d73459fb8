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
import { memoryLimitOf } from "../guards/compute.ts";
import type { Env } from "../runtime/settings.ts";
import { sha256 } from "../runtime/sha256.ts";
import { PREPARED_BYTES, preparedBytes } from "./memory.ts";
import type { JobRecord, JobStorage } from "./record.ts";

interface PreparedJob extends LongSolve {
  readonly instance: Instance;
  readonly blocksHash: string;
}

/** Raise this if a correction to the search makes stored frontiers untrue, for the same blocks. */
const FRONTIER_VERSION = 1;

/** Jobs can share an isolate and its memory, so only the latest stay prepared. */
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
  // Without names, as the cache holds results.
  return keep(
    job.id,
    prepareLongSolve({ ...instance, names: {} }, memoryLimitOf(env), before),
    instance,
  );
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

/** How a job stands at a frontier. */
export interface Standing {
  readonly search: NonNullable<JobRecord["search"]>;
  /** Without the caller's names, for the cache. */
  readonly shared: Job["result"];
  readonly result: Job["result"];
}

/**
 * Gives out only small pieces of a prepared problem. A round that held the whole while it waited
 * for its parts would keep it alive, whatever the cache had dropped.
 */
export class Preparation {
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

  /** `null` stands for the start. */
  async standingAt(reached: LongFrontier | null): Promise<Standing> {
    let stage = await this.get();
    let frontier = reached ?? stage.start;
    for (let later = stage.next(frontier); later; later = stage.next(frontier)) {
      stage = await keep(this.job.id, later, stage.instance);
      frontier = stage.start;
    }
    const { resultAt, instance, blocksHash } = stage;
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
