import type { Problem } from "../../core/index.ts";
import { toPlain } from "../../formats/plain-problem.ts";
import { fromFragment, isShareFragment, toFragment } from "../../formats/share-link.ts";
import { ask } from "./backends.ts";
import { draftOf, readDraft } from "./draft.ts";
import type { Imported, Target } from "./importing.ts";
import { attempt, backend, draft, notice, readsTransposed, replaceDraft } from "./store.ts";

/** Browsers and chat programs cut longer links short. */
const LONGEST_LINK = 1_000_000;

/** A sheet is dense, however sparse the problem. */
const MOST_SHEET_CELLS = 5_000_000;

const show = ({ draft: next, summary, warnings }: Imported): void =>
  replaceDraft(next, `Read ${summary}.`, warnings);

export const openFiles = (files: readonly File[]): Promise<void> =>
  attempt(async () => {
    const { withFiles } = await import("./importing.ts");
    show(await withFiles(draft.value, files, readsTransposed.value));
  });

export const paste = (text: string, target: Target): Promise<void> =>
  attempt(async () => {
    const { withPaste } = await import("./importing.ts");
    show(await withPaste(draft.value, text, target, readsTransposed.value));
  });

export const openLink = (): Promise<void> =>
  attempt(async () => {
    if (isShareFragment(location.hash)) draft.value = draftOf(await fromFragment(location.hash));
  });

export const copy = (text: string, what: string): Promise<void> =>
  attempt(async () => {
    await navigator.clipboard.writeText(text);
    notice.value = { text: `Copied ${what}.` };
  });

export const share = (problem: Problem): Promise<void> =>
  attempt(async () => {
    const fragment = await toFragment(problem);
    if (fragment.length > LONGEST_LINK)
      throw new Error("This problem is too large for a link. Download it as JSON.");
    history.replaceState(null, "", fragment);
    await copy(location.href, "a link to this problem");
  });

const WRITERS = {
  json: async (problem: Problem): Promise<string> => `${JSON.stringify(problem)}\n`,
  lp: async (problem: Problem): Promise<string> =>
    (await ask("page", { name: "export", problem }, new AbortController().signal)).lp,
  async csv(problem: Problem): Promise<string> {
    const { aPlus } = problem;
    if ("rows" in aPlus && aPlus.rows * aPlus.columns > MOST_SHEET_CELLS)
      throw new Error("This problem is too large for a sheet. Download it as JSON.");
    return (await import("../../formats/tables/write-sheet.ts")).writeSheet(toPlain(problem));
  },
};

export function save(text: string, name: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const download = (
  problem: Problem,
  format: keyof typeof WRITERS,
  name = "problem",
): Promise<void> => attempt(async () => save(await WRITERS[format](problem), `${name}.${format}`));

export const moveToClosest = (problem: Problem): Promise<void> =>
  attempt(async () => {
    const before = draft.value;
    const { b, distance, proven } = await ask(
      backend.value,
      { name: "closest", problem },
      new AbortController().signal,
    );
    if (draft.value !== before) return;
    const caveat = proven ? "" : " A smaller change may do.";
    replaceDraft(
      draftOf({ ...readDraft(before, true).problem, b }),
      `No right side moved by more than ${Number(distance.toPrecision(6))}.${caveat}`,
    );
  });
