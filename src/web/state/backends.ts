import type { Query, Report } from "../../backends/query.ts";
import type { AnswerTo, QuestionName } from "../../core/host.ts";
import { BifreError, type Result } from "../../core/index.ts";

export type BackendName = "api" | "page";

/** A finished worker is kept for the next query, which spares loading the solver again. */
const idle: Worker[] = [];

/** A query that is no longer wanted gets this long to finish, so that a slider does not cost a worker a step. */
const GRACE_MS = 100;

function askInPage<Of extends QuestionName>(
  query: Query<Of>,
  signal: AbortSignal,
  onProgress?: (soFar: Result) => void,
): Promise<AnswerTo<Of>> {
  return new Promise((resolve, reject) => {
    const worker = idle.pop() ?? new Worker("/worker.js", { type: "module" });
    // The solver is synchronous, so ending its thread is the one way to stop it.
    const stop = (reason: unknown): void => {
      worker.terminate();
      reject(reason);
    };
    let grace: ReturnType<typeof setTimeout> | undefined;
    const abort = (): void => {
      grace = setTimeout(stop, GRACE_MS, signal.reason);
    };
    signal.addEventListener("abort", abort);
    worker.onerror = (event) => stop(new Error(event.message || "The solver could not be loaded."));
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if ("progress" in data) return onProgress?.(data.progress);
      if ("log" in data) return;
      signal.removeEventListener("abort", abort);
      clearTimeout(grace);
      idle.push(worker);
      if ("answer" in data) resolve(data.answer as AnswerTo<Of>);
      else reject(new BifreError(data.refusal.code, data.refusal.errors));
    };
    worker.postMessage(query);
  });
}

export async function ask<Of extends QuestionName>(
  backend: BackendName,
  query: Query<Of>,
  signal: AbortSignal,
  onProgress?: (soFar: Result) => void,
): Promise<AnswerTo<Of>> {
  if (backend === "page") return askInPage(query, signal, onProgress);
  return (await import("./ask-api.ts")).askApi(query, signal);
}
