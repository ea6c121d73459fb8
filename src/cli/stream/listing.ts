import type { Query } from "../../backends/query.ts";
import type { Format } from "../arguments/format.ts";

export type ListingQuery = Query<"minimal-solutions" | "maximal-solutions">;

export interface Listing {
  readonly query: ListingQuery;
  /** Missing if they are only counted. */
  readonly format?: Format;
  readonly max: number;
}

/** Takes `count` more solutions, and resolves once their lines are written. */
export type Sink = (count: number, lines?: Uint8Array) => Promise<void>;

export type Ending = "complete" | "max" | "work";
