// Puts the questions to drawn problems, and gathers the counts and the failures.
import { BifreError } from "../../src/index.ts";
import { checkExtremeSolutions, checkSolutionSet } from "./checks/boxes.ts";
import { checkLimitedRanges, checkOptimalRanges, checkRanges } from "./checks/ranges.ts";
import { checkClosest, checkConflict, checkOutliers } from "./checks/remedies.ts";
import {
  checkExplain,
  checkLimits,
  checkSolve,
  checkSolveMatrix,
  checkToLp,
} from "./checks/solve.ts";
import { checkVerify } from "./checks/verify.ts";
import { checkAlternatives, checkSensitivity } from "./checks/what-if.ts";
import { drawProblem } from "./draw.ts";
import type { Problem } from "./problem.ts";
import { Random } from "./random.ts";
import { shrink } from "./shrink.ts";
import { Disagreement, Trial } from "./trial.ts";

/** Each question's checks, and the share of the drawn problems that it is put to. */
const QUESTIONS: Record<string, readonly [check: (trial: Trial) => void, share: number]> = {
  solve: [checkSolve, 1],
  verify: [checkVerify, 1],
  optimalRanges: [checkOptimalRanges, 1],
  ranges: [checkRanges, 0.3],
  solutionSet: [checkSolutionSet, 0.3],
  minimalSolutions: [checkExtremeSolutions, 0.3],
  findConflict: [checkConflict, 0.3],
  outliers: [checkOutliers, 0.15],
  closest: [checkClosest, 0.15],
  limitedSolve: [checkLimits, 0.2],
  limitedRanges: [checkLimitedRanges, 0.1],
  explain: [checkExplain, 0.1],
  solveMatrix: [checkSolveMatrix, 0.05],
  toLp: [checkToLp, 0.03],
  alternatives: [checkAlternatives, 0.4],
  sensitivity: [checkSensitivity, 0.3],
};

export const QUESTION_NAMES = Object.keys(QUESTIONS);

export interface Failure {
  readonly problem: Problem;
  readonly question: string;
  readonly check: string;
  readonly detail: string;
}

/** The docs allow a refusal of a generator that doubles cannot follow. */
const isPromised = (error: unknown): boolean =>
  error instanceof BifreError && /doubles/.test(error.message);

function ask(trial: Trial, question: string): Failure | null {
  trial.question = question;
  try {
    QUESTIONS[question][0](trial);
    return null;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const failure = { problem: trial.problem, question, detail: error.message };
    if (error instanceof Disagreement) return { ...failure, check: error.check };
    if (isPromised(error)) {
      trial.skip("the answer", "doubles cannot follow the generator");
      return null;
    }
    if (error instanceof BifreError) return { ...failure, check: `${question}: is not refused` };
    return { ...failure, check: `${question}: does not crash`, detail: String(error.stack) };
  }
}

export function shrunk(failure: Failure): Failure {
  const again = (problem: Problem) => ask(new Trial(problem), failure.question);
  const least = shrink(failure.problem, (problem) => again(problem)?.check === failure.check);
  return again(least) ?? failure;
}

export class Run {
  problems = 0;
  /** How many problems reached each check. */
  readonly counts = new Map<string, number>();
  readonly failures: Failure[] = [];

  test(problem: Problem, questions: readonly string[]): void {
    const trial = new Trial(problem);
    const { blur } = trial.reference;
    trial.reached.add(blur ? `problems: bracketed, for ${blur}` : "problems: judged exactly");
    for (const question of questions) {
      const failure = ask(trial, question);
      if (failure) this.failures.push(failure);
      // The other questions are held against solve, and would only repeat its failure.
      if (failure && question === "solve") break;
    }
    for (const name of trial.reached) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    this.problems++;
  }

  /** Tests the seed's next problem. Questions that are named are put to every problem. */
  draw(seed: number, questions?: readonly string[]): void {
    const random = new Random(seed, this.problems);
    const problem = drawProblem(random);
    const drawn = QUESTION_NAMES.filter((name) => random.chance(QUESTIONS[name][1]));
    this.test(problem, questions ?? drawn);
  }
}
