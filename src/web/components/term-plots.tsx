// Small plots of a term, such as T(a, x), against x, for a few values of a.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { COMPOSITIONS, readNegation, readUsedTNorm, termsOf } from "../../core/host.ts";
import { parseComposition, parseNegation } from "../../formats/read/fields/operator-text.ts";
import type { Draft } from "../state/draft.ts";
import { termLetter } from "../state/formulas.ts";
import { draft } from "../state/store.ts";

const COEFFICIENTS = [0.2, 0.4, 0.6, 0.8, 1];

/** The curves of A⁺'s terms and of A⁻'s, from the solver's own functions. */
function curvesOf({ tnorm, settings }: Draft): string[][] {
  try {
    const composition = parseComposition(settings.composition);
    const { isLeast, neutral } = COMPOSITIONS[composition];
    const terms = termsOf(
      composition,
      readUsedTNorm({ tnorm, composition }).tnorm,
      readNegation(parseNegation(settings.negation.trim(), {})),
    );
    // The solver works with 1 minus each term of a min composition, which is undone here.
    return (isLeast ? [1, 0] : [0, 1]).map((side) =>
      COEFFICIENTS.map((a) =>
        Array.from({ length: 201 }, (_, sample) => {
          const y = (side ? 200 - sample : sample) / 200;
          const value = terms[side].value(neutral === 1 ? 1 - a : a, y);
          return `${sample / 2},${(100 * (isLeast ? value : 1 - value)).toFixed(1)}`;
        }).join(" "),
      ),
    );
  } catch {
    // The answer's panel says what is wrong with the t-norm or the negation.
    return [[], []];
  }
}

function Plot({ term, curves }: { term: string; curves: readonly string[] }): JSX.Element {
  return (
    <svg
      class="plot"
      viewBox="-4 -8 156 124"
      role="img"
      aria-label={`${term} against x, for a from 0.2 to 1`}
    >
      <path class="axis" d="M0 0V100H100" />
      {curves.map((points, at) => {
        const a = COEFFICIENTS[at];
        const [y, opacity] = [100 - 100 * a, 0.1 + 0.9 * a];
        return (
          <g key={a}>
            <polyline points={points} opacity={opacity} />
            <line x1={106} x2={114} y1={y} y2={y} opacity={opacity} />
            <text x={117} y={y + 3}>{`a = ${a}`}</text>
          </g>
        );
      })}
      <text x={50} y={113} text-anchor="middle">{`${term} against x`}</text>
    </svg>
  );
}

export function TermPlots(): JSX.Element {
  const { tnorm, settings } = draft.value;
  const { composition, negation } = settings;
  const [plus, minus] = useMemo(() => curvesOf(draft.value), [tnorm, composition, negation]);
  const letter = termLetter(composition);
  const isStandard = negation === "standard";
  return (
    <div class="plots">
      <Plot term={`${letter}(a, x)`} curves={plus} />
      {/* Under the standard negation, the second plot would only mirror the first. */}
      {!isStandard && <Plot term={`${letter}(a, n(x))`} curves={minus} />}
    </div>
  );
}
