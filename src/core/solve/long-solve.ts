// The pipeline for a job, whose search runs elsewhere and in parts. This does the steps before the
// search, from an instance to blocks, and those after it, from a frontier to a result.
import { Budget, type MemoryLimit } from "../base/budget.ts";
import { addPhases, addWork } from "../base/phases.ts";
import { modelSize } from "../covering/model.ts";
import type { Submodel } from "../covering/submodel.ts";
import { splitIntoBlocks } from "../parts/blocks.ts";
import { type Frontier, outcomeOf, startFrontier } from "../parts/frontier.ts";
import { presolve } from "../presolve/presolve.ts";
import type { Instance } from "../problem/read-problem.ts";
import type { Encoded } from "../system/encode.ts";
import { trivialBound, withTurningPoints } from "../system/objective.ts";
import { diagnose } from "./conflict/diagnose.ts";
import type { SolveResult } from "./result.ts";
import { solveInstance } from "./solve.ts";
import { encodeForGoal, type Progress, planOf, REFUTED, type Stage } from "./stages.ts";
import { infeasible, isWithinGap, unknown, type Verdict, verdictOf, withStats } from "./verdict.ts";

/** The most work for each step that cannot be split: reaching the blocks, and naming a conflict. */
const STEP_WORK = 5000;

/** Plain data, which survives JSON. An objective of several stages has a frontier in one at a time. */
export interface LongFrontier extends Frontier {
  /** What the stages before this one found. */
  readonly before?: Progress;
}

export interface LongSolve {
  readonly blocks: readonly Submodel[];
  readonly start: LongFrontier;
  /** What stopping at this frontier gives. */
  resultAt(frontier: Frontier): SolveResult;
  /** The next stage, if this frontier has closed and left one to do. Its start may be closed too. */
  next(frontier: Frontier): LongSolve | null;
}

/** The same instance and `before` always give the same blocks, so a frontier can be stored without them. */
export function prepareLongSolve(
  instance: Instance,
  memory: MemoryLimit | null = null,
  before?: Progress,
): LongSolve {
  const { limits, names } = instance;
  const budget = new Budget(STEP_WORK, memory);
  const system = withTurningPoints(instance.system, budget) ?? instance.system;
  const encoding = encodeForGoal(system, budget);
  const inOneGo = (): LongSolve => {
    const result = solveInstance(instance, new Budget(STEP_WORK, memory));
    const stats = { ...result.stats, workLimit: limits.work };
    return {
      blocks: [],
      start: startFrontier([], stats),
      resultAt: () => ({ ...result, stats }),
      next: () => null,
    };
  };
  if (encoding.kind !== "encoded") return inOneGo();
  const stage = planOf(system, encoding.levels, budget)(before) as Stage;
  const { rest, stats: removed } = presolve(stage.model, budget);
  if (!rest && !before) return inOneGo();
  if (rest) budget.requireMemory(modelSize(rest.model));
  const blocks = rest ? splitIntoBlocks(rest.model) : [];
  const progressAt = (frontier: Frontier): Progress =>
    stage.postsolve(rest, rest ? outcomeOf(frontier, rest.model, blocks) : REFUTED);

  function resultAt(frontier: Frontier): SolveResult {
    const progress = progressAt(frontier);
    const naming = new Budget(STEP_WORK);
    let verdict: Verdict =
      progress.bound === Infinity
        ? infeasible(diagnose(system, encoding as Encoded, names, naming, false))
        : verdictOf(system, progress, "work");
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

  function next(frontier: Frontier): LongSolve | null {
    if (frontier.open.length > 0 || frontier.work >= (limits.work ?? Infinity)) return null;
    const progress = progressAt(frontier);
    if (progress.bound >= progress.score || isWithinGap(system, progress, limits.gap)) return null;
    const later = prepareLongSolve(instance, memory, progress);
    const start = {
      ...later.start,
      work: addWork(frontier.work, later.start.work),
      phases:
        frontier.phases && later.start.phases && addPhases(frontier.phases, later.start.phases),
      nodes: frontier.nodes,
    };
    return { ...later, start };
  }

  const slack = rest && limits.gap > 0 ? stage.allowedGap?.(rest, limits.gap) : null;
  return {
    blocks,
    start: { ...startFrontier(blocks, budget, slack), ...(before && { before }) },
    resultAt,
    next,
  };
}

/** What a job has before its first round. */
export function resultAtStart({ system, limits }: Instance): SolveResult {
  return withStats(unknown(trivialBound(system)), new Budget(limits.work));
}
