// Sends a query to the backend that the user chose: a Web Worker in the page, or the API.
import type { Query, ThreadMessage } from "../../backends/query.ts";
import type { AnswerTo, QuestionName } from "../../core/host.ts";
import { BifreError, type Result } from "../../core/index.ts";

export type BackendName = "api" | "page";

/** A finished worker is kept for the next query, which spares loading the solver again. */
const idle: Worker[] = [];

/**
 * Milliseconds that an aborted query gets to finish, so that each move of a slider does not end a
 * worker.
 */
const GRACE_MS = 100;

function askInPage<Name extends QuestionName>(
  query: Query<Name>,
  signal: AbortSignal,
  onProgress?: (soFar: Result) => void,
): Promise<AnswerTo<Name>> {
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
    worker.onmessage = ({ data }: MessageEvent<ThreadMessage>) => {
      if ("progress" in data) return onProgress?.(data.progress);
      if ("log" in data) return;
      signal.removeEventListener("abort", abort);
      clearTimeout(grace);
      idle.push(worker);
      if ("answer" in data) resolve(data.answer as AnswerTo<Name>);
      else reject(new BifreError(data.refusal.code, data.refusal.errors));
    };
    worker.postMessage(query);
  });
}

export async function ask<Name extends QuestionName>(
  backend: BackendName,
  query: Query<Name>,
  signal: AbortSignal,
  onProgress?: (soFar: Result) => void,
): Promise<AnswerTo<Name>> {
  if (backend === "page") return askInPage(query, signal, onProgress);
  return (await import("./ask-api.ts")).askApi(query, signal);
}
