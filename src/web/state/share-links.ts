// A share link holds a problem in its fragment. The address bar keeps the link only until an edit.
import { effect } from "@preact/signals";
import type { Problem } from "../../core/index.ts";
import { fromFragment, isShareFragment, toFragment } from "../../formats/write/share-link.ts";
import { copy } from "./actions.ts";
import { draftOf, readDraft } from "./draft.ts";
import { draft, replaceDraft, showingErrors } from "./store.ts";

/** In characters. Browsers and chat programs cut longer links short. */
const MAX_LINK_LENGTH = 1_000_000;

/** The draft that the link in the address bar stands for. */
let linked = draft.value;

/** With `hasDraft`, the link replaces a draft of the user's own, which Undo must bring back. */
export const openLink = (hasDraft: boolean): Promise<void> =>
  showingErrors(async () => {
    linked = draft.value;
    if (!isShareFragment(location.hash)) return;
    const problem = await fromFragment(location.hash);
    // If the user reloads their own link, keep the draft, which has the cells as they were typed.
    const own = readDraft(draft.value);
    const isOwn = JSON.stringify(problem) === JSON.stringify(own.problem);
    if (isOwn && own.faults.size === 0 && !own.lacksB) return;
    const opened = draftOf(problem);
    if (JSON.stringify(opened) === JSON.stringify(draft.value)) return;
    linked = opened;
    if (hasDraft) replaceDraft(opened, "Opened the link. Undo brings back what you had.");
    else draft.value = opened;
  });

export const share = (problem: Problem): Promise<void> =>
  showingErrors(async () => {
    const shared = draft.value;
    const fragment = await toFragment(problem);
    if (fragment.length > MAX_LINK_LENGTH)
      throw new Error("This problem is too large for a link. Save it as JSON.");
    if (draft.value === shared) {
      linked = shared;
      history.replaceState(null, "", fragment);
    }
    await copy(new URL(fragment, location.href).href, "a link to this problem");
  });

export function syncAddress(): void {
  addEventListener("hashchange", () => openLink(true));
  effect(() => {
    if (draft.value !== linked && isShareFragment(location.hash))
      history.replaceState(null, "", location.pathname + location.search);
  });
}
