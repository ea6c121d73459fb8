// What a job keeps in its Durable Object. Every later release must be able to read version 1.
import type { Job } from "../../client/job.ts";
import type { Instance, LongFrontier } from "../../core/host.ts";

export interface JobRecord {
  readonly version: 1;
  readonly job: Job;
  readonly limits: Instance["limits"];
  /** Whether a proven result may go into the cache. */
  readonly shareable: boolean;
  /**
   * The frontier, and the hash of the blocks for which it is valid. `null` before and after the
   * search.
   */
  readonly search: { readonly blocksHash: string; readonly frontier: LongFrontier } | null;
  /** How many alarms in a row have found that the Workflow has not called. */
  readonly stalls: number;
  /** How many rounds have begun since one went well. Missing counts as 0. */
  readonly attempts?: number;
}

/**
 * Text is stored in chunks of this size, since a value holds at most 2 MB and a problem can be
 * larger.
 */
const CHUNK_BYTES = 1_000_000;

/** Writes with no `await` between them are one transaction, so no value is ever half written. */
export class JobStorage {
  private readonly kv: SyncKvStorage;

  constructor(kv: SyncKvStorage) {
    this.kv = kv;
  }

  get record(): JobRecord | null {
    const json = this.read("record");
    return json ? JSON.parse(json) : null;
  }

  set record(record: JobRecord) {
    this.write("record", JSON.stringify(record));
  }

  /** As JSON. It is empty once the job has ended. */
  get problem(): string {
    return this.read("problem");
  }

  set problem(json: string) {
    this.write("problem", json);
  }

  private read(name: string): string {
    const decoder = new TextDecoder();
    let text = "";
    for (let index = 0; ; index++) {
      const chunk = this.kv.get<Uint8Array>(`${name}:${index}`);
      if (!chunk) return text;
      text += decoder.decode(chunk, { stream: true });
    }
  }

  private write(name: string, text: string): void {
    const bytes = new TextEncoder().encode(text);
    let index = 0;
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      this.kv.put(`${name}:${index++}`, bytes.slice(at, at + CHUNK_BYTES));
    while (this.kv.delete(`${name}:${index++}`));
  }
}
