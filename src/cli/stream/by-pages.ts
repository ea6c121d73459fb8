// Lists the solutions from a deployment, which gives them a page at a time.
import type { SolutionPage } from "../../core/index.ts";
import { LineBuffer } from "./line-buffer.ts";
import type { LineSink, Listing, ListingEnd, ListingQuery } from "./listing.ts";

/** The solutions to ask for in one request. A deployment may give fewer. */
const PAGE_SIZE = 10_000;

export async function listByPages(
  askPage: (query: ListingQuery) => Promise<SolutionPage>,
  { query, format, max }: Listing,
  sink: LineSink,
): Promise<ListingEnd> {
  const buffer = format && new LineBuffer(format, query.problem.names);
  let cursor = query.given?.cursor;
  for (let left = max; ; ) {
    const given = { cursor, max: Math.min(PAGE_SIZE, left), count: !format };
    const page = await askPage({ ...query, given });
    let buffered = 0;
    for (const x of page.solutions) {
      buffer?.add(x);
      buffered++;
      if (!buffer?.isFull) continue;
      await sink(buffered, buffer.take());
      buffered = 0;
    }
    await sink(buffer ? buffered : Math.min(page.count, left), buffer?.take());
    left -= page.count;
    if (page.cursor === null) return left < 0 ? "max" : "complete";
    if (left <= 0) return "max";
    // With too little work to move the cursor, the same page would come for ever.
    if (page.cursor === cursor) return "work";
    cursor = page.cursor;
  }
}
