// What the ranges say of each variable, for the command and the playground.
import type { Names, Ranges } from "../../core/index.ts";
import { type OpenLimits, variableName } from "./words.ts";

const STANDINGS = ["certain", "possible", "ruled out", "undecided"] as const;

/** An x stands 1e-9 inside an open end, which does not make it a second solution. */
const SAME = 2e-9;

/** Each claim rests on what is proven: the bounds for "all" and "none", and the ranges for "some". */
export function standingOf({ ranges, bounds }: Ranges, j: number): (typeof STANDINGS)[number] {
  if (!ranges || !bounds) return "undecided";
  if (bounds[j][0] > 0) return "certain";
  if (bounds[j][1] === 0) return "ruled out";
  return ranges[j][0] === 0 && ranges[j][1] > 0 ? "possible" : "undecided";
}

const MEANINGS: Record<(typeof STANDINGS)[number], string> = {
  certain: "Certain (always above 0)",
  possible: "Only possible",
  "ruled out": "Ruled out (always 0)",
  undecided: "Undecided",
};

/** A line for each standing that some variable has, with at most `most` names. */
export function standingLines(answer: Ranges, names?: Names, most = Infinity): string[] {
  const all = [...(answer.ranges ?? []).keys()];
  return STANDINGS.flatMap((standing) => {
    const some = all.filter((j) => standingOf(answer, j) === standing);
    const list = some.slice(0, most).map((j) => variableName(names, j));
    const more = some.length > most ? ` and ${some.length - most} more` : "";
    return some.length > 0 ? `${MEANINGS[standing]}: ${list.join(", ")}${more}.` : [];
  });
}

/** Of ranges over the optimal solutions. */
export function uniqueness({ ranges, proven, attained }: Ranges): string {
  if (attained === false) return "No solution attains the optimum. These are the nearest to it.";
  if (ranges?.some(([low, high]) => high - low > SAME)) return "The optimum is not unique.";
  return ranges && proven
    ? "The optimum is unique."
    : "Whether the optimum is unique is not known.";
}

/** In the form that `showPieces` takes. */
export function openLimitsOf({ open = [] }: Ranges, j: number): OpenLimits[] {
  const own = open.filter(({ variable }) => variable === j);
  const limitAt = (side: string): number | undefined => own.find(({ end }) => end === side)?.limit;
  return own.length > 0 ? [[limitAt("low"), limitAt("high")]] : [];
}
