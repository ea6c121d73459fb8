// How the variable that leaves the basis depends on those outside it. This row decides which of
// them enters, and how the duals move.
import type { Budget } from "../../base/budget.ts";
import { floats, ints } from "../../base/pool.ts";
import type { Basis } from "./basis.ts";
import { NEGLIGIBLE } from "./inverse.ts";
import type { ConstraintMatrix } from "./matrix.ts";
import { Pattern } from "./pattern.ts";

const SMALLEST_PIVOT = 1e-6;

/** No variable can enter. */
export const NONE = 2 ** 30;

export class PivotRow {
  private readonly matrix: ConstraintMatrix;
  private readonly basis: Basis;
  private readonly budget: Budget;
  /** How the leaving variable changes with each tight row's slack. */
  readonly bySlack: Float64Array;
  /** The places at which `bySlack` is not 0. */
  readonly support: Int32Array;
  supportSize = 0;
  /** How the leaving variable changes with each column. */
  readonly byColumn: Float64Array;
  private readonly columns: Pattern;
  private readonly byPlace: Float64Array;
  private readonly candidates: Int32Array;

  constructor(matrix: ConstraintMatrix, basis: Basis, budget: Budget) {
    this.matrix = matrix;
    this.basis = basis;
    this.budget = budget;
    this.bySlack = floats(basis.dual.length);
    this.support = ints(basis.dual.length);
    this.byPlace = floats(basis.dual.length);
    this.byColumn = floats(matrix.columns);
    this.columns = new Pattern(matrix.columns);
    this.candidates = ints(matrix.columns);
  }

  compute(leaving: number): void {
    const { matrix, bySlack, byColumn, byPlace, support } = this;
    const { size, inverse, basicColumn, tightRow } = this.basis;
    let entries = 0;
    byColumn.fill(0);
    if (leaving < 0) {
      matrix.addRow(~leaving, 1, byColumn);
      matrix.toColumns(byColumn);
      for (let place = 0; place < size; place++) byPlace[place] = byColumn[basicColumn[place]];
      byColumn.fill(0);
      entries += matrix.addRow(~leaving, 1, byColumn);
    } else {
      for (let place = 0; place < size; place++) byPlace[place] = 0;
      byPlace[this.basis.columnPlace[leaving]] = 1;
    }
    inverse.solveTransposed(size, byPlace, bySlack);
    let count = 0;
    for (let tight = 0; tight < size; tight++) {
      if (Math.abs(bySlack[tight]) < NEGLIGIBLE) bySlack[tight] = 0;
      else {
        support[count++] = tight;
        entries += matrix.addRow(tightRow[tight], -bySlack[tight], byColumn);
      }
    }
    this.supportSize = count;
    matrix.toColumns(byColumn);
    this.budget.spend(60 + 3 * size + 8 * count + entries + byColumn.length / 4);
    const { columns } = this;
    const { laterSteps } = matrix;
    if (!columns.start(entries + laterSteps.length)) return;
    if (leaving < 0) matrix.listSteps(~leaving, columns);
    for (let at = 0; at < count; at++) matrix.listSteps(tightRow[support[at]], columns);
    for (let at = 0; at < laterSteps.length; at++) columns.add(laterSteps[at]);
    this.budget.spend(2 * (entries + laterSteps.length));
  }

  /** Harris's ratio test: of the variables that block first, or nearly so, the largest pivot. */
  chooseEntering(direction: number, tolerance: number): number {
    const { bySlack, byColumn, support, supportSize, candidates } = this;
    const { move, reducedCost, dual, tightRow } = this.basis;
    let limit = Infinity;
    let count = 0;
    const { items, size } = this.columns;
    for (let at = 0; at < size; at++) {
      const column = items[at];
      const rate = direction * move[column] * byColumn[column];
      if (rate < SMALLEST_PIVOT) continue;
      const dualSlack = move[column] * reducedCost[column];
      if (dualSlack > limit * rate) continue;
      candidates[count++] = column;
      limit = Math.min(limit, (Math.max(0, dualSlack) + tolerance) / rate);
    }
    for (let at = 0; at < supportSize; at++) {
      const rate = direction * bySlack[support[at]];
      if (rate >= SMALLEST_PIVOT)
        limit = Math.min(limit, (Math.max(0, dual[support[at]]) + tolerance) / rate);
    }
    let entering = NONE;
    let largest = SMALLEST_PIVOT / 2;
    for (let at = 0; at < count; at++) {
      const column = candidates[at];
      const rate = Math.abs(byColumn[column]);
      if (rate <= largest || move[column] * reducedCost[column] > limit * rate) continue;
      largest = rate;
      entering = column;
    }
    for (let at = 0; at < supportSize; at++) {
      const rate = direction * bySlack[support[at]];
      if (rate <= largest || dual[support[at]] > limit * rate) continue;
      largest = rate;
      entering = ~tightRow[support[at]];
    }
    this.budget.spend(40 + 4 * size + 8 * supportSize);
    return entering;
  }

  /** Moves the duals and the reduced costs. Gives the squared norm of `bySlack`. */
  updateDuals(dualStep: number): number {
    const { bySlack, byColumn, support } = this;
    const { reducedCost, dual } = this.basis;
    let weight = 0;
    const { items, size } = this.columns;
    for (let at = 0; at < size; at++) reducedCost[items[at]] -= dualStep * byColumn[items[at]];
    for (let at = 0; at < this.supportSize; at++) {
      dual[support[at]] -= dualStep * bySlack[support[at]];
      weight += bySlack[support[at]] ** 2;
    }
    return weight;
  }
}
