// The dual simplex method with steepest-edge pricing. Every basis that it visits gives a bound,
// and after a branch a few pivots from the parent's basis restore the optimum. Nothing here is
// trusted: the caller proves its bounds from the duals.
import type { Budget } from "../../base/budget.ts";
import { LARGEST_KERNEL } from "../common/policy.ts";
import { Basis } from "./basis.ts";
import type { ConstraintMatrix } from "./matrix.ts";

export type LpStatus = "optimal" | "cut-off" | "infeasible" | "stopped" | "paused";

const FEASIBLE = 1e-7;
const SMALLEST_PIVOT = 1e-6;
const NEGLIGIBLE = 1e-11;
const WORST_DRIFT = 1e-6;
const LEAST_WEIGHT = 1e-4;

const NONE = 2 ** 30;

/** A variable of the LP is a column j ≥ 0, or the slack of row i, written ~i. */
export class DualSimplex {
  readonly matrix: ConstraintMatrix;
  readonly basis: Basis;
  private readonly cost: Float64Array;
  private readonly tolerance: number;
  private readonly budget: Budget;
  pivots = 0;
  /** The variable that is out of its bounds, the way it must go, and how far. */
  private leaving = 0;
  private direction = 0;
  private distance = 0;
  /** How it changes with each tight row's slack (with the places not 0), and with each column. */
  private readonly bySlack: Float64Array;
  private readonly support: Int32Array;
  private supportSize = 0;
  private readonly byColumn: Float64Array;
  private readonly candidates: Int32Array;
  /** How the basic columns and the slacks change with the entering variable. */
  private readonly columnChange: Float64Array;
  private readonly slackChange: Float64Array;
  /** The inner products of the leaving row of the inverse with the others. */
  private readonly columnOverlap: Float64Array;
  private readonly slackOverlap: Float64Array;

  /** `cost` is by column, and `tolerance` is the reduced cost that counts as 0. */
  constructor(matrix: ConstraintMatrix, cost: Float64Array, tolerance: number, budget: Budget) {
    const { rows, columns } = matrix;
    this.matrix = matrix;
    this.cost = cost;
    this.tolerance = tolerance;
    this.budget = budget;
    this.basis = new Basis(rows, columns);
    const places = this.basis.dual.length + 3;
    this.bySlack = new Float64Array(places);
    this.support = new Int32Array(places);
    this.byColumn = new Float64Array(columns);
    this.candidates = new Int32Array(columns);
    this.columnChange = new Float64Array(places);
    this.slackChange = new Float64Array(rows);
    this.columnOverlap = new Float64Array(places);
    this.slackOverlap = new Float64Array(rows);
    this.basis.upper.fill(1);
    for (let row = 0; row < rows; row++)
      this.basis.rightSide[row] = matrix.inequalities[row].rightSide;
    this.reset();
  }

  /** Starts again from an empty kernel, which also sheds all rounding errors. */
  private reset(): void {
    const { basis } = this;
    basis.size = 0;
    basis.columnPlace.fill(-1);
    basis.rowPlace.fill(-1);
    basis.rowWeight.fill(1);
    basis.value.fill(0);
    basis.reducedCost.set(this.cost);
    for (let row = 0; row < basis.slack.length; row++) basis.slack[row] = -basis.rightSide[row];
    for (let column = 0; column < this.cost.length; column++) {
      this.setBounds(column, basis.lower[column], basis.upper[column]);
    }
    this.settle();
  }

  /** Follow changes of bounds and right sides with `settle`. */
  setBounds(column: number, lower: number, upper: number): void {
    const { basis } = this;
    basis.lower[column] = lower;
    basis.upper[column] = upper;
    if (basis.columnPlace[column] >= 0) return;
    const atUpper = basis.reducedCost[column] < 0;
    basis.move[column] = lower === upper ? 0 : atUpper ? -1 : 1;
    const change = (atUpper ? upper : lower) - basis.value[column];
    if (change === 0) return;
    basis.value[column] += change;
    this.budget.spend(10 + this.matrix.addColumn(column, change, basis.slack));
  }

  setRightSide(row: number, rightSide: number): void {
    this.basis.slack[row] -= rightSide - this.basis.rightSide[row];
    this.basis.rightSide[row] = rightSide;
  }

