import type { JSX } from "preact";
import type { Piece } from "../../core/index.ts";
import { showSet } from "../../formats/labels.ts";

const percent = (value: number): string => `${100 * value}%`;

/** [0, 1] as a line, with some pieces of it marked, and perhaps a point. */
export function Strip({
  pieces,
  point,
}: {
  pieces: readonly Piece[];
  point?: number;
}): JSX.Element {
  return (
    <svg class="strip" role="img">
      <title>{showSet(pieces)}</title>
      <line class="track" x1="0" x2="100%" y1="50%" y2="50%" />
      {pieces.map(([low, high]) => (
        <line key={low} class="piece" x1={percent(low)} x2={percent(high)} y1="50%" y2="50%" />
      ))}
      {point !== undefined && <circle cx={percent(point)} cy="50%" r={6} />}
    </svg>
  );
}
