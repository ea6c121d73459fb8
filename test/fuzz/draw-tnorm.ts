// Draws t-norms: every family, generators, and ordinal sums of any of them, nested or not.
import { GENERATORS } from "./oracle/tnorms.ts";
import type { TNormSpec } from "./problem.ts";
import type { Random } from "./random.ts";

/**
 * Mild, steep and flat ones, and those at which a family becomes another. Steeper ones would have
 * roots that agree to more than the oracle's 95 digits.
 */
const PARAMETERS: Record<string, readonly number[]> = {
  product: [],
  einstein: [],
  lukasiewicz: [],
  minimum: [],
  "nilpotent-minimum": [],
  frank: [0.01, 0.5, 1, 2, 100],
  yager: [0.1, 0.2, 0.5, 1, 2, 2, 3, 10],
  dombi: [0.05, 0.3, 0.5, 1, 2, 25],
  "aczel-alsina": [0.2, 0.5, 1, 2, 8],
  hamacher: [0, 0.5, 1, 3, 1e6],
  "schweizer-sklar": [-8, -1, 0, 0.5, 0.5, 1, 2, 5],
  "sugeno-weber": [-0.9, -0.5, 0, 1, 4, 1e6],
  "dubois-prade": [0, 0.3, 0.5, 0.8, 1],
  "mayor-torrens": [0, 0.3, 0.6, 0.7, 1],
};

/** These jump, or are level or infinitely steep at 0 or 1, so a rounding there moves a root far. */
export const SHARP: readonly TNormSpec[] = [
  { family: "lukasiewicz" },
  { family: "nilpotent-minimum" },
  { family: "schweizer-sklar", parameter: 0.5 },
  { family: "generator", formula: "1-sqrt(x)" },
  { family: "schweizer-sklar", parameter: 0.5 },
  { family: "schweizer-sklar", parameter: 2 },
  { family: "yager", parameter: 0.5 },
  { family: "yager", parameter: 2 },
  { family: "dombi", parameter: 2 },
  { family: "aczel-alsina", parameter: 3 },
];

export function drawPlainTNorm(random: Random): TNormSpec {
  if (random.chance(0.08))
    return { family: "generator", formula: random.pick(Object.keys(GENERATORS)) };
  const family = random.pick(Object.keys(PARAMETERS));
  return { family, parameter: random.pick(PARAMETERS[family]) };
}

export function drawOrdinalSum(random: Random, isNested = false): TNormSpec {
  const cuts = new Set<number>();
  for (const count = random.pick([2, 2, 3, 4]); cuts.size < count; )
    cuts.add(random.pick([0, 5, 10, random.whole(0, 10), random.whole(0, 10)]) / 10);
  const drawPiece = (): TNormSpec => {
    if (!isNested && random.chance(0.12)) return drawOrdinalSum(random, true);
    return random.chance(0.5) ? random.pick(SHARP) : drawPlainTNorm(random);
  };
  const ends = [...cuts].sort((left, right) => left - right);
  const pieces = ends.slice(1).map((to, at) => ({ from: ends[at], to, tnorm: drawPiece() }));
  const hasGap = pieces.length === 3 && random.chance(0.5);
  return { family: "ordinal-sum", pieces: hasGap ? [pieces[0], pieces[2]] : pieces };
}

/** The ends of every piece, and the points at some fractions of the way along it. */
export function landmarksOf(tnorm: TNormSpec, fractions: readonly number[] = []): number[] {
  const { family, parameter = 0, pieces = [] } = tnorm;
  if (family === "dubois-prade" || family === "mayor-torrens") return [parameter];
  return pieces.flatMap(({ from, to, tnorm: inner }) =>
    [0, 1, ...fractions, ...landmarksOf(inner, fractions)].map((part) =>
      Number((from + part * (to - from)).toFixed(8)),
    ),
  );
}
