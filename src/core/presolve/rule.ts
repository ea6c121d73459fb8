import type { Reduction } from "./reduction.ts";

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

export interface Removed {
  readonly equations: number;
  readonly variables: number;
}

export interface PresolveStats extends Removed {
  /** The share of each rule that removed something. */
  readonly rules: Partial<Record<RuleName, Removed>>;
}
