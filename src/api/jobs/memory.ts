// Every keeper and runner may be in one isolate, with 128 MB between them. It has one thread, and a
// part never yields, so only one search is alive at a time. That takes about half. What waits beside
// it is bounded here. The figures come from bench/job-memory.ts.
import { type CoveringModel, type Instance, termCount } from "../../core/host.ts";

/** For the prepared problems of all jobs. The largest takes all of it. */
export const PREPARED_BYTES = 32e6;

/** For the models that all jobs have sent out. */
const SENT_BYTES = 20e6;

export const preparedBytes = ({ system }: Instance): number =>
  1e6 + 65 * termCount(system) + 130 * (system.rows + system.columns);

const bytesOf = ({ levelStart, levelCost, rows, idle }: CoveringModel): number =>
  [levelStart, levelCost, rows.start, rows.members, idle].reduce(
    (sum, { byteLength }) => sum + byteLength,
    0,
  );

/** How many parts, each with one of these models, a job may have out at once. */
export function partsAtOnce(models: readonly CoveringModel[], maxRunning: number): number {
  // A model is held twice: as a message, and as its runner's copy.
  const partBytes = 2 * Math.max(...models.map(bytesOf));
  const fit = Math.floor(SENT_BYTES / Math.max(1, maxRunning) / partBytes);
  return Math.min(models.length, Math.max(1, fit));
}
