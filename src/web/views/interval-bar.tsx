import type { JSX } from "preact";
import type { Piece } from "../../core/index.ts";
import { type OpenLimits, showPieces } from "../../formats/report/words.ts";

const percent = (value: number): string => `${100 * value}%`;

interface Props {
  readonly pieces: readonly Piece[];
  readonly limits?: readonly OpenLimits[];
  readonly point?: number;
  /** How far an unproven piece may reach. */
  readonly bound?: Piece;
}

/**
 * Draws [0, 1] as a line, with some pieces of it marked, a ring at each open end, and perhaps a
 * point.
 */
export function IntervalBar({ pieces, limits = [], point, bound }: Props): JSX.Element {
  return (
    <svg class="interval-bar" role="img">
      <title>{showPieces(pieces, limits)}</title>
      <line class="track" x1="0" x2="100%" y1="50%" y2="50%" />
      {bound && (
        <line class="bound" x1={percent(bound[0])} x2={percent(bound[1])} y1="50%" y2="50%" />
      )}
      {pieces.map(([low, high]) => (
        <line key={low} class="piece" x1={percent(low)} x2={percent(high)} y1="50%" y2="50%" />
      ))}
      {limits
        .flat()
        .map(
          (limit, at) =>
            limit !== undefined && (
              <circle key={`${limit} ${at % 2}`} class="open" cx={percent(limit)} cy="50%" r={4} />
            ),
        )}
      {point !== undefined && <circle cx={percent(point)} cy="50%" r={6} />}
    </svg>
  );
}
