// Undo and redo. Drafts are never changed in place, so the history is just a list of them.
import { signal } from "@preact/signals";
import type { Draft } from "./draft.ts";

const MAX_UNDOS = 200;

/** Edits of one field that are fewer milliseconds apart than this are undone together. */
const PAUSE_MS = 1500;

/** In both, the nearest draft comes last. */
export const past = signal<readonly Draft[]>([]);
export const future = signal<readonly Draft[]>([]);

let typing: { readonly field: unknown; readonly at: number } | undefined;

/** `field` is the one that is being typed in or dragged, if any. */
export function remember(before: Draft, field?: unknown): void {
  const at = performance.now();
  const isSameEdit = typing && typing.field === field && at - typing.at < PAUSE_MS;
  if (!isSameEdit) past.value = [...past.value.slice(1 - MAX_UNDOS), before];
  future.value = [];
  typing = field ? { field, at } : undefined;
}

/**
 * Moves `now` into the history, and returns the draft before or after it, or `now` if there is
 * none.
 */
export function swapWithHistory(now: Draft, direction: "undo" | "redo"): Draft {
  const [from, to] = direction === "undo" ? [past, future] : [future, past];
  const next = from.value.at(-1);
  if (!next) return now;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, now];
  typing = undefined;
  return next;
}
