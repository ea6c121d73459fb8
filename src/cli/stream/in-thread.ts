// A thread lists and spells the solutions, and waits whenever the reader falls behind.
import { parentPort, Worker } from "node:worker_threads";
import type { Report } from "../../backends/query.ts";
import { BifreError, maximalSolutions, minimalSolutions } from "../../core/index.ts";
import { LineBuffer, MOST_UNWRITTEN } from "./lines.ts";
import type { Ending, Listing, Sink } from "./listing.ts";

export interface ListingTask extends Listing {
  /** Shared: how many chunks are sent and not yet written. */
  readonly unwritten: Int32Array;
}

type Message =
  | { readonly count: number; readonly lines?: Uint8Array }
  | { readonly ending: Ending }
  | Extract<Report, { refusal: unknown }>;

/** Solutions that come slowly are not kept back until a chunk is full. */
const FLUSH_MS = 50;

export function serveListing({ query, format, max, unwritten }: ListingTask): void {
  const send = (message: Message): void => parentPort?.postMessage(message);
  const buffer = format && new LineBuffer(format, query.problem.names);
  let [found, sent, due] = [0, 0, 0];
  function flush(): void {
    while (Atomics.load(unwritten, 0) >= MOST_UNWRITTEN) Atomics.wait(unwritten, 0, MOST_UNWRITTEN);
    Atomics.add(unwritten, 0, 1);
    send({ count: found - sent, lines: buffer?.take() });
    sent = found;
    due = performance.now() + FLUSH_MS;
  }
  function list(): Ending {
    const solutions = query.name === "minimal-solutions" ? minimalSolutions : maximalSolutions;
    for (const x of solutions(query.problem)) {
      if (found === max) return "max";
      found++;
      buffer?.add(x);
      // Reading the clock costs a fair part of a solution.
      const mayBeDue = found < 1000 || found % 16 === 0;
      if (buffer?.isFull || (mayBeDue && performance.now() > due)) flush();
    }
    return "complete";
  }
  let last: Message;
  try {
    last = { ending: list() };
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    const { code, errors } = error;
    last = code === "out-of-work" ? { ending: "work" } : { refusal: { code, errors } };
  }
  flush();
  send(last);
}

/** `entry` is the module that calls `serveListing` when it is not the main thread. */
export function listInThread(
  entry: URL,
  listing: Listing,
  sink: Sink,
  signal: AbortSignal,
): Promise<Ending> {
  return new Promise((resolve, reject) => {
    const unwritten = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(entry, { workerData: { ...listing, unwritten } });
    signal.addEventListener("abort", () => worker.terminate().then(() => reject(signal.reason)));
    worker.on("error", reject);
    worker.on("message", async (message: Message) => {
      if (signal.aborted) return;
      if ("ending" in message) resolve(message.ending);
      else if ("refusal" in message)
        reject(new BifreError(message.refusal.code, message.refusal.errors));
      else {
        await sink(message.count, message.lines);
        Atomics.sub(unwritten, 0, 1);
        Atomics.notify(unwritten, 0);
      }
    });
  });
}
