// Finds the demands that contradict each other in an infeasible system.
import type { Budget } from "../../base/budget.ts";
import { tidyRoot, workingTolerance } from "../../system/accuracy.ts";
import type { Encoding } from "../../system/encode.ts";
import type { Intervals } from "../../system/intervals.ts";
import { mirror, SIDES, type SideIndex, type System } from "../../system/system.ts";
import { ABOVE_ZERO, BELOW_ONE, type Condition, type Need } from "../common/result.ts";
import { clashingRows } from "./clash.ts";

function condition(
  variable: number,
  relation: ">=" | "<=",
  side: SideIndex,
  argument: number,
  isBelowOne = true,
): Condition {
  const value = tidyRoot(mirror(side, argument), 0, 1);
  // On a steep t-norm a root can round to the end, where its condition would say nothing, or too much.
  const isRounded = isBelowOne && value === mirror(side, 1);
  return { variable, relation, value: isRounded ? [BELOW_ONE, ABOVE_ZERO][side] : value };
}

/** What the row that sets one end of a variable's interval asks of it. */
function endNeed(system: System, intervals: Intervals, variable: number, side: SideIndex): Need {
  const equation = intervals[side].row[variable];
  const { start, column, value } = system.sides[side];
  const a = value[column.indexOf(variable, start[equation])];
  const root = system.tnorm.lastAtMost(a, system.high[equation]);
  return { equation, anyOf: [condition(variable, side ? ">=" : "<=", side, root)] };
}

/** What it takes to reach each of some rows, and then the limits that rule any of that out. */
function reachNeeds(
  system: System,
  { intervals, thresholds }: WithThresholds,
  rows: readonly number[],
  budget: Budget,
): Need[] {
  const limits = new Map<number, Need>();
  const needs = rows.map((equation): Need => {
    const low = system.low[equation];
    const possible = new Set(
      thresholds.term.subarray(thresholds.start[equation], thresholds.start[equation + 1]),
    );
    const anyOf: Condition[] = [];
    for (const side of SIDES) {
      const { start, column, value } = system.sides[side];
      for (let at = start[equation]; at < start[equation + 1]; at++) {
        if (value[at] < low - workingTolerance(system)) continue;
        const root = system.tnorm.firstAtLeast(value[at], Math.min(value[at], low));
        anyOf.push(condition(column[at], side ? "<=" : ">=", side, root, value[at] > low));
        const term = 2 * column[at] + side;
        if (!possible.has(term) && !limits.has(term))
          limits.set(term, endNeed(system, intervals, column[at], side));
      }
    }
    budget.spend(200 + anyOf.length * (40 + system.tnorm.ticks));
    return { equation, anyOf };
  });
  return [...needs, ...limits.values()];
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
      return [endNeed(system, intervals, variable, 1), endNeed(system, intervals, variable, 0)];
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

export const sortedSet = (items: readonly number[]): number[] =>
  [...new Set(items)].sort((left, right) => left - right);

export const equationsOf = (needs: readonly Need[]): number[] =>
  sortedSet(needs.map((need) => need.equation));
