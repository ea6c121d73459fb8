// Depth-first branch and bound on covers, under a ceiling. Levels whose reduced cost would lift the
// bound to the ceiling are ruled out at each node, so the lower the ceiling, the smaller the covers.
import type { Budget } from "../../base/budget.ts";
import { NEAR_LEVELS, NODE_STEPS } from "../bounds/policy.ts";
import type { Ascent } from "./ascent.ts";
import { type Cover, narrowed } from "./cover.ts";
import { OpenNodes } from "./open-nodes.ts";

export interface Workshop {
  readonly ascent: Ascent;
  readonly budget: Budget;
  /** Called at each node, and with each cover that has no row left. */
  visit(cover: Cover): void;
}

/**
 * Rules out the levels that would use up the room, by the last pricing. With a `branch`, its variable
 * is also held at that level or above, or under it. Gives `null` if nothing is left.
 */
export function tightened(
  cover: Cover,
  room: number,
  { ascent, budget }: Workshop,
  branch = -1,
  isUp = false,
): Cover | null {
  const { levelStart } = cover;
  const { reduced, least } = ascent;
  const allowed = new Uint8Array(cover.cost.length);
  const raised: number[] = [];
  for (let variable = 0; variable + 1 < levelStart.length; variable++) {
    let from = levelStart[variable];
    let end = levelStart[variable + 1];
    let mustRise = -least[variable] >= room;
    if (from <= branch && branch < end) {
      if (isUp) {
        from = branch;
        mustRise = true;
      } else end = branch;
    }
    const most = room + least[variable];
    for (let level = from; level < end; level++) {
      if (reduced[level] >= most) continue;
      allowed[level] = 1;
      if (mustRise) raised.push(level);
      mustRise = false;
    }
    if (mustRise) return null;
  }
  budget.spend(300 + 2 * allowed.length);
  return narrowed(cover, allowed, raised, budget);
}

/** The level to branch on: its variable is either at least there, or under it. */
function branchOf(
  { levelStart, cost }: Cover,
  { share, reduced, least }: Ascent,
  room: number,
): number {
  let best = 0;
  let bestScore = -1;
  let owner = 0;
  for (let variable = 0; variable + 1 < levelStart.length; variable++) {
    let mass = 0;
    let spend = 0;
    for (let level = levelStart[variable + 1] - 1; level >= levelStart[variable]; level--) {
      if (share[level] === 0) continue;
      mass += share[level];
      spend += share[level] * cost[level];
      const score = Math.sqrt(spend * mass) * (1 - mass);
      if (score > bestScore) {
        best = level;
        bestScore = score;
        owner = variable;
      }
    }
  }
  // Levels just under it would take its place at almost no cost, so they go on its side.
  const near = least[owner] + NEAR_LEVELS * room;
  while (best > levelStart[owner] && reduced[best - 1] < near) best--;
  return best;
}

/** Says whether it has seen all that is under the ceiling, or has stopped at `mostNodes`. */
export function* searchUnder(
  root: Cover | null,
  ceiling: () => number,
  shop: Workshop,
  mostNodes = Infinity,
): Generator<void, { count: number; isWhole: boolean }> {
  const { ascent, budget } = shop;
  if (!root) return { count: 0, isWhole: true };
  const open = new OpenNodes(root, budget);
  let count = 0;
  for (let node = open.pop(); node; node = open.pop()) {
    const { cover, path } = node;
    if (++count > mostNodes) return { count, isWhole: false };
    if (budget.exhausted) yield;
    if (cover.paid >= ceiling()) continue;
    const bound = cover.price.length > 0 ? ascent.ascend(cover, ceiling(), NODE_STEPS) : cover.paid;
    if (bound < ceiling()) shop.visit(cover);
    const room = ceiling() - bound;
    if (room <= 0 || cover.price.length === 0) continue;
    budget.spend(2 * cover.cost.length);
    const branch = branchOf(cover, ascent, room);
    for (const isUp of [false, true]) {
      const child = tightened(cover, room, shop, branch, isUp);
      if (child) open.push(child, { level: cover.origin[branch], isUp, before: path });
    }
  }
  return { count, isWhole: true };
}
