// The LP's constraint matrix. It has a column for each level but a variable's first: the fraction
// of the variable that sits at just that level. A step is the sum of the columns from it to the end
// of its variable's chain. Written so, a chain needs two rows however long it is, and the basis
// stays small. Rows are still stored by step.
import { accumulate } from "../../base/arrays.ts";
import { copyOf, floats, ints } from "../../base/pool.ts";
import type { Cnf } from "../clauses/cnf.ts";
import type { Pattern } from "./pattern.ts";

/** Σ coefficients[k] × steps[k] ≥ rightSide, in whole numbers. */
export interface Inequality {
  readonly steps: readonly number[];
  readonly coefficients: readonly number[];
  readonly rightSide: number;
}

/** At least `count` of the literals are true. */
export function countingRow(
  literals: ArrayLike<number>,
  count: number,
  from = 0,
  end = literals.length,
): Inequality {
  const steps: number[] = new Array(end - from);
  const coefficients: number[] = new Array(end - from);
  let rightSide = count;
  for (let at = from; at < end; at++) {
    steps[at - from] = literals[at] >> 1;
    coefficients[at - from] = literals[at] & 1 ? -1 : 1;
    rightSide -= literals[at] & 1;
  }
  return { steps, coefficients, rightSide };
}

export class ConstraintMatrix {
  readonly inequalities: readonly Inequality[];
  readonly rows: number;
  readonly columns: number;
  private readonly rowStart: Int32Array;
  private readonly rowStep: Int32Array;
  private readonly rowValue: Float64Array;
  /** Column j is the sum of the entries from columnFrom[j] up to columnEnd[j]. */
  readonly columnFrom: Int32Array;
  readonly columnEnd: Int32Array;
  readonly entryRow: Int32Array;
  readonly entryValue: Float64Array;
  /** The steps that are not the first of their chain. */
  readonly laterSteps: Int32Array;

  constructor({ steps, chainStart, chainOf }: Cnf, inequalities: readonly Inequality[]) {
    this.inequalities = inequalities;
    this.rows = inequalities.length;
    this.columns = steps;
    const rowStart = ints(this.rows + 1);
    const stepStart = ints(steps + 1);
    for (let row = 0; row < this.rows; row++) {
      const list = inequalities[row].steps;
      rowStart[row + 1] = rowStart[row] + list.length;
      for (let term = 0; term < list.length; term++) stepStart[list[term] + 1]++;
    }
    accumulate(stepStart);
    const size = stepStart[steps];
    this.rowStart = rowStart;
    this.rowStep = ints(size);
    this.rowValue = floats(size);
    this.entryRow = ints(size);
    this.entryValue = floats(size);
    this.columnFrom = ints(steps);
    this.columnEnd = copyOf(stepStart, 0, steps);
    this.laterSteps = ints(steps + 1 - chainStart.length);
    for (let step = 0, later = 0; step < steps; step++) {
      const first = chainStart[chainOf[step]];
      this.columnFrom[step] = stepStart[first];
      if (step > first) this.laterSteps[later++] = step;
    }
    for (let row = 0; row < this.rows; row++) this.enter(row);
  }

  private enter(row: number): void {
    const { rowStep, rowValue, columnEnd, entryRow, entryValue } = this;
    const { steps, coefficients } = this.inequalities[row];
    for (let term = 0, at = this.rowStart[row]; term < steps.length; term++, at++) {
      const entry = columnEnd[steps[term]]++;
      rowStep[at] = steps[term];
      entryRow[entry] = row;
      rowValue[at] = entryValue[entry] = coefficients[term];
    }
  }

  get size(): number {
    return this.rowStep.length;
  }

  /** byStep += factor × row. Gives the number of entries. */
  addRow(row: number, factor: number, byStep: Float64Array): number {
    const { rowStep, rowValue } = this;
    const from = this.rowStart[row];
    const end = this.rowStart[row + 1];
    for (let at = from; at < end; at++) byStep[rowStep[at]] += factor * rowValue[at];
    return end - from;
  }

  /** Lists a row's steps. Its other columns are among `laterSteps`. */
  listSteps(row: number, steps: Pattern): void {
    for (let at = this.rowStart[row]; at < this.rowStart[row + 1]; at++)
      steps.add(this.rowStep[at]);
  }

  listRows(column: number, rows: Pattern): void {
    for (let at = this.columnFrom[column]; at < this.columnEnd[column]; at++)
      rows.add(this.entryRow[at]);
  }

  /** Turns coefficients of steps into coefficients of columns, in place. */
  toColumns(byStep: Float64Array): void {
    const { laterSteps } = this;
    for (let at = 0; at < laterSteps.length; at++)
      byStep[laterSteps[at]] += byStep[laterSteps[at] - 1];
  }

  /** Turns values of columns into values of steps, in place. */
  toSteps(byColumn: Float64Array): void {
    const { laterSteps } = this;
    for (let at = laterSteps.length - 1; at >= 0; at--)
      byColumn[laterSteps[at] - 1] += byColumn[laterSteps[at]];
  }

  /** byRow += factor × column. Gives the number of entries. */
  addColumn(column: number, factor: number, byRow: Float64Array): number {
    const { entryRow, entryValue } = this;
    const from = this.columnFrom[column];
    const end = this.columnEnd[column];
    for (let at = from; at < end; at++) byRow[entryRow[at]] += factor * entryValue[at];
    return end - from;
  }
}
