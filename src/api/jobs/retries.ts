// A job that fails loses its open parts, so a round is retried for about a day first. The waits
// double, because a part that crashes still costs CPU, which no work limit counts.

/** A job fails once this many attempts in a row have failed. */
export const MOST_ATTEMPTS = 36;

const LONGEST_WAIT_MS = 60 * 60 * 1000;

/** How many milliseconds the Workflow waits once this many attempts in a row have failed. */
export const waitAfter = (attempts: number): number =>
  Math.min(1000 * 2 ** (attempts - 1), LONGEST_WAIT_MS);
