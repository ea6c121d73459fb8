// The root's multipliers are found on a core problem, which has only the variables that look best,
// as in Caprara, Fischetti and Toth's method for set covering. Between rounds of ascent the whole
// model is priced: its reduced costs are computed at the core problem's multipliers. That gives a
// true bound, and the next variables for the core problem.
import type { Budget } from "../../base/budget.ts";
import type { Bounds } from "../bounds/bounds.ts";
import type { Ascent } from "./ascent.ts";
import type { Heuristics } from "./heuristics.ts";
import { narrowed, type PackedModel } from "./packed-model.ts";
import * as policy from "./policy.ts";

/** A core problem keeps at least this many literals of each row that has so many. */
const LEAST_LITERALS_IN_ROW = 3;

/**
 * Adds to `allowed` the variables that earn the most for their cost, by the last evaluation of the
 * whole model, and packs all that is allowed. It picks about `perRow` literals for each row.
 */
export function coreProblem(
  whole: PackedModel,
  { reduced }: Ascent,
  perRow: number,
  budget: Budget,
  allowed = new Uint8Array(whole.cost.length),
): PackedModel {
  const { levelStart, cost, rowStart, rowOf, multipliers } = whole;
  const ratios = new Float64Array(levelStart.length - 1).map((_, variable) => {
    let most = 0;
    for (let level = levelStart[variable]; level < levelStart[variable + 1]; level++)
      most = Math.max(most, cost[level] > 0 ? 1 - reduced[level] / cost[level] : 1);
    return most;
  });
  const timesMet = new Int32Array(multipliers.length);
  let literalsLeft = perRow * multipliers.length;
  let shortRows = multipliers.length;
  const byRatio = (one: number, other: number): number =>
    ratios[other] - ratios[one] || one - other;
  for (const variable of Int32Array.from(ratios.keys()).sort(byRatio)) {
    if (literalsLeft <= 0 && shortRows === 0) break;
    const from = rowStart[levelStart[variable]];
    const end = rowStart[levelStart[variable + 1]];
    budget.spend(20 + 3 * (end - from));
    let isWanted = literalsLeft > 0;
    for (let at = from; at < end && !isWanted; at++)
      isWanted = timesMet[rowOf[at]] < LEAST_LITERALS_IN_ROW;
    if (!isWanted) continue;
    for (let at = from; at < end; at++)
      if (++timesMet[rowOf[at]] === LEAST_LITERALS_IN_ROW) shortRows--;
    allowed.fill(1, levelStart[variable], levelStart[variable + 1]);
    literalsLeft -= end - from;
  }
  budget.spend(3 * cost.length + 150 * ratios.length);
  return narrowed(whole, allowed, [], budget) as PackedModel;
}

/** Leaves good multipliers in the whole model, and offers a first solution. */
export function* solveRoot(
  whole: PackedModel,
  ascent: Ascent,
  heuristics: Heuristics,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  const inCore = new Uint8Array(whole.cost.length);
  whole.multipliers.fill(1);
  ascent.evaluate(whole);
  let core = coreProblem(whole, ascent, policy.CORE_LITERALS_PER_ROW, budget, inCore);
  heuristics.complete(core);
  // Multipliers that add up to well under a solution's cost are a fair start.
  core.multipliers.fill((0.3 * heuristics.bestCost) / core.multipliers.length);
  for (let round = 0, bound = 0; round < policy.MOST_PRICING_ROUNDS && !bounds.finished; round++) {
    if (budget.exhausted) yield;
    const gain = ascent.ascend(core, bounds.cutoff, policy.ROOT_ITERATIONS) - bound;
    const hasStalled = gain < policy.PRICING_STALL_FRACTION * (bounds.cutoff - bound);
    whole.multipliers.set(core.multipliers);
    bound = ascent.evaluate(whole);
    bounds.raise(bound);
    core = coreProblem(whole, ascent, policy.CORE_GROWTH_PER_ROW, budget, inCore);
    heuristics.complete(core);
    if (hasStalled) return;
  }
}
