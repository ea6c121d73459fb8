/** A relative gap in the objective, in the search's costs. */
export interface Slack {
  readonly share: number;
  readonly origin: number;
}

/** How far above the optimum a solution of a given cost may be. */
export const allowanceOf =
  ({ share, origin }: Slack) =>
  (cost: number): number =>
    share * Math.abs(origin + cost);
