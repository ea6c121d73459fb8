// From equations to a covering model, in three steps: intervals, thresholds and levels.
import type { Budget } from "../base/budget.ts";
import { findEmptyInterval, findIntervals, type Intervals } from "./intervals.ts";
import { buildLevels, type Keep, type Levels } from "./levels.ts";
import type { System } from "./system.ts";
import { findThresholds, findUnreachableRow, type Thresholds } from "./thresholds.ts";

/** A system that passes both conditions of Lemma 3.1, as a covering model. */
export interface Encoded {
  readonly kind: "encoded";
  readonly intervals: Intervals;
  readonly thresholds: Thresholds;
  readonly levels: Levels;
}

export type Encoding =
  | Encoded
  | { readonly kind: "empty-interval"; readonly intervals: Intervals; readonly variable: number }
  | {
      readonly kind: "unreachable-equation";
      readonly intervals: Intervals;
      readonly thresholds: Thresholds;
      readonly row: number;
    }
  | { readonly kind: "out-of-work" };

const OUT_OF_WORK: Encoding = { kind: "out-of-work" };

/** The whole fuzzy part of the method. */
export const encode = (system: System, budget: Budget, keep: Keep = "useful"): Encoding =>
  budget.during("encoding", () => encodeRows(system, budget, keep));

function encodeRows(system: System, budget: Budget, keep: Keep): Encoding {
  budget.spend(3000 + 20 * system.columns);
  const intervals = findIntervals(system, budget);
  if (!intervals) return OUT_OF_WORK;
  const variable = findEmptyInterval(intervals);
  if (variable >= 0) return { kind: "empty-interval", intervals, variable };

  const thresholds = findThresholds(system, intervals, budget);
  if (!thresholds) return OUT_OF_WORK;
  const row = findUnreachableRow(system, thresholds);
  if (row >= 0) return { kind: "unreachable-equation", intervals, thresholds, row };

  const levels = buildLevels(system, intervals, thresholds, budget, keep);
  return levels ? { kind: "encoded", intervals, thresholds, levels } : OUT_OF_WORK;
}
