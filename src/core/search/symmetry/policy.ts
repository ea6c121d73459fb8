// The numbers that steer the detection of symmetry. No value here can make an answer wrong.

/**
 * The ticks, for each literal, that a branch must have taken before symmetric branches are sought.
 */
export const LEAST_BRANCH_TICKS_PER_LITERAL = 1000;
/**
 * The factor by which each detection that finds nothing raises the ticks that a branch must have
 * taken.
 */
export const BACKOFF_GROWTH = 1.15;
/**
 * The fraction of a branch's ticks that one detection may take, for each member of the orbit so
 * far.
 */
export const DETECTION_FRACTION = 0.3;
/**
 * The most ticks for one detection. It cannot pause, so this is no more than an engine's longest
 * turn.
 */
export const MOST_DETECTION_TICKS = 5e6;
/**
 * The number of steps in a row, alike in colour but with no symmetry found, that ends a detection.
 */
export const MOST_FAILED_MATCHES = 2;
/** The most rounds of colour refinement. A long chain or ring could use one for each step. */
export const MOST_REFINEMENT_ROUNDS = 16;
