// What to do about "no solution", in the same words for the command and the playground.
import { widenedMargin } from "./margin.ts";

export const REMEDIES_HEADING = "If b comes from measurements, there are three remedies";

export const REMEDIES = {
  margin: "Use this when you know how far any measurement may be off.",
  closest: "Use this when all are a little off, and you do not know by how much.",
  outliers: "Use this when most are exact, and a few may be plain wrong.",
} as const;

/** A round margin that is wider than the given one by at least the closest system's distance. */
export function enoughMargin(
  given: number | readonly number[] = 0,
  distance: number,
): number | number[] {
  const unit = 10 ** (Math.floor(Math.log10(distance || 1)) - 1);
  return widenedMargin(given, Math.ceil(distance / unit - 1e-9) * unit);
}
