// For covers with long rows, where a node of the LP search costs as much as hundreds of ascents.
//
// The bound comes from searching everything under a ceiling, which is then raised: so it keeps
// rising, in memory that does not grow.
import type { Budget } from "../../base/budget.ts";
import {
  type CoveringModel,
  isAtMost,
  literalCount,
  modelSize,
  rowCount,
} from "../../covering/model.ts";
import type { Bounds } from "../bounds/bounds.ts";
import * as policy from "../bounds/policy.ts";
import { Ascent } from "./ascent.ts";
import { type Cover, coverOf } from "./cover.ts";
import { coreOf, solveRoot } from "./root.ts";
import { Solutions } from "./solutions.ts";
import { spreadOf } from "./spread.ts";
import { searchUnder, tightened, type Workshop } from "./tree.ts";

export const canBePriced = (model: CoveringModel): boolean => !model.rows.members.some(isAtMost);

export const suitsLagrangian = (model: CoveringModel): boolean =>
  literalCount(model) >=
    Math.max(policy.LEAST_LAGRANGIAN_SIZE, policy.LEAST_ROW_LENGTH * rowCount(model)) &&
  canBePriced(model);

export const needsLagrangianAlone = (model: CoveringModel): boolean =>
  modelSize(model) > policy.MOST_SHARED_SIZE &&
  suitsLagrangian(model) &&
  spreadOf(model) >= policy.LEAST_SPREAD_ALONE;

/** Each of the engine's two tasks runs for this many ticks at a time. */
const SLICE = 1e6;

/** The model must come from `restrict`, and have no `atMost`. */
export function* searchByPrices(
  model: CoveringModel,
  bounds: Bounds,
  budget: Budget,
): Generator<void> {
  const whole = coverOf(model, budget);
  const ascent = new Ascent(whole, budget);
  const solutions = new Solutions(model, bounds, budget);
  let visits = 0;
  function visit(cover: Cover): void {
    bounds.nodes++;
    if (cover.price.length === 0 || ++visits % policy.GREEDY_INTERVAL === 0)
      solutions.complete(cover);
  }
  const shop = { ascent, budget, visit };
  yield* solveRoot(whole, ascent, solutions, bounds, budget);
  if (bounds.finished) return;

  const core = coreOf(whole, ascent, policy.NEIGHBOURHOOD_PER_ROW, budget);
  const tasks = [raiseBound(whole, bounds, shop), solutions.improve(core, shop)];
  let [proving, improving, lastSuccess] = [0, 0, 0];
  while (!bounds.finished) {
    if (budget.exhausted) yield;
    const [start, before] = [budget.ticks, bounds.incumbentCost];
    const luck =
      (lastSuccess + policy.NEIGHBOURHOOD_PATIENCE * whole.rowOf.length) / (improving + 1);
    const isImproving =
      improving <
      proving * (policy.NEIGHBOURHOOD_SHARE + Math.min(policy.NEIGHBOURHOOD_LUCK, luck ** 2));
    budget.within(SLICE, () => tasks[isImproving ? 1 : 0].next());
    if (isImproving) improving += budget.ticks - start;
    else proving += budget.ticks - start;
    if (bounds.incumbentCost < before) lastSuccess = improving;
  }
}

/** The tree grows about exponentially with its ceiling, at a rate that each search shows for the next. */
function* raiseBound(whole: Cover, bounds: Bounds, shop: Workshop): Generator<void> {
  const { unit } = bounds;
  const floor = shop.ascent.price(whole);
  let [height, nodes] = [floor, 1];
  let rate = Math.log(10) / (policy.FIRST_RISE * (bounds.cutoff - floor));
  for (let wanted = 10; !bounds.finished; wanted = Math.max(33, policy.TREE_GROWTH * nodes)) {
    const expectedAt = (top: number): number => nodes * Math.exp(rate * (top - height));
    const aim = height + Math.log(wanted / nodes) / rate;
    const isLast =
      !(aim > height) ||
      (nodes > 1 &&
        expectedAt(bounds.cutoff) < Math.max(policy.SMALL_TREE, policy.LAST_TREE_GROWTH * nodes));
    const top = isLast ? Infinity : unit > 0 ? (Math.ceil(aim / unit) + 0.001) * unit : aim;
    const ceiling = (): number => Math.min(top, bounds.cutoff);
    const room = ceiling() - shop.ascent.price(whole);
    const root = room > 0 ? tightened(whole, room, shop) : null;
    // A tree that proves far larger than expected is given up for a lower one, if there is any.
    const most = aim > height ? 8 * expectedAt(ceiling()) + 300 : Infinity;
    const { count, isWhole } = yield* searchUnder(root, ceiling, shop, most);
    const shown = Math.log((count + 1) / nodes) / (ceiling() - height);
    rate = Math.max(rate * (isWhole ? 0.5 : 1.5), shown);
    if (isWhole) {
      bounds.raise(top);
      [height, nodes] = [top, Math.max(nodes, count + 1)];
    }
    if (shop.budget.exhausted) yield;
  }
}
