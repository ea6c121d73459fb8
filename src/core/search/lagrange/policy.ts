// The numbers that steer the Lagrangian engine. They affect speed and memory only: no value here
// can make an answer wrong.

// Which models it takes

/** The fewest literals in a model that suits the engine. */
export const LEAST_LITERALS = 1000;
/** The fewest literals in the average row of a model that suits the engine. */
export const LEAST_LITERALS_PER_ROW = 8;
/** The `modelSize` above which the engine runs alone, since the others need far more memory. */
export const ALONE_ABOVE_SIZE = 250_000;
/**
 * The least `expansionOf` a model on which the engine runs alone. Below it the engine may never
 * prove what the LP proves at its root.
 */
export const LEAST_EXPANSION_ALONE = 0.3;

// The root

/** The literals in the first core problem, for each row. */
export const CORE_LITERALS_PER_ROW = 18;
/** The literals, for each row, that are chosen for the core problem after each round of pricing. */
export const CORE_GROWTH_PER_ROW = 12;
/** The most rounds of pricing at the root. */
export const MOST_PRICING_ROUNDS = 10;
/** The fraction of the gap that a round of pricing must close for another to follow. */
export const PRICING_STALL_FRACTION = 0.03;

// The volume algorithm

/** The most iterations in one round of pricing at the root. */
export const ROOT_ITERATIONS = 70;
/** The most iterations at a node of the tree. */
export const NODE_ITERATIONS = 36;
/** The number of iterations between checks on the progress of a node's bound. */
export const ITERATIONS_PER_CHECK = 15;
/**
 * A node's ascent ends if, at its latest rate, it would need more than this many checks to close
 * the node.
 */
export const MOST_CHECKS_TO_CLOSE = 6;
/** How far above the best bound an iteration's target is, as a fraction of that bound. */
export const TARGET_ABOVE_BOUND = 0.14;
/** The furthest that an iteration's target may be above the cutoff, as a fraction of the cutoff. */
export const TARGET_ABOVE_CUTOFF = 0.005;
/**
 * The least size that a bound is taken to have in setting a target, as a fraction of the cutoff.
 */
export const LEAST_TARGET_SCALE = 0.5;
/** The length of the first move, as a fraction of the length that would reach the target. */
export const FIRST_LENGTH_FACTOR = 0.3;
/** The factor on the length of a move after an iteration that raises the bound. */
export const LENGTH_GROWTH = 1.1;
/** The factor on the length of a move after two iterations in a row that do not raise the bound. */
export const LENGTH_SHRINKAGE = 0.7;
/** The least weight, out of 1, of the latest iteration in the running means. */
export const LEAST_AVERAGING_WEIGHT = 0.05;

// The tree

/**
 * The reduced cost, as a fraction of the node's gap, under which a level just below a branching
 * joins its upper side.
 */
export const NEAR_LEVEL_FRACTION = 0.3;
/** How far above the root's bound the first artificial cutoff is, as a fraction of the gap. */
export const FIRST_CUTOFF_FRACTION = 1 / 6;
/** The factor by which each artificial cutoff is meant to multiply the nodes of the last tree. */
export const TREE_GROWTH = 2.5;
/**
 * The expected number of nodes under which the true cutoff is used in place of an artificial one.
 */
export const SMALL_TREE_NODES = 600;
/** The true cutoff is used once its tree is expected to be under this many times the last tree. */
export const LAST_TREE_GROWTH = 8;
/**
 * The most bytes in the models of open nodes. The oldest beyond it are rebuilt when they are due.
 */
export const MOST_OPEN_BYTES = 4e6;

// The heuristics

/** The number of nodes for each one that is completed to a solution greedily. */
export const NODES_PER_GREEDY = 20;
/**
 * What the greedy heuristic adds to each row's multiplier, as a fraction of the mean multiplier.
 */
export const GREEDY_BASE_WEIGHT = 0.2;
/** The most nodes in the search of one neighbourhood of a solution. */
export const NEIGHBOURHOOD_NODES = 30;
/** The literals, for each row, in the core problem from which neighbourhoods are drawn. */
export const NEIGHBOURHOOD_LITERALS_PER_ROW = 32;
/** The greatest fraction of its steps by which a neighbourhood lowers a variable that it keeps. */
export const MOST_LOWERING_FRACTION = 0.3;
/**
 * The most neighbourhoods in a row without a gain, before a new greedy solution is taken as the
 * centre.
 */
export const MOST_FAILED_NEIGHBOURHOODS = 15;
/** The least ticks that neighbourhood search gets for each tick of the tree search. */
export const LEAST_NEIGHBOURHOOD_SHARE = 0.1;
/**
 * The most further ticks that neighbourhood search gets for each tick of the tree search, while it
 * succeeds.
 */
export const NEIGHBOURHOOD_BONUS_SHARE = 2;
/**
 * The ticks, for each literal, that neighbourhood search may spend in vain before its success rate
 * is under 1.
 */
export const NEIGHBOURHOOD_GRACE_TICKS = 80;
