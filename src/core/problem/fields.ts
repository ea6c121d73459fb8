// The problem as users write it: its public types, its keys, and the reader of each setting.
import { COMPOSITION_NAMES, type CompositionName } from "../operators/compositions.ts";
import type { NegationSpec } from "../operators/negations.ts";
import type { FamilyName } from "../operators/tnorms/families.ts";
import { DEFAULT_TOLERANCE } from "../system/accuracy.ts";
import type { ObjectiveSpec, System } from "../system/system.ts";
import { readNumber } from "./numbers.ts";
import { readNegation } from "./read-negation.ts";
import { readObjective } from "./read-objective.ts";
import { readMargin } from "./read-vectors.ts";
import { readWord } from "./spelling.ts";

/**
 * A family's name. Letter case, accents and separators don't matter.
 *
 * @example
 * ```ts
 * const family: FamilySpelling = "Łukasiewicz";
 * ```
 */
export type FamilySpelling = FamilyName | (string & {});

/**
 * A t-norm: a family's name, a family with its parameter, an additive generator or an ordinal sum.
 *
 * @example
 * ```ts
 * const tnorm: TNormSpec = { family: "yager", parameter: 2 };
 * ```
 */
export type TNormSpec =
  | FamilySpelling
  | { readonly family: FamilySpelling; readonly parameter?: number }
  | { readonly family: "generator"; readonly formula: string }
  | { readonly family: "generator"; readonly generator: (x: number) => number }
  | { readonly family: "ordinal-sum"; readonly pieces: readonly OrdinalPiece[] };

/**
 * A t-norm scaled down to the square [from, to]².
 *
 * @example
 * ```ts
 * const piece: OrdinalPiece = { from: 0.2, to: 0.6, tnorm: "product" };
 * ```
 */
export interface OrdinalPiece {
  readonly from: number;
  readonly to: number;
  readonly tnorm: TNormSpec;
}

/**
 * A matrix that lists only some of its cells.
 *
 * @example
 * ```ts
 * const aPlus: SparseMatrix = { rows: 2, columns: 3, entries: [[0, 2, 0.8]] };
 * ```
 */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Each is `[row, column, value]`, counted from 0. Other cells give no term. */
  readonly entries: readonly (readonly number[])[];
}

/**
 * Rows are equations and columns are variables, unless the problem is `transposed`.
 *
 * @example
 * ```ts
 * const aPlus: Matrix = [[0.8, 0.5], [0.3, 0]];
 * ```
 */
export type Matrix = readonly (readonly number[])[] | SparseMatrix;

/**
 * How the left side of a row stands to its right side.
 *
 * @example
 * ```ts
 * const relations: Relation[] = ["=", ">="];
 * ```
 */
export type Relation = "=" | "<=" | ">=";

/**
 * When to stop short of a proof.
 *
 * @example
 * ```ts
 * const limits: Limits = { work: 100, gap: 0.01 };
 * ```
 */
export interface Limits {
  /** One unit is about a millisecond. Without it the search runs until it has a proof. */
  readonly work?: number;
  /** Stop once the result's `gap` is at most this. Default 0. */
  readonly gap?: number;
}

/**
 * Names for the variables and the equations, which messages and exports then use.
 *
 * @example
 * ```ts
 * const names: Names = { variables: ["Leak", "Wear"], equations: ["SeededRandom"] };
 * ```
 */
export interface Names {
  readonly variables?: readonly string[];
  readonly equations?: readonly string[];
}

/**
 * Optimise c·x over x in [0, 1]ⁿ, where for every row i the greatest of all
 * T(aPlus[i][j], x[j]) and T(aMinus[i][j], 1 − x[j]) stands in `relation` to b[i].
 * `composition`, `negation` and `objective` each put something else in place of one part of that.
 *
 * @example
 * ```ts
 * const small: Problem = { tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4], c: [1, 2] };
 * ```
 */
