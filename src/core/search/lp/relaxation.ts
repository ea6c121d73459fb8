import { greatest } from "../../base/arrays.ts";
import type { Budget } from "../../base/budget.ts";
import { SeededRandom } from "../../base/seeded-random.ts";
import { type Cnf, skipped, taken } from "../clauses/cnf.ts";
import { DualSimplex, type LpStatus } from "./dual-simplex.ts";
import { ConstraintMatrix, countingRow, type Inequality } from "./matrix.ts";
import { COST_PERTURBATION, CUT_DROPPING_SLACK } from "./policy.ts";
import { SafeBound } from "./safe-bound.ts";

/** The linear relaxation of a model, whose bounds follow a partial assignment. */
export class Relaxation {
  private readonly cnf: Cnf;
  private readonly budget: Budget;
  /**
   * The variables with several steps. The k-th has row 2k, "at most one raised level", and row 2k +
   * 1, which becomes "at least one" when its first step is taken.
   */
  private readonly chains: number[] = [];
  /** The simplex method sees costs divided by this, so that none is above 1. */
  private readonly scale: number;
  /** Each column's scaled cost. `cost` is the same but perturbed, and is what the simplex sees. */
  private readonly trueCost: Float64Array;
  private readonly cost: Float64Array;
  private readonly tolerance: number;
  simplex: DualSimplex;
  readonly safeBound: SafeBound;
  private multipliers: Float64Array;
  /** The value of each step, after `readValues`. */
  readonly values: Float64Array;

  constructor(cnf: Cnf, rows: readonly Inequality[], budget: Budget) {
    const { chainStart, chainOf, stepCost, model } = cnf;
    this.cnf = cnf;
    this.budget = budget;
    const chainRows: Inequality[] = [];
    for (let variable = 0; variable + 1 < chainStart.length; variable++) {
      const first = chainStart[variable];
      if (chainStart[variable + 1] - first === 1) continue;
      this.chains.push(variable);
      chainRows.push(countingRow([skipped(first)], 0), countingRow([taken(first)], 0));
    }
    const random = new SeededRandom();
    this.scale = greatest(model.levelCost) || 1;
    this.trueCost = stepCost.map(
      (_, step) => model.levelCost[step + chainOf[step] + 1] / this.scale,
    );
    const least = this.trueCost.reduce((low, cost) => (cost > 0 ? Math.min(low, cost) : low), 1);
    this.cost = this.trueCost.map(
      (cost) => cost - (COST_PERTURBATION * (cost || -least) * random.below(1024)) / 1024,
    );
    this.tolerance = Math.max(1e-10 * least, 1e-15);
    this.simplex = this.build([...chainRows, ...rows]);
    this.multipliers = new Float64Array(this.simplex.matrix.rows);
    this.safeBound = new SafeBound(cnf, budget);
    this.values = new Float64Array(cnf.steps);
  }

  private build(rows: readonly Inequality[]): DualSimplex {
    const matrix = new ConstraintMatrix(this.cnf, rows);
    this.budget.spend(15_000 + 15 * matrix.size + 80 * (matrix.rows + matrix.columns));
    return new DualSimplex(matrix, this.cost, this.tolerance, this.budget);
  }

  /** The first row that is not about a chain. */
  get firstRow(): number {
    return 2 * this.chains.length;
  }

  /** The simplex's own objective, which is close to the bound and quick to get, but not proven. */
  get estimate(): number {
    return this.simplex.basis.objective * this.scale;
  }

