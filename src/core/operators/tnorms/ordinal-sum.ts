import type { BlindSpot, TNorm } from "./tnorm.ts";

/** A t-norm scaled down to the square [from, to]². */
export interface Summand {
  readonly from: number;
  readonly to: number;
  readonly tnorm: TNorm;
}

const inward = ({ from, to }: Summand, x: number): number => (x - from) / (to - from);
const outward = ({ from, to }: Summand, x: number): number =>
  x === 1 ? to : Math.min(to, from + (to - from) * x);

const blindSpotsOf = (piece: Summand, tolerance: number): BlindSpot[] =>
  (piece.tnorm.blindSpots?.(tolerance / (piece.to - piece.from)) ?? []).map((spot) => {
    const [from, to, above, below] = [spot.from, spot.to, spot.above, spot.below].map((x) =>
      outward(piece, x),
    );
    return { cause: spot.cause, from, to, above, below };
  });

/** Each piece inside its square, and the minimum elsewhere. The squares must not overlap. */
export function ordinalSum(pieces: readonly Summand[]): TNorm {
  if (pieces[0]?.from === 0 && pieces[0].to === 1) return pieces[0].tnorm;
  /** The piece with from < x ≤ to. */
  const pieceAt = (x: number): Summand | undefined => {
    for (const piece of pieces) if (piece.from < x && x <= piece.to) return piece;
    return undefined;
  };
  const jumps = (a: number): number[] => {
    const piece = pieceAt(a);
    return piece?.tnorm.jumps?.(inward(piece, a)).map((x) => outward(piece, x)) ?? [];
  };
  return {
    jumps: pieces.some(({ tnorm }) => tnorm.jumps) ? jumps : undefined,
    cornersUnder(a) {
      const piece = pieceAt(a);
      return piece
        ? [0, ...(piece.tnorm.cornersUnder?.(inward(piece, a)) ?? [])].map((x) => outward(piece, x))
        : [];
    },
    value(a: number, x: number): number {
      const low = Math.min(a, x);
      const piece = pieceAt(Math.max(a, x));
      if (!piece || low <= piece.from || Math.max(a, x) === piece.to) return low;
      return Math.min(low, outward(piece, piece.tnorm.value(inward(piece, a), inward(piece, x))));
    },
    lastAtMost(a: number, b: number): number {
      if (a <= b) return 1;
      const piece = pieceAt(a);
      if (!piece || b < piece.from) return b;
      return outward(piece, piece.tnorm.lastAtMost(inward(piece, a), inward(piece, b)));
    },
    firstAtLeast(a: number, b: number): number {
      const piece = pieceAt(a);
      if (!piece || b <= piece.from) return b;
      return outward(piece, piece.tnorm.firstAtLeast(inward(piece, a), inward(piece, b)));
    },
    blindSpots: (tolerance) => pieces.flatMap((piece) => blindSpotsOf(piece, tolerance)),
    isArchimedean: false,
    isUsers: pieces.some((piece) => piece.tnorm.isUsers),
    ticks: 8 + 2 * pieces.length + Math.max(0, ...pieces.map((piece) => piece.tnorm.ticks)),
  };
}
