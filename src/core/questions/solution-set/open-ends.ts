import { INSIDE, openEndAt, standInside } from "../../system/jumps.ts";
import type { System } from "../../system/system.ts";
import type { Piece } from "./cells.ts";

/** An end that the set comes ever nearer to, and does not hold. The piece stops 1e-9 short of it. */
export interface OpenEnd {
  /** Counted on this page. */
  readonly box: number;
  readonly variable: number;
  readonly piece: number;
  readonly end: "low" | "high";
  readonly limit: number;
}

export const ENDS = ["low", "high"] as const;

/** A piece between two levels as it is shown, and the limit at each end that is open. */
export function showPiece(
  system: System,
  levels: Piece,
): { piece: Piece; limits: (number | undefined)[] } {
  const distance = Math.min(INSIDE, (levels[1] - levels[0]) / 2);
  // A level that is just under a jump is no open end for a piece that starts there.
  const limits = levels.map((level, at) => {
    const jump = openEndAt(system, level);
    return jump !== undefined && level < jump === (at === 1)
      ? standInside(system, level, 0)
      : undefined;
  });
  const [low, high] = levels.map((level, at) =>
    limits[at] === undefined || distance < INSIDE / 100
      ? level
      : standInside(system, level, distance),
  );
  return { piece: [low, high], limits };
}

export function withOpenEnds(
  system: System,
  held: readonly (readonly (readonly Piece[])[])[],
): { boxes: typeof held; open?: OpenEnd[] } {
  if (!system.jumps) return { boxes: held };
  const open: OpenEnd[] = [];
  const boxes = held.map((sets, box) =>
    sets.map((pieces, variable) =>
      pieces.map((levels, piece) => {
        const shown = showPiece(system, levels);
        for (const [at, limit] of shown.limits.entries())
          if (limit !== undefined) open.push({ box, variable, piece, end: ENDS[at], limit });
        return shown.piece;
      }),
    ),
  );
  return { boxes, open };
}
