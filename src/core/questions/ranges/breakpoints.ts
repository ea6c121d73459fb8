// An optimal x need not be at a root: it can go on to where its term passes the optimum, or to the
// end of a stretch on which its term is level. The term is monotone between two levels, so
// bisection finds each such place.
import type { Budget } from "../../base/budget.ts";
import { tidyRoot } from "../../system/accuracy.ts";
import type { Goal } from "../../system/goal.ts";
import { PAST_JUMP } from "../../system/jumps.ts";
import type { Levels } from "../../system/levels.ts";
import { type System, senseSign } from "../../system/system.ts";
import { type Optimum, TIE } from "./optimal-set.ts";

/** A stretch that is shorter than this is its level, or that level's open end. */
const SHORTEST = 5 * PAST_JUMP;

/** Halving [0, 1] this often leaves less than a rounding step. */
const BISECTIONS = 55;

const isTied = (u: number, v: number): boolean => Math.abs(u - v) <= TIE * Math.abs(v);

/** The goal with those places as breakpoints, or `null` if there are none. */
export function withBreakpoints(
  system: System,
  { model: { levelStart }, value }: Levels,
  { score }: Optimum,
  budget: Budget,
): Goal | null {
  const { goal, costs, objective } = system;
  const isExtreme = objective.combine === "max" || objective.combine === "min";
  if (!isExtreme && !goal.hasKinks && !goal.limit) return null;
  const sign = senseSign(system);
  const openEnds = new Map(goal.openEnds);

  /** How far an optimal x can go from one level towards the next, if it stops between them. */
  function markBetween(from: number, to: number, c: number): number | undefined {
    const side = Math.sign(to - from);
    let [inside, outside] = [from + side * SHORTEST, to];
    const own = goal.term(from, c);
    // Doubles make 1 + x⁴ level near 0, but not its slope.
    const holds = (x: number): boolean =>
      isExtreme
        ? sign * goal.term(x, c) <= score
        : isTied(goal.term(x, c), own) && goal.slope(x, c) === 0;
    budget.spend(40 + 8 * goal.ticks);
    if (side * (outside - inside) <= 0 || !holds(inside)) return undefined;
    if (isExtreme ? holds(to) : isTied(goal.term(to, c), own)) return undefined;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (inside + outside) / 2;
      if (holds(middle)) inside = middle;
      else outside = middle;
    }
    budget.spend(4 * BISECTIONS * goal.ticks);
    const end = Math.abs(outside - to) < 1e-14 ? to : tidyRoot(outside, 0, 1);
    const atEnd = goal.term(end, c);
    const limit = goal.limit?.(end, -side, c) ?? atEnd;
    if (isTied(atEnd, goal.term(inside, c)) || holds(end)) return end;
    if (limit === atEnd) return inside;
    openEnds.set(end - side * PAST_JUMP, end);
    return end - side * PAST_JUMP;
  }

  let isNew = false;
  const breakpoints = Array.from(costs, (c, column) => {
    const found = [...(goal.breakpoints?.[column] ?? [])];
    for (let at = levelStart[column] + 1; at < levelStart[column + 1] && !budget.exhausted; at++) {
      for (const breakpoint of [
        markBetween(value[at - 1], value[at], c),
        markBetween(value[at], value[at - 1], c),
      ])
        if (breakpoint !== undefined) isNew = found.push(breakpoint) > 0;
    }
    return found;
  });
  return isNew ? { ...goal, breakpoints, ...(openEnds.size > 0 && { openEnds }) } : null;
}