  /** Moves the basic columns so that the tight rows are tight again. */
  settle(): void {
    const { basis, columnChange, cost } = this;
    const { size, stride, inverse, slack, value, tightRow, basicColumn } = basis;
    let ticks = 30 + cost.length + 3 * size;
    for (let place = 0; place < size; place++) columnChange[place] = 0;
    for (let tight = 0; tight < size; tight++) {
      const excess = slack[tightRow[tight]];
      if (excess === 0) continue;
      for (let place = 0; place < size; place++)
        columnChange[place] -= excess * inverse[place * stride + tight];
      ticks += size;
    }
    for (let place = 0; place < size; place++) {
      if (Math.abs(columnChange[place]) < NEGLIGIBLE) continue;
      value[basicColumn[place]] += columnChange[place];
      ticks += 8 + this.matrix.addColumn(basicColumn[place], columnChange[place], slack);
    }
    for (let tight = 0; tight < size; tight++) slack[tightRow[tight]] = 0;
    let objective = 0;
    for (let column = 0; column < cost.length; column++) objective += cost[column] * value[column];
    basis.objective = objective;
    this.budget.spend(ticks);
  }

  /** Pivots until `pivots` reaches `lastPivot`, at the latest. */
  solve(cutoff: number, lastPivot: number): LpStatus {
    const { basis } = this;
    while (basis.objective < cutoff) {
      if (!this.chooseLeaving()) return "optimal";
      if (this.pivots >= lastPivot || basis.size === LARGEST_KERNEL) return "stopped";
      if (this.budget.exhausted) return "paused";
      this.pivots++;
      this.computeLeavingRow();
      const entering = this.chooseEntering();
      if (entering === NONE) return "infeasible";
      this.pivot(entering);
    }
    return "cut-off";
  }

  /** After "infeasible": multipliers, by row, of a sum of rows that nothing satisfies. */
  writeRay(byRow: Float64Array): void {
    const { size, tightRow } = this.basis;
    for (let tight = 0; tight < size; tight++)
      byRow[tightRow[tight]] = -this.direction * this.bySlack[tight];
    if (this.leaving < 0) byRow[~this.leaving] = 1;
  }

  private chooseLeaving(): boolean {
    const { size, basicColumn, columnWeight, value, lower, upper, slack, rowWeight } = this.basis;
    let best = 0;
    let leaving = 0;
    let shortfall = 0;
    for (let place = 0; place < size; place++) {
      const column = basicColumn[place];
      const below = lower[column] - value[column];
      const miss = below > 0 ? below : Math.min(0, upper[column] - value[column]);
      if (miss * miss <= best * columnWeight[place] || Math.abs(miss) < FEASIBLE) continue;
      best = (miss * miss) / columnWeight[place];
      leaving = column;
      shortfall = miss;
    }
    for (let row = 0; row < slack.length; row++) {
      const miss = -slack[row];
      if (miss < FEASIBLE || miss * miss <= best * rowWeight[row]) continue;
      best = (miss * miss) / rowWeight[row];
      leaving = ~row;
      shortfall = miss;
    }
    this.leaving = leaving;
    this.direction = shortfall > 0 ? 1 : -1;
    this.distance = Math.abs(shortfall);
    this.budget.spend(20 + 4 * size + slack.length);
    return best > 0;
  }

  private computeLeavingRow(): void {
    const { matrix, bySlack, byColumn, support, leaving } = this;
    const { size, stride, inverse, basicColumn, tightRow } = this.basis;
    let ticks = 60 + 4 * size;
    byColumn.fill(0);
    if (leaving >= 0) {
      const from = this.basis.columnPlace[leaving] * stride;
      for (let tight = 0; tight < size; tight++) bySlack[tight] = inverse[from + tight];
    } else {
      for (let tight = 0; tight < size; tight++) bySlack[tight] = 0;
      matrix.addRow(~leaving, 1, byColumn);
      matrix.toColumns(byColumn);
      for (let place = 0; place < size; place++) {
        const factor = byColumn[basicColumn[place]];
        if (factor === 0) continue;
        const from = place * stride;
        for (let tight = 0; tight < size; tight++) bySlack[tight] += factor * inverse[from + tight];
        ticks += size;
      }
      byColumn.fill(0);
      ticks += 2 * matrix.addRow(~leaving, 1, byColumn);
    }
    let count = 0;
    for (let tight = 0; tight < size; tight++) {
      if (Math.abs(bySlack[tight]) < NEGLIGIBLE) bySlack[tight] = 0;
      else {
        support[count++] = tight;
        ticks += 8 + matrix.addRow(tightRow[tight], -bySlack[tight], byColumn);
      }
    }
    this.supportSize = count;
    matrix.toColumns(byColumn);
    this.budget.spend(ticks);
  }

