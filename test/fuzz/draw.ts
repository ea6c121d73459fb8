// Draws small problems that mix every feature. Their numbers come from a small pool, so that ties,
// corners and the ends of pieces are the rule. Right sides are those of a planted point.
import type { Relation } from "../../src/index.ts";
import { drawObjective } from "./draw-objective.ts";
import { landmarksOf } from "./draw-tnorm.ts";
import { clamp, complement, real } from "./oracle/real.ts";
import { extremeOf, termsOf } from "./oracle/terms.ts";
import type { Problem } from "./problem.ts";
import type { Random } from "./random.ts";
import { THEMES, type Theme } from "./themes.ts";

type Operators = Pick<Problem, "tnorm" | "composition">;

const listOf = <Item>(length: number, draw: () => Item): Item[] => Array.from({ length }, draw);
const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** Gives a source of numbers in [0, 1] that repeats itself often. */
function drawPool(random: Random, { tnorm, composition }: Operators, theme: Theme): () => number {
  const steps = random.pick([4, 8, 10, 10, 10, 10, 20, 100]);
  const landmarks = [landmarksOf(tnorm), landmarksOf(tnorm, [0.25, 0.5, 0.75])];
  const pool = [
    ...listOf(theme.gridNumbers, () => random.whole(1, steps - 1) / steps),
    ...listOf(landmarks[0].length > 0 ? 6 : 0, () => random.pick(random.pick(landmarks))),
  ];
  // A conorm has its corners at the complements.
  const mirrorChance = composition === "min-s" ? 0.85 : 0.15;
  return () => {
    if (random.chance(0.15)) return random.whole(0, 1);
    const value = random.pick(pool);
    return random.chance(mirrorChance) ? complement(value).toNumber() : value;
  };
}

/** A right side that the planted left side meets, or now and then one that it need not. */
function drawRow(random: Random, planted: number, other: number, theme: Theme) {
  const isShort = rounded(planted, 6) === planted;
  const [below, above] = [Math.floor(planted * 20) / 20, Math.ceil(planted * 20) / 20];
  let value = random.chance(theme.stray / 2) ? other : planted;
  let relation = random.chance(theme.inequality) ? random.pick<Relation>(["<=", ">="]) : "=";
  if (random.chance(theme.inequality / 3)) {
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
  const theme = random.pick(THEMES);
  const [rows, columns] = [random.pick(theme.rows), random.pick(theme.columns)];
  const operators = { tnorm: theme.tnorm(random), composition: random.pick(theme.compositions) };
  const unit = drawPool(random, operators, theme);
  const matrix = () => listOf(rows, () => listOf(columns, unit));
  const feet = (operators.tnorm.pieces ?? [{ from: 0 }]).map(({ from }) => from);
  const x = listOf(columns, () => (random.chance(theme.atFoot) ? random.pick(feet) : unit()));
  const left: Problem = {
    ...operators,
    aPlus: matrix(),
    ...(random.chance(theme.bipolar) && {
      aMinus: matrix(),
      negation: random.pick(theme.negations),
    }),
    b: [],
    ...drawObjective(random, x, theme),
    sense: random.pick(theme.senses),
  };

  const tolerance = random.pick(theme.tolerances);
  const margin = random.chance(0.15)
    ? listOf(rows, () => random.pick([0, 0.01, 0.05, 0.1, 0.1, 0.25]))
    : undefined;
  const drawn = termsOf(left).map((cells, row) => {
    const point = (random.chance(theme.stray) ? listOf(columns, unit) : x).map(real);
    const hair = theme.straddles && row % 2 ? random.pick([1e-70, 1e-70, -1e-70]) : 0;
    const values = cells.flatMap((terms, j) =>
      terms.map((term) => term.value(clamp(point[j].plus(hair)))),
    );
    // Moving a right side by its whole margin leaves the planted point on an end of its range.
    const offset = real(tolerance ?? 0)
      .times(random.pick(theme.misses))
      .plus(random.pick([0, margin?.[row] ?? 0]));
    const planted = clamp(extremeOf(left, values).plus(row % 2 ? offset : offset.negated()));
    const other = random.chance(0.5) ? unit() : random.pick(left.aPlus[row]);
    return drawRow(random, rounded(planted.toNumber(), 20), other, theme);
  });
  const [b, relation] = [drawn.map((row) => row.b), drawn.map((row) => row.relation)];
  // Going through JSON drops the fields that are undefined.
  return JSON.parse(JSON.stringify({ ...left, b, relation, margin, tolerance }));
}
