import type { Assignment, PartOutcome, Submodel } from "../../core/host.ts";
import { settingsOf } from "../settings.ts";
import type { JobsEnv } from "./bindings.ts";

/** A local workerd has one thread, and reads no socket until it has nothing else to do. */
const breatheBefore = ({ slice }: Assignment): Promise<void> => scheduler.wait(2 + slice / 100);

export interface Round {
  readonly jobId: string;
  readonly blocks: readonly Submodel[];
  readonly assignments: readonly Assignment[];
  isWanted(): boolean;
}

/** Runs each part in a Durable Object of its own. */
export async function runParts(
  env: JobsEnv,
  { jobId, blocks, assignments, isWanted }: Round,
): Promise<PromiseSettledResult<PartOutcome>[]> {
  // Locally they would queue up anyway, and keep every request waiting for the whole round.
  const takesTurns = settingsOf(env).jobs.mode === "local";
  const runs: Promise<PartOutcome>[] = [];
  for (const [slot, assignment] of assignments.entries()) {
    if (takesTurns || slot === 0) {
      await Promise.allSettled(runs);
      await breatheBefore(assignment);
      if (!isWanted()) break;
    }
    const runner = env.PART_RUNNERS.getByName(`${jobId}:${slot}`);
    runs.push(Promise.resolve(runner.run(blocks[assignment.part.block].model, assignment)));
  }
  return Promise.allSettled(runs);
}
