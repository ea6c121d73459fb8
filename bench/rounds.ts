// A job's rounds, simulated in one process, one part after another.
import {
  type Frontier,
  merge,
  type Pace,
  planRound,
  prepareLongSolve,
  readProblem,
  runPart,
} from "../src/core/host.ts";
import type { Problem, Result } from "../src/index.ts";

export interface SimulatedRound {
  readonly frontier: Frontier;
  readonly result: Result;
  /** The work so far, if only the slowest part of each round counts. */
  readonly longestPath: number;
}

/** Yields the start, and then how things stand after each round. */
export function* rounds(problem: Problem, pace: Pace): Generator<SimulatedRound> {
  let stage = prepareLongSolve(readProblem(problem));
  let [frontier, path] = [stage.start, stage.start.work];
  for (;;) {
    for (let later = stage.next(frontier); later; later = stage.next(frontier))
      [stage, frontier, path] = [later, later.start, path + later.start.work - frontier.work];
    const { blocks, resultAt } = stage;
    const result = resultAt(frontier);
    yield { frontier, result, longestPath: path + result.stats.work - frontier.work };
    if (frontier.open.length === 0 || result.limit === "gap") return;
    const outcomes = planRound(frontier, pace, Infinity).map((assignment) =>
      runPart(blocks[assignment.part.block].model, assignment),
    );
    path += Math.max(...outcomes.map(({ work }) => work));
    frontier = merge(frontier, outcomes, pace.width);
  }
}
