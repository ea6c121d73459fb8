import type { TNorm } from "../operators/tnorms/tnorm.ts";

/** 0 for a term T(a⁺, x), and 1 for a term T(a⁻, 1 − x). */
export type SideIndex = 0 | 1;

export const SIDES: readonly SideIndex[] = [0, 1];

/** The cells above 0, row by row, in column order. */
export interface SparseRows {
  /** Row i has the cells from start[i] up to start[i + 1]. */
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** A problem in normal form: row i asks that low[i] ≤ its greatest term ≤ high[i]. */
export interface System {
  readonly tnorm: TNorm;
  readonly tnormKey: string;
  readonly rows: number;
  readonly columns: number;
  /** A⁺ and A⁻. */
  readonly sides: readonly [SparseRows, SparseRows];
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly costs: Float64Array;
  readonly sense: "min" | "max";
  readonly tolerance: number;
  /** As it was given. `low` and `high` include it already. */
  readonly margin: number | readonly number[];
}

export const marginOf = (margin: System["margin"], row: number): number =>
  typeof margin === "number" ? margin : margin[row];

/** The number of cells above 0. */
export function termCount({ sides, rows }: System): number {
  return sides[0].start[rows] + sides[1].start[rows];
}

/** Turns x into a term's argument, and an argument back into x. */
export const mirror = (side: SideIndex, value: number): number => (side ? 1 - value : value);

/** 1 when a lower objective is better, otherwise −1. */
export const senseSign = (system: System): number => (system.sense === "min" ? 1 : -1);
