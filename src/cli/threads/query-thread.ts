// Both ends of a thread that answers one query.
import { parentPort } from "node:worker_threads";
import { answerLocally } from "../../backends/local.ts";
import type { Query, ThreadMessage } from "../../backends/query.ts";
import { type AnswerTo, type QuestionName, questionOf } from "../../core/host.ts";
import type { SolveOptions } from "../../core/index.ts";
import { runInThread } from "./run-in-thread.ts";

export function serveQuery(query: Query): void {
  answerLocally(questionOf(query.name), query, (message) => parentPort?.postMessage(message));
}

/** `entry` is the module that calls `serveQuery` when it is not in the main thread. */
export function askInThread(
  entry: URL,
  query: Query,
  signal: AbortSignal,
  { onProgress, onLog }: SolveOptions,
): Promise<AnswerTo<QuestionName>> {
  return runInThread(entry, query, signal, (message: ThreadMessage, resolve) => {
    if ("progress" in message) onProgress?.(message.progress);
    else if ("log" in message) onLog?.(message.log);
    else if ("answer" in message) resolve(message.answer);
  });
}
