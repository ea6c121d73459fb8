import { Budget, TICKS_PER_UNIT } from "../base/budget.ts";
import { refuseImpreciseRows } from "../problem/imprecise-rows.ts";
import { type MatrixProblem, readMatrixProblem } from "../problem/read-matrix-problem.ts";
import type { Instance } from "../problem/read-problem.ts";
import type { RightSides } from "../problem/read-vectors.ts";
import { resultAtStart } from "../solve/long-solve.ts";
import type { Result, SolveResult } from "../solve/result.ts";
import { solveInstance } from "../solve/solve.ts";
import { checkingTicks } from "../system/evaluate.ts";
import { LINEAR, withTurningPoints } from "../system/objective.ts";
import { isUnipolar, termCount } from "../system/system.ts";
import { CLOSEST, type Closest, withRightSides } from "./closest.ts";
import {
  ask,
  outcomeOfStatus,
  type Question,
  readSwitch,
  withNamesAndLimit,
} from "./contract/question.ts";
import { withUnitCosts } from "./solution-set/all-levels.ts";

/**
 * What `solveMatrix` does with a column that has no solution.
 *
 * @example
 * ```ts
 * const options: MatrixOptions = { approximate: true };
 * ```
 */
export interface MatrixOptions {
  /** A column that has no solution takes its closest right sides. */
  readonly approximate?: boolean;
}

/**
 * The result for one column of B. With `approximate`, it also has what `closest` gives.
 *
 * @example
 * ```ts
 * const solved = (column: ColumnResult) => column.x !== null;
 * ```
 */
export type ColumnResult = Result & Partial<Omit<Closest, "result">>;

/**
 * What `solveMatrix` gives.
 *
 * @example
 * ```ts
 * const { x }: MatrixResult = solveMatrix({ tnorm: "product", aPlus: [[0.8]], rightSides: [[0.4]] });
 * ```
 */
export interface MatrixResult {
  /** `infeasible` if any column is, and otherwise that of the column that got least far. */
  readonly status: Result["status"];
  /** X, with a row for each variable. `null` unless every column has a solution. */
  readonly x: readonly (readonly number[])[] | null;
  readonly columns: readonly ColumnResult[];
  /** Only with `approximate` and an X: the largest change to any right side. */
  readonly distance?: number;
}

export const SOLVE_MATRIX: Question<MatrixResult, MatrixOptions, boolean> = {
  read: readMatrixProblem,
  readOptions: ({ approximate }) => readSwitch(approximate, "approximate"),
  answer: solveColumns,
  isFinal: ({ columns }, budget) =>
    columns.every(isSettled) && budget.ticks < budget.deadline / (2 * columns.length),
  outcome: outcomeOfStatus,
  // As for `closest`, rows that are the same may move differently.
  variant: ({ rightSides = [] }, isApproximate) =>
    isApproximate ? rightSides.map(({ rowForms }) => rowForms).join(" ") : "",
  personalise: (answer, instance) => ({
    ...answer,
    columns: answer.columns.map((column) => withNamesAndLimit(column, instance)),
  }),
};

/**
 * Solves A∘X = B, column by column. With no costs, a unipolar system gives its greatest X, or in a
 * min composition its least.
 *
 * @example
 * ```ts
 * const answer = solveMatrix({ tnorm: "product", aPlus: [[0.8, 0.5]], rightSides: [[0.4, 0.2]] });
 * answer.x; // [[0.5, 0.25], [0.8, 0.4]]
 * ```
 */
export function solveMatrix(problem: MatrixProblem, options?: MatrixOptions): MatrixResult {
  return ask(SOLVE_MATRIX, problem, options);
}

const isSettled = ({ limit, proven = true }: ColumnResult): boolean => limit === null && proven;

function solveColumns(instance: Instance, budget: Budget, isApproximate: boolean): MatrixResult {
  const { system: given, rightSides = [] } = instance;
  budget.during("reading", () =>
    budget.spend(3 * termCount(given) + given.goal.readingTicks + (given.tnorm.readingTicks ?? 0)),
  );
  const wantsExtreme =
    given.goal === LINEAR && given.costs.every((cost) => cost === 0) && isUnipolar(given);
  const shared = wantsExtreme
    ? withUnitCosts(given, -1)
    : (withTurningPoints(given, budget) ?? given);
  const limits = wantsExtreme ? { ...instance.limits, gap: 0 } : instance.limits;
  const imprecise = given.tnorm.impreciseRanges?.(given.tolerance) ?? [];

  function solveColumn(written: RightSides, ticks: number): ColumnResult {
    const system = withRightSides(shared, written);
    refuseImpreciseRows(system, imprecise);
    const own = new Budget(ticks < Infinity ? ticks / TICKS_PER_UNIT : null, budget.memory);
    const column = { ...instance, system, written, limits, isRead: true };
    let found: ColumnResult;
    if (isApproximate) {
      const { result, ...change } = CLOSEST.answer(column, own);
      found = { ...result, ...change };
    } else found = solveInstance(column, own);
    budget.spend(own.ticks);
    found = { ...found, stats: { ...found.stats, workLimit: limits.work } };
    return wantsExtreme && found.status !== "infeasible" ? withoutObjective(found) : found;
  }

  // Each column gets an even share of what is left. Those that needed more then share the rest.
  const untried: SolveResult = resultAtStart(instance);
  const columns: ColumnResult[] = rightSides.map(() => untried);
  const shares = rightSides.map(() => 0);
  const least = 4 * checkingTicks(given) + 200 * given.columns;
  const isCutShort = (at: number): boolean =>
    shares[at] < Infinity && (columns[at].limit === "work" || columns[at].proven === false);
  for (let pass = 0; pass < 2; pass++) {
    const open = [...columns.keys()].filter(isCutShort);
    for (const [done, at] of open.entries()) {
      const left = budget.deadline - budget.ticks;
      const share = Math.max(least, left / (open.length - done));
      if (share > left || share < 2 * shares[at]) continue;
      shares[at] = share;
      columns[at] = solveColumn(rightSides[at], share);
    }
  }
  // What is left was too little to be of use, so the limit counts as reached.
  if (shares.some((_, at) => isCutShort(at)))
    budget.spend(Math.max(0, budget.deadline - budget.ticks));

  const has = (status: Result["status"]): boolean =>
    columns.some((column) => column.status === status);
  const status = has("infeasible")
    ? "infeasible"
    : has("unknown")
      ? "unknown"
      : columns.every(isSettled)
        ? "optimal"
        : "feasible";
  if (status === "infeasible" || status === "unknown") return { status, x: null, columns };
  const x = Array.from(given.costs, (_, variable) =>
    columns.map((column) => column.x?.[variable] ?? 0),
  );
  const distance = columns.reduce((most, column) => Math.max(most, column.distance ?? 0), 0);
  return { status, x, columns, ...(isApproximate && { distance }) };
}

/** The costs that drew x to its extreme were not the caller's. */
const withoutObjective = (column: ColumnResult): ColumnResult => ({
  ...column,
  objective: column.x && 0,
  bound: 0,
  gap: column.x && 0,
});
