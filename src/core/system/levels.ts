// Only a few values of each variable matter: its levels. Choosing among them is a covering model.

import { firstAtLeast, groupBy, type Lists, sortEach } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { bytes, floats, ints } from "../base/pool.ts";
import { atLeast, atMost, type Choice, type CoveringModel, levelOf } from "../covering/model.ts";
import { DEFAULT_TOLERANCE, middleOf, tidyRoot } from "./accuracy.ts";
import type { Intervals } from "./intervals.ts";
import { type System, senseSign } from "./system.ts";
import { needsTerm, type Thresholds } from "./thresholds.ts";

export interface Levels {
  readonly model: CoveringModel;
  /** The model's costs are the objective's times this. */
  readonly costScale: number;
  /** The x that each level stands for. */
  readonly value: Float64Array;
}

/**
 * A value that meets no new row is dearer than the one before it, and no better. The optimum needs
 * only the "useful" others. Describing the solutions takes "all".
 */
export type Keep = "useful" | "all";

/** Values closer than this are one root, computed twice. */
const SAME_ROOT = 1e-13;

export function pointOf(levels: Levels, choice: Choice): number[] {
  const x: number[] = [];
  for (let variable = 0; variable < choice.length; variable++)
    x.push(levels.value[choice[variable]]);
  return x;
}

/**
 * One variable, seen along its cost: a position is x, or −x where a greater x is cheaper. Terms
 * that ask for a dearer position "push", and the others "hold".
 */
interface Axis {
  readonly direction: number;
  /** The tolerant interval. */
  readonly first: number;
  readonly last: number;
  /** Ranges of `byTerm.members`. */
  readonly pushFrom: number;
  readonly pushEnd: number;
  readonly holdFrom: number;
  readonly holdEnd: number;
}

/** Gives `null` when the budget runs out. Every interval must be non-empty. */
export function buildLevels(
  system: System,
  intervals: Intervals,
  thresholds: Pick<Thresholds, "start" | "term" | "edge" | "root">,
  budget: Budget,
  keep: Keep,
): Levels | null {
  const { columns, rows } = system;
  const count = thresholds.start[rows];
  const { turns, breakpoints } = system.goal;
  const breakpointCount = breakpoints?.reduce((sum, own) => sum + (own?.length ?? 0), 0) ?? 0;
  // A flat term stretches even the default tolerance far past its root. A turn must not go there.
  const isTurnABreakpoint = keep === "all" && system.tolerance <= DEFAULT_TOLERANCE;
  const capacity = keep === "all" ? 2 * count + 4 * columns + breakpointCount : count + columns;
  const byTerm = groupBy(thresholds.term, 2 * columns, count);
  const levelStart = ints(columns + 1);
  const value = floats(capacity);
  const levelCost = floats(capacity);
  const literals = ints(count);
  const costScale = costScaleOf(system.costs);
  const chooser = new LevelChooser(thresholds, byTerm);

  for (let column = 0; column < columns; column++) {
    const axis = axisOf(system, intervals, byTerm, column);
    const { direction } = axis;
    const from = levelStart[column];
    const lower = intervals[1].exact[column];
    const upper = intervals[0].exact[column];
    const turn = turns?.[column] ?? 0;
    chooser.listCandidates(axis, lower, upper, isTurnABreakpoint ? 0 : turn);
    let end = chooser.keepLevels(axis, keep, value, from);
    chooser.writeLiterals(axis, value, from, end, literals);
    const own =
      isTurnABreakpoint && turn > 0
        ? [turn, ...(breakpoints?.[column] ?? [])]
        : breakpoints?.[column];
    if (own?.length) end = chooser.addBreakpoints(axis, own, value, from, end, literals);
    const price = costScale * Math.abs(system.costs[column]);
    for (let level = end - 1; level >= from; level--) {
      levelCost[level] = price * (value[level] - value[from]);
      value[level] = direction * value[level] + 0;
    }
    levelStart[column + 1] = end;
    const terms = axis.pushEnd - axis.pushFrom + axis.holdEnd - axis.holdFrom;
    // Sorting and searching cost more for each term in a long column.
    budget.spend(150 + terms * (40 + 10 * Math.max(0, 24 - Math.clz32(terms))));
    if (budget.exhausted) return null;
  }

  const levelCount = levelStart[columns];
  const idle = bytes(rows);
  for (let row = 0; row < rows; row++) idle[row] = needsTerm(system, row) ? 0 : 1;
  const model: CoveringModel = {
    levelStart,
    levelCost: levelCost.subarray(0, levelCount),
    rows: sortEach({ start: thresholds.start, members: literals }, 2 * levelCount),
    idle,
  };
  return { model, value: value.subarray(0, levelCount), costScale };
}

