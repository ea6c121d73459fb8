// Pricing: the ascent works on a core of the most promising variables, and the whole is priced only
// between its rounds, which gives the bound and the next variables for the core.
import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import {
  CORE_GROWTH_PER_ROW,
  CORE_PER_ROW,
  MOST_PRICING_ROUNDS,
  PRICING_STALL,
  ROOT_STEPS,
} from "../bounds/policy.ts";
import type { Ascent } from "./ascent.ts";
import { type Cover, narrowed } from "./cover.ts";
import type { Solutions } from "./solutions.ts";

/** A core has at least this many ways to meet each row, where there are so many. */
const LEAST_CHOICE = 3;

/** Adds to `allowed` the variables that give the most for their cost, by the last pricing of the whole. */
export function coreOf(
  whole: Cover,
  { reduced }: Ascent,
  perRow: number,
  budget: Budget,
  allowed = new Uint8Array(whole.cost.length),
): Cover {
  const { levelStart, cost, rowStart, rowOf, price } = whole;
  const ratios = new Float64Array(levelStart.length - 1).map((_, variable) => {
    let most = 0;
    for (let level = levelStart[variable]; level < levelStart[variable + 1]; level++)
      most = Math.max(most, cost[level] > 0 ? 1 - reduced[level] / cost[level] : 1);
    return most;
  });
  const meeting = new Int32Array(price.length);
  let room = perRow * price.length;
  let scarce = price.length;
  for (const variable of Int32Array.from(ratios.keys()).sort(
    (one, other) => ratios[other] - ratios[one] || one - other,
  )) {
    if (room <= 0 && scarce === 0) break;
    const from = rowStart[levelStart[variable]];
    const end = rowStart[levelStart[variable + 1]];
    budget.spend(20 + 3 * (end - from));
    let isWanted = room > 0;
    for (let at = from; at < end && !isWanted; at++) isWanted = meeting[rowOf[at]] < LEAST_CHOICE;
    if (!isWanted) continue;
    for (let at = from; at < end; at++) if (++meeting[rowOf[at]] === LEAST_CHOICE) scarce--;
    allowed.fill(1, levelStart[variable], levelStart[variable + 1]);
    room -= end - from;
  }
  budget.spend(3 * cost.length + 150 * ratios.length);
  return narrowed(whole, allowed, [], budget) as Cover;
}

/** Leaves good prices in the whole cover, and a first solution. */
export function* solveRoot(
  whole: Cover,
  ascent: Ascent,
  solutions: Solutions,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  const inCore = new Uint8Array(whole.cost.length);
  whole.price.fill(1);
  ascent.price(whole);
  let core = coreOf(whole, ascent, CORE_PER_ROW, budget, inCore);
  solutions.complete(core);
  // Prices that add up to well under a solution's cost are a fair start.
  core.price.fill((0.3 * solutions.bestCost) / core.price.length);
  for (let round = 0, bound = 0; round < MOST_PRICING_ROUNDS && !bounds.finished; round++) {
    if (budget.exhausted) yield;
    const gain = ascent.ascend(core, bounds.cutoff, ROOT_STEPS) - bound;
    const hasStalled = gain < PRICING_STALL * (bounds.cutoff - bound);
    whole.price.set(core.price);
    bound = ascent.price(whole);
    bounds.raise(bound);
    core = coreOf(whole, ascent, CORE_GROWTH_PER_ROW, budget, inCore);
    solutions.complete(core);
    if (hasStalled) return;
  }
}
