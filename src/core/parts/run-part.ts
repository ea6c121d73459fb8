import { Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import type { Phases } from "../base/phases.ts";
import { type CoveringModel, costOf } from "../covering/model.ts";
import { type AllowedGap, allowanceOf } from "../search/bounds/allowed-gap.ts";
import { cutoffBelow } from "../search/bounds/bounds.ts";
import { search } from "../search/search.ts";
import { modelOfPart, type Part } from "./part.ts";
import { planSplits, type Split } from "./splits.ts";

export interface Assignment {
  readonly part: Part;
  /** Only solutions that cost less are sought. */
  readonly cutoff: number;
  /** Set if a gap is allowed. A part that is searched to within it stays open, with its bound. */
  readonly slack: AllowedGap | null;
  /** The units of work that the part may take in this run. */
  readonly slice: number;
  /** The most parts that it may be split into. */
  readonly ways: number;
}

/** A choice of a block's levels, and its cost. */
export interface Solution {
  readonly choice: readonly number[];
  readonly cost: number;
}

export interface PartOutcome {
  readonly id: number;
  readonly best: Solution | null;
  /** `null` when nothing in the part is under both the cutoff and `best`. */
  readonly unfinished: { readonly bound: number; readonly splits: readonly Split[] } | null;
  readonly work: number;
  /** Missing if the part ran on an older deployment. */
  readonly phases?: Phases;
  readonly nodes: number;
}

/** Searches one part. It needs nothing but its arguments, and gives the same outcome every time. */
export function runPart(block: CoveringModel, assignment: Assignment): PartOutcome {
  const { part, cutoff, slack, slice, ways } = assignment;
  const budget = new Budget();
  const submodel = budget.during("setup", () => modelOfPart(block, part, budget));
  const report = (found: Pick<PartOutcome, "best" | "unfinished">, nodes: number): PartOutcome => ({
    id: part.id,
    ...found,
    work: budget.work,
    phases: budget.phases,
    nodes,
  });
  if (!submodel || (submodel.offset >= cutoff && !slack))
    return report({ best: null, unfinished: null }, 0);

  const allowance = allowanceOf(slack ?? { share: 0, origin: 0 });
  // The search gets half of the slice even if presolve took more, so that every run gets somewhere.
  const ticks = slice * TICKS_PER_UNIT;
  const outcome = budget.within(Math.max(0.98 * ticks - budget.ticks, ticks / 2), () =>
    search(submodel.model, budget, {
      cutoff: cutoff - submodel.offset,
      allowance: (cost) => allowance(submodel.offset + cost),
    }),
  );
  const restored = outcome.choice && submodel.postsolve(outcome.choice);
  const best = restored && { choice: [...restored], cost: costOf(block, restored) };
  const bound = Math.max(part.bound, submodel.offset + outcome.bound);
  let unfinished: PartOutcome["unfinished"] = null;
  if (!outcome.finished)
    unfinished = {
      bound,
      splits: budget.during("setup", () => planSplits(submodel, ways, budget)),
    };
  else if (slack) {
    // Adding the offset back can round the bound to just under what was proven.
    const belowBest = best ? cutoffBelow(best.cost, 0, allowance(best.cost)) : Infinity;
    unfinished = { bound: Math.max(bound, Math.min(cutoff, belowBest)), splits: [] };
  }
  return report({ best, unfinished }, outcome.nodes);
}
