import type { Assignment, CoveringModel, PartOutcome } from "../../core/host.ts";
import { settingsOf } from "../runtime/settings.ts";
import type { JobsEnv } from "./bindings.ts";
import { partsAtOnce } from "./memory.ts";

/**
 * Lets other requests in. A local workerd has one thread, and reads its sockets only when it is
 * idle.
 */
const pauseBefore = ({ slice }: Assignment): Promise<void> => scheduler.wait(2 + slice / 100);

export interface Round {
  readonly jobId: string;
  readonly models: readonly CoveringModel[];
  readonly assignments: readonly Assignment[];
  /** False once the job has ended, so that no more parts are begun. */
  isWanted(): boolean;
}

/**
 * Runs each part in a Durable Object of its own, as many at once as memory allows. Outcomes keep
 * the order of their assignments, so the result does not depend on how many run at once.
 */
export async function runParts(
  env: JobsEnv,
  { jobId, models, assignments, isWanted }: Round,
): Promise<PromiseSettledResult<PartOutcome>[]> {
  const { mode, maxRunning } = settingsOf(env).jobs;
  const modelOf = ({ part }: Assignment): CoveringModel => models[part.block];
  // Locally the parts share one thread. Sent all at once, they would block requests for the whole
  // round.
  const isSerial = mode === "local";
  const concurrency = isSerial ? 1 : partsAtOnce(assignments.map(modelOf), maxRunning);
  const runs: PromiseSettledResult<PartOutcome>[] = [];
  const waiting = assignments.entries();

  // The loops share one iterator, so each assignment is taken once.
  async function runWaiting(): Promise<void> {
    for (const [slot, assignment] of waiting) {
      if (isSerial && slot > 0) await pauseBefore(assignment);
      if (!isWanted()) return;
      const runner = env.PART_RUNNERS.getByName(`${jobId}:${slot}`);
      [runs[slot]] = await Promise.allSettled([runner.run(modelOf(assignment), assignment)]);
    }
  }

  if (assignments.length > 0) await pauseBefore(assignments[0]);
  await Promise.all(Array.from({ length: concurrency }, runWaiting));
  return runs;
}
