// Names the equations to blame for each of the three causes of infeasibility.
import type { Condition, Conflict, Need } from "../result.ts";
import { tidyRoot, workingTolerance } from "../system/accuracy.ts";
import type { Intervals } from "../system/intervals.ts";
import { mirror, SIDES, type SideIndex, type System } from "../system/system.ts";
import { needsTerm } from "../system/thresholds.ts";

export type Cause = Omit<Conflict, "message">;

/** More conditions than this don't make a readable sentence. */
const MOST_CONDITIONS = 12;

function condition(
  variable: number,
  relation: ">=" | "<=",
  side: SideIndex,
  argument: number,
): Condition {
  return { variable, relation, value: tidyRoot(mirror(side, argument), 0, 1) };
}

/** What the row that sets one end of a variable's interval asks of it. */
function endNeed(system: System, intervals: Intervals, variable: number, side: SideIndex): Need {
  const equation = intervals[side].row[variable];
  const { start, column, value } = system.sides[side];
  const a = value[column.indexOf(variable, start[equation])];
  const root = system.tnorm.lastAtMost(a, system.high[equation]);
  return { equation, anyOf: [condition(variable, side ? ">=" : "<=", side, root)] };
}

const sortedSet = (items: readonly number[]): number[] =>
  [...new Set(items)].sort((left, right) => left - right);

function cause(reason: Conflict["reason"], needs: readonly Need[]): Cause {
  const conditions = needs.flatMap((need) => need.anyOf);
  const equations = sortedSet(needs.map((need) => need.equation));
  return {
    reason,
    equations,
    variables: sortedSet(conditions.map(({ variable }) => variable)),
    minimal: equations.length === 1,
    needs: conditions.length <= MOST_CONDITIONS ? needs : [],
  };
}

/** Lemma 3.1 (a): two limits on a variable cross. */
export function emptyInterval(system: System, intervals: Intervals, variable: number): Cause {
  const needs = [endNeed(system, intervals, variable, 1), endNeed(system, intervals, variable, 0)];
  return cause("empty-interval", needs);
}

/** What it takes for some term to reach a row, and the limits that stand in the way. */
function rowNeeds(system: System, intervals: Intervals, equation: number): Need[] {
  const low = system.low[equation];
  const anyOf: Condition[] = [];
  const limits: Need[] = [];
  for (const side of SIDES) {
    const { start, column, value } = system.sides[side];
    for (let at = start[equation]; at < start[equation + 1]; at++) {
      if (value[at] < low - workingTolerance(system)) continue;
      const root = system.tnorm.firstAtLeast(value[at], Math.min(value[at], low));
      anyOf.push(condition(column[at], side ? "<=" : ">=", side, root));
      limits.push(endNeed(system, intervals, column[at], side));
    }
  }
  return [{ equation, anyOf }, ...limits];
}

/** Lemma 3.1 (b): each term that could reach a row is held back by another row. */
export function unreachableEquation(system: System, intervals: Intervals, equation: number): Cause {
  return cause("unreachable-equation", rowNeeds(system, intervals, equation));
}

/** Every row can be met, but not all at once. */
export function clash(system: System, [upper, lower]: Intervals): Cause {
  const asking = [...system.low.keys()].filter((row) => needsTerm(system, row));
  const limiting = [...upper.row, ...lower.row].filter((row) => row >= 0);
  const equations = sortedSet([...asking, ...limiting]);
  return { reason: "clash", equations, variables: [], minimal: false, needs: [] };
}
