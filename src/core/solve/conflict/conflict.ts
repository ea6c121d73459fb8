// What a result says of why a system has no solution.

/** A condition's value for a root that is not at 0, or at 1, but is too near it to show. */
export const ABOVE_ZERO = Number.MIN_VALUE;
export const BELOW_ONE = 1 - 2 ** -53;

/**
 * A bound on one variable.
 *
 * @example
 * ```ts
 * const condition: Condition = { variable: 0, relation: ">=", value: 0.5 };
 * ```
 */
export interface Condition {
  readonly variable: number;
  readonly relation: ">=" | "<=";
  readonly value: number;
  /** Set if the value itself is left out, as in x < 0.5. */
  readonly open?: true;
}

/**
 * An equation holds only if one of these conditions does. With none, it cannot hold.
 *
 * @example
 * ```ts
 * const need: Need = { equation: 1, anyOf: [{ variable: 0, relation: ">=", value: 0.5 }] };
 * ```
 */
export interface Need {
  readonly equation: number;
  readonly anyOf: readonly Condition[];
}

/**
 * Why a system has no solution.
 *
 * @example
 * ```ts
 * const conflict: Conflict | null = solve(problem).conflict;
 * ```
 */
export interface Conflict {
  /** The first test that the whole system fails. */
  readonly reason: "empty-interval" | "unreachable-equation" | "clash";
  /** These equations are infeasible by themselves. */
  readonly equations: readonly number[];
  readonly variables: readonly number[];
  /** True when it is proven that none of `equations` can be spared. */
  readonly minimal: boolean;
  /** The demands that contradict each other. Empty when they are too many to read. */
  readonly needs: readonly Need[];
  /** A tolerance of at most 0.01 that makes the whole system solvable, if one was found. */
  readonly tolerance: number | null;
  readonly message: string;
}
