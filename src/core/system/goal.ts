import type { Budget } from "../base/budget.ts";

/** An objective as the solver uses it, once it has been checked for the costs. The terms of a ratio are the variables themselves. */
export interface Goal {
  /** The same text for every spelling of it. Empty for c·x. */
  readonly key: string;
  term(x: number, c: number): number;
  /** The term's derivative in x. */
  slope(x: number, c: number): number;
  /** The term's limit from the left, for a side of −1, or from the right. Unset if it cannot jump. */
  limit?(x: number, side: number, c: number): number;
  /** Set if the term may be level on just a stretch. */
  readonly hasKinks?: boolean;
  /** Where each variable's term turns, or 0. */
  readonly turns?: Float64Array;
  /** Other values of each variable that must be levels, if they lie between two that are. */
  readonly breakpoints?: readonly (readonly number[] | undefined)[];
  /** The breakpoints that stand for a limit of the term, each with the x at which the term jumps. */
  readonly openEnds?: ReadonlyMap<number, number>;
  /** Set for as long as the turns are not known. */
  readonly unproven?: {
    /** No term is outside this. */
    readonly range: readonly [number, number];
    /** Calls `afterCost` as each cost is settled. Gives `null` when the budget runs out, and throws if the term is refused. */
    prove(budget: Budget, afterCost?: () => void): Goal | null;
  };
  /** The cost of one term, and of what was proven while the problem was read. */
  readonly ticks: number;
  readonly readingTicks: number;
  /** Set if the term has only a limit at some x, as x·ln(x) does at 0: the cost of taking that. */
  readonly limitTicks?: number;
}