  /** Harris's ratio test: of the variables that block first, or nearly so, the largest pivot. */
  private chooseEntering(): number {
    const { bySlack, byColumn, support, supportSize, candidates, direction, tolerance } = this;
    const { move, reducedCost, dual, tightRow } = this.basis;
    let limit = Infinity;
    let count = 0;
    for (let column = 0; column < byColumn.length; column++) {
      const rate = direction * move[column] * byColumn[column];
      if (rate < SMALLEST_PIVOT) continue;
      const room = move[column] * reducedCost[column];
      if (room > limit * rate) continue;
      candidates[count++] = column;
      limit = Math.min(limit, (Math.max(0, room) + tolerance) / rate);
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
    this.budget.spend(40 + 4 * byColumn.length + 8 * supportSize);
    return entering;
  }

  private pivot(entering: number): void {
    const { basis, leaving, direction } = this;
    const enteringPlace = entering < 0 ? basis.rowPlace[~entering] : -1;
    const rate = entering < 0 ? this.bySlack[enteringPlace] : this.byColumn[entering];
    const reduced = entering < 0 ? basis.dual[enteringPlace] : basis.reducedCost[entering];
    const dualStep = Math.max(0, reduced / (direction * rate));
    const primalStep = (direction * this.distance) / rate;
    const weight = this.updateDuals(direction * dualStep);
    basis.objective += dualStep * this.distance;
    this.computeColumnChange(entering);
    this.updateInverse(rate);
    const drift = this.updatePrimal(entering, primalStep, rate, weight);
    this.exchange(entering, enteringPlace, rate, weight / (rate * rate));
    if (leaving < 0) basis.dual[basis.rowPlace[~leaving]] = dualStep;
    else basis.reducedCost[leaving] = direction * dualStep;
    if (!(drift < WORST_DRIFT)) this.reset();
  }

  /** Gives the exact weight of the leaving variable. */
  private updateDuals(step: number): number {
    const { bySlack, byColumn, support } = this;
    const { reducedCost, dual } = this.basis;
    let weight = this.leaving < 0 ? 1 : 0;
    for (let column = 0; column < byColumn.length; column++)
      reducedCost[column] -= step * byColumn[column];
    for (let at = 0; at < this.supportSize; at++) {
      dual[support[at]] -= step * bySlack[support[at]];
      weight += bySlack[support[at]] ** 2;
    }
    return weight;
  }

  private computeColumnChange(entering: number): void {
    const { columnChange } = this;
    const { size, stride, inverse, rowPlace } = this.basis;
    const { columnFrom, columnEnd, entryRow, entryValue } = this.matrix;
    if (entering < 0) {
      const tight = rowPlace[~entering];
      for (let place = 0; place < size; place++)
        columnChange[place] = inverse[place * stride + tight];
      return;
    }
    let ticks = 0;
    for (let place = 0; place < size; place++) columnChange[place] = 0;
    for (let at = columnFrom[entering]; at < columnEnd[entering]; at++) {
      const tight = rowPlace[entryRow[at]];
      if (tight < 0) continue;
      const factor = entryValue[at];
      for (let place = 0; place < size; place++)
        columnChange[place] -= factor * inverse[place * stride + tight];
      ticks += size;
    }
    this.budget.spend(ticks);
  }

  /**
   * One sweep takes the inner products that the weights need, and makes the rank-one update. Most
   * of the method's time is spent here, and four rows at once take half as long as one by one.
   */
  private updateInverse(rate: number): void {
    const { bySlack, support, supportSize, columnChange, columnOverlap } = this;
    const { size, stride, inverse } = this.basis;
    for (let place = 0; place < size + 3; place++) {
      if (place >= size || Math.abs(columnChange[place]) < NEGLIGIBLE) columnChange[place] = 0;
    }
    for (let place = 0; place < size; place += 4) {
      const from = place * stride;
      const factor0 = columnChange[place] / rate;
      const factor1 = columnChange[place + 1] / rate;
      const factor2 = columnChange[place + 2] / rate;
      const factor3 = columnChange[place + 3] / rate;
      let overlap0 = 0;
      let overlap1 = 0;
      let overlap2 = 0;
      let overlap3 = 0;
      for (let at = 0; at < supportSize; at++) {
        const change = bySlack[support[at]];
        const at0 = (from + support[at]) | 0;
        const at1 = (at0 + stride) | 0;
        const at2 = (at1 + stride) | 0;
        const at3 = (at2 + stride) | 0;
        const entry0 = inverse[at0];
        const entry1 = inverse[at1];
        const entry2 = inverse[at2];
        const entry3 = inverse[at3];
        overlap0 += entry0 * change;
        overlap1 += entry1 * change;
        overlap2 += entry2 * change;
        overlap3 += entry3 * change;
        inverse[at0] = entry0 - factor0 * change;
        inverse[at1] = entry1 - factor1 * change;
        inverse[at2] = entry2 - factor2 * change;
        inverse[at3] = entry3 - factor3 * change;
      }
      columnOverlap[place] = overlap0;
      columnOverlap[place + 1] = overlap1;
      columnOverlap[place + 2] = overlap2;
      columnOverlap[place + 3] = overlap3;
    }
    this.budget.spend(size * (5 + 0.55 * supportSize));
  }

  /** Gives how far the tight rows would have moved, which is 0 but for errors in the inverse. */
  private updatePrimal(entering: number, step: number, rate: number, weight: number): number {
    const { columnChange, columnOverlap, slackChange, slackOverlap } = this;
    const { size, basicColumn, columnWeight, value, slack, rowWeight, rowPlace } = this.basis;
    const { columnFrom, columnEnd, entryRow, entryValue } = this.matrix;
    let ticks = 100 + 3 * slack.length;
    if (entering >= 0) {
      value[entering] += step;
      this.matrix.addColumn(entering, 1, slackChange);
    }
    for (let place = 0; place < size; place++) {
      const change = columnChange[place];
      const overlap = columnOverlap[place];
      if (change === 0 && Math.abs(overlap) < NEGLIGIBLE) continue;
      const column = basicColumn[place];
      const ratio = change / rate;
      value[column] += step * change;
      columnWeight[place] = Math.max(
        LEAST_WEIGHT,
        columnWeight[place] + ratio * (ratio * weight - 2 * overlap),
      );
      const end = columnEnd[column];
      for (let at = columnFrom[column]; at < end; at++) {
        slackChange[entryRow[at]] += change * entryValue[at];
        slackOverlap[entryRow[at]] += overlap * entryValue[at];
      }
      ticks += 12 + 1.3 * (end - columnFrom[column]);
    }
    let drift = 0;
    for (let row = 0; row < slack.length; row++) {
      const change = slackChange[row];
      if (change !== 0) {
        const ratio = change / rate;
        if (rowPlace[row] < 0 || row === ~entering) slack[row] += step * change;
        else drift = Math.max(drift, Math.abs(change));
        rowWeight[row] = Math.max(
          1,
          rowWeight[row] + ratio * (ratio * weight - 2 * slackOverlap[row]),
        );
        slackChange[row] = 0;
      }
      slackOverlap[row] = 0;
    }
    this.budget.spend(ticks);
    return drift;
  }

  /** Writes the entering variable's row of the inverse, and the leaving one's column. */
  private exchange(entering: number, enteringPlace: number, rate: number, weight: number): void {
    const { basis, leaving, bySlack, columnChange } = this;
    const { size } = basis;
    if (entering >= 0 && leaving < 0) {
      basis.reserve();
      basis.size++;
    }
    const { inverse, stride } = basis;
    const place = leaving >= 0 ? basis.columnPlace[leaving] : size;
    const tight = entering < 0 ? enteringPlace : size;
    if (leaving >= 0) {
      basis.columnPlace[leaving] = -1;
      basis.value[leaving] = this.direction > 0 ? basis.lower[leaving] : basis.upper[leaving];
      basis.move[leaving] = basis.lower[leaving] === basis.upper[leaving] ? 0 : this.direction;
    } else {
      for (let other = 0; other < size; other++)
        inverse[other * stride + tight] = columnChange[other] / rate;
      basis.tightRow[tight] = ~leaving;
      basis.rowPlace[~leaving] = tight;
      basis.slack[~leaving] = 0;
    }
    if (entering >= 0) {
      for (let other = 0; other < size; other++)
        inverse[place * stride + other] = -bySlack[other] / rate;
      if (leaving < 0) inverse[place * stride + tight] = 1 / rate;
      basis.basicColumn[place] = entering;
      basis.columnPlace[entering] = place;
      basis.columnWeight[place] = Math.max(LEAST_WEIGHT, weight);
      basis.move[entering] = 0;
    } else {
      basis.rowPlace[~entering] = -1;
      basis.rowWeight[~entering] = Math.max(1, weight);
      if (leaving >= 0) basis.shrink(place, tight);
    }
  }
}
