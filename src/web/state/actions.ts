// What the buttons do: open, paste, copy and download. Readers and writers are loaded on first use.
import { signal } from "@preact/signals";
import type { Problem } from "../../core/index.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import { toPlain } from "../../formats/write/plain-problem.ts";
import { ask } from "./ask.ts";
import type { Imported, Uncertain } from "./importing.ts";
import type { PasteTarget } from "./pasting.ts";
import { draft, notice, readsTransposed, replaceDraft, showingErrors } from "./store.ts";

/** The most cells of a matrix to save as CSV, which spells out every cell of a sparse problem. */
const MAX_SHEET_CELLS = 5_000_000;

/** The files that the preview is showing. */
export const previewed = signal<Uncertain | null>(null);

export function applyImport(result: Imported | Uncertain): void {
  previewed.value = "draft" in result ? null : result;
  if ("draft" in result) replaceDraft(result.draft, `Read ${result.summary}.`, result.warnings);
  else notice.value = null;
}

export const openFiles = (files: readonly File[]): Promise<void> =>
  showingErrors(async () => {
    const { withFiles } = await import("./importing.ts");
    applyImport(await withFiles(draft.value, files, readsTransposed.value));
  });

export const paste = (text: string, target: PasteTarget): Promise<void> =>
  showingErrors(async () => {
    const { withPaste } = await import("./pasting.ts");
    applyImport(await withPaste(draft.value, text, target, readsTransposed.value));
  });

/** A copied web table keeps its cells and merged headings only as HTML. */
export function pastedText({ clipboardData }: ClipboardEvent): string {
  const [text = "", html = ""] = ["text", "text/html"].map((type) => clipboardData?.getData(type));
  return /<\/t[dh]>.*<t[dh]/is.test(html) && (/span="?[2-9]/i.test(html) || !text.includes("\t"))
    ? html
    : text;
}

export const copy = (text: string, what: string): Promise<void> =>
  showingErrors(async () => {
    await navigator.clipboard.writeText(text);
    notice.value = { text: `Copied ${what}.` };
  });

const WRITERS = {
  json: async (problem: Problem): Promise<string> => `${JSON.stringify(problem)}\n`,
  lp: async (problem: Problem): Promise<string> =>
    (await ask("page", { name: "export", problem }, new AbortController().signal)).lp,
  async csv(problem: Problem): Promise<string> {
    const { aPlus } = problem;
    if ("rows" in aPlus && aPlus.rows * aPlus.columns > MAX_SHEET_CELLS)
      throw new Error("This problem is too large for a sheet. Save it as JSON.");
    return (await import("../../formats/write/sheet.ts")).writeSheet(toPlain(problem));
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
): Promise<void> =>
  showingErrors(async () => save(await WRITERS[format](problem), `${name}.${format}`));

export const downloadTables = (tables: readonly AnswerTable[], name: string): Promise<void> =>
  showingErrors(async () => {
    const { tablesAsCsv } = await import("../../formats/report/csv.ts");
    save(tablesAsCsv(tables), `${name}.csv`);
  });
