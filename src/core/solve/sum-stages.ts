// The stages for a sum of terms. One search is enough, unless a steep term such as exp(50·x) has
// levels that dwarf the optimum: a search tells sums apart only to about 13 digits of its costs.
//
// Then the levels that the last search has ruled out are clipped, and the sum is searched again. But
// a very cheap level and a very dear one can keep each other from being ruled out. So a probe
// searches just the solutions that use one of the cheapest levels. If all of those are plainly worse
// than the best so far, no optimum has such a level.
import { refusal } from "../base/errors.ts";
import { type ClippedCosts, clipCosts } from "../covering/clip-costs.ts";
import type { StageDemands } from "./level-stages.ts";
import type { Progress } from "./stages.ts";

/** The share of the spread of its costs by which a search may err. */
const SEARCH_ERROR = 2 ** -43;

/** A sum is searched again if clipping would make its spread this many times smaller. */
const WORTH_CLIPPING = 100;

/** A probe is made if the cheapest levels add up to this many times the objective's size under it. */
const WORTH_PROBING = 1000;

/** Terms that cancel are refused if the search may then err by this share of the objective's size. */
const MOST_ERROR = 1e-6;

/** `costs` are those of the levels. An objective's size counts as at least `leastSize`. */
export function sumDemands(
  levelStart: Int32Array,
  costs: Float64Array,
  leastSize: number,
  before: Progress,
): StageDemands {
  const clip = (least: number, most: number, floor = before.floor): ClippedCosts =>
    clipCosts(levelStart, costs, least, most, floor);
  const depthOf = ({ leastTotal }: ClippedCosts, score: number): number =>
    (score - leastTotal) / Math.max(leastSize, Math.abs(score));
  const clipped = before.x ? clip(before.bound, before.score) : clip(-Infinity, Infinity);
  const error = SEARCH_ERROR * clipped.spread;

  if (before.next === "probe") {
    const floor = clipped.leastCost / 8;
    return {
      ...clipped,
      isWanted: (level) => costs[level] < floor,
      learn(least, _, { score }) {
        const { bound } = before;
        if (least - error <= score)
          return { bound, next: "clip", floor: before.floor, cancels: score === before.score };
        const isDeep = depthOf(clip(bound, score, floor), score) > WORTH_PROBING;
        return { bound, next: isDeep ? "probe" : "clip", floor };
      },
    };
  }
  if (before.cancels && SEARCH_ERROR * depthOf(clipped, before.score) > MOST_ERROR) {
    const found = `found terms near ${Math.abs(clipped.leastCost).toPrecision(1)} that cancel in some solutions`;
    throw refusal("objective.term", `${found}, expected a sum whose optimum doubles can tell`);
  }
  return {
    ...clipped,
    learn(least, optimum = least, { x, score }) {
      const { floor, cancels } = before;
      if (error <= 1e-11 * Math.abs(optimum)) return { bound: optimum, floor };
      const tighter = x && clip(optimum - error, score);
      let next: Progress["next"];
      if (tighter && WORTH_CLIPPING * tighter.spread < clipped.spread) next = "clip";
      else if (tighter && !cancels && depthOf(tighter, score) > WORTH_PROBING) next = "probe";
      return { bound: next || optimum < score ? optimum - error : optimum, next, floor };
    },
  };
}
