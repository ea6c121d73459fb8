import { computed, effect, signal } from "@preact/signals";
import { PAPER_EXAMPLE } from "../../catalogue/examples.ts";
import { BifreApiError } from "../../client/index.ts";
import { readProblem, type SettingName, type System } from "../../core/host.ts";
import { BifreError, type Problem, type Result } from "../../core/index.ts";
import { ask, type BackendName } from "./backends.ts";
import { type Draft, draftOf, type Grids, hasGrids, readDraft } from "./draft.ts";

/** Edits that come closer together than this are solved as one. */
export const SETTLE_MS = 60;

export const draft = signal<Draft>(draftOf(PAPER_EXAMPLE));
export const backend = signal<BackendName>("api");

/** Whether matrices that are pasted or opened have a row for each variable. */
export const readsTransposed = signal(false);

/** A message about the last action, with the way to take it back if it replaced something. */
export const notice = signal<{
  text: string;
  warnings?: readonly string[];
  isError?: boolean;
  undo?: Draft;
} | null>(null);

export const grids = computed(() => (hasGrids(draft.value.body) ? draft.value.body : null));
export const reading = computed(() => readDraft(draft.value));

/** The problem if it is valid, or else what is wrong with it as a whole. */
export const checked = computed((): { problem: Problem; system: System } | string => {
  const { problem, faults } = reading.value;
  if (faults.size > 0)
    return faults.size === 1 ? "One entry needs mending." : `${faults.size} entries need mending.`;
  try {
    return { problem, system: readProblem(problem).system };
  } catch (error) {
    if (error instanceof BifreError) return error.message;
    throw error;
  }
});

export const problem = computed(() =>
  typeof checked.value === "string" ? null : checked.value.problem,
);

export function edit(change: Partial<Draft>): void {
  draft.value = { ...draft.value, ...change };
  // Undoing a replacement would now lose this edit.
  notice.value = null;
}

export function editSetting(name: SettingName, text: string): void {
  edit({ settings: { ...draft.value.settings, [name]: text } });
}

export function editGrids(change: (now: Grids) => Grids): void {
  if (grids.value) edit({ body: change(grids.value) });
}

export function replaceDraft(next: Draft, text: string, warnings?: readonly string[]): void {
  notice.value = { text, warnings, undo: draft.value };
  draft.value = next;
}

/** Runs an action, and shows its failure in place of throwing it. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notice.value = { text: (error as Error).message, isError: true };
  }
}

export interface Run {
  readonly phase: "invalid" | "solving" | "done" | "cancelled" | "failed";
  /** While solving, the last result stays up, and `solved` says whose it is. */
  readonly result?: Result & { readonly cached?: boolean };
  readonly solved?: Problem;
  readonly milliseconds?: number;
  readonly error?: string;
  /** Whether the page could do what the API did not. */
  readonly pageMayHelp?: boolean;
}

export const run = signal<Run>({ phase: "solving" });

let running = new AbortController();

export function cancel(): void {
  running.abort();
  const { result, solved } = run.value;
  run.value =
    solved === problem.value ? { phase: "cancelled", result, solved } : { phase: "cancelled" };
}

async function solveNow(asked: Problem, by: BackendName, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const start = performance.now();
  const show = (phase: Run["phase"], result: Result): void => {
    if (!signal.aborted)
      run.value = { phase, result, solved: asked, milliseconds: performance.now() - start };
  };
  try {
    show(
      "done",
      await ask(by, { name: "solve", problem: asked }, signal, (soFar) => show("solving", soFar)),
    );
  } catch (error) {
    const pageMayHelp =
      by === "api" && !(error instanceof BifreApiError && error.code === "invalid-problem");
    if (!signal.aborted)
      run.value = { phase: "failed", error: (error as Error).message, pageMayHelp };
  }
}

/** Makes the answer follow every edit. */
export function startSolving(): void {
  effect(() => {
    const [state, by] = [checked.value, backend.value];
    running.abort();
    running = new AbortController();
    if (typeof state === "string") run.value = { phase: "invalid", error: state };
    else {
      const { result, solved } = run.peek();
      const fits =
        result?.x?.length === state.system.columns &&
        result.witnesses?.length === state.system.rows;
      run.value = fits ? { phase: "solving", result, solved } : { phase: "solving" };
      setTimeout(solveNow, SETTLE_MS, state.problem, by, running.signal);
    }
  });
}