  /** Drops slack rows from `from` on and adds cuts, keeping the basis. Call `readValues` first. */
  replaceCuts(from: number, cuts: readonly Inequality[]): void {
    const { basis: old, matrix } = this.simplex;
    const kept = [...matrix.inequalities.keys()].filter(
      (row) => row < from || old.slack[row] < CUT_DROPPING_SLACK,
    );
    this.simplex = this.build([...kept.map((row) => matrix.inequalities[row]), ...cuts]);
    this.multipliers = new Float64Array(this.simplex.matrix.rows);
    const { basis } = this.simplex;
    basis.copyKernelFrom(old);
    for (const key of ["value", "reducedCost", "lower", "upper", "move", "columnPlace"] as const) {
      basis[key].set(old[key]);
    }
    for (const key of ["basicColumn", "columnWeight", "dual"] as const) {
      basis[key].set(old[key].subarray(0, old.size));
    }
    for (const [row, source] of kept.entries()) {
      for (const key of ["rightSide", "slack", "rowWeight", "rowPlace"] as const)
        basis[key][row] = old[key][source];
      if (old.rowPlace[source] >= 0) basis.tightRow[old.rowPlace[source]] = row;
    }
    for (const [at, { steps, coefficients, rightSide }] of cuts.entries()) {
      let left = 0;
      for (const [term, step] of steps.entries()) left += coefficients[term] * this.values[step];
      basis.slack[kept.length + at] = left - rightSide;
    }
  }

  /** Sets the bounds of the LP to what `truth` allows. */
  applyAssignment(truth: Int8Array): void {
    const { simplex, chains } = this;
    const { lower, upper } = simplex.basis;
    const { chainStart, chainOf, steps } = this.cnf;
    for (let step = 0; step < steps; step++) {
      const state = truth[taken(step)];
      const next = step + 1 < chainStart[chainOf[step] + 1] ? truth[taken(step + 1)] : -1;
      const low = state > 0 && next < 0 ? 1 : 0;
      const high = state < 0 || next > 0 ? 0 : 1;
      if (low !== lower[step] || high !== upper[step]) simplex.setBounds(step, low, high);
    }
    for (let at = 0; at < chains.length; at++) {
      simplex.setRightSide(2 * at + 1, truth[taken(chainStart[chains[at]])] > 0 ? 1 : 0);
    }
    simplex.restoreTightRows();
    this.budget.spend(4 * steps);
  }

  solve(cutoff: number, lastPivot: number): LpStatus {
    return this.simplex.solve(cutoff / this.scale, lastPivot);
  }

  /** A proven bound for the node, given how `solve` ended. */
  provenBound(status: LpStatus, truth: Int8Array, cutoff: number): number {
    const { simplex, safeBound, multipliers, firstRow } = this;
    if (status === "infeasible") {
      simplex.writeRay(multipliers);
      if (safeBound.evaluate(simplex.matrix, firstRow, multipliers, truth, false) > 1e-9)
        return Infinity;
    }
    const bound = this.boundFrom(simplex.basis.dual, truth);
    const justShort = bound < cutoff && bound > cutoff * (1 - 10 * COST_PERTURBATION);
    return justShort ? this.boundFrom(this.trueDuals(), truth) : bound;
  }

  private boundFrom(duals: Float64Array, truth: Int8Array): number {
    const { matrix, basis } = this.simplex;
    for (let tight = 0; tight < basis.size; tight++)
      this.multipliers[basis.tightRow[tight]] = duals[tight] * this.scale;
    return this.safeBound.evaluate(matrix, this.firstRow, this.multipliers, truth, true);
  }

  /**
   * The basis's duals for the unperturbed costs. Only these can prove a bound that equals the
   * cutoff.
   */
  private trueDuals(): Float64Array {
    const { matrix, basis } = this.simplex;
    const { size, inverse, tightRow, basicColumn } = basis;
    const duals = basis.dual.slice(0, size);
    const priced = new Float64Array(matrix.columns);
    for (let tight = 0; tight < size; tight++) matrix.addRow(tightRow[tight], duals[tight], priced);
    matrix.toColumns(priced);
    const errors = duals.map(
      (_, place) => this.trueCost[basicColumn[place]] - priced[basicColumn[place]],
    );
    inverse.solveTransposed(size, errors, duals);
    for (let tight = 0; tight < size; tight++) duals[tight] += basis.dual[tight];
    this.budget.spend(1000 + 10 * size + matrix.size);
    return duals;
  }

  readValues(): Float64Array {
    this.values.set(this.simplex.basis.value);
    this.simplex.matrix.toSteps(this.values);
    return this.values;
  }
}
