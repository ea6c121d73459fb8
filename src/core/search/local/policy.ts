// The numbers that steer local search. No value here can make an answer wrong.

/** The most variables that are compared when one has to be lowered. */
export const MOST_SAMPLED_VARIABLES = 64;
/** The mean number of moves between increases in the weights of the unmet rows. */
export const MOVES_PER_WEIGHTING = 4;
/**
 * The most moves for which a variable that has changed is tabu. The number is drawn from 1 to this.
 */
export const MOST_TABU_MOVES = 3;
/** The most ticks by which a move may outlast its turn, to get back under the cutoff. */
export const MOST_OVERRUN_TICKS = 450_000;
/**
 * The weight given to cost, as a fraction of the row weight that lowering a variable loses per cost
 * saved.
 */
export const COST_WEIGHT_FRACTION = 0.7;
/**
 * The fraction of the way to its latest estimate that the weight given to cost goes in one move.
 */
export const COST_WEIGHT_SMOOTHING = 0.1;