/** Costs under this are subnormal, or give subnormal differences. */
export const TINY_COST = 1e-280;

/** Subnormal numbers have too few digits to compare costs by. A power of two changes none. */
export function costScaleOf(costs: Iterable<number>): number {
  for (const cost of costs) if (Math.abs(cost) > TINY_COST) return 1;
  return 2 ** 600;
}

function axisOf(system: System, [upper, lower]: Intervals, byTerm: Lists, column: number): Axis {
  const reversed = senseSign(system) * system.costs[column] < 0;
  const push = 2 * column + (reversed ? 1 : 0);
  const hold = push ^ 1;
  return {
    direction: reversed ? -1 : 1,
    first: reversed ? -upper.tolerant[column] : lower.tolerant[column],
    last: reversed ? -lower.tolerant[column] : upper.tolerant[column],
    pushFrom: byTerm.start[push],
    pushEnd: byTerm.start[push + 1],
    holdFrom: byTerm.start[hold],
    holdEnd: byTerm.start[hold + 1],
  };
}

const rising = (left: number, right: number): number => left - right;

/** Chooses one variable's levels at a time. */
class LevelChooser {
  private readonly edge: Float64Array;
  private readonly root: Float64Array;
  private readonly terms: Int32Array;
  /** The candidate positions, in rising order. */
  private readonly candidates: Float64Array;
  private count = 0;
  /** 1 for a candidate that is the first to meet some row. */
  private readonly useful: Uint8Array;

  constructor({ edge, root }: Pick<Thresholds, "edge" | "root">, byTerm: Lists) {
    this.edge = edge;
    this.root = root;
    this.terms = byTerm.members;
    let most = 0;
    for (let term = 0; term + 2 < byTerm.start.length; term += 2) {
      most = Math.max(most, byTerm.start[term + 2] - byTerm.start[term]);
    }
    this.candidates = floats(2 * most + 4);
    this.useful = bytes(2 * most + 4);
  }

  /** The exact ends and roots inside the interval, the objective's turn, and what it takes to lose no solution. */
  listCandidates(axis: Axis, exactLower: number, exactUpper: number, turn: number): void {
    const { direction, first, last } = axis;
    this.count = 0;
    this.offer(axis, tidyRoot(direction * exactLower, first, last));
    this.offer(axis, tidyRoot(direction * exactUpper, first, last));
    if (turn > 0) this.offer(axis, direction * turn);
    const end = Math.max(axis.pushEnd, axis.holdEnd);
    for (let at = Math.min(axis.pushFrom, axis.holdFrom); at < end; at++) {
      this.offer(axis, direction * this.root[this.terms[at]]);
    }
    this.sortCandidates();
    this.fillEmptyWindows(axis);
  }

  private offer({ first, last }: Axis, position: number): void {
    const { candidates, count } = this;
    if (position < first || position > last) return;
    // Roots of equations mostly repeat the two ends.
    if ((count > 0 && position === candidates[0]) || (count > 1 && position === candidates[1]))
      return;
    candidates[this.count++] = position;
  }

  private sortCandidates(): void {
    const { candidates, count } = this;
    if (count > 2 || candidates[0] > candidates[1]) candidates.subarray(0, count).sort();
  }

