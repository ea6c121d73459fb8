// Reads the right sides, their relations, the margin and the costs.
import { Faults, invalid, mismatch } from "../base/errors.ts";
import { floats } from "../base/pool.ts";
import { LARGEST_COST } from "../operators/formula/expression.ts";
import type { Relation } from "./fields.ts";
import { isList, isUnit, toNumber, UNIT_NUMBER } from "./numbers.ts";

export const RELATIONS: readonly Relation[] = ["=", "<=", ">="];

/** How a row was written. */
export type RowForm = Relation | "interval";

export interface RightSides {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly rowForms: readonly RowForm[];
}

export function readList(
  value: unknown,
  path: string,
  length: number,
  each: "equation" | "variable",
  faults: Faults,
): ArrayLike<unknown> {
  if (isList(value) && value.length === length) return value;
  throw faults.fatal(mismatch(path, value, `a list of ${length}, one for each ${each}`));
}

/** Every kind of row becomes low ≤ left side ≤ high. */
export function readRightSides(
  b: unknown,
  relation: unknown,
  rows: number,
  faults: Faults,
  pathOf = (row: number): string => `b[${row}]`,
): RightSides {
  const sides = readList(b, "b", rows, "equation", faults);
  const relations = isList(relation) && readList(relation, "relation", rows, "equation", faults);
  const expectedRelation = 'one of "=", "<=", ">="';
  const isKnown = RELATIONS.includes(relation as Relation);
  if (!relations && !isKnown)
    faults.add(mismatch("relation", relation, `${expectedRelation}, or a list of them`));
  const low = floats(rows);
  const high = floats(rows);
  const rowForms: RowForm[] = [];
  for (let row = 0; row < rows; row++) {
    const side = sides[row];
    const kind = relations ? relations[row] : isKnown ? relation : "=";
    rowForms.push(isList(side) ? "interval" : (kind as Relation));
    const refuse = (path: string, found: unknown, expected: string): void =>
      faults.add(mismatch(path, found, expected, `equation ${row + 1}`));
    if (!RELATIONS.includes(kind as Relation)) {
      refuse(`relation[${row}]`, kind, expectedRelation);
    } else if (isList(side) && side.length === 2) {
      low[row] = toNumber(side[0]);
      high[row] = toNumber(side[1]);
      if (!isUnit(low[row])) refuse(`${pathOf(row)}[0]`, side[0], UNIT_NUMBER);
      else if (!(high[row] >= low[row] && high[row] <= 1)) {
        refuse(`${pathOf(row)}[1]`, side[1], `a number from the low end, ${low[row]}, to 1`);
      }
      if (kind !== "=") {
        const path = relations ? `relation[${row}]` : "relation";
        refuse(path, kind, `"=", since ${pathOf(row)} is an interval`);
      }
    } else {
      const value = toNumber(side);
      if (!isUnit(value)) refuse(pathOf(row), side, `${UNIT_NUMBER}, or [low, high]`);
      low[row] = kind === "<=" ? 0 : value;
      high[row] = kind === ">=" ? 1 : value;
    }
  }
  return { low, high, rowForms };
}

export const EXPECTED_MARGIN = `${UNIT_NUMBER}, or a list with one for each equation`;

export function readMargin(given: unknown): number | number[] {
  if (!isList(given)) {
    if (!isUnit(toNumber(given))) throw invalid(mismatch("margin", given, EXPECTED_MARGIN));
    return toNumber(given) + 0;
  }
  const faults = new Faults();
  const margins = Array.from(given, (value, row) => {
    if (!isUnit(toNumber(value)))
      faults.add(mismatch(`margin[${row}]`, value, UNIT_NUMBER, `equation ${row + 1}`));
    return toNumber(value) + 0;
  });
  faults.throwIfAny();
  return margins;
}

export function readCosts(c: unknown, columns: number, faults: Faults): Float64Array {
  const costs = floats(columns);
  if (c === undefined) return costs;
  const list = readList(c, "c", columns, "variable", faults);
  for (let column = 0; column < columns; column++) {
    costs[column] = toNumber(list[column]);
    if (Math.abs(costs[column]) <= LARGEST_COST) continue;
    const expected = `a number from -${LARGEST_COST} to ${LARGEST_COST}`;
    faults.add(mismatch(`c[${column}]`, list[column], expected, `x${column + 1}`));
  }
  return costs;
}
