import type { Assignment, CoveringModel, PartOutcome } from "../../core/host.ts";
import { settingsOf } from "../runtime/settings.ts";
import type { JobsEnv } from "./bindings.ts";
import { partsAtOnce } from "./memory.ts";

/** A local workerd has one thread, and reads no socket until it has nothing else to do. */
const breatheBefore = ({ slice }: Assignment): Promise<void> => scheduler.wait(2 + slice / 100);

export interface Round {
  readonly jobId: string;
  readonly models: readonly CoveringModel[];
  readonly assignments: readonly Assignment[];
  isWanted(): boolean;
}

/**
 * Runs each part in a Durable Object of its own, as many at once as memory allows. Outcomes keep
 * the order of their assignments, so that number changes nothing but the time.
 */
export async function runParts(
  env: JobsEnv,
  { jobId, models, assignments, isWanted }: Round,
): Promise<PromiseSettledResult<PartOutcome>[]> {
  const { mode, maxRunning } = settingsOf(env).jobs;
  const modelOf = ({ part }: Assignment): CoveringModel => models[part.block];
  // Locally they would queue up anyway, and keep every request waiting for the whole round.
  const takesTurns = mode === "local";
  const lanes = takesTurns ? 1 : partsAtOnce(assignments.map(modelOf), maxRunning);
  const runs: PromiseSettledResult<PartOutcome>[] = [];
  const waiting = assignments.entries();

  async function runLane(): Promise<void> {
    for (const [slot, assignment] of waiting) {
      if (takesTurns && slot > 0) await breatheBefore(assignment);
      if (!isWanted()) return;
      const runner = env.PART_RUNNERS.getByName(`${jobId}:${slot}`);
      [runs[slot]] = await Promise.allSettled([runner.run(modelOf(assignment), assignment)]);
    }
  }

  if (assignments.length > 0) await breatheBefore(assignments[0]);
  await Promise.all(Array.from({ length: lanes }, runLane));
  return runs;
}
