// Solves the problem again after every edit, and holds the state of the latest solve.
import { effect, signal } from "@preact/signals";
import type { BifreApiError } from "../../client/index.ts";
import type { Problem, Result } from "../../core/index.ts";
import { short } from "../../formats/report/words.ts";
import { ask, type BackendName } from "./ask.ts";
import { backend, parsedDraft, problem, validated } from "./store.ts";

/** Edits that are fewer milliseconds apart are solved as one, unless the last solve took less. */
export const DEBOUNCE_MS = 60;

export interface LatestSolve {
  readonly phase: "invalid" | "waiting" | "solving" | "done" | "cancelled" | "failed";
  /**
   * While solving, this is the previous result or the best so far. `solved` is the problem that it
   * answers.
   */
  readonly result?: Result & { readonly cached?: boolean };
  readonly solved?: Problem;
  readonly milliseconds?: number;
  readonly error?: string;
  /** Set if the API failed, since the page has none of its limits. */
  readonly canRetryInPage?: boolean;
}

export const showObjective = (objective: number): string => short(objective, 10);

export const latestSolve = signal<LatestSolve>({ phase: "solving" });

/** Counts the presses of "Solve again". */
export const retries = signal(0);

let running = new AbortController();
let wasQuick = true;

export function cancel(): void {
  running.abort();
  const { result, solved } = latestSolve.value;
  latestSolve.value =
    solved === problem.value ? { phase: "cancelled", result, solved } : { phase: "cancelled" };
}

async function solveNow(asked: Problem, by: BackendName, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  wasQuick = false;
  const start = performance.now();
  const show = (phase: LatestSolve["phase"], result: Result): void => {
    const milliseconds = performance.now() - start;
    wasQuick = by === "page" && milliseconds < DEBOUNCE_MS;
    if (!signal.aborted) latestSolve.value = { phase, result, solved: asked, milliseconds };
  };
  try {
    show(
      "done",
      await ask(by, { name: "solve", problem: asked }, signal, (soFar) => show("solving", soFar)),
    );
  } catch (error) {
    if (signal.aborted) return;
    const { code, message } = error as BifreApiError;
    // The page does not check formulas, so a bad one first shows up here.
    latestSolve.value =
      code === "invalid-problem"
        ? { phase: "invalid", error: message }
        : { phase: "failed", error: message, canRetryInPage: by === "api" };
  }
}

export function startSolving(): void {
  effect(() => {
    const [state, by] = [validated.value, backend.value, retries.value];
    running.abort();
    running = new AbortController();
    if (typeof state === "string") latestSolve.value = { phase: "invalid", error: state };
    else if (parsedDraft.value.lacksB) latestSolve.value = { phase: "waiting" };
    else {
      const { result, solved } = latestSolve.peek();
      const fits =
        result?.x?.length === state.system.columns &&
        result.witnesses?.length === state.system.rows;
      latestSolve.value = fits ? { phase: "solving", result, solved } : { phase: "solving" };
      setTimeout(
        solveNow,
        wasQuick && by === "page" ? 0 : DEBOUNCE_MS,
        state.problem,
        by,
        running.signal,
      );
    }
  });
}
