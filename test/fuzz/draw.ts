// Draws small problems that mix every feature. Their numbers come from a small pool, so that ties,
// corners and the ends of pieces are the rule.
import type { Relation } from "../../src/index.ts";
import { FORMULAS } from "./oracle/objectives.ts";
import { clamp, complement, real } from "./oracle/real.ts";
import { extremeOf, termsOf } from "./oracle/terms.ts";
import { GENERATORS } from "./oracle/tnorms.ts";
import type { Problem, TNormSpec } from "./problem.ts";
import type { Random } from "./random.ts";

/** Mild, steep and flat ones, and those at which a family becomes another. */
const PARAMETERS: Record<string, readonly number[]> = {
  product: [],
  einstein: [],
  lukasiewicz: [],
  minimum: [],
  "nilpotent-minimum": [],
  frank: [0.01, 0.5, 1, 2, 100],
  yager: [0.2, 0.5, 1, 2, 2, 3, 10],
  dombi: [0.3, 0.5, 1, 2, 25],
  "aczel-alsina": [0.5, 1, 2, 8],
  hamacher: [0, 0.5, 1, 3, 50],
  "schweizer-sklar": [-8, -1, 0, 0.5, 0.5, 1, 2, 5],
  "sugeno-weber": [-0.9, -0.5, 0, 1, 4],
  "dubois-prade": [0, 0.3, 0.5, 0.8, 1],
  "mayor-torrens": [0, 0.3, 0.6, 0.7, 1],
};

const NEGATIONS: readonly Problem["negation"][] = [
  ...Array(5).fill(undefined),
  ...Array(3).fill("product"),
  ...[-0.5, 0, 2].map((parameter) => ({ family: "sugeno", parameter })),
  ...[0.5, 1, 2].map((parameter) => ({ family: "yager", parameter })),
];

const COMPOSITIONS: readonly Problem["composition"][] = [
  ...Array(3).fill(undefined),
  ...Array(3).fill("min-s"),
  ...Array(3).fill("min-implication"),
  "max-average",
];

const listOf = <Item>(length: number, draw: () => Item): Item[] => Array.from({ length }, draw);
const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

function drawTNorm(random: Random, depth = 0): TNormSpec {
  if (random.chance([0.35, 0.1, 0][depth])) {
    const ends = listOf(
      random.whole(2, 4),
      () => random.pick([0, 5, 10, random.whole(0, 10)]) / 10,
    );
    const cuts = [...new Set([...ends, random.whole(1, 9) / 10])].sort();
    const pieces = cuts
      .slice(1)
      .map((to, at) => ({ from: cuts[at], to, tnorm: drawTNorm(random, depth + 1) }))
      .filter(() => random.chance(0.8));
    if (pieces.length > 0) return { family: "ordinal-sum", pieces };
  }
  if (random.chance(0.08))
    return { family: "generator", formula: random.pick(Object.keys(GENERATORS)) };
  const family = random.pick(Object.keys(PARAMETERS));
  return { family, parameter: random.pick(PARAMETERS[family]) };
}

/** The ends of each piece, and with `within` other fractions of the way along it. */
function landmarksOf(
  { family, parameter = 0, pieces = [] }: TNormSpec,
  within: number[],
): number[] {
  if (family === "dubois-prade" || family === "mayor-torrens") return [parameter];
  return pieces.flatMap(({ from, to, tnorm }) =>
    [0, 1, ...within, ...landmarksOf(tnorm, within)].map((part) =>
      rounded(from + part * (to - from), 8),
    ),
  );
}

function drawPool(random: Random, { tnorm, composition }: Partial<Problem> & { tnorm: TNormSpec }) {
  const steps = random.pick([4, 8, 10, 10, 10, 20, 100]);
  const ends = landmarksOf(tnorm, []);
  const inner = landmarksOf(tnorm, [0.25, 0.5, 0.75]);
  const pool = [
    ...listOf(6, () => random.whole(0, steps) / steps),
    ...(ends.length > 0 ? listOf(6, () => random.pick(random.chance(0.5) ? ends : inner)) : []),
  ];
  // A conorm has its corners at the complements.
  const mirrorChance = composition === "min-s" ? 0.8 : 0.15;
  return (): number => {
    if (random.chance(0.12)) return random.whole(0, 1);
    const value = random.pick(pool);
    return random.chance(mirrorChance) ? complement(value).toNumber() : value;
  };
}

