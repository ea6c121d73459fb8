import { invalid, mismatch } from "../base/errors.ts";
import {
  COMPOSITION_NAMES,
  COMPOSITIONS,
  type CompositionName,
} from "../operators/compositions.ts";
import type { Problem, Relation, TNormSpec } from "../problem/fields.ts";
import { toNumber } from "../problem/numbers.ts";
import { readUsedTNorm } from "../problem/read-problem.ts";
import { RELATIONS } from "../problem/read-vectors.ts";
import { matchWord, readFields, readWord } from "../problem/spelling.ts";
import { tidySum } from "../system/accuracy.ts";
import { Random, times } from "./random.ts";
import { plantedSystem, type SystemPlan, tiedSystem } from "./systems.ts";

/**
 * What kind of problem `generate` makes.
 *
 * @example
 * ```ts
 * const options: GenerateOptions = { equations: 100, variables: 50, seed: 7, difficulty: 1 };
 * ```
 */
export interface GenerateOptions {
  readonly equations: number;
  readonly variables: number;
  /** A whole number from 0 to 2³² − 1. Default 1. */
  readonly seed?: number;
  /** Default `"product"`. */
  readonly tnorm?: TNormSpec;
  /** Default `"max-t"`. */
  readonly composition?: CompositionName;
  /** Default `"="`. */
  readonly relation?: Relation;
  /** Default false. */
  readonly bipolar?: boolean;
  /**
   * From 0, the default, to 1. The words stand for 0, 0.5 and 1. At 0 the cells are uniform, and
   * presolve finishes most systems of equations. Above it, more and more cells of a row tie.
   */
  readonly difficulty?: number | "easy" | "medium" | "hard";
}

const KEYS = [
  "equations",
  "variables",
  "seed",
  "tnorm",
  "composition",
  "relation",
  "bipolar",
  "difficulty",
] as const;
const DIFFICULTIES = ["easy", "medium", "hard"];
const MOST_CELLS = 1e7;

/** At the top difficulty, a variable can meet about this many rows. */
const ROWS_PER_VARIABLE = 12;

function readWhole(given: unknown, path: string, least: number, most: number): number {
  const value = toNumber(given);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw invalid(mismatch(path, given, `a whole number from ${least} to ${most}`));
}

function readDifficulty(given: unknown): number {
  const word = typeof given === "string" && matchWord(given, DIFFICULTIES);
  const value = word ? DIFFICULTIES.indexOf(word) / 2 : toNumber(given);
  if (value >= 0 && value <= 1) return value;
  throw invalid(
    mismatch("difficulty", given, `a number from 0 to 1, or one of ${DIFFICULTIES.join(", ")}`),
  );
}

/**
 * Makes a random problem that has a solution. The same options always give the same problem.
 *
 * @example
 * ```ts
 * const made = generate({ equations: 3, variables: 2, seed: 7 });
 * made.b.length; // 3
 * ```
 */
export function generate(options: GenerateOptions): Problem {
  const given = readFields(options, KEYS, "");
  const rows = readWhole(given.equations, "equations", 1, MOST_CELLS);
  const columns = readWhole(given.variables, "variables", 1, Math.floor(MOST_CELLS / rows));
  const random = new Random(readWhole(given.seed ?? 1, "seed", 0, 2 ** 32 - 1));
  const composition = readWord(given.composition ?? "max-t", "composition", COMPOSITION_NAMES);
  const [spec, relation, isBipolar] = [
    given.tnorm ?? "product",
    given.relation ?? "=",
    given.bipolar ?? false,
  ];
  if (!RELATIONS.includes(relation as Relation))
    throw invalid(mismatch("relation", relation, 'one of "=", "<=", ">="'));
  if (typeof isBipolar !== "boolean")
    throw invalid(mismatch("bipolar", isBipolar, "true or false"));
  const difficulty = readDifficulty(given.difficulty ?? 0);
  const { tnorm } = readUsedTNorm({ tnorm: spec, composition });
  const plan: SystemPlan = { composition, tnorm, rows, columns, isBipolar };

  const widest = Math.max(3, Math.min(columns / 4, (ROWS_PER_VARIABLE * columns) / rows));
  const width = Math.ceil(difficulty * widest);
  // A cell of A⁻ meets its row for nothing, so most rows of a hard system must have none.
  const minusShare = 0.25 / width;
  const { b, ...matrices } =
    difficulty === 0
      ? plantedSystem(random, plan)
      : tiedSystem(random, plan, [width, width + 1], minusShare);
  // The nearer to equal the costs are, the less a bound can tell the choices apart.
  const dearest = 9 - 7.5 * difficulty;
  return {
    tnorm: spec as TNormSpec,
    ...(composition !== "max-t" && { composition }),
    ...matrices,
    b: b.map((side) => roundedFor(relation as Relation, tidySum(side))),
    ...(relation !== "=" && { relation: relation as Relation }),
    c: times(columns, () => random.decimal(1, dearest)),
    // In a min composition it is a low x that meets a row, so the costs must pull the other way.
    ...(COMPOSITIONS[composition].isLeast && { sense: "max" as const }),
  };
}

/** An inequality's right side gets three decimals, on the side that keeps the solution. */
function roundedFor(relation: Relation, side: number): number {
  if (relation === "=") return side;
  return (relation === ">=" ? Math.floor : Math.ceil)(tidySum(1000 * side)) / 1000;
}
