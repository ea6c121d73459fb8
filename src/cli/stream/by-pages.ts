// A deployment gives the solutions a page at a time.
import type { SolutionPage } from "../../core/index.ts";
import { LineBuffer } from "./lines.ts";
import type { Ending, Listing, ListingQuery, Sink } from "./listing.ts";

/** A deployment may give fewer. */
const PAGE = 10_000;

export async function listByPages(
  askPage: (query: ListingQuery) => Promise<SolutionPage>,
  { query, format, max }: Listing,
  sink: Sink,
): Promise<Ending> {
  const buffer = format && new LineBuffer(format, query.problem.names);
  let cursor = query.given?.cursor;
  for (let left = max; ; ) {
    const given = { cursor, max: Math.min(PAGE, left), count: !format };
    const page = await askPage({ ...query, given });
    let held = 0;
    for (const x of page.solutions) {
      buffer?.add(x);
      held++;
      if (!buffer?.isFull) continue;
      await sink(held, buffer.take());
      held = 0;
    }
    await sink(buffer ? held : Math.min(page.count, left), buffer?.take());
    left -= page.count;
    if (page.cursor === null) return left < 0 ? "max" : "complete";
    if (left <= 0) return "max";
    // With too little work for one step, the same page would come for ever.
    if (page.cursor === cursor) return "work";
    cursor = page.cursor;
  }
}
