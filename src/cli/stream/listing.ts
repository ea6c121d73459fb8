// What the two ways of listing solutions share: in a local thread, and by pages from a deployment.
import type { Query } from "../../backends/query.ts";
import type { Format } from "../arguments/format.ts";

export type ListingQuery = Query<"minimal-solutions" | "maximal-solutions">;

export interface Listing {
  readonly query: ListingQuery;
  /** Missing if the solutions are only counted. */
  readonly format?: Format;
  readonly max: number;
}

/** Takes `count` more solutions, and resolves once their lines are written. */
export type LineSink = (count: number, lines?: Uint8Array) => Promise<void>;

/** Why a listing ended: it has all the solutions, or it reached --max or the limit on work. */
export type ListingEnd = "complete" | "max" | "work";
