// Sends a query to the backend that the flags choose: a local thread, a deployment, or a job on
// one.

import { askByMethod } from "../backends/by-method.ts";
import type { Query } from "../backends/query.ts";
import type { AnswerTo, QuestionName } from "../core/host.ts";
import type { Problem, SolveOptions } from "../core/index.ts";
import { clientFor } from "./arguments/client.ts";
import type { Flags } from "./arguments/flags.ts";
import { printMessage } from "./output/text.ts";
import { askInThread } from "./threads/query-thread.ts";

/** `entry` is the command's main module, which a local thread starts from. */
export function ask(
  entry: URL,
  query: Query,
  { url, job }: Flags,
  signal: AbortSignal,
  callbacks: SolveOptions = {},
): Promise<AnswerTo<QuestionName>> {
  if (url === undefined) return askInThread(entry, query, signal, callbacks);
  const client = clientFor(url);
  if (!job) return askByMethod(client, query, { signal });
  signal.addEventListener("abort", () => console.error("\nbifre: cancelling the job…"));
  let isAnnounced = false;
  return client.solveLong(query.problem as Problem, {
    signal,
    onProgress({ id, result }) {
      // A job outlives a lost connection, and the user needs its id to find it again.
      if (!isAnnounced) printMessage(`job ${id}`);
      isAnnounced = true;
      callbacks.onProgress?.(result);
    },
  });
}
