/** A relative gap in the objective, in the search's costs. */
export interface Slack {
  readonly share: number;
  readonly origin: number;
}

/** The objective is a sum, and is rounded by up to this share of its parts. */
const ROUNDING = 1e-14;

/** How far above the optimum a solution of a given cost may be. */
export const allowanceOf =
  ({ share, origin }: Slack) =>
  (cost: number): number =>
    Math.max(0, share * Math.abs(origin + cost) - ROUNDING * (Math.abs(origin) + cost));
