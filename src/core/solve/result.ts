// The public result of a solve.
import type { Phases } from "../base/phases.ts";
import type { PresolveStats } from "../presolve/rule.ts";
import type { Witness } from "../system/evaluate.ts";
import type { Conflict } from "./conflict/conflict.ts";

/**
 * `optimal` and `infeasible` are proven. The other two mean that a limit stopped the search.
 *
 * @example
 * ```ts
 * const status: Status = solve(problem).status;
 * ```
 */
export type Status = "optimal" | "infeasible" | "feasible" | "unknown";

/**
 * What a solve cost.
 *
 * @example
 * ```ts
 * const { work, nodes }: Stats = solve(problem).stats;
 * ```
 */
export interface Stats {
  /** Units of work spent. One is about a millisecond. */
  readonly work: number;
  /** Where it went. The phases add up to `work`. Missing from a result that was stored without them. */
  readonly phases?: Phases;
  readonly workLimit: number | null;
  /** Branching decisions made. */
  readonly nodes: number;
  /** What was removed before the search. */
  readonly presolve: PresolveStats;
}

/**
 * The answer to a problem: its status, its best solution, and a bound or a conflict.
 *
 * @example
 * ```ts
 * const { status, x, objective }: Result = solve(problem);
 * ```
 */
export interface Result {
  readonly status: Status;
  /** What stopped the search short of a proof. */
  readonly limit: "work" | "gap" | "interrupted" | null;
  /** The best solution found. */
  readonly x: readonly number[] | null;
  readonly objective: number | null;
  /**
   * False if `objective` is a limit at an open end, which x stands 1e-9 inside. Missing if there is
   * no x, and from a result that was stored without it.
   */
  readonly attained?: boolean;
  /**
   * No x that satisfies the rows exactly, margins included, has a better objective. One that uses up
   * the tolerance may. `null` when infeasible.
   */
  readonly bound: number | null;
  /** |objective − bound| over the larger of the two in size. */
  readonly gap: number | null;
  /** The worst violation of a row at `x`. */
  readonly residual: number | null;
  /** One for each equation; `null` where the equation needs no term to reach it. */
  readonly witnesses: readonly (Witness | null)[] | null;
  readonly conflict: Conflict | null;
  readonly stats: Stats;
}

/**
 * What each status guarantees of the other fields.
 *
 * @example
 * ```ts
 * const size = (answer: ByStatus) => (answer.status === "optimal" ? answer.x.length : 0);
 * ```
 */
export type ByStatus =
  | {
      readonly status: "optimal" | "feasible";
      readonly x: readonly number[];
      readonly objective: number;
    }
  | { readonly status: "infeasible"; readonly conflict: Conflict }
  | { readonly status: "unknown" };

/**
 * A Result that a test of its `status` narrows. Result itself is an interface, which users extend.
 *
 * @example
 * ```ts
 * const result: SolveResult = solve(problem);
 * if (result.status === "optimal") console.log(result.x[0]);
 * ```
 */
export type SolveResult = Result & ByStatus;
