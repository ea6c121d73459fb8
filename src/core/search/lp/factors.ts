// A matrix as L × D × U, with its rows and columns in the order of the pivots. Each triangle is
// kept both by row and by column, so that every solve can skip the lines whose unknown is 0.
import { accumulate } from "../../base/arrays.ts";
import type { Elimination } from "./elimination.ts";
import { TINY } from "./inverse.ts";
import type { SparseLists } from "./sparse-lists.ts";

/**
 * A triangular matrix with 1 on its diagonal. Line n holds the multiples of unknown n that a solve
 * subtracts from the other unknowns.
 */
class Triangle {
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;
  /** The lines with entries, in the order in which their unknowns become known. */
  private readonly lines: number[] = [];

  /** Each list becomes a line, or if `isTransposed`, gives each line at most one entry. */
  constructor(
    lists: SparseLists,
    listRank: Int32Array,
    entryRank: Int32Array,
    diagonal: Float64Array,
    isTransposed: boolean,
  ) {
    const size = diagonal.length;
    const start = new Int32Array(size + 2);
    for (let list = 0; list < size; list++) {
      for (let at = lists.from[list]; at < lists.end[list]; at++)
        start[(isTransposed ? entryRank[lists.index[at]] : listRank[list]) + 2]++;
    }
    accumulate(start);
    this.start = start;
    this.index = new Int32Array(start[size + 1]);
    this.value = new Float64Array(start[size + 1]);
    for (let list = 0; list < size; list++) {
      const own = listRank[list];
      for (let at = lists.from[list]; at < lists.end[list]; at++) {
        const other = entryRank[lists.index[at]];
        const entry = start[(isTransposed ? other : own) + 1]++;
        this.index[entry] = isTransposed ? own : other;
        this.value[entry] = lists.value[at] / diagonal[own];
      }
    }
    for (let line = 0; line < size; line++)
      if (start[line + 1] > start[line]) this.lines.push(line);
    if (isTransposed) this.lines.reverse();
  }

  /** Solves in place, and gives the ticks that it took. */
  solve(vector: Float64Array): number {
    const { start, index, value, lines } = this;
    let ticks = lines.length;
    for (let next = 0; next < lines.length; next++) {
      const line = lines[next];
      const known = vector[line];
      if (Math.abs(known) < TINY) continue;
      const end = start[line + 1];
      for (let at = start[line]; at < end; at++) vector[index[at]] -= known * value[at];
      ticks += 6 + end - start[line];
    }
    return ticks;
  }
}

export class Factors {
  readonly size: number;
  readonly bytes: number;
  /** The ticks that the factorisation took. */
  readonly ticks: number;
  private readonly diagonal: Float64Array;
  private readonly lower: Triangle;
  private readonly upper: Triangle;
  private readonly lowerTransposed: Triangle;
  private readonly upperTransposed: Triangle;

  /** The elimination must be complete. */
  constructor({ size, columns, rows, rowRank, columnRank, diagonal, entries, ticks }: Elimination) {
    this.size = size;
    this.bytes = 50 * size + 24 * entries;
    this.ticks = ticks;
    this.diagonal = diagonal;
    this.lower = new Triangle(columns, columnRank, rowRank, diagonal, false);
    this.upper = new Triangle(rows, rowRank, columnRank, diagonal, true);
    this.lowerTransposed = new Triangle(columns, columnRank, rowRank, diagonal, true);
    this.upperTransposed = new Triangle(rows, rowRank, columnRank, diagonal, false);
  }

  /** Multiplies a vector by the inverse or its transpose, in place. Gives the ticks. */
  solve(vector: Float64Array, isTransposed: boolean): number {
    const { size, diagonal } = this;
    const ticks = (isTransposed ? this.upperTransposed : this.lower).solve(vector);
    for (let rank = 0; rank < size; rank++) vector[rank] /= diagonal[rank];
    return size + ticks + (isTransposed ? this.lowerTransposed : this.upper).solve(vector);
  }
}
