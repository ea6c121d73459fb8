// What a presolve rule is. It looks at one row or one variable of a Reduction, and may call
// `removeRow` or `confine`. It must keep at least one optimum, and charge its loops to the budget.
// docs/contributing.md has the steps for adding one.
import type { Reduction } from "./reduction.ts";

/** A rule's name in `stats.presolve`. */
export type RuleName =
  | "zero-right-side"
  | "single-value"
  | "subsumed-row"
  | "always-met"
  | "single-choice"
  | "no-gain"
  | "dominated-column"
  | "cheaper-cover";

export interface Rule {
  readonly name: RuleName;
  /** What the rule is given to look at: each at first, and afterwards each that has changed. */
  readonly watches: "rows" | "variables";
  /** Looks at one live row, or one variable that is not yet settled. */
  visit(reduction: Reduction, index: number): void;
}

/**
 * How many equations and variables were removed.
 *
 * @example
 * ```ts
 * const removed: Removed | undefined = solve(problem).stats.presolve.rules["no-gain"];
 * ```
 */
export interface Removed {
  readonly equations: number;
  readonly variables: number;
}

/**
 * What presolve removed before the search.
 *
 * @example
 * ```ts
 * const removed: PresolveStats = solve(problem).stats.presolve;
 * ```
 */
export interface PresolveStats extends Removed {
  /** The share of each rule that removed something. */
  readonly rules: Partial<Record<RuleName, Removed>>;
}
