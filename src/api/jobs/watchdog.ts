// Decides what a JobKeeper's alarm does about a Workflow that has stopped calling it. A stall is an
// alarm that finds no round begun since the alarm before.
import type { JobRecord } from "./record.ts";
import { waitAfter } from "./retries.ts";

/** How often a running job checks that its Workflow is still calling. */
export const WATCHDOG_MS = 30_000;
const STALLS_TO_RESTART = 2;
const STALLS_TO_GIVE_UP = 20;

type Status = InstanceStatus["status"] | "missing" | "unreachable";

export type Remedy = "none" | "create" | "restart" | "cancel" | "give up";

/**
 * In these states the owner or the platform has suspended the Workflow on purpose, so it has not
 * stalled.
 */
const SUSPENDED: readonly Status[] = ["paused", "waitingForPause", "waiting", "rollingBack"];

export async function statusOf(workflow: Workflow, id: string): Promise<Status> {
  try {
    return (await (await workflow.get(id)).status()).status;
  } catch (error) {
    return String(error).includes("not_found") ? "missing" : "unreachable";
  }
}

export function diagnose(
  status: Status,
  record: JobRecord,
  isInRound: boolean,
): { stalls: number; remedy: Remedy } {
  const { attempts = 0, search } = record;
  const hasRun = attempts > 0 || search !== null;
  if (status === "terminated") return { stalls: 0, remedy: "cancel" };
  // A Workflow whose status cannot be read may well be paused.
  if (isInRound || SUSPENDED.includes(status) || (status === "unreachable" && hasRun))
    return { stalls: 0, remedy: "none" };

  const stalls = record.stalls + 1;
  // The wait before a retry is allowed for, since a local Workflow shows as running both during
  // that wait and after its process has died.
  const overdue = stalls - Math.floor(waitAfter(attempts) / WATCHDOG_MS);
  const isAbsent = status === "missing" || status === "unreachable";
  // Its owner has probably deleted it. A failed look-up looks the same, so the job is not ended at
  // once.
  if (isAbsent && hasRun)
    return { stalls, remedy: overdue < STALLS_TO_GIVE_UP ? "none" : "cancel" };
  if (overdue >= STALLS_TO_GIVE_UP) return { stalls, remedy: "give up" };
  if (overdue < STALLS_TO_RESTART || status === "queued") return { stalls, remedy: "none" };
  return { stalls, remedy: isAbsent ? "create" : "restart" };
}
