// The dual simplex method, with Forrest and Goldfarb's steepest-edge pricing. Every basis on its
// way gives a bound, and after a branch a few pivots from the parent's basis restore the optimum.
// Only the kernel of the basis is inverted: see inverse.ts. Nothing here is trusted: the caller
// proves its bounds from the duals.
import type { Budget } from "../../base/budget.ts";
import { floats } from "../../base/pool.ts";
import { Basis } from "./basis.ts";
import { DenseInverse } from "./dense-inverse.ts";
import { NEGLIGIBLE } from "./inverse.ts";
import type { ConstraintMatrix } from "./matrix.ts";
import { Pattern } from "./pattern.ts";
import { NONE, PivotRow } from "./pivot-row.ts";
import { Refactoriser } from "./refactoriser.ts";

/**
 * "cut-off" means that the objective reached the cutoff, "stopped" that pivots or memory ran out,
 * and "paused" that the turn is over, and `solve` may be called again.
 */
export type LpStatus = "optimal" | "cut-off" | "infeasible" | "stopped" | "paused";

/** A variable may be this far outside its bounds. */
const FEASIBILITY_TOLERANCE = 1e-7;
/** If a pivot would move a tight row by this much, the inverse is too inexact, and is discarded. */
const MOST_DRIFT = 1e-6;
/** The least steepest-edge weight of a column, since rounding errors could take it to 0. */
const LEAST_WEIGHT = 1e-4;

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
  private readonly row: PivotRow;
  private readonly refactoriser: Refactoriser;
  /** A right side for the inverse. */
  private readonly byTightRow: Float64Array;
  /** How the basic columns and the slacks change with the entering variable. */
  private readonly columnChange: Float64Array;
  private readonly slackChange: Float64Array;
  private readonly changedRows: Pattern;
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
    this.basis = new Basis(rows, columns, budget);
    const places = this.basis.dual.length + 3;
    this.row = new PivotRow(matrix, this.basis, budget);
    this.refactoriser = new Refactoriser(matrix, this.basis, budget);
    this.byTightRow = floats(places);
    this.columnChange = floats(places);
    this.slackChange = floats(rows);
    this.changedRows = new Pattern(rows);
    this.columnOverlap = floats(places);
    this.slackOverlap = floats(rows);
    this.basis.upper.fill(1);
    for (let row = 0; row < rows; row++)
      this.basis.rightSide[row] = matrix.inequalities[row].rightSide;
    this.reset();
  }

  /** Starts again from an empty kernel, which also sheds all rounding errors. */
  private reset(): void {
    const { basis } = this;
    basis.size = 0;
    basis.inverse = new DenseInverse(this.budget);
    basis.columnPlace.fill(-1);
    basis.rowPlace.fill(-1);
    basis.rowWeight.fill(1);
    basis.value.fill(0);
    basis.reducedCost.set(this.cost);
    for (let row = 0; row < basis.slack.length; row++) basis.slack[row] = -basis.rightSide[row];
    for (let column = 0; column < this.cost.length; column++) {
      this.setBounds(column, basis.lower[column], basis.upper[column]);
    }
    this.restoreTightRows();
  }

  /** Follow changes of bounds and right sides with `restoreTightRows`. */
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
  restoreTightRows(): void {
    const { basis, columnChange, byTightRow, cost } = this;
    const { size, inverse, slack, value, tightRow, basicColumn } = basis;
    let ticks = 30 + cost.length + 2 * size;
    for (let tight = 0; tight < size; tight++) byTightRow[tight] = -slack[tightRow[tight]];
    inverse.solve(size, byTightRow, columnChange);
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
      if (this.pivots >= lastPivot) return "stopped";
      if (this.budget.exhausted) return "paused";
      const state = this.refactoriser.advance(this.row.supportSize);
      if (state === "paused" || state === "stopped") return state;
      this.pivots++;
      if (state === "singular") {
        this.reset();
        continue;
      }
      this.row.compute(this.leaving);
      const entering = this.row.chooseEntering(this.direction, this.tolerance);
      if (entering === NONE) return "infeasible";
      this.pivot(entering);
    }
    return "cut-off";
  }

  /** After "infeasible": multipliers, by row, of a sum of rows that nothing satisfies. */
  writeRay(byRow: Float64Array): void {
    const { size, tightRow } = this.basis;
    for (let tight = 0; tight < size; tight++)
      byRow[tightRow[tight]] = -this.direction * this.row.bySlack[tight];
    if (this.leaving < 0) byRow[~this.leaving] = 1;
  }

  /**
   * Picks the variable with the greatest violation for its weight. Returns false if none is
   * violated.
   */
  private chooseLeaving(): boolean {
    const { size, basicColumn, columnWeight, value, lower, upper, slack, rowWeight } = this.basis;
    let best = 0;
    let leaving = 0;
    let shortfall = 0;
    for (let place = 0; place < size; place++) {
      const column = basicColumn[place];
      const below = lower[column] - value[column];
      const violation = below > 0 ? below : Math.min(0, upper[column] - value[column]);
      if (
        violation * violation <= best * columnWeight[place] ||
        Math.abs(violation) < FEASIBILITY_TOLERANCE
      )
        continue;
      best = (violation * violation) / columnWeight[place];
      leaving = column;
      shortfall = violation;
    }
    for (let row = 0; row < slack.length; row++) {
      const violation = -slack[row];
      if (violation < FEASIBILITY_TOLERANCE || violation * violation <= best * rowWeight[row])
        continue;
      best = (violation * violation) / rowWeight[row];
      leaving = ~row;
      shortfall = violation;
    }
    this.leaving = leaving;
    this.direction = shortfall > 0 ? 1 : -1;
    this.distance = Math.abs(shortfall);
    this.budget.spend(20 + 4 * size + slack.length);
    return best > 0;
  }

  private pivot(entering: number): void {
    const { basis, leaving, direction, columnChange } = this;
    const { bySlack, byColumn, support, supportSize } = this.row;
    const { size } = basis;
    const place = leaving >= 0 ? basis.columnPlace[leaving] : size;
    const tight = entering < 0 ? basis.rowPlace[~entering] : size;
    const rate = entering < 0 ? bySlack[tight] : byColumn[entering];
    const reduced = entering < 0 ? basis.dual[tight] : basis.reducedCost[entering];
    const dualStep = Math.max(0, reduced / (direction * rate));
    const primalStep = (direction * this.distance) / rate;
    const weight = this.row.updateDuals(direction * dualStep) + (leaving < 0 ? 1 : 0);
    basis.objective += dualStep * this.distance;
    this.computeColumnChange(entering);
    basis.inverse.update(
      size,
      { bySlack, support, supportSize, columnChange, rate },
      entering >= 0 ? place : -1,
      leaving < 0 ? tight : -1,
      this.columnOverlap,
    );
    this.updateColumns(entering, primalStep, rate, weight);
    const drift = this.updateRows(entering, primalStep, rate, weight);
    this.exchange(entering, place, tight, weight / (rate * rate));
    if (leaving < 0) basis.dual[tight] = dualStep;
    else basis.reducedCost[leaving] = direction * dualStep;
    if (!(drift < MOST_DRIFT)) this.reset();
  }

  private computeColumnChange(entering: number): void {
    const { columnChange, byTightRow } = this;
    const { size, inverse, rowPlace } = this.basis;
    const { columnFrom, columnEnd, entryRow, entryValue } = this.matrix;
    for (let tight = 0; tight < size; tight++) byTightRow[tight] = 0;
    if (entering < 0) byTightRow[rowPlace[~entering]] = 1;
    else {
      for (let at = columnFrom[entering]; at < columnEnd[entering]; at++) {
        const tight = rowPlace[entryRow[at]];
        if (tight >= 0) byTightRow[tight] -= entryValue[at];
      }
    }
    inverse.solve(size, byTightRow, columnChange);
    for (let place = 0; place < size; place++)
      if (Math.abs(columnChange[place]) < NEGLIGIBLE) columnChange[place] = 0;
  }

  /** Moves the basic columns and their weights, and finds what that does to the rows. */
  private updateColumns(entering: number, primalStep: number, rate: number, weight: number): void {
    const { columnChange, columnOverlap, slackChange, slackOverlap, changedRows, matrix } = this;
    const { size, basicColumn, columnWeight, value } = this.basis;
    const { columnFrom, columnEnd, entryRow, entryValue } = matrix;
    let ticks = 100 + size;
    let entries = 0;
    if (entering >= 0) {
      value[entering] += primalStep;
      entries += matrix.addColumn(entering, 1, slackChange);
    }
    for (let place = 0; place < size; place++) {
      const change = columnChange[place];
      const overlap = columnOverlap[place];
      if (change === 0 && Math.abs(overlap) < NEGLIGIBLE) continue;
      const column = basicColumn[place];
      const ratio = change / rate;
      value[column] += primalStep * change;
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
      if (change !== 0) entries += end - columnFrom[column];
    }
    this.budget.spend(ticks);
    if (!changedRows.start(entries)) return;
    if (entering >= 0) matrix.listRows(entering, changedRows);
    for (let place = 0; place < size; place++)
      if (columnChange[place] !== 0) matrix.listRows(basicColumn[place], changedRows);
    this.budget.spend(size + 2 * entries);
  }

  /** Gives how far the tight rows would have moved, which is 0 but for errors in the inverse. */
  private updateRows(entering: number, primalStep: number, rate: number, weight: number): number {
    const { slackChange, slackOverlap } = this;
    const { slack, rowWeight, rowPlace } = this.basis;
    const { items, size } = this.changedRows;
    let drift = 0;
    for (let at = 0; at < size; at++) {
      const row = items[at];
      const change = slackChange[row];
      if (change !== 0) {
        const ratio = change / rate;
        if (rowPlace[row] < 0 || row === ~entering) slack[row] += primalStep * change;
        else drift = Math.max(drift, Math.abs(change));
        rowWeight[row] = Math.max(
          1,
          rowWeight[row] + ratio * (ratio * weight - 2 * slackOverlap[row]),
        );
        slackChange[row] = 0;
      }
    }
    slackOverlap.fill(0);
    this.budget.spend(3 * size + slack.length / 8);
    return drift;
  }

  /** Gives the kernel's places to the column that enters and the row that becomes tight. */
  private exchange(entering: number, place: number, tight: number, weight: number): void {
    const { basis, leaving } = this;
    if (entering >= 0 && leaving < 0) basis.size++;
    if (leaving >= 0) {
      basis.columnPlace[leaving] = -1;
      basis.value[leaving] = this.direction > 0 ? basis.lower[leaving] : basis.upper[leaving];
      basis.move[leaving] = basis.lower[leaving] === basis.upper[leaving] ? 0 : this.direction;
    } else {
      basis.tightRow[tight] = ~leaving;
      basis.rowPlace[~leaving] = tight;
      basis.slack[~leaving] = 0;
    }
    if (entering >= 0) {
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
