// The numbers that steer clause learning. They affect speed and memory only: no value here can make
// an answer wrong.

/** The number of conflicts between restarts, before it is multiplied by Luby's sequence. */
export const RESTART_CONFLICTS = 300;
/** The fraction of a variable's activity that is left after each conflict. */
export const ACTIVITY_DECAY = 0.95;
/** The number of learnt clauses at which the worse half is first deleted. */
export const FIRST_LEARNT_LIMIT = 1500;
/** The number of clauses by which the limit on learnt clauses grows after each deletion. */
export const LEARNT_LIMIT_GROWTH = 200;
/**
 * The most 32-bit words of learnt clauses before the worse half is deleted, which bounds memory.
 */
export const MOST_LEARNT_WORDS = 1 << 19;
/** The most 32-bit words of clauses that core-guided search may add before it gives up. */
export const MOST_ADDED_WORDS = 1 << 20;
