// The solve that follows every edit.
import { effect, signal } from "@preact/signals";
import type { BifreApiError } from "../../client/index.ts";
import type { Problem, Result } from "../../core/index.ts";
import { ask, type BackendName } from "./backends.ts";
import { backend, checked, problem, reading } from "./store.ts";

/** Edits that come closer together than this are solved as one, unless solving is quicker still. */
export const SETTLE_MS = 60;

export interface Run {
  readonly phase: "invalid" | "waiting" | "solving" | "done" | "cancelled" | "failed";
  /** While solving, the last result stays up, and `solved` says whose it is. */
  readonly result?: Result & { readonly cached?: boolean };
  readonly solved?: Problem;
  readonly milliseconds?: number;
  readonly error?: string;
  /** Whether the page could do what the API did not. */
  readonly pageMayHelp?: boolean;
}

export const run = signal<Run>({ phase: "solving" });

/** Counts the presses of "Solve again". */
export const retries = signal(0);

let running = new AbortController();
let wasQuick = true;

export function cancel(): void {
  running.abort();
  const { result, solved } = run.value;
  run.value =
    solved === problem.value ? { phase: "cancelled", result, solved } : { phase: "cancelled" };
}

async function solveNow(asked: Problem, by: BackendName, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  wasQuick = false;
  const start = performance.now();
  const show = (phase: Run["phase"], result: Result): void => {
    const milliseconds = performance.now() - start;
    wasQuick = by === "page" && milliseconds < SETTLE_MS;
    if (!signal.aborted) run.value = { phase, result, solved: asked, milliseconds };
  };
  try {
    show(
      "done",
      await ask(by, { name: "solve", problem: asked }, signal, (soFar) => show("solving", soFar)),
    );
  } catch (error) {
    if (signal.aborted) return;
    const { code, message } = error as BifreApiError;
    // The page proves no formula, so the solver is the first to refuse one.
    run.value =
      code === "invalid-problem"
        ? { phase: "invalid", error: message }
        : { phase: "failed", error: message, pageMayHelp: by === "api" };
  }
}

export function startSolving(): void {
  effect(() => {
    const [state, by] = [checked.value, backend.value, retries.value];
    running.abort();
    running = new AbortController();
    if (typeof state === "string") run.value = { phase: "invalid", error: state };
    else if (reading.value.lacksB) run.value = { phase: "waiting" };
    else {
      const { result, solved } = run.peek();
      const fits =
        result?.x?.length === state.system.columns &&
        result.witnesses?.length === state.system.rows;
      run.value = fits ? { phase: "solving", result, solved } : { phase: "solving" };
      setTimeout(
        solveNow,
        wasQuick && by === "page" ? 0 : SETTLE_MS,
        state.problem,
        by,
        running.signal,
      );
    }
  });
}
