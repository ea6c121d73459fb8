import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseProblem } from "./problem.ts";
import { QUESTION_NAMES, Run, shrunk } from "./run.ts";

const PROBLEMS = 1500;

/** Well under what seeds give, so that a check cannot fall out of use unseen. */
const LEAST_REACHED = {
  "problems: judged exactly": 1000,
  "problems: bracketed, for a large tolerance": 150,
  "solve: no exact solution beats the bound": 1000,
  "solve: the objective is no better than can be": 1000,
  "solve: what is called infeasible has no solution": 150,
  "solve: an attained optimum is called so": 750,
  "solve: an optimum that is a limit is called so": 8,
  "solve: a witness meets its row": 1000,
  "verify: a solution is accepted": 950,
  "verify: a miss is rejected": 950,
  "verify: a near miss of an infeasible system is rejected": 3,
  "verify: a left side is as defined": 1400,
  "optimalRanges: an optimum reaches each end": 1000,
  "optimalRanges: no optimum is beyond them": 750,
  "ranges: a solution reaches each end": 280,
  "ranges: no solution is beyond the bounds": 200,
  "ranges: just the open ends are listed": 4,
  "solutionSet: a box holds only solutions": 280,
  "solutionSet: every solution is in a box": 350,
  "solutionSet: just the open ends are listed": 5,
  "solutionSet: no box is inside another": 50,
  "minimalSolutions: every solution is in a box": 140,
  "findConflict: no equation of a minimal conflict can be spared": 40,
  "outliers: what is called infeasible has no solution": 15,
  "closest: no smaller distance will do": 15,
  "limitedSolve: an unproven answer names its limit": 100,
  "limitedRanges: no solution is beyond the bounds": 15,
  "explain: no exact solution beats the bound": 40,
  "solveMatrix: X is made of the columns": 40,
  "alternatives: each is irredundant, and is listed once": 250,
  "alternatives: several are the best, in order": 30,
  "sensitivity: x is beaten just beyond each end": 120,
  "sensitivity: x is optimal at each end that is not proven": 3,
  "toLp: HiGHS finds solve's optimum": 8,
};

/** The problems that are too ill-conditioned for an exact answer must stay few. */
const MOST_REACHED = {
  "problems: bracketed, for roots that nearly tie": 110,
  "problems: bracketed, for a term too flat at its root": 20,
  "not judged: solve: no exact solution beats the bound (a root is within 4e-9 of a jump)": 25,
};

const FOUND = readFileSync("test/fuzz/found.jsonl", "utf8").trim().split("\n");

test("every question agrees with brute force on the problems that once failed", () => {
  const run = new Run();
  for (const line of FOUND) run.test(parseProblem(line), QUESTION_NAMES);
  expect(run.failures).toEqual([]);
  expect(run.problems).toBeGreaterThan(20);
});

test("every question agrees with brute force on drawn problems; `npm run fuzz` draws more", () => {
  const run = new Run();
  while (run.problems < PROBLEMS) run.draw(Number(process.env.SEED ?? 2025));
  expect(run.failures.slice(0, 3).map((failure) => JSON.stringify(shrunk(failure)))).toEqual([]);
  const countOf = (name: string): number => run.counts.get(name) ?? 0;
  for (const [name, least] of Object.entries(LEAST_REACHED))
    expect(countOf(name), name).toBeGreaterThanOrEqual(least);
  for (const [name, most] of Object.entries(MOST_REACHED))
    expect(countOf(name), name).toBeLessThanOrEqual(most);
});
