// A tolerance forgives rounding, and x stays on exact roots. People take it for a margin, so the
// command and the playground look whether that would have given another optimum.
import { DEFAULT_TOLERANCE, readProblem, senseSign } from "../core/host.ts";
import type { Problem, Result } from "../core/index.ts";
import { widenedMargin } from "../formats/report/margin.ts";

/** The second solve may take this much work, and a few times what the first took. */
const LEAST_WORK = 500;

export interface Band {
  /** The same problem, with its tolerance moved into its margin. */
  readonly problem: Problem;
  /** What to tell the user of that problem's result, if it differs once `show` has rounded it. */
  note(result: Result, show: (objective: number) => string): string | null;
}

/** Gives nothing if the tolerance cannot matter. */
export function bandOf(problem: Problem, { status, objective, stats }: Result): Band | null {
  if (status !== "optimal" || objective === null || !problem.tolerance) return null;
  const { system, limits } = readProblem(problem, { dropLowCells: true });
  const { tolerance, margin: given } = system;
  // Any goal but c·x has a key, and may need no costs.
  const hasObjective = system.goal.key !== "" || system.costs.some(Boolean);
  if (tolerance <= DEFAULT_TOLERANCE || !hasObjective) return null;
  const margin = widenedMargin(given, tolerance);
  const work = Math.min(limits.work ?? Infinity, LEAST_WORK + 3 * stats.work);

  function note(band: Result, show: (objective: number) => string): string | null {
    const isBetter = (value: number | null): value is number =>
      value !== null &&
      senseSign(system) * value < senseSign(system) * (objective as number) &&
      show(value) !== show(objective as number);
    const reach = isBetter(band.objective)
      ? `reaches ${show(band.objective)}${band.status === "optimal" ? "" : " or better"}`
      : isBetter(band.bound) && `may reach ${show(band.bound)}`;
    const advice = typeof margin === "number" ? `set margin to ${margin}` : "add it to each margin";
    return reach
      ? `The tolerance only forgives rounding. Over its whole band the objective ${reach}. To optimise over that band, ${advice} and leave the tolerance out.`
      : null;
  }
  return { problem: { ...problem, tolerance: undefined, margin, limits: { work } }, note };
}
