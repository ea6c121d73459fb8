// Every number that steers the search. Only speed and memory depend on them: no value here can
// make an answer wrong. Numerical tolerances and tick costs stand beside their loops.

// Sharing out the turns. An engine's work is kept in proportion to its share.

/** In ticks. It keeps progress reports and cancelling prompt. */
export const LONGEST_TURN = 5e6;
/** The shortest turn, which is about an engine's set-up: this many ticks, */
export const TURN_TICKS = 30_000;
/** and this many for each literal of the model. */
export const TURN_TICKS_PER_LITERAL = 50;
/** A turn is longer by this share of what its engine has spent. */
export const TURN_GROWTH = 1 / 8;
/** Local search's luck halves after this many shortest turns without success. */
export const LOCAL_PATIENCE = 10;
/** Local search's share when it has no luck left. */
export const LOCAL_SHARE = 0.1;
/** What full luck adds to that before there is an incumbent, */
export const LOCAL_LUCK_TO_FIND = 0.9;
/** and afterwards. */
export const LOCAL_LUCK_TO_IMPROVE = 0.2;
/** The LP's share before there is an incumbent, against 1 for clause learning, */
export const LP_SHARE_TO_FIND = 0.2;
/** and once its root has given none. */
export const LP_SHARE_TO_FIND_AFTER_ROOT = 0.05;
/** The LP's share, in place of 1, when its factors are full and it cannot pivot. */
export const LP_SHARE_WHEN_FULL = 0.1;
/** The share of core-guided search once there is an incumbent. */
export const CORE_SHARE = 0.05;
/** That share grows by 1 when the LP's root has taken this many shortest turns. */
export const LP_ROOT_PATIENCE = 80;
/** It grows no further than this. */
export const CORE_SHARE_BEFORE_ROOT = 1;
/** A gain in the cores' bound fades as this power of their work since, */
export const CORE_FORGETTING = 3;
/** and they keep their whole share while what remains is this share of the gap. */
export const CORE_PACE = 0.5;
/** One hard core can close a gap, so stalled cores keep this much of their share. */
export const LEAST_CORE_PROMISE = 0.2;
/** A root bound under this share of the cutoff is weak, */
export const WEAK_ROOT = 0.85;
/** and then cores get this share. */
export const CORE_SHARE_IF_WEAK = 0.3;
/** Their share while their bound is above the LP's. */
export const CORE_SHARE_IF_LEADING = 2;
/** Cores suit a model with at most this many different costs, */
export const FEW_COSTS = 4;
/** plus one for each so many steps. */
export const STEPS_PER_COST = 16;
/** On other models their share is multiplied by this. */
export const CORE_FITNESS_OTHERWISE = 0.1;
/** Past this many steps, clause learning takes more memory than it is worth for a bound. */
export const MOST_STEPS_FOR_CORES = 30_000;
/** The share of the independent-set engine, on models that suit it. */
export const SETS_SHARE = 6;
/** A small component is finished within this many ticks, and then holds no memory. */
export const LEAST_VISIT = 200_000;

// Restarts

/** Starting again on a smaller model pays once this share of the steps is ruled out. */
export const RESTART_SHARE = 0.4;
/** The share of the gap that cuts closed counts this much against a restart. */
export const CUT_FORFEIT = 0.5;

// Local search

/** How many variables to compare, at most, when one has to step down. */
export const SAMPLE = 64;
/** Unmet rows gain weight after one move in this many, on average. */
export const WEIGHING_INTERVAL = 4;
/** A variable stays put for one move, and a random number below this of further moves. */
export const TABU_SPREAD = 3;
/** The ticks by which a move may outlast its turn, to get back under the cutoff. */
export const OVERTIME = 450_000;
/** The price of a unit of cost tends to this share of the least loss from stepping down, */
export const PRICE_SHARE = 0.7;
/** by this share of the difference at each move. */
export const PRICE_SMOOTHING = 0.1;

// LP branch and bound

