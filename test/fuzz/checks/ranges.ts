// Some solution must reach each end of a range, and none may lie beyond it.
import { type Piece, type Ranges, ranges } from "../../../src/index.ts";
import { optimumOf } from "../oracle/optimum.ts";
import { ZERO } from "../oracle/real.ts";
import { INSIDE, ROOT_ERROR } from "../oracle/reference.ts";
import { HAIR, isSolvable, openEndsOf, type System, type Window } from "../oracle/system.ts";
import type { Trial } from "../trial.ts";
import { beats, checkInfeasible, isAttained } from "./result.ts";

const around = (list: readonly Piece[], radius: number): Window[] =>
  list.flatMap((ends, variable) =>
    [...new Set(ends)].map((end) => ({ variable, from: end - radius, to: end + radius })),
  );

const beyond = (list: readonly Piece[], by: number): Window[] =>
  list
    .flatMap(([low, high], variable) => [
      { variable, from: 0, to: low - by },
      { variable, from: high + by, to: 1 },
    ])
    .filter(({ from, to }) => from <= to);

function checkHoldsSolved(trial: Trial, list: readonly Piece[] | null): void {
  const { x } = trial.solved;
  // Optimal ranges are made of the very levels that x is.
  const slack = trial.question === "optimalRanges" ? 1e-12 : INSIDE;
  const isInside = (value: number, j: number): boolean =>
    !!list && value >= list[j][0] - slack && value <= list[j][1] + slack;
  trial.expect("they hold solve's x", x ? x.every(isInside) : !list, { x, ranges: list });
}

function checkEnds(trial: Trial, { status, ranges: reached, bounds }: Ranges): void {
  const { allowed, required } = trial.reference;
  if (status === "infeasible") checkInfeasible(trial, trial.reference);
  for (const window of around(reached ?? [], ROOT_ERROR)) {
    const isReached = isSolvable(allowed, { window });
    trial.expect("a solution reaches each end", isReached, { reached, window });
  }
  for (const window of beyond(bounds ?? [], INSIDE)) {
    const search = (system: System) => isSolvable(system, { window }) && { bounds, window };
    trial.expectNone("no solution is beyond the bounds", required, search);
  }
}

function checkOpenEnds(trial: Trial, { ranges: list, open = [] }: Ranges): void {
  const found = (list ?? []).flatMap((range, j) =>
    openEndsOf(trial.reference.exact, j, range).map((end) => `${j} ${end}`),
  );
  const listed = open.map(({ variable, end }) => `${variable} ${end}`);
  if (found.length + listed.length === 0) return;
  const isSame = String(found.sort()) === String(listed.sort());
  trial.expect("just the open ends are listed", isSame, { list, open, found });
}

function checkProven(trial: Trial, { proven, ranges: list, bounds }: Ranges): void {
  const isProven = proven && JSON.stringify(list) === JSON.stringify(bounds);
  trial.expect("the answer is proven", isProven, { proven, ranges: list, bounds });
  checkHoldsSolved(trial, list);
}

export function checkRanges(trial: Trial): void {
  const answer = ranges(trial.problem);
  checkProven(trial, answer);
  checkEnds(trial, answer);
  if (!trial.reference.blur) checkOpenEnds(trial, answer);
}

export function checkLimitedRanges(trial: Trial): void {
  const work = Math.max(1e-3, 2 * trial.solved.stats.work * trial.random().fraction());
  const answer = ranges({ ...trial.problem, limits: { work } });
  if (answer.proven) checkProven(trial, answer);
  checkEnds(trial, answer);
}

function checkNoOptimumBeyond(trial: Trial, list: readonly Piece[]): void {
  const { exact, goal } = trial.reference;
  // Under √x the usual hair is worth 1e-12, which would pass for the limit 0.
  const hair = HAIR ** 2;
  const optimum = optimumOf(exact, goal, { hair }) ?? ZERO;
  // Solutions that come near one limit differ by what the oracle's hair is worth.
  const tie = isAttained(trial.reference) ? 0 : 1e-22 * Math.min(1, Math.abs(optimum.rough));
  for (const window of beyond(list, 1e-6)) {
    const best = optimumOf(exact, goal, { window, hair });
    const isWorse = !best || best.minus(optimum).abs().compare(tie) > 0;
    trial.expect("no optimum is beyond them", isWorse, { list, window, optimum: optimum.rough });
  }
}

export function checkOptimalRanges(trial: Trial): void {
  const { reference, solved } = trial;
  const { allowed, goal, blur } = reference;
  const answer = ranges(trial.problem, { optimal: true });
  const { ranges: list, objective } = answer;
  checkProven(trial, answer);
  if (!list || objective === null || solved.objective === null) return;
  const isSame =
    !beats(reference, objective, solved.objective) &&
    !beats(reference, solved.objective, objective) &&
    (answer.attained ?? true) === solved.attained;
  trial.expect("the optimum is solve's", isSame, { objective, solve: solved.objective });

  for (const window of around(list, INSIDE)) {
    const best = optimumOf(allowed, goal, { window })?.rough;
    const isReached = best !== undefined && !beats(reference, objective, best);
    trial.expect("an optimum reaches each end", isReached, { list, window, objective, best });
  }
  if (blur) trial.skip("no optimum is beyond them", "the optimum is only bracketed");
  else checkNoOptimumBeyond(trial, list);
}
