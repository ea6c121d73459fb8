// The state of a search in parts, which goes in rounds: `planRound` picks open parts, `runPart`
// searches each for a slice of work, and `merge` takes in the outcomes and divides the unfinished
// parts.
//
// Every solution that beats its block's best lies in an open part, or is no better than one that
// does. Each change keeps that so, which makes the bound always true.
import { addPhases, type Phases } from "../base/phases.ts";
import { type CoveringModel, cheapestLevels } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import { type AllowedGap, allowanceOf } from "../search/bounds/allowed-gap.ts";
import { cutoffBelow } from "../search/bounds/bounds.ts";
import { costUnit } from "../search/bounds/cost-unit.ts";
import type { SearchOutcome } from "../search/search.ts";
import { negate, type Part } from "./part.ts";
import type { Assignment, PartOutcome, Solution } from "./run-part.ts";
import type { Split } from "./splits.ts";

interface BlockState {
  /** Every cost in the block is a multiple of this. It is 0 if there is no such number. */
  readonly unit: number;
  readonly best: Solution | null;
}

/** The open parts and the best solutions. It is stored as JSON, so its keys must not change. */
export interface Frontier {
  readonly blocks: readonly BlockState[];
  readonly open: readonly Part[];
  /** The gap that is allowed, if any. */
  readonly slack: AllowedGap | null;
  readonly nextId: number;
  readonly work: number;
  /** Missing from a frontier that was stored without them. */
  readonly phases?: Phases;
  readonly nodes: number;
}

/** How much a round does. */
export interface Pace {
  /** How many parts run in a round. */
  readonly width: number;
  /** The units of work that a part gets at first, and at most. */
  readonly firstSlice: number;
  readonly longestSlice: number;
}

/**
 * The factor on the work that a part gets, for each generation. A child can be as hard as its
 * parent, so slices must grow faster than parts multiply.
 */
const SLICE_GROWTH = 16;

/** With this many parts open, the deepest go first, since they are the likeliest to close. */
const DEPTH_FIRST_FROM_PARTS = 512;

/** The most open parts. At this limit an unfinished part is kept whole. */
export const MOST_OPEN_PARTS = 4096;

export function startFrontier(
  blocks: readonly Submodel[],
  { work, phases }: Pick<Frontier, "work" | "phases">,
  slack: AllowedGap | null = null,
): Frontier {
  return {
    blocks: blocks.map(({ model }) => ({ unit: costUnit(model.levelCost), best: null })),
    open: blocks.map((_, block) => ({ id: block, block, conditions: [], bound: 0, generation: 0 })),
    // Several blocks would each use up the whole gap.
    slack: blocks.length === 1 ? slack : null,
    nextId: blocks.length,
    work,
    phases,
    nodes: 0,
  };
}

function cutoffOf({ unit, best }: BlockState, slack: AllowedGap | null = null): number {
  return best ? cutoffBelow(best.cost, unit, slack ? allowanceOf(slack)(best.cost) : 0) : Infinity;
}

/** The parts to run next, with slices that add up to at most `workLeft`. */
export function planRound(frontier: Frontier, pace: Pace, workLeft: number): Assignment[] {
  const { blocks, slack } = frontier;
  const open = frontier.open.filter(({ block, bound }) => bound < cutoffOf(blocks[block], slack));
  if (open.length === 0 && slack) return planRound({ ...frontier, slack: null }, pace, workLeft);
  const byPriority = (left: Part, right: Part): number =>
    open.length < DEPTH_FIRST_FROM_PARTS
      ? left.generation - right.generation || left.bound - right.bound
      : right.generation - left.generation;
  const assignments: Assignment[] = [];
  let left = workLeft;
  for (const part of open.sort(byPriority).slice(0, pace.width)) {
    if (left <= 0) break;
    const grown = pace.firstSlice * SLICE_GROWTH ** part.generation;
    const slice = Math.min(grown, pace.longestSlice, left);
    left -= slice;
    const ways = Math.max(2, pace.width);
    assignments.push({ part, cutoff: cutoffOf(blocks[part.block], slack), slack, slice, ways });
  }
  return assignments;
}

/** Takes in outcomes. One whose part is no longer open is ignored, so a repeat does no harm. */
export function merge<State extends Frontier>(
  frontier: State,
  outcomes: readonly PartOutcome[],
  width: number,
): State {
  const open = new Map(frontier.open.map((part) => [part.id, part]));
  const blocks = [...frontier.blocks];
  let { nextId, work, phases, nodes } = frontier;
  const unfinished: [Part, readonly Split[]][] = [];
  for (const outcome of outcomes) {
    const part = open.get(outcome.id);
    if (!part) continue;
    open.delete(part.id);
    work += outcome.work;
    phases &&= outcome.phases && addPhases(phases, outcome.phases);
    nodes += outcome.nodes;
    const { unit, best } = blocks[part.block];
    if (outcome.best && outcome.best.cost < (best?.cost ?? Infinity))
      blocks[part.block] = { unit, best: outcome.best };
    if (outcome.unfinished)
      unfinished.push([{ ...part, bound: outcome.unfinished.bound }, outcome.unfinished.splits]);
  }

  const isLive = (part: Part): boolean => part.bound < cutoffOf(blocks[part.block]);
  const parts = [...open.values()].filter(isLive);
  const parents = unfinished.filter(([part]) => isLive(part));
  // Divide into enough parts to fill the next round.
  const wanted = Math.max(2, Math.floor((width - parts.length) / parents.length));
  const ways = parts.length + wanted * parents.length > MOST_OPEN_PARTS ? 1 : wanted;
  for (const [parent, splits] of parents) {
    for (const conditions of divide(parent.conditions, splits.slice(0, ways - 1)))
      parts.push({ ...parent, id: nextId++, conditions, generation: parent.generation + 1 });
  }
  const isRefuted = blocks.some(
    ({ best }, block) => !best && !parts.some((part) => part.block === block),
  );
  return { ...frontier, blocks, open: isRefuted ? [] : parts, nextId, work, phases, nodes };
}

function divide(conditions: readonly number[], splits: readonly Split[]): (readonly number[])[] {
  const leaves = [conditions];
  for (const { leaf, literal } of splits) {
    leaves.push([...leaves[leaf], negate(literal)]);
    leaves[leaf] = [...leaves[leaf], literal];
  }
  return leaves;
}

/** The outcome so far, in terms of the model that the blocks came from. */
export function outcomeOf(
  frontier: Frontier,
  model: CoveringModel,
  blocks: readonly Submodel[],
): SearchOutcome {
  const costs = frontier.blocks.map(({ best }) => best?.cost ?? Infinity);
  const bounds = [...costs];
  for (const { block, bound } of frontier.open) bounds[block] = Math.min(bounds[block], bound);
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const choice = cheapestLevels(model);
  for (const [block, { best }] of frontier.blocks.entries()) {
    // A block leaves the others' variables at their first levels.
    const restored = best ? blocks[block].postsolve(Int32Array.from(best.choice)) : [];
    for (const [at, level] of restored.entries()) choice[at] = Math.max(choice[at], level);
  }
  const cost = sum(costs);
  const { nodes, open } = frontier;
  const finished = open.length === 0;
  return { choice: cost < Infinity ? choice : null, cost, bound: sum(bounds), finished, nodes };
}
