import type { RuleName } from "../../presolve/rule.ts";
import type { Conflict } from "../../solve/conflict/conflict.ts";
import type { Status } from "../../solve/result.ts";
import type { Piece } from "../solution-set/cells.ts";

/**
 * A set of values in rising order: numbers for points, and [low, high] for intervals.
 *
 * @example
 * ```ts
 * const values: ValueList = [0.2, [0.5, 0.8]];
 * ```
 */
export type ValueList = readonly (number | Piece)[];

/**
 * The paper's Tables 1 to 4. An interval that is empty is `null`.
 *
 * @example
 * ```ts
 * const tables: Tables = explain(problem).tables;
 * ```
 */
export interface Tables {
  /** Where cell (i, j) does not exceed its right side. */
  readonly Iij: readonly (readonly (Piece | null)[])[];
  /** Where it meets its right side. */
  readonly Sij: readonly (readonly ValueList[])[];
  /** Where no cell of column j exceeds its right side. */
  readonly Ij: readonly (Piece | null)[];
  /** Sij inside Ij. `null` if some Ij is empty, where the method stops. */
  readonly SijPrime: readonly (readonly ValueList[])[] | null;
}

/**
 * One use of one of the paper's rules.
 *
 * @example
 * ```ts
 * const steps: readonly Step[] = explain(problem).steps;
 * ```
 */
export interface Step {
  readonly rule: RuleName;
  readonly corollary: string;
  /** The equation, or the variable, that the rule was looking at. */
  readonly subject: { readonly equation: number } | { readonly variable: number };
  readonly removedEquations: readonly number[];
  readonly fixed: readonly { readonly variable: number; readonly value: number }[];
  /** The bound on admissible functions after this step (Remark 3.9). */
  readonly admissibleBound: number;
}

/**
 * What the rules leave for the search.
 *
 * @example
 * ```ts
 * const reduced: Reduced | null = explain(problem).reduced;
 * ```
 */
export interface Reduced {
  readonly equations: readonly number[];
  readonly variables: readonly number[];
  readonly SijPrime: readonly (readonly ValueList[])[];
}

/**
 * What became of a node of the paper's search tree.
 *
 * @example
 * ```ts
 * const fate: Fate = "pruned";
 * ```
 */
export type Fate = "branched" | "optimal" | "candidate" | "pruned" | "dead-end" | "open";

/**
 * A node of the paper's search tree.
 *
 * @example
 * ```ts
 * const nodes: readonly TreeNode[] = explain(problem).tree.nodes;
 * ```
 */
export interface TreeNode {
  /** From 1, in the order in which nodes are made. The root is 0, and is not listed. */
  readonly id: number;
  readonly parent: number;
  /** This node gives `equation` to `variable`. */
  readonly equation: number;
  readonly variable: number;
  /** The cheapest point of the node and its cost, over the reduced problem's variables. */
  readonly x: readonly number[];
  readonly value: number;
  readonly fate: Fate;
}

/**
 * What `explain` gives.
 *
 * @example
 * ```ts
 * const { tables, steps, tree }: Explanation = explain(problem);
 * ```
 */
export interface Explanation {
  /** False outside the paper's case. `notes` then says why, and what is done instead. */
  readonly inPaperCase: boolean;
  readonly notes: readonly string[];
  readonly tables: Tables;
  /** The bound on admissible functions before any rule. */
  readonly admissibleBound: number;
  readonly steps: readonly Step[];
  readonly reduced: Reduced | null;
  readonly tree: { readonly nodes: readonly TreeNode[]; readonly complete: boolean };
  /** What the paper's method arrives at, within the limit on the tree's size. */
  readonly status: Status;
  readonly x: readonly number[] | null;
  readonly objective: number | null;
  readonly conflict: Conflict | null;
}
