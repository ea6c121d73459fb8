// Decides when the kernel is factorised, and which form its inverse then takes. The old inverse
// stays in use until the new one is complete, so the work can pause anywhere.
import type { Budget } from "../../base/budget.ts";
import {
  LARGEST_DENSE_KERNEL,
  MOST_FACTOR_ENTRIES,
  NARROW_PATIENCE,
  NARROW_SUPPORT,
  SPARSE_FROM,
  SPARSE_LEEWAY,
  SPARSE_RETRY,
  SPARSE_SHARE,
} from "../bounds/policy.ts";
import type { Basis } from "./basis.ts";
import { DenseInverse } from "./dense-inverse.ts";
import { Elimination } from "./elimination.ts";
import { Factors } from "./factors.ts";
import type { ConstraintMatrix } from "./matrix.ts";
import { SparseInverse } from "./sparse-inverse.ts";

/** "stopped" if neither form fits in memory. */
type Outcome = "ready" | "singular" | "stopped";

export class Renewal {
  private readonly matrix: ConstraintMatrix;
  private readonly basis: Basis;
  private readonly budget: Budget;
  /** The size at which a dense inverse is next challenged, and that at which no form has fitted. */
  private trialSize = SPARSE_FROM;
  private fullSize = Infinity;
  /** The average over the last few pivots. */
  private support = 0;
  /** The work in hand, which is void once the basis has been restored again. */
  private job: Generator<void, Outcome> | null = null;
  private restores = 0;
  private spare?: Elimination;

  constructor(matrix: ConstraintMatrix, basis: Basis, budget: Budget) {
    this.matrix = matrix;
    this.basis = basis;
    this.budget = budget;
  }

  /** Each pivot needs a "ready". `support` is the last one's count of entries in its row of the inverse. */
  advance(support: number): Outcome | "paused" {
    const { inverse, size, restores } = this.basis;
    if (!this.job) this.support += (support - this.support) / 8;
    // A dense pivot sweeps only the columns of its support, so narrow ones stay cheap for longer.
    const patience = this.support < NARROW_SUPPORT ? NARROW_PATIENCE : 1;
    const isLarge = size >= Math.min(LARGEST_DENSE_KERNEL, patience * this.trialSize);
    if (!(inverse instanceof SparseInverse ? inverse.isWorn : isLarge)) return "ready";
    if (size >= this.fullSize) return "stopped";
    if (!this.job || restores !== this.restores) this.job = this.renew();
    this.restores = restores;
    const { done, value } = this.job.next();
    if (!done) return "paused";
    this.job = null;
    return value;
  }

  private *renew(): Generator<void, Outcome> {
    const { basis, budget } = this;
    const { size, inverse } = basis;
    const isSparse = inverse instanceof SparseInverse;
    const fitsDense = size < LARGEST_DENSE_KERNEL;
    const share = fitsDense ? SPARSE_SHARE * (isSparse ? SPARSE_LEEWAY : 1) : 1;
    const most = Math.min(MOST_FACTOR_ENTRIES, share * size * size);
    const elimination = this.readKernel(most);
    while (elimination.entries <= most && elimination.rank < size) {
      if (!elimination.step()) return "singular";
      if (budget.exhausted) yield;
    }
    if (elimination.entries <= most) {
      const { columnRank, rowRank } = elimination;
      elimination.spend(5000 + 40 * size + 15 * elimination.entries);
      basis.inverse = new SparseInverse(
        new Factors(elimination),
        Array.from(columnRank),
        Array.from(rowRank),
        budget,
      );
    } else if (fitsDense) {
      if (isSparse) basis.inverse = yield* DenseInverse.from(inverse, size, budget);
      this.trialSize = Math.max(SPARSE_FROM, SPARSE_RETRY * size);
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
