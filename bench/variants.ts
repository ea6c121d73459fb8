// A peer is given each model or strategy that might suit it, and is credited with its best.
import type { PeerResult } from "./highs.ts";
import { medianRun } from "./measure.ts";
import type { Entry } from "./suite.ts";

export interface VariantResult extends PeerResult {
  readonly variant: string;
}

/** A run with no proof counts as taking `cap` milliseconds. */
export const cappedTime = (run: PeerResult, cap: number): number =>
  run.status === "unknown" ? cap : Math.min(cap, run.milliseconds);

export const timeCell = (run: PeerResult, cap: number): string | number =>
  cappedTime(run, cap) < cap ? run.milliseconds : "no proof";

export function disagree(one: PeerResult, other: Entry["expected"] | PeerResult): boolean {
  if (!other || one.status === "unknown" || other.status === "unknown") return false;
  const [left, right] = [one.objective ?? 0, other.objective ?? 0];
  return one.status !== other.status || Math.abs(left - right) > 1e-6 * Math.max(1, Math.abs(left));
}

/** The quickest comes first. Each variant is stopped once it can no longer be the quickest. */
export function raceVariants(
  variants: readonly string[],
  cap: number,
  run: (variant: string, limit: number) => PeerResult,
): VariantResult[] {
  let limit = cap;
  const results = variants.map((variant): VariantResult => {
    const result = medianRun(() => run(variant, limit));
    limit = cappedTime(result, limit);
    return { ...result, variant };
  });
  return results.sort((left, right) => cappedTime(left, cap) - cappedTime(right, cap));
}
