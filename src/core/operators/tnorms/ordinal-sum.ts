import { NEAR_CORNER, shortDecimal } from "../terms/corners.ts";
import type { ByComplement } from "../terms/term.ts";
import type { ImpreciseRange, Summand, TNorm } from "./tnorm.ts";

const inward = ({ from, to }: Summand, x: number): number => (x - from) / (to - from);
const outward = ({ from, to }: Summand, x: number): number =>
  x === 1 ? to : Math.min(to, from + (to - from) * x);

const impreciseRangesOf = (piece: Summand, tolerance: number): ImpreciseRange[] =>
  (piece.tnorm.impreciseRanges?.(tolerance / (piece.to - piece.from)) ?? []).map((range) => {
    const [from, to, above, below] = [range.from, range.to, range.above, range.below].map((x) =>
      outward(piece, x),
    );
    return { cause: range.cause, from, to, above, below };
  });

/** A sum inside a piece becomes pieces of the whole, so that data meets its corners unscaled. */
function flattened(piece: Summand): Summand[] {
  const placed = (end: number): number => {
    const corner = outward(piece, end);
    return end % 1 === 0 ? corner : (shortDecimal(corner, NEAR_CORNER) ?? corner);
  };
  return (
    piece.tnorm.pieces?.map(({ from, to, tnorm }) => ({
      from: placed(from),
      to: placed(to),
      tnorm,
    })) ?? [piece]
  );
}

/** The ends of the pieces, but for those at 0 and 1, which no arithmetic on the data misses. */
export const cornersOf = ({ pieces = [] }: TNorm): number[] =>
  pieces.flatMap(({ from, to }) => [from, to]).filter((end) => end > 1e-15 && end < 1 - 1e-15);

/** The piece with from < x ≤ to. */
export function pieceAt(pieces: readonly Summand[], x: number): Summand | undefined {
  for (const piece of pieces) if (piece.from < x && x <= piece.to) return piece;
  return undefined;
}

/** The sum as a function of 1 − y, if the piece that ends at 1 can be given so. */
function byComplementOf(pieces: readonly Summand[], sum: ByComplement): ByComplement | undefined {
  const top = pieceAt(pieces, 1);
  const inner = top?.tnorm.byComplement;
  if (!inner) return undefined;
  const width = 1 - top.from;
  const rootOf = (end: "lastAtMost" | "firstAtLeast") => (a: number, b: number) =>
    a > top.from && b >= top.from
      ? width * inner[end](inward(top, a), inward(top, b))
      : 1 - sum[end](a, b);
  return {
    value: (a, complement) =>
      a > top.from && complement < width
        ? outward(top, inner.value(inward(top, a), complement / width))
        : sum.value(a, 1 - complement),
    lastAtMost: rootOf("lastAtMost"),
    firstAtLeast: rootOf("firstAtLeast"),
  };
}

/** Each piece inside its square, and the minimum elsewhere. The squares must not overlap. */
export function ordinalSum(given: readonly Summand[]): TNorm {
  if (given[0]?.from === 0 && given[0].to === 1) return given[0].tnorm;
  const pieces = given.flatMap(flattened);
  const jumps = (a: number): number[] => {
    const piece = pieceAt(pieces, a);
    return piece?.tnorm.jumps?.(inward(piece, a)).map((x) => outward(piece, x)) ?? [];
  };
  const sum: TNorm = {
    pieces,
    jumps: pieces.some(({ tnorm }) => tnorm.jumps) ? jumps : undefined,
    steepUnder: pieces
      .filter(({ to, tnorm }) => to < 1 && tnorm.value(0.5, 1 - 1e-15) < 0.5 - 1e-12)
      .map(({ to }) => to),
    value(a: number, x: number): number {
      const low = Math.min(a, x);
      const piece = pieceAt(pieces, Math.max(a, x));
      if (!piece || low <= piece.from || Math.max(a, x) === piece.to) return low;
      return Math.min(low, outward(piece, piece.tnorm.value(inward(piece, a), inward(piece, x))));
    },
    lastAtMost(a: number, b: number): number {
      if (a <= b) return 1;
      const piece = pieceAt(pieces, a);
      if (!piece || b < piece.from) return b;
      return outward(piece, piece.tnorm.lastAtMost(inward(piece, a), inward(piece, b)));
    },
    firstAtLeast(a: number, b: number): number {
      const piece = pieceAt(pieces, a);
      if (!piece || b <= piece.from) return b;
      return outward(piece, piece.tnorm.firstAtLeast(inward(piece, a), inward(piece, b)));
    },
    impreciseRanges: (tolerance) => pieces.flatMap((piece) => impreciseRangesOf(piece, tolerance)),
    isArchimedean: false,
    hasGenerator: pieces.some((piece) => piece.tnorm.hasGenerator),
    ticks: 8 + 2 * given.length + Math.max(0, ...given.map((piece) => piece.tnorm.ticks)),
  };
  return { ...sum, byComplement: byComplementOf(pieces, sum) };
}
