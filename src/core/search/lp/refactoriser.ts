// Decides when the kernel is factorised, and whether its inverse is then dense or sparse. The old
// inverse stays in use until the new one is complete, so the work can pause anywhere.
import type { Budget } from "../../base/budget.ts";
import type { Basis } from "./basis.ts";
import { DenseInverse } from "./dense-inverse.ts";
import { Elimination } from "./elimination.ts";
import { Factors } from "./factors.ts";
import type { ConstraintMatrix } from "./matrix.ts";
import * as policy from "./policy.ts";
import { SparseInverse } from "./sparse-inverse.ts";

/** "stopped" means that neither a dense nor a sparse inverse fits in memory. */
type Outcome = "ready" | "singular" | "stopped";

export class Refactoriser {
  private readonly matrix: ConstraintMatrix;
  private readonly basis: Basis;
  private readonly budget: Budget;
  /** The kernel size at which sparse factors are next tried in place of a dense inverse. */
  private trialSize = policy.LEAST_SPARSE_KERNEL;
  /** The kernel size at which neither form has fitted in memory. */
  private fullSize = Infinity;
  /** The number of entries in a pivot's row of the inverse, as a mean over the last few pivots. */
  private meanSupport = 0;
  /** A factorisation that has paused. It is void once the basis has been overwritten. */
  private pending: Generator<void, Outcome> | null = null;
  private restores = 0;
  private spare?: Elimination;

  constructor(matrix: ConstraintMatrix, basis: Basis, budget: Budget) {
    this.matrix = matrix;
    this.basis = basis;
    this.budget = budget;
  }

  /**
   * Call this before each pivot, and pivot only if it gives "ready". `support` is the number of
   * entries in the last pivot's row of the inverse.
   */
  advance(support: number): Outcome | "paused" {
    const { inverse, size, restores } = this.basis;
    if (!this.pending) this.meanSupport += (support - this.meanSupport) / 8;
    // A dense pivot sweeps only the columns of its support, so narrow ones stay cheap for longer.
    const delay = this.meanSupport < policy.NARROW_PIVOT_ENTRIES ? policy.NARROW_KERNEL_FACTOR : 1;
    const isLarge = size >= Math.min(policy.LARGEST_DENSE_KERNEL, delay * this.trialSize);
    if (!(inverse.needsRefactorising ?? isLarge)) return "ready";
    if (size >= this.fullSize) return "stopped";
    if (!this.pending || restores !== this.restores) this.pending = this.refactorise();
    this.restores = restores;
    const { done, value } = this.pending.next();
    if (!done) return "paused";
    this.pending = null;
    return value;
  }

  private *refactorise(): Generator<void, Outcome> {
    const { basis, budget } = this;
    const { size, inverse } = basis;
    const isSparse = inverse instanceof SparseInverse;
    const fitsDense = size < policy.LARGEST_DENSE_KERNEL;
    const density = fitsDense
      ? policy.MOST_SPARSE_DENSITY * (isSparse ? policy.SPARSE_DENSITY_HYSTERESIS : 1)
      : 1;
    const most = Math.min(policy.MOST_FACTOR_ENTRIES, density * size * size);
    const elimination = this.readKernel(most);
    while (elimination.entries <= most && elimination.rank < size) {
      if (!elimination.pivotOnce()) return "singular";
      if (budget.exhausted) yield;
    }
    if (elimination.entries <= most) {
      const columnSlot = Array.from(elimination.columnRank);
      const rowSlot = Array.from(elimination.rowRank);
      elimination.spend(5000 + 40 * size + 15 * elimination.entries);
      basis.inverse = new SparseInverse(new Factors(elimination), columnSlot, rowSlot, budget);
    } else if (fitsDense) {
      if (isSparse) basis.inverse = yield* DenseInverse.from(inverse, size, budget);
      this.trialSize = Math.max(policy.LEAST_SPARSE_KERNEL, policy.SPARSE_RETRY_GROWTH * size);
    } else {
      this.fullSize = size;
      return "stopped";
    }
    return "ready";
  }

  /** Stops short once there are more than `most` entries. */
  private readKernel(most: number): Elimination {
    const { size, basicColumn, rowPlace } = this.basis;
    const { columnFrom, columnEnd, entryRow, entryValue } = this.matrix;
    const elimination = new Elimination(size, this.budget, this.spare);
    this.spare = elimination;
    // The steps of a chain can give a column several entries in one row.
    const sums = new Float64Array(this.matrix.rows);
    for (let place = 0; place < size && elimination.entries <= most; place++) {
      const column = basicColumn[place];
      for (let at = columnFrom[column]; at < columnEnd[column]; at++)
        sums[entryRow[at]] += entryValue[at];
      for (let at = columnFrom[column]; at < columnEnd[column]; at++) {
        const row = entryRow[at];
        if (rowPlace[row] >= 0 && sums[row] !== 0) elimination.add(rowPlace[row], place, sums[row]);
        sums[row] = 0;
      }
      elimination.spend(4 * (columnEnd[column] - columnFrom[column]));
    }
    elimination.start();
    return elimination;
  }
}
