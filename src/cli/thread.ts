// The solver is synchronous, so it gets a thread of its own, and the main one can hear Ctrl-C.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { answerHere } from "../backends/local.ts";
import type { Query, Report } from "../backends/query.ts";
import { type AnswerTo, type QuestionName, questionOf } from "../core/host.ts";
import { BifreError, type SolveOptions } from "../core/index.ts";

export function serveQuery(): void {
  answerHere(questionOf(workerData.name), workerData, (report) => parentPort?.postMessage(report));
}

/** `entry` is the module that calls `serveQuery` when it is not the main thread. */
export function askInThread(
  entry: URL,
  query: Query,
  signal: AbortSignal,
  { onProgress, onLog }: SolveOptions,
): Promise<AnswerTo<QuestionName>> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = new Worker(entry, { workerData: query });
    signal.addEventListener("abort", () => worker.terminate().then(() => reject(signal.reason)));
    worker.on("error", reject);
    worker.on("message", (report: Report) => {
      if ("progress" in report) onProgress?.(report.progress);
      else if ("log" in report) onLog?.(report.log);
      else if ("answer" in report) resolve(report.answer);
      else reject(new BifreError(report.refusal.code, report.refusal.errors));
    });
  });
}
