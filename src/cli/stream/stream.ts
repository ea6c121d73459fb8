// The commands minimal-solutions and maximal-solutions. They print each solution as it is found,
// and say so if they did not reach the end.
import { invalid, mismatch } from "../../core/host.ts";
import type { SolutionPage } from "../../core/index.ts";
import { type Flags, usageError } from "../arguments/flags.ts";
import { formatOf } from "../arguments/format.ts";
import { stopOf } from "../arguments/stop.ts";
import { EXIT } from "../output/exit-codes.ts";
import { printMessage, writeOut } from "../output/text.ts";
import { listByPages } from "./by-pages.ts";
import { listInThread } from "./in-thread.ts";
import { LINE_STYLES } from "./line-buffer.ts";
import type { LineSink, Listing, ListingEnd, ListingQuery } from "./listing.ts";

/** After Ctrl-C, a reader that has stalled gets this many milliseconds to take the last lines. */
const GRACE_MS = 500;

const CAUSES: Record<Exclude<ListingEnd, "complete">, string> = {
  max: "--max was reached",
  work: "the limit on work was reached",
};

function listingOf(query: ListingQuery, flags: Flags): Listing {
  const max = query.given?.max ?? Infinity;
  if (!(max >= 1 && Math.floor(max) === max))
    throw invalid(mismatch("--max", flags.max, "a whole number of at least 1"));
  if (flags.cursor !== undefined && flags.url === undefined)
    throw usageError(`With ${query.name}, --cursor goes with --url. Here there are no pages.`);
  return { query, max, format: flags.count ? undefined : formatOf(flags) };
}

/** Returns the exit code. `askPage` answers one query, locally or from a deployment. */
export async function streamSolutions(
  entry: URL,
  query: ListingQuery,
  flags: Flags,
  askPage: (query: ListingQuery, signal: AbortSignal) => Promise<SolutionPage>,
): Promise<number> {
  const listing = listingOf(query, flags);
  const stop = stopOf(flags);
  const { signal } = stop;
  signal.addEventListener("abort", () =>
    setTimeout(() => process.exit(stop.exitCode), GRACE_MS).unref(),
  );
  let total = 0;
  const sink: LineSink = async (count, lines) => {
    signal.throwIfAborted();
    total += count;
    if (lines?.length) await writeOut(lines);
  };
  async function list(): Promise<ListingEnd> {
    if (flags.url !== undefined) return listByPages((page) => askPage(page, signal), listing, sink);
    if (listing.format || listing.max < Infinity) return listInThread(entry, listing, sink, signal);
    // A single query can count the solutions without building them, which is quicker.
    const { count, complete } = await askPage(query, signal);
    total = count;
    return complete ? "complete" : "work";
  }
  function reportStop(cause: string): void {
    if (flags.count) console.log(String(total));
    printMessage(`stopped after ${total}, since ${cause}. There may be more.`);
  }
  try {
    const end = await list();
    if (end !== "complete") {
      reportStop(CAUSES[end]);
      return EXIT["cut-short"];
    }
    if (flags.count) console.log(String(total));
    if (total > 0 || flags.cursor) return EXIT.done;
    printMessage("the system has no solution. bifre conflict says why, and what to do.");
    return EXIT.no;
  } catch (error) {
    if (total > 0) reportStop(signal.aborted ? `it was ${stop.cause}` : "a page failed");
    else if (signal.aborted) printMessage(`${stop.cause}, with nothing to show yet.`);
    if (signal.aborted) return stop.exitCode;
    throw error;
  } finally {
    const footer = listing.format && LINE_STYLES[listing.format].footer;
    if (footer && total > 0) process.stdout.write(footer);
  }
}
