import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { readTNorm } from "../../core/host.ts";
import type { PlainTNorm } from "../../formats/plain-problem.ts";

const COEFFICIENTS = [0.2, 0.4, 0.6, 0.8, 1];

function curvesOf(spec: PlainTNorm): string[] {
  try {
    const { tnorm } = readTNorm(spec, "tnorm");
    return COEFFICIENTS.map((a) =>
      Array.from(
        { length: 101 },
        (_, x) => `${x},${(100 - 100 * tnorm.value(a, x / 100)).toFixed(1)}`,
      ).join(" "),
    );
  } catch {
    // The answer's panel says what is wrong with the t-norm.
    return [];
  }
}

export function TNormPlot({ spec }: { spec: PlainTNorm }): JSX.Element {
  const curves = useMemo(() => curvesOf(spec), [spec]);
  return (
    <svg
      class="plot"
      viewBox="-4 -8 142 124"
      role="img"
      aria-label="T(a, x) against x, for a from 0.2 to 1"
    >
      <path class="axis" d="M0 0V100H100" />
      {curves.map((points, at) => (
        <g key={COEFFICIENTS[at]}>
          <polyline points={points} opacity={0.3 + 0.7 * COEFFICIENTS[at]} />
          <text x={104} y={103 - 100 * COEFFICIENTS[at]}>{`a = ${COEFFICIENTS[at]}`}</text>
        </g>
      ))}
      <text x={48} y={113}>
        x
      </text>
    </svg>
  );
}