function drawGoal(random: Random, columns: number, unit: () => number) {
  const sense = random.pick([undefined, "max"] as const);
  const anyCost = () => random.pick([0, 1, 1, 2, -1, unit(), unit(), random.whole(-30, 60) / 10]);
  const costs = (draw: () => number): number[] =>
    random.chance(0.15) ? Array(columns).fill(draw()) : listOf(columns, draw);
  if (random.chance(0.3)) return { sense, c: costs(anyCost) };
  if (random.chance(0.1)) {
    // No weight is under −0.9, so the denominator stays above 0.
    const denominator = costs(() => random.pick([0, 1, random.whole(-9, 30) / 10]));
    const constants = [random.whole(-4, 4) / 2, columns];
    const objective = { combine: "ratio", denominator, constants } as const;
    return { sense, c: costs(anyCost), objective };
  }
  const term = random.pick(Object.keys(FORMULAS));
  const { costs: suited, isFactor, turns, jumps } = FORMULAS[term];
  const combine = random.pick(["sum", "sum", "max", "min", isFactor ? "product" : "sum"] as const);
  const c = costs(() => {
    if (suited) return random.pick(suited);
    const cost = (turns ?? jumps) && random.chance(0.8) ? unit() : anyCost();
    return combine === "product" ? Math.abs(cost) : cost;
  });
  return { sense, c, objective: { combine, term } };
}

/** A right side that the planted left side meets, or now and then one that it need not. */
function drawRow(random: Random, planted: number, other: number, stray: number) {
  const isShort = rounded(planted, 6) === planted;
  const [below, above] = [Math.floor(planted * 20) / 20, Math.ceil(planted * 20) / 20];
  let value = random.chance(stray) ? other : planted;
  let relation = random.pick<Relation>(["=", "=", "=", "<=", ">="]);
  if (random.chance(0.12)) {
    const b = random.chance(0.5) ? [below, above] : [value, other].sort((p, q) => p - q);
    return { b, relation: "=" as Relation };
  }
  // Long decimals make near ties, which can only be bracketed, so most are cut short.
  if (!isShort && value === planted && random.chance(0.75)) {
    relation = random.pick<Relation>(["=", "<=", ">="]);
    value = { "=": rounded(planted, 4), "<=": above, ">=": below }[relation];
  }
  return { b: value, relation };
}

export function drawProblem(random: Random): Problem {
  const [rows, columns] = listOf(2, () => random.pick([1, 2, 2, 2, 3, 3, 4]));
  const operators = { tnorm: drawTNorm(random), composition: random.pick(COMPOSITIONS) };
  const unit = drawPool(random, operators);
  const matrix = () => listOf(rows, () => listOf(columns, unit));
  const isBipolar = random.chance(0.6);
  const left: Problem = {
    ...operators,
    negation: isBipolar ? random.pick(NEGATIONS) : undefined,
    aPlus: matrix(),
    aMinus: isBipolar ? matrix() : undefined,
    b: [],
    ...drawGoal(random, columns, unit),
  };

  const tolerance = random.chance(0.25) ? random.pick([0, 1e-6, 1e-4, 0.01, 0.05, 0.1]) : undefined;
  const margin = random.chance(0.2)
    ? listOf(rows, () => random.pick([0, 0.01, 0.05, 0.1, 0.1, 0.25]))
    : undefined;
  const stray = random.pick([0, 0, 0.3, 0.7]);
  const x = listOf(columns, () => real(unit()));
  const drawn = termsOf(left).map((cells, row) => {
    // A second planted point makes rows that can each be met, but perhaps not together.
    const at = random.chance(stray) ? listOf(columns, () => real(unit())) : x;
    const values = cells.flatMap((terms, j) => terms.map((term) => term.value(at[j])));
    // Moving the right side by just the margin or the tolerance puts an end of its range on the tie.
    const offset = random.pick([0, margin?.[row] ?? 0, random.pick([0, tolerance ?? 0])]);
    const planted = clamp(extremeOf(left, values).plus(random.pick([-offset, offset])));
    const other = random.chance(0.5) ? unit() : random.pick(left.aPlus[row]);
    return drawRow(random, planted.toNumber(), other, stray / 2);
  });
  const [b, relation] = [drawn.map((row) => row.b), drawn.map((row) => row.relation)];
  // Going through JSON drops the fields that are undefined.
  return JSON.parse(JSON.stringify({ ...left, b, relation, margin, tolerance }));
}
