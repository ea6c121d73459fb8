// A job that fails loses its open parts, so it outwaits a fault for about a day. The waits grow,
// because a part that dies still costs CPU that no work limit counts.

/** Attempts in a row at one round. */
export const MOST_ATTEMPTS = 36;

const LONGEST_WAIT_MS = 60 * 60 * 1000;

/** How long the Workflow waits once this many attempts in a row have failed. */
export const waitAfter = (attempts: number): number =>
  Math.min(1000 * 2 ** (attempts - 1), LONGEST_WAIT_MS);