/** The memory for bases kept to come back to. Deeper nodes start from whichever basis is at hand. */
export const MOST_SAVED_BYTES = 8e6;
/** A kernel of this size is first tried in sparse factors, */
export const SPARSE_FROM = 280;
/** and after a failure, when it has grown by this factor. */
export const SPARSE_RETRY = 1.25;
/** While the rows of the inverse have fewer entries than this, */
export const NARROW_SUPPORT = 50;
/** the trial waits for a kernel this many times larger. */
export const NARROW_PATIENCE = 2;
/** Factors replace a dense inverse if they have at most this share of its entries, */
export const SPARSE_SHARE = 0.05;
/** and give way to one when they have this many times more. */
export const SPARSE_LEEWAY = 1.5;
/** A dense inverse stops growing here, at 12 MB. A multiple of 4. */
export const LARGEST_DENSE_KERNEL = 1200;
/** Factors take about as much at this many entries. The bound reached by then is still true. */
export const MOST_FACTOR_ENTRIES = 200_000;
/** The pivots after which the kernel is factorised again, at the latest. */
export const MOST_UPDATES = 100;
/** The shortest columns that are searched for a pivot of the factorisation, */
export const MARKOWITZ_COLUMNS = 3;
/** which must be at least this share of the largest entry in its column. */
export const PIVOT_THRESHOLD = 0.1;
/** Costs are lowered at random by up to this share, or ties would make the simplex stall. */
export const PERTURBATION = 1e-6;
/** The pivots for each side of a strong-branching trial. */
export const TRIAL_PIVOTS = 12;
/** The choice is made once this many candidates in a row have failed to beat it. */
export const LOOKAHEAD = 3;
/** The search first takes the step that it branches on if the LP's value is above this. */
export const TAKE_FIRST_FROM = 0.3;

// The Lagrangian engine

/** It takes a model with no `atMost`, at least this many literals, */
export const LEAST_LAGRANGIAN_SIZE = 1000;
/** and rows this long on average. */
export const LEAST_ROW_LENGTH = 8;
/** Beside it the other engines keep this much of their shares, in case the model has a structure that suits them. */
export const SHARE_BESIDE_LAGRANGIAN = 0.08;
/** It leads only from this spread. Under it the LP's solution is often nearly whole, and the LP leads, */
export const LEAST_SPREAD_TO_LEAD = 0.7;
/** unless its root leaves a wide gap: the two have equal shares at this one. */
export const EVEN_GAP = 0.1;
/** With shorter rows it stands in for a slow LP: its share is 1 when the root has taken this many shortest turns, */
export const ROOT_WAIT = 6;
/** plus these ticks, */
export const ROOT_WAIT_TICKS = 3e6;
/** and falls again once it has had this many itself. */
export const STAND_IN_PATIENCE = 8;
/** Past this `modelSize` it works alone, since it needs far less memory. */
export const MOST_SHARED_SIZE = 250_000;
/** Under this spread it does not, for it may never prove what the LP does at its root. */
export const LEAST_SPREAD_ALONE = 0.3;
/** The root is solved on a core, which starts with this many literals for each row, */
export const CORE_PER_ROW = 18;
/** and gains this many after each round of pricing. */
export const CORE_GROWTH_PER_ROW = 12;
/** Pricing ends after this many rounds, or when one closes less than this share of the gap. */
export const MOST_PRICING_ROUNDS = 10;
export const PRICING_STALL = 0.03;
/** The steps of an ascent in a round of pricing, and at a node. */
export const ROOT_STEPS = 70;
export const NODE_STEPS = 36;
/** A node's ascent is looked at after this many steps, and ends if so many such runs would not close it. */
export const ASCENT_RUN = 15;
export const HOPED_RUNS = 6;
/** A step aims this share above the bound, and at most this share beyond the ceiling. */
export const AIM_ABOVE = 0.14;
export const AIM_BEYOND = 0.005;
/** A bound under this share of the ceiling aims as far as one at that share. */
export const LEAST_AIM_SCALE = 0.5;
/** It goes this share of the way at first. The share grows after a gain, and shrinks after two losses. */
export const FIRST_PACE = 0.3;
export const PACE_GROWTH = 1.1;
export const PACE_SHRINK = 0.7;
/** The weight of the latest step in the running means. */
export const LEAST_BLEND = 0.05;
/** A branching takes along the levels under it that are within this share of the room. */
export const NEAR_LEVELS = 0.3;
/** The first ceiling is this share of the gap above the root's bound. */
export const FIRST_RISE = 1 / 6;
/** Each later one is set for a tree this many times the last, */
export const TREE_GROWTH = 2.5;
/** until that of the cutoff is expected to have no more nodes than this, or than so many times the last. */
export const SMALL_TREE = 600;
export const LAST_TREE_GROWTH = 8;
/** The memory for the covers of open nodes. The oldest beyond it are made again when they are due. */
export const MOST_OPEN_BYTES = 4e6;
/** One node in this many is completed greedily. */
export const GREEDY_INTERVAL = 20;
/** There every row is worth at least this share of the mean price. */
export const LEAST_WORTH = 0.2;
/** The neighbourhood of a solution is searched for this many nodes, in a core with this many literals for each row. */
export const NEIGHBOURHOOD_NODES = 30;
export const NEIGHBOURHOOD_PER_ROW = 32;
/** The variables that it keeps are lowered by up to this share of their steps. */
export const MOST_LOWERING = 0.3;
/** It moves to a new greedy solution after this many searches without a gain. */
export const MOST_FAILURES = 15;
/** Its work against the tree's: at least the first, and up to the second more while it has luck. */
export const NEIGHBOURHOOD_SHARE = 0.1;
export const NEIGHBOURHOOD_LUCK = 2;
/** Its luck starts to fall after this many ticks for each literal. */
export const NEIGHBOURHOOD_PATIENCE = 80;

