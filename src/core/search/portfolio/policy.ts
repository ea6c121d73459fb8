// The numbers that steer the portfolio. They affect speed and memory only: no value here can make
// an answer wrong.
//
// The engines take turns, and the ticks that each gets are kept in proportion to its share. Shares
// are relative: the LP's is 1 once there is an incumbent, and clause learning's is 1 before that.

// Turns

/** The most ticks in one turn, which keeps progress reports and cancelling prompt. */
export const LONGEST_TURN_TICKS = 5e6;
/** The ticks in the shortest turn, before those that are added for the model's size. */
export const SHORTEST_TURN_TICKS = 30_000;
/** The ticks added to the shortest turn for each literal, so that it covers an engine's set-up. */
export const SHORTEST_TURN_TICKS_PER_LITERAL = 50;
/** The fraction of an engine's ticks so far that is added to its next turn. */
export const TURN_GROWTH = 1 / 8;
/**
 * The fewest ticks that a component with an incumbent gets before the search moves to the next. A
 * small component is finished within them, which frees its memory.
 */
export const LEAST_COMPONENT_TICKS = 200_000;

// Local search

/**
 * The number of shortest turns without a better solution that halves local search's success rate.
 */
export const LOCAL_SUCCESS_HALVING_TURNS = 10;
/** Local search's share at a success rate of 0. */
export const LEAST_LOCAL_SHARE = 0.1;
/** The share that local search gains at a success rate of 1, while there is no incumbent. */
export const LOCAL_BONUS_SHARE_TO_FIND = 0.9;
/** The share that local search gains at a success rate of 1, once there is an incumbent. */
export const LOCAL_BONUS_SHARE_TO_IMPROVE = 0.2;

// LP branch and bound

/** The LP's share while there is no incumbent, until it has a root bound. */
export const LP_SHARE_TO_FIND = 0.2;
/** The LP's share while there is no incumbent, once it has a root bound. */
export const LP_SHARE_TO_FIND_AFTER_ROOT = 0.05;
/** The LP's share once its factors have outgrown their memory, so that it cannot pivot. */
export const LP_SHARE_OUT_OF_MEMORY = 0.1;

// Clause learning, which raises its bound by finding unsatisfiable cores

/** The ordinary share of core-guided search, once there is an incumbent. */
export const CORE_SHARE = 0.05;
/** The number of shortest turns spent on the root LP that adds 1 to core-guided search's share. */
export const SLOW_ROOT_TURNS_FOR_CORES = 80;
/** The greatest share that core-guided search gets on account of a slow root LP. */
export const MOST_CORE_SHARE_BEFORE_ROOT = 1;
/**
 * A gain in the core-guided bound is discounted by (the engine's ticks then / now) to this power.
 */
export const CORE_GAIN_DECAY_POWER = 3;
/**
 * The recent gain in its bound, as a fraction of the gap, that earns core-guided search its full
 * share.
 */
export const CORE_GAIN_FOR_FULL_SHARE = 0.5;
/** The fraction of its share that stalled core-guided search keeps, as one core can close a gap. */
export const LEAST_CORE_PROGRESS = 0.2;
/** The fraction of the cutoff under which the root LP's bound counts as weak. */
export const WEAK_ROOT_FRACTION = 0.85;
/** The share of core-guided search when the root LP's bound is weak. */
export const CORE_SHARE_IF_WEAK_ROOT = 0.3;
/**
 * The share of core-guided search while its bound is above the root LP's, or no other engine has
 * found a solution.
 */
export const CORE_SHARE_IF_LEADING = 2;
/** The number of different step costs that counts as few in a model of any size. */
export const FEW_COSTS = 4;
/** The number of steps in a model for which one more different cost still counts as few. */
export const STEPS_PER_EXTRA_COST = 16;
/** The factor on core-guided search's share when a model has more than a few different costs. */
export const CORE_FACTOR_IF_MANY_COSTS = 0.1;
/** The most steps in a model for which a core-guided bound is worth its memory. */
export const MOST_STEPS_FOR_CORES = 30_000;

// Lagrangian search

/**
 * The fraction of their shares that the other engines keep while the Lagrangian engine leads, in
 * case the model has a structure that suits them.
 */
export const SHARE_BESIDE_LAGRANGIAN = 0.08;
/**
 * The least `expansionOf` a model on which the Lagrangian engine leads. Below it the LP's solution
 * is often nearly integral, and the LP leads.
 */
export const LEAST_EXPANSION_TO_LEAD = 0.7;
/**
 * The root LP's gap, as a fraction of the cutoff, at which the Lagrangian engine equals the LP's
 * share.
 */
export const ROOT_GAP_FOR_EQUAL_SHARES = 0.1;
/**
 * The wait, in shortest turns of the LP, before the Lagrangian engine has a share of 1 beside a
 * slow root LP.
 */
export const SLOW_ROOT_TURNS_FOR_LAGRANGIAN = 6;
/** Ticks added to the wait before the Lagrangian engine has a share of 1 beside a slow root LP. */
export const SLOW_ROOT_TICKS_FOR_LAGRANGIAN = 3e6;
/** The number of its own shortest turns that halves the Lagrangian engine's share on short rows. */
export const SHORT_ROWS_HALVING_TURNS = 8;

// Independent sets

/** The share of the independent-set engine, on models that suit it. */
export const INDEPENDENT_SET_SHARE = 6;

// Restarts

/**
 * The fraction of the steps that must be ruled out before the search restarts on a smaller model.
 */
export const RESTART_FRACTION = 0.4;
/** What is added to RESTART_FRACTION if cuts, which a restart loses, have closed the whole gap. */
export const RESTART_CUT_PENALTY = 0.5;
