import type { Budget } from "../../base/budget.ts";
import { BifreError, outOfWork, refusal } from "../../base/errors.ts";
import type { ProblemInput } from "../../problem/fields.ts";
import type { Instance } from "../../problem/read-problem.ts";
import { diagnose } from "../../solve/conflict/diagnose.ts";
import type { ByStatus } from "../../solve/result.ts";
import { solved } from "../../solve/verdict.ts";
import { encode } from "../../system/encode.ts";
import { LINEAR } from "../../system/objective.ts";
import {
  ask,
  isWithinLimit,
  outcomeOfStatus,
  type Question,
  withNames,
} from "../contract/question.ts";
import { intersect } from "../solution-set/value-set.ts";
import type { Explanation } from "./explanation.ts";
import { departures } from "./notes.ts";
import { PaperReduction } from "./paper-reduction.ts";
import { tablesOf, valueList } from "./tables.ts";
import { growTree, MOST_NODES } from "./tree.ts";

/** The most equations, and the most variables, whose tables anyone could read. */
export const LARGEST_EXPLAINED = 50;

export const EXPLAIN: Question<Explanation & ByStatus> = {
  answer: explainInstance,
  isFinal: isWithinLimit,
  outcome: outcomeOfStatus,
  personalise: withNames,
};

/**
 * Works a small problem by the paper's own method: its tables, its rules and its search tree.
 *
 * @example
 * ```ts
 * const { tables } = explain({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4], c: [1, 2] });
 * tables.Ij; // [[0, 0.5], [0, 0.8]]
 * ```
 */
export function explain(problem: ProblemInput): Explanation & ByStatus {
  return ask(EXPLAIN, problem);
}

function explainInstance({ system, names }: Instance, budget: Budget): Explanation & ByStatus {
  if (Math.max(system.rows, system.columns) > LARGEST_EXPLAINED) {
    const most = `${LARGEST_EXPLAINED}×${LARGEST_EXPLAINED}`;
    const message = `aPlus: found a ${system.rows}×${system.columns} matrix, expected at most ${most} for an explanation.`;
    throw new BifreError("too-large", [{ path: "aPlus", message }]);
  }
  if (system.goal !== LINEAR)
    throw refusal(
      "objective",
      "found one that is not c·x, which the paper's rules and tree need for an explanation",
    );
  if (system.jumps) {
    const path = system.negation === "product" ? "negation" : "tnorm";
    throw refusal(
      path,
      "found terms that jump, so sets can have open ends, which the paper's tables cannot show",
    );
  }
  const notes = departures(system);
  const opening = { inPaperCase: notes.length === 0, notes, tables: tablesOf(system, budget) };
  const encoding = encode(system, budget, "all");
  if (encoding.kind === "out-of-work") throw outOfWork(budget.limit);
  const refutation = (): Pick<Explanation, "status" | "x" | "objective" | "conflict"> &
    ByStatus => {
    const conflict = diagnose(system, encoding, names, budget, false);
    return { status: "infeasible", x: null, objective: null, conflict };
  };
  const noTree = { reduced: null, tree: { nodes: [], complete: true } };
  if (encoding.kind !== "encoded")
    return { ...opening, admissibleBound: 0, steps: [], ...noTree, ...refutation() };

  const { levels } = encoding;
  const paper = new PaperReduction(levels, budget);
  const simplified = {
    ...opening,
    admissibleBound: paper.admissibleBound,
    steps: paper.applyRules(),
  };
  if (paper.infeasible) return { ...simplified, ...noTree, ...refutation() };

  const { table, sets, equations, variables } = paper;
  const SijPrime = equations.map((row) =>
    variables.map((j) => valueList(levels, intersect(table[row][j], sets[j]))),
  );
  const { tree, x } = growTree({ system, levels, table, sets, equations, variables }, budget);
  if (!tree.complete)
    notes.push(
      `The tree is cut short: it has at most ${MOST_NODES} nodes, and is limited by work.`,
    );
  const searched = { ...simplified, reduced: { equations, variables, SijPrime }, tree };
  if (!x && tree.complete) return { ...searched, ...refutation() };
  if (!x) return { ...searched, status: "unknown", x, objective: null, conflict: null };
  const { objective } = solved(system, [...x], null, "work");
  return {
    ...searched,
    status: tree.complete ? "optimal" : "feasible",
    x,
    objective,
    conflict: null,
  };
}
