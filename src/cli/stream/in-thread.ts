// Both ends of a thread that lists the solutions as lines. It waits whenever the reader of standard
// output falls behind, so that memory stays bounded.
import { parentPort } from "node:worker_threads";
import type { RefusalMessage } from "../../backends/query.ts";
import { BifreError, maximalSolutions, minimalSolutions } from "../../core/index.ts";
import { runInThread } from "../threads/run-in-thread.ts";
import { LineBuffer, MAX_UNWRITTEN_CHUNKS } from "./line-buffer.ts";
import type { LineSink, Listing, ListingEnd } from "./listing.ts";

interface ListingTask extends Listing {
  /** One counter, in shared memory: how many chunks are sent and not yet written. */
  readonly unwritten: Int32Array;
}

type Message =
  { readonly count: number; readonly lines?: Uint8Array } | { readonly end: ListingEnd };

/**
 * After this many milliseconds a chunk is sent though it is not full, so that slow solutions show.
 */
const FLUSH_MS = 50;

export function serveListing({ query, format, max, unwritten }: ListingTask): void {
  const send = (message: Message | RefusalMessage): void => parentPort?.postMessage(message);
  const buffer = format && new LineBuffer(format, query.problem.names);
  let [found, sent, due] = [0, 0, 0];
  function flush(): void {
    while (Atomics.load(unwritten, 0) >= MAX_UNWRITTEN_CHUNKS)
      Atomics.wait(unwritten, 0, MAX_UNWRITTEN_CHUNKS);
    Atomics.add(unwritten, 0, 1);
    send({ count: found - sent, lines: buffer?.take() });
    sent = found;
    due = performance.now() + FLUSH_MS;
  }
  function list(): ListingEnd {
    const solutions = query.name === "minimal-solutions" ? minimalSolutions : maximalSolutions;
    for (const x of solutions(query.problem)) {
      if (found === max) return "max";
      found++;
      buffer?.add(x);
      // Reading the clock is slow beside finding a solution, so a long listing reads it less often.
      const mayBeDue = found < 1000 || found % 16 === 0;
      if (buffer?.isFull || (mayBeDue && performance.now() > due)) flush();
    }
    return "complete";
  }
  let last: Message | RefusalMessage;
  try {
    last = { end: list() };
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    const { code, errors } = error;
    last = code === "out-of-work" ? { end: "work" } : { refusal: { code, errors } };
  }
  flush();
  send(last);
}

/** `entry` is the module that calls `serveListing` when it is not in the main thread. */
export function listInThread(
  entry: URL,
  listing: Listing,
  sink: LineSink,
  signal: AbortSignal,
): Promise<ListingEnd> {
  const unwritten = new Int32Array(new SharedArrayBuffer(4));
  const task: ListingTask = { ...listing, unwritten };
  return runInThread(entry, task, signal, async (message: Message, resolve) => {
    if (signal.aborted) return;
    if ("end" in message) return resolve(message.end);
    await sink(message.count, message.lines);
    Atomics.sub(unwritten, 0, 1);
    Atomics.notify(unwritten, 0);
  });
}
