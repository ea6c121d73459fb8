// Says what each variable's range means for it: always above 0, always 0, or possibly either.
import type { Names, Ranges } from "../../core/index.ts";
import { type OpenLimits, variableName } from "./words.ts";

const VERDICTS = ["certain", "possible", "ruled out", "undecided"] as const;

/** Values this close count as equal, since x stands 1e-9 inside an open end. */
const SAME = 2e-9;

/**
 * Each verdict is proven. The outer `bounds` prove what holds in all solutions, and the `ranges`,
 * whose ends are reached, prove what holds in some.
 */
export function standingOf({ ranges, bounds }: Ranges, j: number): (typeof VERDICTS)[number] {
  if (!ranges || !bounds) return "undecided";
  if (bounds[j][0] > 0) return "certain";
  if (bounds[j][1] === 0) return "ruled out";
  return ranges[j][0] === 0 && ranges[j][1] > 0 ? "possible" : "undecided";
}

const MEANINGS: Record<(typeof VERDICTS)[number], string> = {
  certain: "Certain (always above 0)",
  possible: "Only possible",
  "ruled out": "Ruled out (always 0)",
  undecided: "Undecided",
};

/** Returns a line for each verdict that some variable has, with at most `most` names. */
export function standingLines(answer: Ranges, names?: Names, most = Infinity): string[] {
  const all = [...(answer.ranges ?? []).keys()];
  return VERDICTS.flatMap((verdict) => {
    const some = all.filter((j) => standingOf(answer, j) === verdict);
    const list = some.slice(0, most).map((j) => variableName(names, j));
    const more = some.length > most ? ` and ${some.length - most} more` : "";
    return some.length > 0 ? `${MEANINGS[verdict]}: ${list.join(", ")}${more}.` : [];
  });
}

/** Says whether the optimum is unique, given the ranges over the optimal solutions. */
export function uniqueness({ ranges, proven, attained }: Ranges): string {
  if (attained === false) return "No solution attains the optimum. These are the nearest to it.";
  if (ranges?.some(([low, high]) => high - low > SAME)) return "The optimum is not unique.";
  return ranges && proven
    ? "The optimum is unique."
    : "Whether the optimum is unique is not known.";
}

/** The open ends of variable j's range, in the form that `showPieces` takes. */
export function openLimitsOf({ open = [] }: Ranges, j: number): OpenLimits[] {
  const own = open.filter(({ variable }) => variable === j);
  const limitAt = (side: string): number | undefined => own.find(({ end }) => end === side)?.limit;
  return own.length > 0 ? [[limitAt("low"), limitAt("high")]] : [];
}
