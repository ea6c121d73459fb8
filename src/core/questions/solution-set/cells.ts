import { ownersOf } from "../../base/arrays.ts";
import { type CoveringModel, isAtMost, levelOf } from "../../covering/model.ts";
import type { Levels } from "../../system/levels.ts";
import type { ValueSet } from "./value-set.ts";

/**
 * A closed interval. A point has both ends equal.
 *
 * @example
 * ```ts
 * const piece: Piece = [0.2, 0.5];
 * ```
 */
export type Piece = readonly [low: number, high: number];

/** The values of one variable that meet one row: the paper's S′ᵢⱼ, where that is not empty. */
export interface CellTerm {
  readonly row: number;
  readonly variable: number;
  readonly values: ValueSet;
}

/** Each variable's whole interval. */
export function wholeSets({ levelStart }: CoveringModel): ValueSet[] {
  return Array.from(levelStart.subarray(1), (end, variable) => [levelStart[variable], end - 1]);
}

/** Each row's cells, by variable. A row that asks for nothing has none. */
export function cellsByRow({ levelStart, rows, idle }: CoveringModel): CellTerm[][] {
  const owner = ownersOf(levelStart);
  return Array.from(idle, (_, row) => {
    const cells: CellTerm[] = [];
    for (const literal of rows.members.subarray(rows.start[row], rows.start[row + 1])) {
      const level = levelOf(literal);
      const variable = owner[level];
      const [first, last] = [levelStart[variable], levelStart[variable + 1] - 1];
      let values: ValueSet = isAtMost(literal) ? [first, level] : [level, last];
      if (cells.at(-1)?.variable === variable) {
        // In a sorted row, the two literals overlap just when "at most" comes second.
        const before = (cells.pop() as CellTerm).values;
        values = isAtMost(literal) ? [first, last] : [...before, ...values];
      }
      cells.push({ row, variable, values });
    }
    return cells;
  });
}

/** A set in terms of x, in rising order. */
export function piecesOf({ value }: Levels, values: ValueSet): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < values.length; at += 2) {
    const [one, other] = [value[values[at]], value[values[at + 1]]];
    pieces.push([Math.min(one, other), Math.max(one, other)]);
  }
  return pieces.sort((left, right) => left[0] - right[0]);
}
