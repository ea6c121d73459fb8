// The implication I(a, x) of a t-norm, complemented: the term 1 − I(a, 1 − y).
// I(a, x) ≥ b just when x ≥ T(a, b). So its roots are the t-norm's values, and the reverse.

import { MIRROR_ERROR, NEAR_CORNER, onCorner } from "./terms/corners.ts";
import { AT_JUMP, CROWD_WIDTH, type RisingTerm } from "./terms/term.ts";
import { cornersOf, pieceAt } from "./tnorms/ordinal-sum.ts";
import type { TNorm } from "./tnorms/tnorm.ts";

/**
 * A flat piece crowds roots under x = a, where they would count as at the jump to 1, and be lost.
 * They are held this far under it, and from there on I is at most NEAR_LIMIT under its limit.
 */
const CLEAR_OF_JUMP = 5 * AT_JUMP;
const NEAR_LIMIT = 1e-10;

/** A negation stretches or shrinks that distance. It must stay clear of rounding, and stay small. */
const [LEAST_CLEARANCE, MOST_CLEARANCE] = [2e-15, 5e-9];

/** `negate` is set if I takes n(x) for x. The clearance is one in x, where jumps are told apart. */
export function residuum(tnorm: TNorm, negate?: (x: number) => number): RisingTerm {
  function clearanceAt(a: number): number {
    if (!negate) return CLEAR_OF_JUMP;
    const clearance = a - negate(Math.min(1, negate(a) + CLEAR_OF_JUMP));
    return Math.min(MOST_CLEARANCE, Math.max(LEAST_CLEARANCE, clearance));
  }
  const { pieces = [] } = tnorm;
  const corners = cornersOf(tnorm);
  /** The limit of I as x rises to a inside an Archimedean piece, or else 0. At 1, I has no jump there. */
  function limitAt(a: number): number {
    const piece = pieceAt(pieces, a);
    return tnorm.isArchimedean ? 1 : piece?.tnorm.isArchimedean && a < piece.to ? piece.to : 0;
  }
  /** The least that I is taken to be at an x just under its jump at a. Elsewhere 0. */
  const heldAt = (a: number, x: number): number =>
    a - x < MOST_CLEARANCE && limitAt(a) < 1 && a - x < clearanceAt(a)
      ? Math.max(0, limitAt(a) - NEAR_LIMIT)
      : 0;
  const written = (b: number): number => onCorner(corners, Math.min(1, Math.max(0, 1 - b)));
  /** Where T jumps at b, I is level. `end` is −1 for the least x of that stretch, and 1 for the greatest. */
  function rootFor(a: number, b: number, end: number): number {
    const z = written(b);
    const jump = tnorm.jumps?.(a).find((at) => Math.abs(at - z) <= 2 * NEAR_CORNER);
    const x = tnorm.value(a, jump === undefined ? z : Math.max(0, jump + end * 1e-15));
    // T leaves the floor of a nilpotent piece as steeply as a square root, at a = 0.6 and b = 0.8, say.
    const { from = 0, to = 1 } = pieceAt(pieces, a) ?? {};
    const isLifted = jump === undefined && x > from && x < from + 1e-7 && z < to;
    if (isLifted && tnorm.value(a, Math.max(0, z - NEAR_CORNER)) === from) return from;
    return z < heldAt(a, x) ? Math.max(0, a - clearanceAt(a)) : x;
  }
  // It jumps to 1 at x = a, and from the corner of a piece in which T reaches that corner.
  function jumps(a: number): number[] {
    const from = pieceAt(pieces, a)?.from;
    return [
      ...(a < 1 && limitAt(a) < 1 ? [1 - a] : []),
      ...(from && tnorm.lastAtMost(a, from) > from + 1e-9 ? [1 - from] : []),
    ];
  }
  const valueAt = (a: number, x: number): number =>
    1 - Math.max(heldAt(a, x), tnorm.lastAtMost(a, x));
  return {
    // 1 − (1 − a) may be under a, where a flat t-norm's residuum is far from 1.
    value: (a, y) => (y <= 1 - a ? 0 : valueAt(a, onCorner(corners, 1 - y, MIRROR_ERROR))),
    byComplement: {
      value: valueAt,
      lastAtMost: (a, b) => rootFor(a, b, -1),
      firstAtLeast: (a, b) => rootFor(a, b, 1),
    },
    lastAtMost: (a, b) => 1 - rootFor(a, b, -1),
    firstAtLeast: (a, b) => 1 - rootFor(a, b, 1),
    jumps: tnorm.isArchimedean ? undefined : jumps,
    // A steep t-norm crowds these roots above 0, and a flat one under a.
    tieBreaker(a, b) {
      const x = tnorm.value(a, written(b));
      if (x < CROWD_WIDTH) return Math.log(x);
      const isCrowded = limitAt(a) === 1 ? a - x < CROWD_WIDTH : 1 - b < heldAt(a, x);
      return isCrowded ? -b : NaN;
    },
    ticks: tnorm.ticks + 4,
    isGeneral: true,
  };
}
