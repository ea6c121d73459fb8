// The numbers that steer LP branch and bound. They affect speed and memory only: no value here can
// make an answer wrong. Numerical tolerances stand beside the loops that use them.

// The simplex method. The kernel is the part of the basis that is inverted: see inverse.ts.

/**
 * The greatest fraction by which a cost is changed at random, so that ties do not stall the
 * simplex.
 */
export const COST_PERTURBATION = 1e-6;
/** The number of rows at which a kernel is first tried as sparse factors. */
export const LEAST_SPARSE_KERNEL = 280;
/**
 * The factor by which a kernel must grow before sparse factors that were too full are tried again.
 */
export const SPARSE_RETRY_GROWTH = 1.25;
/**
 * The mean number of entries in a pivot's row of the inverse under which pivots count as narrow.
 */
export const NARROW_PIVOT_ENTRIES = 50;
/** The factor by which narrow pivots raise the kernel size at which sparse factors are tried. */
export const NARROW_KERNEL_FACTOR = 2;
/**
 * The most entries that sparse factors may have to replace a dense inverse, as a fraction of its
 * own.
 */
export const MOST_SPARSE_DENSITY = 0.05;
/**
 * The factor by which sparse factors in use may exceed MOST_SPARSE_DENSITY before they are given
 * up.
 */
export const SPARSE_DENSITY_HYSTERESIS = 1.5;
/** The most rows in a dense inverse, which then takes 12 MB. It must be a multiple of 4. */
export const LARGEST_DENSE_KERNEL = 1200;
/**
 * The most entries in sparse factors, about 12 MB. Past it the simplex stops, with a true bound.
 */
export const MOST_FACTOR_ENTRIES = 200_000;
/** The most pivots between two factorisations of the kernel. */
export const MOST_UPDATES = 100;
/** The number of shortest columns that are searched for each pivot of a factorisation. */
export const MARKOWITZ_COLUMNS = 3;
/** The smallest pivot of a factorisation, as a fraction of the largest entry in its column. */
export const LEAST_PIVOT_FRACTION = 0.1;

// Branching

/** The most bytes of bases saved for backtracking. Deeper nodes start from the basis at hand. */
export const MOST_SAVED_BASIS_BYTES = 8e6;
/** The most pivots for each side of a strong-branching trial. */
export const STRONG_BRANCHING_PIVOTS = 12;
/**
 * The number of branching candidates in a row that may fail to beat the best before it is chosen.
 */
export const LOOKAHEAD_CANDIDATES = 3;
/** The LP value of a step above which the branch that takes the step is searched first. */
export const UP_BRANCH_FIRST_ABOVE = 0.3;

// Cuts

/** The most rounds of cuts at the root. */
export const MOST_CUT_ROUNDS = 40;
/** The fraction of the gap that a round of cuts must close, or else count as stalled. */
export const CUT_STALL_FRACTION = 0.02;
/** The number of stalled rounds of cuts in a row that ends cutting. */
export const MOST_STALLED_ROUNDS = 2;
/** The terms that a zero-half cut may have in any model. Long cuts slow every pivot. */
export const BASE_CUT_TERMS = 6;
/** The further terms that a zero-half cut may have for each term of an average row. */
export const CUT_TERMS_PER_ROW_TERM = 1.5;
/**
 * The slack at which a cut is dropped, since it is unlikely to bind again, even deep in the tree.
 */
export const CUT_DROPPING_SLACK = 0.5;
/** The most zero-half cuts in one round. */
export const MOST_ZERO_HALF_CUTS = 50;
/** The most rows among which sums for zero-half cuts are sought. */
export const MOST_ZERO_HALF_ROWS = 1500;
/** The slack from which a row is left out of the sums for zero-half cuts. */
export const MOST_ZERO_HALF_ROW_SLACK = 0.3;
/** The most slack in a sum for a zero-half cut. At 1 the LP's solution would satisfy the cut. */
export const MOST_ZERO_HALF_SUM_SLACK = 0.85;
/** The most implication cuts in one round. */
export const MOST_IMPLICATION_CUTS = 200;
/**
 * The amount by which the LP's solution must miss an implication cut's right side for it to be
 * added.
 */
export const LEAST_IMPLICATION_VIOLATION = 0.1;
/** The most implied literals that are kept for one probed literal. */
export const MOST_CONSEQUENCES = 200;
/** The most literals that are probed for implication cuts, which bounds memory. */
export const MOST_PROBED_LITERALS = 8000;
