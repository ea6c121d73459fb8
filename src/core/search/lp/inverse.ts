// In covering problems most rows are slack. So only the kernel is inverted: the square of the
// matrix where the basic columns cross the tight rows. Entry (p, q) of its inverse is the change in
// basic column p for a unit of slack in tight row q. Vectors are indexed by these places.

/** Smaller numbers are taken for rounding errors. */
export const NEGLIGIBLE = 1e-11;
/** Smaller numbers are taken for rounding errors within a solve, where errors may still grow. */
export const TINY = 1e-14;

/** A pivot subtracts the outer product columnChange × bySlack / rate from the inverse. */
export interface Pivot {
  /** How the leaving variable changes with each tight row's slack, and the places not 0. */
  readonly bySlack: Float64Array;
  readonly support: Int32Array;
  readonly supportSize: number;
  /** How the basic columns change with the entering variable, and how the leaving one does. */
  readonly columnChange: Float64Array;
  readonly rate: number;
}

export interface Inverse {
  /** Only a sparse inverse has this. */
  readonly needsRefactorising?: boolean;
  /** The bytes that it keeps in memory, and those of them that `copy` has to move. */
  readonly bytes: number;
  readonly copiedBytes: number;
  /** byColumn = inverse × byRow. */
  solve(size: number, byRow: Float64Array, byColumn: Float64Array): void;
  /** byRow = byColumn × inverse. */
  solveTransposed(size: number, byColumn: Float64Array, byRow: Float64Array): void;
  /**
   * Writes inverse × bySlack to `overlap`, and then pivots. A column enters the kernel at place
   * `column`, and a row at `row`. Each is −1 if none does, or `size` if the kernel grows.
   */
  update(size: number, pivot: Pivot, column: number, row: number, overlap: Float64Array): void;
  /** Moves the last column and row into the places of two that have left. */
  shrink(last: number, column: number, row: number): void;
  /** An independent copy, which may take over the memory of `spare`. */
  copy(size: number, spare: Inverse): Inverse;
}
