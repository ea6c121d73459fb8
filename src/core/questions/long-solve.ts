// The two ends of a search in parts: from an instance to blocks, and from a frontier to a result.

import { Budget, type MemoryLimit } from "../base/budget.ts";
import { addPhases, addWork } from "../base/phases.ts";
import { modelSize } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import { splitIntoBlocks } from "../parts/blocks.ts";
import { type Frontier, outcomeOf, startFrontier } from "../parts/frontier.ts";
import { presolve } from "../presolve/presolve.ts";
import type { Instance } from "../problem/read-problem.ts";
import { type Encoded, encode } from "../system/encode.ts";
import type { SolveResult } from "./common/result.ts";
import {
  infeasible,
  type Prepared,
  slackOf,
  trivialBound,
  unknown,
  type Verdict,
  verdictOf,
} from "./common/verdict.ts";
import { diagnose } from "./conflict/diagnose.ts";
import { NO_PRESOLVE, runSolver } from "./solve.ts";

/** The most work for each stage that cannot be split: reaching the blocks, and naming a conflict. */
const STAGE_WORK = 5000;

export interface LongSolve {
  readonly blocks: readonly Submodel[];
  readonly start: Frontier;
  /** What stopping at this frontier gives. */
  resultAt(frontier: Frontier): SolveResult;
}

/** The same instance always gives the same blocks, so a frontier can be stored without them. */
export function prepareLongSolve(instance: Instance, memory: MemoryLimit | null = null): LongSolve {
  const { system, limits, names } = instance;
  const budget = new Budget(STAGE_WORK, memory);
  const encoding = encode(system, budget);
  const presolved = encoding.kind === "encoded" ? presolve(encoding.levels.model, budget) : null;
  if (encoding.kind !== "encoded" || !presolved?.rest) {
    const result = runSolver(instance, new Budget(STAGE_WORK, memory));
    const stats = { ...result.stats, workLimit: limits.work };
    return {
      blocks: [],
      start: startFrontier([], stats),
      resultAt: () => ({ ...result, stats }),
    };
  }

  const { rest, stats: removed } = presolved;
  const prepared: Prepared = { system, levels: encoding.levels, rest };
  budget.requireMemory(modelSize(rest.model));
  const blocks = splitIntoBlocks(rest.model);

  function resultAt(frontier: Frontier): SolveResult {
    const outcome = outcomeOf(frontier, rest.model, blocks);
    const naming = new Budget(STAGE_WORK);
    let verdict: Verdict =
      outcome.bound === Infinity
        ? infeasible(diagnose(system, encoding as Encoded, names, naming, false))
        : verdictOf(prepared, outcome);
    if (verdict.status === "feasible" && (verdict.gap ?? 1) <= limits.gap)
      verdict = { ...verdict, limit: "gap" };
    const work = addWork(frontier.work, naming.work);
    const phases = frontier.phases && addPhases(frontier.phases, naming.phases);
    const stats = {
      work,
      ...(phases && { phases }),
      workLimit: limits.work,
      nodes: frontier.nodes,
      presolve: removed,
    };
    return { ...verdict, stats };
  }
  const slack = limits.gap > 0 ? slackOf(prepared, limits.gap) : null;
  return { blocks, start: startFrontier(blocks, budget, slack), resultAt };
}

/** What a job has before its first round. */
export function resultAtStart({ system, limits }: Instance): SolveResult {
  const { work, phases } = new Budget();
  const stats = { work, phases, workLimit: limits.work, nodes: 0, presolve: NO_PRESOLVE };
  return { ...unknown(trivialBound(system)), stats };
}
