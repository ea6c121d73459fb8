// A set of one variable's values is a string of bits: bit 2k for its level k, and bit 2k + 1 for
// the stretch between that level and the next. Intersection is then a bitwise "and".
import { ownersOf } from "../arrays.ts";
import { type CoveringModel, isAtMost, levelOf } from "../covering/model.ts";
import type { Levels } from "../system/levels.ts";

export type ValueSet = bigint;

/** A closed interval. A point has both ends equal. */
export type Piece = readonly [low: number, high: number];

/** The values of one variable that meet one row: the paper's S′ᵢⱼ, where that is not empty. */
export interface Cell {
  readonly row: number;
  readonly variable: number;
  readonly values: ValueSet;
}

/** The levels from `from` to `to` and all between, counted from the variable's first. */
export const span = (from: number, to: number): ValueSet =>
  (2n << BigInt(2 * to)) - (1n << BigInt(2 * from));

export const isSubset = (inner: ValueSet, outer: ValueSet): boolean => (inner & outer) === inner;

/** Each variable's whole interval. */
export function wholeSets({ levelStart }: CoveringModel): ValueSet[] {
  return Array.from(levelStart.subarray(1), (end, variable) =>
    span(0, end - levelStart[variable] - 1),
  );
}

/** Each row's cells, by variable. A row that asks for nothing has none. */
export function cellsByRow({ levelStart, rows, idle }: CoveringModel): Cell[][] {
  const owner = ownersOf(levelStart);
  return Array.from(idle, (_, row) => {
    const cells: Cell[] = [];
    for (const literal of rows.members.subarray(rows.start[row], rows.start[row + 1])) {
      const variable = owner[levelOf(literal)];
      const level = levelOf(literal) - levelStart[variable];
      const last = levelStart[variable + 1] - levelStart[variable] - 1;
      const other = cells.at(-1)?.variable === variable ? (cells.pop() as Cell).values : 0n;
      cells.push({
        row,
        variable,
        values: other | (isAtMost(literal) ? span(0, level) : span(level, last)),
      });
    }
    return cells;
  });
}

/** A set in terms of x, in rising order. */
export function piecesOf({ model, value }: Levels, variable: number, values: ValueSet): Piece[] {
  const bits = values.toString(2);
  const at = (place: number): number =>
    value[model.levelStart[variable] + (bits.length - 1 - place) / 2];
  const pieces = Array.from(bits.matchAll(/1+/g), ({ 0: run, index }): Piece => {
    const ends = [at(index), at(index + run.length - 1)];
    return [Math.min(...ends), Math.max(...ends)];
  });
  return pieces.sort((left, right) => left[0] - right[0]);
}
