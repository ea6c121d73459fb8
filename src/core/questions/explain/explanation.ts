import type { RuleName } from "../../presolve/rule.ts";
import type { Conflict } from "../../solve/conflict/conflict.ts";
import type { Status } from "../../solve/result.ts";
import type { Piece } from "../solution-set/cells.ts";

/** A set of values in rising order: numbers for points, and [low, high] for intervals. */
export type ValueList = readonly (number | Piece)[];

/** The paper's Tables 1 to 4. An interval that is empty is `null`. */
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

/** What the rules leave for the search. */
export interface Reduced {
  readonly equations: readonly number[];
  readonly variables: readonly number[];
  readonly SijPrime: readonly (readonly ValueList[])[];
}

export type Fate = "branched" | "optimal" | "candidate" | "pruned" | "dead-end" | "open";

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
