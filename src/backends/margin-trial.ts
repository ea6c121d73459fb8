// A tolerance only forgives rounding: x still meets each equation exactly. A margin lets x miss b.
// Users confuse the two, so the command and the playground solve again with the tolerance as a
// margin, and say so if that gives a better optimum.
import { DEFAULT_TOLERANCE, readProblem, senseSign } from "../core/host.ts";
import type { Problem, Result } from "../core/index.ts";
import { widenedMargin } from "../formats/report/margin.ts";

/** Units of work that the second solve gets, on top of three times what the first took. */
const BASE_WORK = 500;

export interface MarginTrial {
  /** The same problem, with its tolerance moved into its margin. */
  readonly problem: Problem;
  /** A note for the user, if that problem's result is still better once `show` has rounded it. */
  note(result: Result, show: (objective: number) => string): string | null;
}

/** Returns null if the tolerance cannot matter. */
export function marginTrialOf(
  problem: Problem,
  { status, objective, stats }: Result,
): MarginTrial | null {
  if (status !== "optimal" || objective === null || !problem.tolerance) return null;
  const { system, limits } = readProblem(problem, { dropLowCells: true });
  const { tolerance, margin: given } = system;
  // Only the linear objective has an empty key. The others may depend on x even with no costs.
  const hasObjective = system.goal.key !== "" || system.costs.some(Boolean);
  if (tolerance <= DEFAULT_TOLERANCE || !hasObjective) return null;
  const margin = widenedMargin(given, tolerance);
  const work = Math.min(limits.work ?? Infinity, BASE_WORK + 3 * stats.work);

  function note(trial: Result, show: (objective: number) => string): string | null {
    const isBetter = (value: number | null): value is number =>
      value !== null &&
      senseSign(system) * value < senseSign(system) * (objective as number) &&
      show(value) !== show(objective as number);
    const reach = isBetter(trial.objective)
      ? `reaches ${show(trial.objective)}${trial.status === "optimal" ? "" : " or better"}`
      : isBetter(trial.bound) && `may reach ${show(trial.bound)}`;
    const advice = typeof margin === "number" ? `set margin to ${margin}` : "add it to each margin";
    return reach
      ? `The tolerance only forgives rounding. Over its whole band the objective ${reach}. To optimise over that band, ${advice} and leave the tolerance out.`
      : null;
  }
  return { problem: { ...problem, tolerance: undefined, margin, limits: { work } }, note };
}
