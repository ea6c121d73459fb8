// Where a term jumps, a set of solutions can have an open end. The solver holds such an end as a
// point just past the jump, so that intervals, thresholds and levels need to know nothing of it.
import { firstAtLeast } from "../base/arrays.ts";
import { AT_JUMP } from "../operators/terms/term.ts";
import { mirror, SIDES, type System } from "./system.ts";

/** An open end is held this far from its jump, and a closed one reaches this far beyond it. */
export const [PAST_JUMP, ON_JUMP] = [2 * AT_JUMP, AT_JUMP / 2];

/** In an answer, x stands this far inside an open end. */
export const OPEN_END_OFFSET = 1e-9;

export function findJumps({
  terms,
  sides,
  rows,
}: Pick<System, "terms" | "sides" | "rows">): Float64Array | null {
  if (!terms[0].jumps && !terms[1].jumps) return null;
  const found: number[] = [];
  for (const side of SIDES) {
    const { jumps } = terms[side];
    const { start, value } = sides[side];
    // Typed data has few different values. A set of all that other data has would be slow.
    const seen = new Set<number>();
    for (let at = 0; jumps && at < start[rows]; at++) {
      if (seen.has(value[at])) continue;
      if (seen.size < 1024) seen.add(value[at]);
      for (const y of jumps(value[at])) found.push(mirror(side, y));
    }
  }
  return found.length > 0 ? new Float64Array(found).sort() : null;
}

export function jumpNear({ jumps }: System, x: number, radius: number): number | undefined {
  const jump = jumps?.[firstAtLeast(jumps, 0, jumps.length, x - radius)];
  return jump !== undefined && jump <= x + radius ? jump : undefined;
}

/** Whether a row's term jumps, or the objective's term turns at a jump. */
export const hasOpenEnds = ({ jumps, goal }: System): boolean =>
  jumps !== null || goal.openEnds !== undefined;

/** The jump whose open end a level stands for, if it does. */
export const openEndAt = (system: System, level: number): number | undefined =>
  system.goal.openEnds?.get(level) ??
  (jumpNear(system, level, AT_JUMP) === undefined
    ? jumpNear(system, level, 2 * PAST_JUMP)
    : undefined);

/** A level, moved to this distance from its jump if it stands for an open end. */
export function insideOpenEnd(system: System, level: number, distance = OPEN_END_OFFSET): number {
  const jump = openEndAt(system, level);
  if (jump === undefined) return level;
  const x = Math.min(1, Math.max(0, jump + Math.sign(level - jump) * distance));
  // The short decimal that it stands for: 0.299999999, not 0.29999999900000005.
  const short = Math.round(x * 1e10) / 1e10;
  return Math.abs(short - x) < 1e-15 ? short : x;
}
