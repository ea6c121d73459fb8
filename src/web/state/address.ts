// Share links. The address holds one only for as long as it is the problem on show.
import { effect } from "@preact/signals";
import type { Problem } from "../../core/index.ts";
import { fromFragment, isShareFragment, toFragment } from "../../formats/write/share-link.ts";
import { copy } from "./actions.ts";
import { draftOf, readDraft } from "./draft.ts";
import { attempt, draft, replaceDraft } from "./store.ts";

/** Browsers and chat programs cut longer links short. */
const LONGEST_LINK = 1_000_000;

let linked = draft.value;

/** With `hasWork`, the link takes the place of something, and says how to get that back. */
export const openLink = (hasWork: boolean): Promise<void> =>
  attempt(async () => {
    linked = draft.value;
    if (!isShareFragment(location.hash)) return;
    const problem = await fromFragment(location.hash);
    // One's own link, reloaded: the draft still has the cells as they were typed.
    const own = readDraft(draft.value);
    const isOwn = JSON.stringify(problem) === JSON.stringify(own.problem);
    if (isOwn && own.faults.size === 0 && !own.lacksB) return;
    const opened = draftOf(problem);
    if (JSON.stringify(opened) === JSON.stringify(draft.value)) return;
    linked = opened;
    if (hasWork) replaceDraft(opened, "Opened the link. Undo brings back what you had.");
    else draft.value = opened;
  });

export const share = (problem: Problem): Promise<void> =>
  attempt(async () => {
    const shared = draft.value;
    const fragment = await toFragment(problem);
    if (fragment.length > LONGEST_LINK)
      throw new Error("This problem is too large for a link. Save it as JSON.");
    if (draft.value === shared) {
      linked = shared;
      history.replaceState(null, "", fragment);
    }
    await copy(new URL(fragment, location.href).href, "a link to this problem");
  });

export function keepAddressTrue(): void {
  addEventListener("hashchange", () => openLink(true));
  effect(() => {
    if (draft.value !== linked && isShareFragment(location.hash))
      history.replaceState(null, "", location.pathname + location.search);
  });
}
