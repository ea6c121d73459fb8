import type { SolveResult } from "../core/index.ts";
import type { ApiErrorCode } from "./error.ts";

/** `done` means that the job stopped by itself. Its result's status says whether that is a proof. */
export type JobState = "running" | "done" | "cancelled" | "failed";

export interface Job {
  readonly id: string;
  readonly state: JobState;
  /** The best result so far, with the problem's id. */
  readonly result: SolveResult & { readonly id: string };
  readonly rounds: number;
  readonly openParts: number;
  /** Why it failed. */
  readonly error: { readonly code: ApiErrorCode; readonly message: string } | null;
  readonly createdAt: string;
  /** When the record is deleted. `null` while it runs. */
  readonly expiresAt: string | null;
}
