// Finds the demands that contradict each other in an infeasible system.
import type { Budget } from "../../base/budget.ts";
import { bytes, floats, ints } from "../../base/pool.ts";
import { AT_JUMP, topOf } from "../../operators/terms/term.ts";
import { exceeds, reaches, targetOf, tidyRoot, workingTolerance } from "../../system/accuracy.ts";
import { type Encoding, encode } from "../../system/encode.ts";
import type { Intervals } from "../../system/intervals.ts";
import { jumpNear } from "../../system/jumps.ts";
import { mirror, SIDES, type SideIndex, type System } from "../../system/system.ts";
import { clashingRows } from "./clash.ts";
import { ABOVE_ZERO, BELOW_ONE, type Condition, type Need } from "./conflict.ts";

/** Making a need, and later sorting it and collecting it. */
const NEED_TICKS = 200;

/** `holds` tells whether the condition's own end meets it. */
function condition(
  system: System,
  variable: number,
  relation: ">=" | "<=",
  side: SideIndex,
  argument: number,
  holds: (x: number) => boolean,
  isBelowOne = true,
): Condition {
  const jump = jumpNear(system, mirror(side, argument), AT_JUMP);
  const value = tidyRoot(jump ?? mirror(side, argument), 0, 1);
  if (jump !== undefined) return { variable, relation, value, ...(!holds(jump) && { open: true }) };
  // On a steep t-norm a root can round to the end, where its condition would say nothing, or too much.
  const isRounded = isBelowOne && value === mirror(side, 1);
  return { variable, relation, value: isRounded ? [BELOW_ONE, ABOVE_ZERO][side] : value };
}

/** What the row that sets one end of a variable's interval asks of it, by its coefficient `a`. */
function endNeed(
  system: System,
  equation: number,
  variable: number,
  side: SideIndex,
  a: number,
): Need {
  const high = system.high[equation];
  const holds = (x: number): boolean => !exceeds(system, side, a, x, high);
  if (!holds(mirror(side, 0))) return { equation, anyOf: [] };
  const root = system.terms[side].lastAtMost(a, high);
  return { equation, anyOf: [condition(system, variable, side ? ">=" : "<=", side, root, holds)] };
}

/** The same for some terms, each as 2 × column + side. A row that sets many ends is read once. */
function endNeeds(
  system: System,
  intervals: Intervals,
  terms: readonly number[],
  budget: Budget,
): Need[] {
  const coefficient = floats(2 * system.columns).fill(-1);
  return terms.map((term): Need => {
    const variable = term >> 1;
    const side = (term & 1) as SideIndex;
    const setBy = intervals[side].row;
    const equation = setBy[variable];
    if (coefficient[term] < 0) {
      const { start, column, value } = system.sides[side];
      for (let at = start[equation]; at < start[equation + 1]; at++) {
        if (setBy[column[at]] === equation) coefficient[2 * column[at] + side] = value[at];
      }
      budget.spend(2 * (start[equation + 1] - start[equation]));
    }
    budget.spend(NEED_TICKS + system.tnorm.ticks);
    return endNeed(system, equation, variable, side, coefficient[term]);
  });
}

/** What it takes to reach each of some rows, and then the limits that rule any of that out. */
function reachNeeds(
  system: System,
  { intervals, thresholds }: WithThresholds,
  rows: readonly number[],
  budget: Budget,
): Need[] {
  const slack = workingTolerance(system);
  /** For each term, 1 + the last row that it was found able to meet. */
  const meets = ints(2 * system.columns);
  const isLimited = bytes(2 * system.columns);
  const limited: number[] = [];
  const needs = rows.map((equation): Need => {
    const low = system.low[equation];
    for (let at = thresholds.start[equation]; at < thresholds.start[equation + 1]; at++)
      meets[thresholds.term[at]] = equation + 1;
    const anyOf: Condition[] = [];
    for (const side of SIDES) {
      const { start, column, value } = system.sides[side];
      for (let at = start[equation]; at < start[equation + 1]; at++) {
        const a = value[at];
        const top = topOf(system.terms[side], a);
        if (top < low - slack) continue;
        const aim = targetOf(system, equation, top);
        const root = system.terms[side].firstAtLeast(a, aim);
        const holds = (x: number): boolean => reaches(system, side, a, x, low);
        anyOf.push(condition(system, column[at], side ? "<=" : ">=", side, root, holds, top > aim));
        const term = 2 * column[at] + side;
        if (meets[term] === equation + 1 || isLimited[term]) continue;
        isLimited[term] = 1;
        limited.push(term);
      }
    }
    budget.spend(NEED_TICKS + anyOf.length * (40 + system.tnorm.ticks));
    return { equation, anyOf };
  });
  return needs.concat(endNeeds(system, intervals, limited, budget));
}

type WithThresholds = Extract<Encoding, { thresholds: unknown }>;

/** The equations of the needs given are infeasible by themselves. */
export function contradiction(
  system: System,
  encoding: Encoding,
  budget: Budget,
): Need[] | "solvable" | "unknown" {
  switch (encoding.kind) {
    case "out-of-work":
      return "unknown";
    case "empty-interval": {
      const { intervals, variable } = encoding;
      // A term that is too high even at its least empties the interval by itself.
      const alone = SIDES.find((side) => mirror(side, intervals[side].tolerant[variable]) < 0);
      const sides = alone === undefined ? [1, 0] : [alone];
      return endNeeds(
        system,
        intervals,
        sides.map((side) => 2 * variable + side),
        budget,
      );
    }
    case "unreachable-equation":
      return reachNeeds(system, encoding, [encoding.row], budget);
    case "encoded": {
      const rows = clashingRows(encoding.levels.model, budget);
      return typeof rows === "string"
        ? rows
        : reachNeeds(system, encoding, sortedSet(rows), budget);
    }
  }
}

export function sortedSet(items: readonly number[]): number[] {
  // On a long list this is several times quicker than a Set and a comparison function.
  const sorted = ints(items.length);
  sorted.set(items);
  sorted.sort();
  const distinct: number[] = [];
  for (let at = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[at - 1]) distinct.push(sorted[at]);
  return distinct;
}

export const equationsOf = (needs: readonly Need[]): number[] =>
  sortedSet(needs.map((need) => need.equation));

/** Equations of an infeasible system that are so by themselves. `null` if none were found. */
export function equationsInConflict(system: System, budget: Budget): number[] | null {
  const needs = budget.during("conflict", () =>
    contradiction(system, encode(system, budget), budget),
  );
  return typeof needs === "string" ? null : equationsOf(needs);
}
