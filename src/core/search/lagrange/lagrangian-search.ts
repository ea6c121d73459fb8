// The Lagrangian engine, for set covering and its like: models with long rows and no `atMost`
// literal. There a node of the LP search costs as much as hundreds of nodes here.
//
// It is branch and bound on the Lagrangian relaxation of the rows, whose bound is true for any
// multipliers that are at least 0. The volume algorithm finds good multipliers (ascent.ts). The
// tree is searched depth first under an artificial cutoff. A search that finishes proves that
// cutoff as a bound, and the next one uses a higher cutoff. So the bound keeps rising, in memory
// that does not grow. Heuristics (heuristics.ts) take turns with the tree, and supply solutions.
import type { Budget } from "../../base/budget.ts";
import type { CoveringModel } from "../../covering/model.ts";
import type { Bounds } from "../bounds/bounds.ts";
import { Ascent } from "./ascent.ts";
import { Heuristics } from "./heuristics.ts";
import { type PackedModel, pack } from "./packed-model.ts";
import * as policy from "./policy.ts";
import { coreProblem, solveRoot } from "./root.ts";
import { fixByReducedCost, searchTree, type TreeContext } from "./tree.ts";

/** The tree search and the neighbourhood search alternate, each for this many ticks at a time. */
const TASK_TICKS = 1e6;

/** The model must come from `restrict`, and have no `atMost`. */
export function* lagrangianSearch(
  model: CoveringModel,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  const whole = pack(model, budget);
  const ascent = new Ascent(whole, budget);
  const heuristics = new Heuristics(model, bounds, budget);
  let nodes = 0;
  function onNode(packed: PackedModel): void {
    bounds.nodes++;
    if (packed.multipliers.length === 0 || ++nodes % policy.NODES_PER_GREEDY === 0)
      heuristics.complete(packed);
  }
  const context = { ascent, budget, onNode };
  yield* solveRoot(whole, ascent, heuristics, bounds, budget);
  if (bounds.finished) return;

  const core = coreProblem(whole, ascent, policy.NEIGHBOURHOOD_LITERALS_PER_ROW, budget);
  const tasks = [
    raiseBound(whole, bounds, context),
    heuristics.searchNeighbourhoods(core, context),
  ];
  let [treeTicks, heuristicTicks, lastSuccess] = [0, 0, 0];
  while (!bounds.finished) {
    if (budget.exhausted) yield;
    const [start, before] = [budget.ticks, bounds.incumbentCost];
    const grace = policy.NEIGHBOURHOOD_GRACE_TICKS * whole.rowOf.length;
    const successRate = (lastSuccess + grace) / (heuristicTicks + 1);
    const bonus = Math.min(policy.NEIGHBOURHOOD_BONUS_SHARE, successRate ** 2);
    const isImproving = heuristicTicks < treeTicks * (policy.LEAST_NEIGHBOURHOOD_SHARE + bonus);
    budget.within(TASK_TICKS, () => tasks[isImproving ? 1 : 0].next());
    if (isImproving) heuristicTicks += budget.ticks - start;
    else treeTicks += budget.ticks - start;
    if (bounds.incumbentCost < before) lastSuccess = heuristicTicks;
  }
}

/**
 * Searches the tree under rising artificial cutoffs. Its size grows about exponentially with the
 * cutoff. Each search measures the rate of that growth, from which the next cutoff is planned.
 */
function* raiseBound(whole: PackedModel, bounds: Bounds, context: TreeContext): Generator<void> {
  const { unit } = bounds;
  const rootBound = context.ascent.evaluate(whole);
  let [proven, nodes] = [rootBound, 1];
  let rate = Math.log(10) / (policy.FIRST_CUTOFF_FRACTION * (bounds.cutoff - rootBound));
  for (let wanted = 10; !bounds.finished; wanted = Math.max(33, policy.TREE_GROWTH * nodes)) {
    const expectedAt = (cost: number): number => nodes * Math.exp(rate * (cost - proven));
    const planned = proven + Math.log(wanted / nodes) / rate;
    const affordable = Math.max(policy.SMALL_TREE_NODES, policy.LAST_TREE_GROWTH * nodes);
    const isLast = !(planned > proven) || (nodes > 1 && expectedAt(bounds.cutoff) < affordable);
    const rounded = unit > 0 ? (Math.ceil(planned / unit) + 0.001) * unit : planned;
    const artificial = isLast ? Infinity : rounded;
    const cutoff = (): number => Math.min(artificial, bounds.cutoff);
    const gap = cutoff() - context.ascent.evaluate(whole);
    const root = gap > 0 ? fixByReducedCost(whole, gap, context) : null;
    // A tree that turns out far larger than expected is given up for one under a lower cutoff.
    const mostNodes = planned > proven ? 8 * expectedAt(cutoff()) + 300 : Infinity;
    const { count, isComplete } = yield* searchTree(root, cutoff, context, mostNodes);
    const observedRate = Math.log((count + 1) / nodes) / (cutoff() - proven);
    rate = Math.max(rate * (isComplete ? 0.5 : 1.5), observedRate);
    if (isComplete) {
      bounds.raise(artificial);
      [proven, nodes] = [artificial, Math.max(nodes, count + 1)];
    }
    if (context.budget.exhausted) yield;
  }
}
