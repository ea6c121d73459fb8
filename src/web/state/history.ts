// Undo and redo. Drafts are never changed in place, so a step is just the draft that stood before it.
import { signal } from "@preact/signals";
import type { Draft } from "./draft.ts";

const MOST_STEPS = 200;

/** Edits of one field with shorter pauses than this are one step. */
const PAUSE_MS = 1500;

/** In both, the nearest draft comes last. */
export const past = signal<readonly Draft[]>([]);
export const future = signal<readonly Draft[]>([]);

let typing: { readonly field: unknown; readonly at: number } | undefined;

/** `field` is the one that is being typed in or dragged, if any. */
export function remember(before: Draft, field?: unknown): void {
  const at = performance.now();
  const goesOn = typing && typing.field === field && at - typing.at < PAUSE_MS;
  if (!goesOn) past.value = [...past.value.slice(1 - MOST_STEPS), before];
  future.value = [];
  typing = field ? { field, at } : undefined;
}

/** The draft one step back or forward, or the same one if there is none. */
export function stepFrom(now: Draft, way: "undo" | "redo"): Draft {
  const [from, to] = way === "undo" ? [past, future] : [future, past];
  const next = from.value.at(-1);
  if (!next) return now;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, now];
  typing = undefined;
  return next;
}
