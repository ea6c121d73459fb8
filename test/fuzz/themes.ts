// A fault often needs several coincidences at once, which even draws would take millions of problems
// to make. So most problems are drawn under a theme, which makes one kind of coincidence common.
import { drawOrdinalSum, drawPlainTNorm, SHARP } from "./draw-tnorm.ts";
import { FORMULAS } from "./oracle/objectives.ts";
import type { Objective, Problem, TNormSpec } from "./problem.ts";
import type { Random } from "./random.ts";

/** One item of each list is picked, so an item that is repeated is the likelier. */
export interface Theme {
  tnorm(random: Random): TNormSpec;
  readonly compositions: readonly Problem["composition"][];
  readonly negations: readonly Problem["negation"][];
  /** Undefined is c·x. */
  readonly combines: readonly (Objective["combine"] | undefined)[];
  readonly terms: readonly string[];
  readonly senses: readonly Problem["sense"][];
  readonly tolerances: readonly (number | undefined)[];
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** How many numbers in the pool are from a grid. Six more are from the pieces of the t-norm. */
  readonly gridNumbers: number;
  /** The chance of a matrix A⁻. */
  readonly bipolar: number;
  /** The chance that a row is an inequality. */
  readonly inequality: number;
  /** The chance that a row is planted at a point of its own, so that rows may clash. */
  readonly stray: number;
  /** The chance that a variable is planted at the foot of a piece, or at 0 if there is none. Terms jump there. */
  readonly atFoot: number;
  /** Whether every other row is planted a hair beside the point, and so across any jump there. */
  readonly straddles: boolean;
  /** Right sides move by these parts of the tolerance, up and down by turns. */
  readonly misses: readonly number[];
}

const times = <Item>(count: number, item: Item): Item[] => Array(count).fill(item);

const ANYTHING: Theme = {
  tnorm: (random) => (random.chance(0.2) ? drawOrdinalSum(random) : drawPlainTNorm(random)),
  compositions: [
    undefined,
    undefined,
    "min-s",
    "min-s",
    "min-implication",
    "min-implication",
    "max-average",
  ],
  negations: [
    ...times(6, undefined),
    ...times(2, "product" as const),
    ...[-0.5, 0, 2].map((parameter) => ({ family: "sugeno" as const, parameter })),
    ...[0.5, 1, 2].map((parameter) => ({ family: "yager" as const, parameter })),
  ],
  combines: [undefined, undefined, undefined, "sum", "sum", "max", "min", "product", "ratio"],
  terms: Object.keys(FORMULAS),
  senses: [undefined, "max"],
  tolerances: [...times(20, undefined), 0, 0, 1e-6, 1e-4],
  rows: [1, 2, 2, 2, 3, 3, 4],
  columns: [1, 2, 2, 2, 3, 3, 4],
  gridNumbers: 6,
  bipolar: 0.55,
  inequality: 0.35,
  stray: 0.1,
  atFoot: 0,
  straddles: false,
  misses: [0, 0, 1],
};

const CLASHES: Theme = { ...ANYTHING, rows: [2, 3, 4, 4], inequality: 0.2, stray: 0.6 };

const CORNERS: Theme = {
  ...ANYTHING,
  tnorm: drawOrdinalSum,
  compositions: [undefined, "min-s", "min-s", "min-implication", "min-implication"],
  rows: [1, 1, 2, 3],
  columns: [1, 1, 2, 3],
  gridNumbers: 1,
  bipolar: 0.35,
  atFoot: 0.35,
  inequality: 0.2,
};

const JUMPS: Theme = {
  ...ANYTHING,
  tnorm: (random) =>
    random.chance(0.6) ? drawOrdinalSum(random) : { family: "nilpotent-minimum" },
  compositions: [undefined, "min-s", "min-implication", "min-implication"],
  columns: [1, 1, 2, 3],
  gridNumbers: 2,
  straddles: true,
};

const JUMP_AT_ZERO: Theme = {
  ...ANYTHING,
  tnorm: (random) => (random.chance(0.6) ? random.pick(SHARP) : drawPlainTNorm(random)),
  compositions: [undefined, "min-s", "min-s", "min-s", "min-implication", "max-average"],
  negations: ["product"],
  rows: [2, 2, 2, 3],
  columns: [1, 1, 1, 1, 2],
  bipolar: 1,
  inequality: 0.1,
  atFoot: 0.85,
  straddles: true,
};

const LARGE_TOLERANCE: Theme = {
  ...ANYTHING,
  combines: [...ANYTHING.combines, ...times(8, "max" as const), ...times(8, "min" as const)],
  terms: [...ANYTHING.terms, ...times(8, "min(0.2,abs(x-c))")],
  tolerances: [0.01, 0.05, 0.1, 0.1],
  rows: [2, 3, 4, 4],
  columns: [1, 1, 2, 2, 3],
  inequality: 0.1,
  stray: 0.1,
  misses: [0.5, 0.7, 0.8, 0.9, 1],
};

const LEVEL_TERMS: Theme = {
  ...ANYTHING,
  combines: ["sum", "max", "min", "product", "product", "product"],
  terms: [
    ...times(5, "max(0,abs(x-c)-0.1)"),
    ...["min(0.2,abs(x-c))", "min(c,x)", "sign(x-c)", "abs(sign(x-c))", "c*sign(x)-x"],
  ],
  senses: [undefined, undefined, "max"],
  rows: [1, 2, 2, 3],
  columns: [2, 2, 3],
  inequality: 0.1,
  stray: 0,
};

export const THEMES: readonly Theme[] = [
  ...[ANYTHING, ANYTHING, CLASHES, CORNERS, CORNERS],
  ...[JUMPS, JUMP_AT_ZERO, LARGE_TOLERANCE, LEVEL_TERMS],
];
