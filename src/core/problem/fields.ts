import type { FamilyName } from "../operators/tnorms/families.ts";

/** A family's name. Letter case, accents and separators don't matter. */
export type FamilySpelling = FamilyName | (string & {});

export type TNormSpec =
  | FamilySpelling
  | { readonly family: FamilySpelling; readonly parameter?: number }
  | { readonly family: "generator"; readonly formula: string }
  | { readonly family: "generator"; readonly generator: (x: number) => number }
  | { readonly family: "ordinal-sum"; readonly pieces: readonly OrdinalPiece[] };

/** A t-norm scaled down to the square [from, to]². */
export interface OrdinalPiece {
  readonly from: number;
  readonly to: number;
  readonly tnorm: TNormSpec;
}

export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Each is `[row, column, value]`, counted from 0. Other cells are 0. */
  readonly entries: readonly (readonly number[])[];
}

/** Rows are equations and columns are variables, unless the problem is `transposed`. */
export type Matrix = readonly (readonly number[])[] | SparseMatrix;

export type Relation = "=" | "<=" | ">=";

export interface Limits {
  /** One unit is about a millisecond. Without it the search runs until it has a proof. */
  readonly work?: number;
  /** Stop once the result's `gap` is at most this. Default 0. */
  readonly gap?: number;
}

export interface Names {
  readonly variables?: readonly string[];
  readonly equations?: readonly string[];
}

/**
 * Optimise c·x over x in [0, 1]ⁿ, where for every row i the greatest of all
 * T(aPlus[i][j], x[j]) and T(aMinus[i][j], 1 − x[j]) stands in `relation` to b[i].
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
  /** Default `"min"`. */
  readonly sense?: "min" | "max";
  /** How far a row's left side may miss. Default 1e-9. */
  readonly tolerance?: number;
  readonly limits?: Limits;
  /** Used in messages and exports. */
  readonly names?: Names;
}
