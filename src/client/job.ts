import type { SolveResult } from "../core/index.ts";
import type { ApiErrorCode } from "./error.ts";

/**
 * The state of a job. "done" means that it stopped by itself, with a proof or at a limit. Its
 * result's status says which.
 *
 * @example
 * ```ts
 * const hasEnded = (state: JobState) => state !== "running";
 * ```
 */
export type JobState = "running" | "done" | "cancelled" | "failed";

/**
 * A long solve that runs on the server, as it was when it was last read.
 *
 * @example
 * ```ts
 * const client = createClient("https://bifre.example.com");
 * const job: Job = await client.job("3b241101-e2bb-4255-8caf-4136c566a962");
 * console.log(job.state, job.result.objective, job.result.bound);
 * ```
 */
export interface Job {
  readonly id: string;
  readonly state: JobState;
  /** The best result so far, with the problem's id. */
  readonly result: SolveResult & { readonly id: string };
  /** How many rounds have run. The search is split into parts, and a round runs several of them. */
  readonly rounds: number;
  /** How many parts of the search are not finished. */
  readonly openParts: number;
  /** Why the job failed, or `null` if it has not. */
  readonly error: { readonly code: ApiErrorCode; readonly message: string } | null;
  /** When the job began, in ISO 8601. */
  readonly createdAt: string;
  /** When the job will be deleted, in ISO 8601. `null` while it runs. */
  readonly expiresAt: string | null;
}
