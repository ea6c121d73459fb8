import type { EngineName } from "../../base/phases.ts";
import { type Choice, type CoveringModel, costOf } from "../../covering/model.ts";
import { compose, type Submodel } from "../../covering/submodel.ts";
import { costUnit } from "./cost-unit.ts";

/**
 * Costs that differ by less than this fraction are equal. The rounding errors of bounds are a
 * little smaller.
 */
const RESOLUTION = 2 ** -44;

/**
 * Costs this small are subnormal, or nearly so, and count as 0. A problem that has only such costs
 * is scaled up, so any that come here stand beside far larger ones.
 */
const NEGLIGIBLE = 1e-300;

/**
 * The cutoff that a solution of `cost` sets: only solutions under it are still sought. All costs
 * are multiples of `unit`, and a solution within `allowance` of the optimum is good enough.
 */
export function cutoffBelow(cost: number, unit: number, allowance = 0): number {
  if (cost === Infinity) return cost;
  const cutoff = cost - Math.max(0.999 * unit, RESOLUTION * cost, allowance);
  // A bound is rounded down to a multiple that it is very near, which would overstep the allowance.
  return unit > 0 && allowance > 0 ? Math.max(cutoff, justAboveMultiple(cutoff, unit)) : cutoff;
}

/** Just above the last multiple of the unit that is under `cost`, or as good as equal to it. */
const justAboveMultiple = (cost: number, unit: number): number =>
  (Math.floor(cost / unit + 5e-4) + 0.001) * unit;

/**
 * What the engines share: the incumbent (the best solution so far), the lower bound, and the
 * cutoff. The engines work on a model that shrinks as levels are ruled out. They pass that model's
 * choices and costs, and this class translates them to the original's.
 */
export class Bounds {
  private readonly original: CoveringModel;
  private readonly allowance: (cost: number) => number;
  /** Every solution's cost is a multiple of this. 0 if costs share no unit. */
  readonly unit: number;
  /** The way back from the present model to the original. */
  private narrowed: Submodel | null = null;
  /** The cheapest solution and its cost, in the original model. */
  incumbent: Choice | null = null;
  incumbentCost = Infinity;
  /** Only solutions that cost less than this in the original model are sought. */
  private originalCutoff = Infinity;
  /** No solution that is sought costs less than this in the original model. */
  private lowerBound = 0;
  /** Branching decisions made. */
  nodes = 0;
  /** The engine that had the last turn. */
  engine: EngineName = "local-search";

  constructor(model: CoveringModel, allowance: (cost: number) => number) {
    this.original = model;
    this.allowance = allowance;
    this.unit = costUnit(model.levelCost);
  }

  /** What a solution costs in the original model, over what it costs in the present one. */
  private get offset(): number {
    return this.narrowed?.offset ?? 0;
  }

  /** In the present model's costs. A branch whose bound reaches this can be pruned. */
  get cutoff(): number {
    return this.originalCutoff - this.offset;
  }

  get finished(): boolean {
    return this.lowerBound >= this.originalCutoff;
  }

  /** Gives up on solutions of the original that cost `cutoff` or more. */
  seekBelow(cutoff: number): void {
    const { unit } = this;
    const tight = unit > 0 ? justAboveMultiple(cutoff, unit) : cutoff;
    this.originalCutoff = Math.min(this.originalCutoff, cutoff, tight);
  }

  /** Takes a solution of the present model, and says whether it is the best so far. */
  offer(choice: Choice): boolean {
    const restored = this.narrowed?.postsolve(choice) ?? choice;
    const cost = costOf(this.original, restored);
    if (cost >= this.incumbentCost) return false;
    this.incumbent = restored;
    this.incumbentCost = cost;
    this.originalCutoff = Math.min(
      this.originalCutoff,
      cutoffBelow(cost, this.unit, this.allowance(cost)),
    );
    return true;
  }

  /** Takes a proof that no solution of the present model is under both `bound` and the cutoff. */
  raise(bound: number): void {
    const proven = bound >= this.cutoff ? Infinity : bound + this.offset;
    this.lowerBound = Math.max(this.lowerBound, proven);
  }

  /** Moves on to a submodel that has a best solution, if any is under the cutoff. */
  narrow(submodel: Submodel): void {
    this.narrowed = compose(this.narrowed, submodel);
    this.raise(0);
  }

  /** No solution of the original costs less. Equals `incumbentCost` once that is proven. */
  get bound(): number {
    const { unit, incumbentCost } = this;
    const least = Math.max(0, Math.min(this.lowerBound, this.originalCutoff));
    const rounded = unit > 0 ? Math.ceil(least / unit - 5e-4) * unit : least;
    const margin = Math.max(unit / 2, 2 * RESOLUTION * rounded, NEGLIGIBLE);
    return rounded + margin >= incumbentCost ? incumbentCost : rounded + 0;
  }
}
