// What a keeper's alarm makes of its job's Workflow.
import type { JobRecord } from "./record.ts";
import { waitAfter } from "./retries.ts";

/** How often a running job checks that its Workflow is still calling. */
export const WATCH_MS = 30_000;
const STALLS_TO_RESTART = 2;
const STALLS_TO_GIVE_UP = 20;

type Status = InstanceStatus["status"] | "missing" | "unreachable";

export type Remedy = "none" | "create" | "restart" | "cancel" | "give up";

/** The owner or the platform holds it back on purpose, so its silence is no stall. */
const HELD: readonly Status[] = ["paused", "waitingForPause", "waiting", "rollingBack"];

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
  // One that cannot be asked may well be paused.
  if (isInRound || HELD.includes(status) || (status === "unreachable" && hasRun))
    return { stalls: 0, remedy: "none" };

  const stalls = record.stalls + 1;
  // A local Workflow shows as running both while it waits to retry and after its process has died.
  const overdue = stalls - Math.floor(waitAfter(attempts) / WATCH_MS);
  const isAbsent = status === "missing" || status === "unreachable";
  // Its owner deleted it. A failed look-up can read the same, so the job is not ended at once.
  if (isAbsent && hasRun)
    return { stalls, remedy: overdue < STALLS_TO_GIVE_UP ? "none" : "cancel" };
  if (overdue >= STALLS_TO_GIVE_UP) return { stalls, remedy: "give up" };
  if (overdue < STALLS_TO_RESTART || status === "queued") return { stalls, remedy: "none" };
  return { stalls, remedy: isAbsent ? "create" : "restart" };
}
