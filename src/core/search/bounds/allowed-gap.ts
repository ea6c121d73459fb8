/** The relative gap that the user allows (`limits.gap`), in terms of the search's costs. */
export interface AllowedGap {
  /** The gap, as a fraction of the objective. */
  readonly share: number;
  /** What must be added to a solution's cost to give its objective, up to sign and scale. */
  readonly origin: number;
}

/** The rounding error of the objective, as a fraction of the terms that are added to give it. */
const ROUNDING = 1e-14;

/** How far above the optimum a solution of a given cost may be. */
export const allowanceOf =
  ({ share, origin }: AllowedGap) =>
  (cost: number): number =>
    Math.max(0, share * Math.abs(origin + cost) - ROUNDING * (Math.abs(origin) + cost));

/** Just under the gap, so that rounding cannot put the result's `gap` above it. */
export const gapAbove = (origin: number, gap: number): AllowedGap => ({
  share: Math.min(1, gap) * (1 - 1e-9),
  origin,
});
