// Bounds on the memory that jobs use. All JobKeepers and PartRunners may share one isolate, and its
// 128 MB. An isolate has one thread and a search never yields it, so only one search is in memory
// at a time. That takes up to about half, and this file divides the rest. bench/job-memory.ts
// measures each.
import { type CoveringModel, type Instance, termCount } from "../../core/host.ts";

/**
 * The bytes for the prepared problems of all jobs. The largest problem allowed needs all of them.
 */
export const PREPARED_BYTES = 32e6;

/** The bytes for the models that all jobs together have sent to PartRunners. */
const SENT_BYTES = 20e6;

/** An estimate of the memory that a prepared problem takes. */
export const preparedBytes = ({ system }: Instance): number =>
  1e6 + 65 * termCount(system) + 130 * (system.rows + system.columns);

const bytesOf = ({ levelStart, levelCost, rows, idle }: CoveringModel): number =>
  [levelStart, levelCost, rows.start, rows.members, idle].reduce(
    (sum, { byteLength }) => sum + byteLength,
    0,
  );

/** How many parts, each with one of these models, a job may run at once. */
export function partsAtOnce(models: readonly CoveringModel[], maxRunning: number): number {
  // A model is held twice: as a message, and as its runner's copy.
  const partBytes = 2 * Math.max(...models.map(bytesOf));
  const fit = Math.floor(SENT_BYTES / Math.max(1, maxRunning) / partBytes);
  return Math.min(models.length, Math.max(1, fit));
}