// Cuts

/** Rounds of cuts at the root. */
export const MOST_CUT_ROUNDS = 40;
/** A round of cuts that closes less of the gap than this has stalled. */
export const STALL_SHARE = 0.02;
/** Cutting ends after this many stalled rounds in a row. */
export const MOST_STALLS = 2;
/** Long cuts slow every pivot more than they help. A cut may have this many terms, */
export const CUT_LENGTH = 6;
/** plus this many times those of an average row. */
export const CUT_LENGTH_PER_ROW = 1.5;
/** A cut with this much slack is unlikely to bind again, even deep in the tree. */
export const USELESS_SLACK = 0.5;
/** Zero-half cuts in one round. */
export const MOST_ZERO_HALF_CUTS = 50;
/** The rows that may be summed for them, */
export const MOST_SUMMED_ROWS = 1500;
/** each with at most this slack. */
export const MOST_ROW_SLACK = 0.3;
/** A sum whose slack reaches 1 gives a cut that the LP's solution satisfies. */
export const MOST_SUM_SLACK = 0.85;
/** Implication cuts in one round, */
export const MOST_IMPLICATION_CUTS = 200;
/** each violated by at least this. */
export const LEAST_VIOLATION = 0.1;
/** The consequences that are kept for one probed literal. */
export const MOST_CONSEQUENCES = 200;
/** No more literals are probed once this many have been, which bounds memory. */
export const MOST_PROBES = 8000;

// Clause learning

/** The conflicts between restarts are this times Luby's sequence. */
export const RESTART_CONFLICTS = 300;
/** What is left of a variable's activity after each conflict. */
export const ACTIVITY_DECAY = 0.95;
/** Learnt clauses are thinned out when there are this many, */
export const FIRST_LEARNT_LIMIT = 1500;
/** and the limit then grows by this. */
export const LEARNT_LIMIT_GROWTH = 200;
/** Clauses are forgotten early once they fill this many words, which bounds memory. */
export const MOST_LEARNT_WORDS = 1 << 19;
/** The engine gives up when counters have added this many words of clauses. */
export const MOST_COUNTER_WORDS = 1 << 20;

// Independent sets

/** The graph is a matrix of bits, so the engine takes no larger one than this. */
export const MOST_VERTICES = 1024;

// Symmetry

/** It is looked for after a branch that took this many ticks for each literal, */
export const SYMMETRY_FROM = 1000;
/** which each look in vain multiplies by this. */
export const DOUBT_GROWTH = 1.15;
/** A look may take this share of the branch's work, for each branch that it has found. */
export const SYMMETRY_EFFORT = 0.3;
/** It ends after this many steps in a row that look alike, and are not shown to be. */
export const MOST_MISSES = 2;
/** The rounds of colour refinement. A long chain or ring could use one for each step. */
export const MOST_REFINEMENTS = 16;
