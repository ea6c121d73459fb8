// Depth-first branch and bound on Lagrangian bounds. At each node, levels whose reduced cost would
// lift the bound to the cutoff are ruled out. So the lower the cutoff, the smaller the nodes'
// models.
import type { Budget } from "../../base/budget.ts";
import type { Ascent } from "./ascent.ts";
import { OpenNodes } from "./open-nodes.ts";
import { narrowed, type PackedModel } from "./packed-model.ts";
import { NEAR_LEVEL_FRACTION, NODE_ITERATIONS } from "./policy.ts";

export interface TreeContext {
  readonly ascent: Ascent;
  readonly budget: Budget;
  /** Called at each node whose bound is under the cutoff, including those with no row left. */
  onNode(packed: PackedModel): void;
}

/**
 * Rules out the levels that would raise the bound by `gap` or more, by the last evaluation. With a
 * `branch`, its variable is also held at that level or above if `isUp`, and otherwise under it.
 * Gives `null` if no solution is left.
 */
export function fixByReducedCost(
  packed: PackedModel,
  gap: number,
  { ascent, budget }: TreeContext,
  branch = -1,
  isUp = false,
): PackedModel | null {
  const { levelStart } = packed;
  const { reduced, least } = ascent;
  const allowed = new Uint8Array(packed.cost.length);
  const raised: number[] = [];
  for (let variable = 0; variable + 1 < levelStart.length; variable++) {
    let from = levelStart[variable];
    let end = levelStart[variable + 1];
    let mustRise = -least[variable] >= gap;
    if (from <= branch && branch < end) {
      if (isUp) {
        from = branch;
        mustRise = true;
      } else end = branch;
    }
    const most = gap + least[variable];
    for (let level = from; level < end; level++) {
      if (reduced[level] >= most) continue;
      allowed[level] = 1;
      if (mustRise) raised.push(level);
      mustRise = false;
    }
    if (mustRise) return null;
  }
  budget.spend(300 + 2 * allowed.length);
  return narrowed(packed, allowed, raised, budget);
}

/**
 * The level to branch on: its variable is either at least there, or under it. Costly levels whose
 * estimated LP value is fractional score best.
 */
function branchingLevel({ levelStart, cost }: PackedModel, ascent: Ascent, gap: number): number {
  const { primal, reduced, least } = ascent;
  let best = 0;
  let bestScore = -1;
  let owner = 0;
  for (let variable = 0; variable + 1 < levelStart.length; variable++) {
    let fraction = 0;
    let meanCost = 0;
    for (let level = levelStart[variable + 1] - 1; level >= levelStart[variable]; level--) {
      if (primal[level] === 0) continue;
      fraction += primal[level];
      meanCost += primal[level] * cost[level];
      const score = Math.sqrt(meanCost * fraction) * (1 - fraction);
      if (score > bestScore) {
        best = level;
        bestScore = score;
        owner = variable;
      }
    }
  }
  // Levels just under it would take its place at almost no cost, so they go on its side.
  const near = least[owner] + NEAR_LEVEL_FRACTION * gap;
  while (best > levelStart[owner] && reduced[best - 1] < near) best--;
  return best;
}

/** Gives the number of nodes, and whether the search was complete or stopped at `mostNodes`. */
export function* searchTree(
  root: PackedModel | null,
  cutoff: () => number,
  context: TreeContext,
  mostNodes = Infinity,
): Generator<void, { count: number; isComplete: boolean }> {
  const { ascent, budget } = context;
  if (!root) return { count: 0, isComplete: true };
  const open = new OpenNodes(root, budget);
  let count = 0;
  for (let node = open.pop(); node; node = open.pop()) {
    const { packed, path } = node;
    if (++count > mostNodes) return { count, isComplete: false };
    if (budget.exhausted) yield;
    if (packed.fixedCost >= cutoff()) continue;
    const bound =
      packed.multipliers.length > 0
        ? ascent.ascend(packed, cutoff(), NODE_ITERATIONS)
        : packed.fixedCost;
    if (bound < cutoff()) context.onNode(packed);
    const gap = cutoff() - bound;
    if (gap <= 0 || packed.multipliers.length === 0) continue;
    budget.spend(2 * packed.cost.length);
    const branch = branchingLevel(packed, ascent, gap);
    for (const isUp of [false, true]) {
      const child = fixByReducedCost(packed, gap, context, branch, isUp);
      if (child) open.push(child, { level: packed.origin[branch], isUp, before: path });
    }
  }
  return { count, isComplete: true };
}
