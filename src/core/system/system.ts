// A problem in the normal form that the solver works on.
import { COMPOSITIONS, type CompositionName } from "../operators/compositions.ts";
import type { NegationSpec } from "../operators/negations.ts";
import type { RisingTerm } from "../operators/terms/term.ts";
import type { TNorm } from "../operators/tnorms/tnorm.ts";
import type { Goal } from "./goal.ts";

/** 0 for a term that rises with x, such as T(a⁺, x), and 1 for one that rises with 1 − x. */
export type SideIndex = 0 | 1;

export const SIDES: readonly SideIndex[] = [0, 1];

/** The cells that give a term, row by row, in column order. */
export interface SparseRows {
  /** Row i has the cells from start[i] up to start[i + 1]. */
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

export type Combine = "sum" | "product" | "max" | "min";

/**
 * An objective other than c·x: a term for each variable and a way to combine them, or a ratio.
 *
 * @example
 * ```ts
 * const minimax: ObjectiveSpec = { combine: "max", term: "c*x" };
 * ```
 */
export type ObjectiveSpec =
  | {
      readonly combine?: Combine;
      /** A formula in c and x. */
      readonly term?: string;
    }
  | {
      /** (c·x + c₀) / (d·x + d₀) */
      readonly combine: "ratio";
      readonly denominator: readonly number[];
      /** [c₀, d₀] */
      readonly constants: readonly number[];
    };

/**
 * A problem in normal form: row i asks that low[i] ≤ its greatest term ≤ high[i]. A composition of
 * least terms has been complemented: its ranges are 1 − those written, and its sides are swapped.
 */
export interface System {
  readonly tnorm: TNorm;
  readonly tnormKey: string;
  readonly composition: CompositionName;
  readonly negation: NegationSpec;
  /** The function of each side's cells. */
  readonly terms: readonly [RisingTerm, RisingTerm];
  /** Every x at which some term may jump, in rising order. `null` if all are continuous. */
  readonly jumps: Float64Array | null;
  readonly rows: number;
  readonly columns: number;
  readonly sides: readonly [SparseRows, SparseRows];
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly costs: Float64Array;
  readonly objective: Required<ObjectiveSpec>;
  readonly goal: Goal;
  readonly sense: "min" | "max";
  readonly tolerance: number;
  /** Set if `low` and `high` include a large tolerance, in place of `tolerance`. */
  readonly includesTolerance?: true;
  /** As it was given. `low` and `high` include it already. */
  readonly margin: number | readonly number[];
}

export const marginOf = (margin: System["margin"], row: number): number =>
  typeof margin === "number" ? margin : margin[row];

export const isMinComposition = ({ composition }: Pick<System, "composition">): boolean =>
  COMPOSITIONS[composition].isLeast;

export const isUnipolar = (system: System): boolean =>
  system.sides[isMinComposition(system) ? 0 : 1].start[system.rows] === 0;

/** Whether some term is not a plain continuous t-norm, so that the short cuts for those do not apply. */
export const hasGeneralTerms = ({ terms }: Pick<System, "terms">): boolean =>
  Boolean(terms[0].isGeneral || terms[1].isGeneral);

/** From rows' ranges as they are written to the system's, or back. */
export function oriented<Rows extends Pick<System, "low" | "high">>(
  system: Pick<System, "composition">,
  rows: Rows,
): Rows {
  if (!isMinComposition(system)) return rows;
  return { ...rows, low: rows.high.map((end) => 1 - end), high: rows.low.map((end) => 1 - end) };
}

export function termCount({ sides, rows }: System): number {
  return sides[0].start[rows] + sides[1].start[rows];
}

/** Turns x into a term's argument, and an argument back into x. */
export const mirror = (side: SideIndex, value: number): number => (side ? 1 - value : value);

/** 1 when a lower objective is better, otherwise −1. */
export const senseSign = (system: System): number => (system.sense === "min" ? 1 : -1);