export interface Problem {
  readonly $schema?: string;
  readonly tnorm: TNormSpec;
  readonly aPlus: Matrix;
  /** Without it the system is an ordinary, unipolar one. */
  readonly aMinus?: Matrix;
  /** Whether the matrices have a row for each variable, as in x∘A = b. Default false. */
  readonly transposed?: boolean;
  /** For each equation a number, or `[low, high]`. */
  readonly b: readonly (number | readonly number[])[];
  /** Default `"="`. */
  readonly relation?: Relation | readonly Relation[];
  /** Default all 0. */
  readonly c?: readonly number[];
  /** How a row's terms are made and combined. Default `"max-t"`. */
  readonly composition?: CompositionName;
  /** What stands for 1 − x in the terms of `aMinus`. Default `"standard"`. */
  readonly negation?: NegationSpec;
  /** Default c·x. */
  readonly objective?: ObjectiveSpec;
  /** Default `"min"`. */
  readonly sense?: "min" | "max";
  /** How far a row's left side may miss, to allow for rounding. Default 1e-9. */
  readonly tolerance?: number;
  /** Widens every right side, or each by its own amount, for data that is uncertain. Default 0. */
  readonly margin?: number | readonly number[];
  readonly limits?: Limits;
  /** Used in messages and exports. */
  readonly names?: Names;
}

type MatrixInput =
  | ArrayLike<ArrayLike<number>>
  | (Omit<SparseMatrix, "entries"> & { readonly entries: ArrayLike<ArrayLike<number>> });

/**
 * A Problem that may leave out its t-norm, as `max-average` allows.
 *
 * @example
 * ```ts
 * const average: AnyProblem = { composition: "max-average", aPlus: [[0.8]], b: [0.5] };
 * ```
 */
export interface AnyProblem extends Omit<Problem, "tnorm"> {
  readonly tnorm?: TNormSpec;
}

/**
 * What the functions take: any problem, in which any list of numbers may be a typed array.
 *
 * @example
 * ```ts
 * const typed: ProblemInput = { tnorm: "product", aPlus: [Float64Array.of(0.8)], b: [0.4] };
 * ```
 */
export interface ProblemInput extends Omit<AnyProblem, "aPlus" | "aMinus" | "b" | "c" | "margin"> {
  readonly aPlus: MatrixInput;
  readonly aMinus?: MatrixInput;
  readonly b: ArrayLike<number | ArrayLike<number>>;
  readonly c?: ArrayLike<number>;
  readonly margin?: number | ArrayLike<number>;
}

/** Every field spelt out, if only as `undefined`, so that forgetting one is a compile error. */
export type EveryField<Without extends keyof Problem = never> = {
  readonly [Key in Exclude<keyof Problem, Without> & string]: Problem[Key];
};

/** The fields that each place treats in a way of its own, before and after the settings. */
const LEADING = ["tnorm", "aPlus", "aMinus", "transposed", "b", "relation", "c"] as const;
const TRAILING = ["limits", "names", "$schema"] as const;

export type StructuralField = (typeof LEADING | typeof TRAILING)[number];

/** Any other field is a setting: one value, which is read by itself into the System under its own name. */
export type SettingName = Exclude<keyof Problem, StructuralField>;

export type ProblemSettings = Pick<System, SettingName>;

export const SENSES = ["min", "max"] as const;

/** A t-norm's own rounding errors are only a little smaller, so less is raised to this. */
const LEAST_TOLERANCE = 1e-14;

/** Each takes what was given, or `undefined` for the default, and throws a BifreError if it is bad. */
export const SETTING_READERS: {
  readonly [Name in SettingName]: (given: unknown) => ProblemSettings[Name];
} = {
  composition: (given = "max-t") => readWord(given, "composition", COMPOSITION_NAMES),
  negation: (given = "standard") => readNegation(given),
  objective: readObjective,
  sense: (given = "min") => readWord(given, "sense", SENSES),
  tolerance: (given = DEFAULT_TOLERANCE) =>
    Math.max(LEAST_TOLERANCE, readNumber(given, "tolerance", { minimum: 0, maximum: 1 })),
  margin: (given = 0) => readMargin(given),
};

export const SETTING_NAMES = Object.keys(SETTING_READERS) as SettingName[];

export const PROBLEM_KEYS: readonly (keyof Problem)[] = [...LEADING, ...SETTING_NAMES, ...TRAILING];