  /**
   * A window runs from an edge that pushes to the next edge, when that one holds. Its points meet
   * more rows than their neighbours, so a window with no exact root gets its middle as a level.
   */
  private fillEmptyWindows(axis: Axis): void {
    const { edge, terms, candidates, count } = this;
    const { direction } = axis;
    let firstPush = Infinity;
    let lastPush = axis.first;
    let firstHold = axis.last;
    let lastHold = -Infinity;
    for (let at = axis.pushFrom; at < axis.pushEnd; at++) {
      firstPush = Math.min(firstPush, direction * edge[terms[at]]);
      lastPush = Math.max(lastPush, direction * edge[terms[at]]);
    }
    for (let at = axis.holdFrom; at < axis.holdEnd; at++) {
      firstHold = Math.min(firstHold, direction * edge[terms[at]]);
      lastHold = Math.max(lastHold, direction * edge[terms[at]]);
    }
    // Only edges among those of the other kind can bound an inner window.
    const pushes = [axis.first, lastPush];
    const holds = [firstHold, axis.last];
    if (firstPush <= lastHold) {
      for (let at = axis.pushFrom; at < axis.pushEnd; at++) {
        pushes.push(Math.max(axis.first, direction * edge[terms[at]]));
      }
      for (let at = axis.holdFrom; at < axis.holdEnd; at++) {
        holds.push(Math.min(axis.last, direction * edge[terms[at]]));
      }
      pushes.sort(rising);
      holds.sort(rising);
    }
    for (let push = 0, hold = 0; push < pushes.length; push++) {
      while (holds[hold] < pushes[push]) hold++;
      if (push + 1 < pushes.length && pushes[push + 1] <= holds[hold]) continue;
      const inside = firstAtLeast(candidates, 0, count, pushes[push]);
      if (inside === count || candidates[inside] > holds[hold]) {
        candidates[this.count++] = middleOf(pushes[push], holds[hold]);
      }
    }
    if (this.count > count) this.sortCandidates();
  }

  keepLevels(axis: Axis, keep: Keep, levels: Float64Array, from: number): number {
    const { candidates, count, useful } = this;
    useful[0] = 1;
    for (let at = axis.pushFrom; at < axis.pushEnd; at++) {
      useful[firstAtLeast(candidates, 0, count, axis.direction * this.edge[this.terms[at]])] = 1;
    }
    let end = from;
    for (let at = 0; at < count; at++) {
      const isApart = keep === "all" && candidates[at] - levels[end - 1] > SAME_ROOT;
      if (useful[at] || isApart) levels[end++] = candidates[at];
      useful[at] = 0;
    }
    return end;
  }

  writeLiterals(
    axis: Axis,
    levels: Float64Array,
    from: number,
    end: number,
    literals: Int32Array,
  ): void {
    const { edge, terms } = this;
    for (let at = axis.pushFrom; at < axis.pushEnd; at++) {
      literals[terms[at]] = atLeast(
        firstAtLeast(levels, from, end, axis.direction * edge[terms[at]]),
      );
    }
    for (let at = axis.holdFrom; at < axis.holdEnd; at++) {
      const position = axis.direction * edge[terms[at]];
      const next = firstAtLeast(levels, from, end, position);
      literals[terms[at]] = atMost(next < end && levels[next] === position ? next : next - 1);
    }
  }

  /**
   * Puts breakpoints between the levels, and gives their new end. A breakpoint meets just the rows that both of
   * its neighbours meet, so the tolerance cannot carry it past a root.
   */
  addBreakpoints(
    axis: Axis,
    breakpoints: readonly number[],
    levels: Float64Array,
    from: number,
    end: number,
    literals: Int32Array,
  ): number {
    const before = levels.slice(from, end);
    const inside = breakpoints
      .map((breakpoint) => axis.direction * breakpoint)
      .filter((position) => before[0] < position && position < levels[end - 1]);
    const merged = Float64Array.from(new Set([...before, ...inside])).sort();
    levels.set(merged, from);
    const last = Math.max(axis.pushEnd, axis.holdEnd);
    for (let at = Math.min(axis.pushFrom, axis.holdFrom); at < last; at++) {
      const old = levelOf(literals[this.terms[at]]) - from;
      const shift = firstAtLeast(merged, 0, merged.length, before[old]) - old;
      literals[this.terms[at]] += atLeast(shift);
    }
    return from + merged.length;
  }
}
