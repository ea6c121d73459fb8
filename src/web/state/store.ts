// The playground's state, as signals: the draft, what is derived from it, and the ways to change
// it.
import { batch, computed, signal } from "@preact/signals";
import { OPENING_EXAMPLE } from "../../catalogue/examples.ts";
import { readProblem, type SettingName, type System } from "../../core/host.ts";
import { BifreError, type Problem } from "../../core/index.ts";
import type { BackendName } from "./ask.ts";
import { type Draft, draftOf, type Grids, hasGrids, readDraft } from "./draft.ts";
import { remember, swapWithHistory } from "./history.ts";

export const draft = signal<Draft>(draftOf(OPENING_EXAMPLE.problem));
export const backend = signal<BackendName>("page");

/** What is typed into the tabs "A∘X = B" and "Check my x". */
export const outputsText = signal("");
export const pointText = signal("");

/** Whether matrices that are pasted or opened have a row for each variable. */
export const readsTransposed = signal(false);

/** True while the browser refuses to store the draft. */
export const isStorageRefused = signal(false);

/** A message about the last action. */
export const notice = signal<{
  text: string;
  warnings?: readonly string[];
  isError?: boolean;
} | null>(null);

export const grids = computed(() => (hasGrids(draft.value.body) ? draft.value.body : null));
export const parsedDraft = computed(() => readDraft(draft.value));

export interface ValidProblem {
  readonly problem: Problem;
  readonly system: System;
}

/** The problem if it is valid, or else a message that says why not. */
export const validated = computed((): ValidProblem | string => {
  const { problem, faults } = parsedDraft.value;
  if (faults.size > 0)
    return faults.size === 1 ? "One entry needs mending." : `${faults.size} entries need mending.`;
  try {
    return { problem, system: readProblem(problem).system };
  } catch (error) {
    if (error instanceof BifreError) return error.message;
    throw error;
  }
});

/** Set only if the problem is valid and has all of its b. */
export const problem = computed(() =>
  typeof validated.value === "string" || parsedDraft.value.lacksB ? null : validated.value.problem,
);

function show(next: Draft, message: typeof notice.value): void {
  batch(() => {
    draft.value = next;
    notice.value = message;
  });
}

export function edit(change: Partial<Draft>): void {
  const field = document.activeElement;
  remember(draft.value, field instanceof HTMLInputElement ? field : undefined);
  show({ ...draft.value, ...change }, null);
}

export function editSetting(name: SettingName, text: string): void {
  edit({ settings: { ...draft.value.settings, [name]: text } });
}

export function editGrids(change: (now: Grids) => Grids): void {
  if (grids.value) edit({ body: change(grids.value) });
}

export function replaceDraft(next: Draft, text?: string, warnings?: readonly string[]): void {
  remember(draft.value);
  show(next, text ? { text, warnings } : null);
}

export const moveInHistory = (direction: "undo" | "redo"): void =>
  show(swapWithHistory(draft.value, direction), null);

/** Runs an action, and shows any error in the notice. */
export async function showingErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notice.value = { text: (error as Error).message, isError: true };
  }
}
