// The buttons above and below the editor, which bring a problem in and take it out.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { SUPPLIER_EXAMPLE } from "../../catalogue/examples.ts";
import { asCurl, asFetch } from "../../formats/write/snippets.ts";
import { Buttons } from "../controls/buttons.tsx";
import { copy, download, openFiles } from "../state/actions.ts";
import { future, past } from "../state/history.ts";
import { emptyDraft } from "../state/resizing.ts";
import { share } from "../state/share-links.ts";
import { moveInHistory, problem, replaceDraft } from "../state/store.ts";
import { PasteDialog } from "./paste-dialog.tsx";

function HistoryButton({ direction }: { direction: "undo" | "redo" }): JSX.Element {
  const [label, keys, drafts] =
    direction === "undo" ? ["Undo", "Ctrl+Z", past] : ["Redo", "Ctrl+Shift+Z", future];
  // This uses aria-disabled, since a button that is really disabled loses the focus.
  return (
    <button
      type="button"
      title={keys}
      aria-disabled={drafts.value.length === 0}
      onClick={() => moveInHistory(direction)}
    >
      {label}
    </button>
  );
}

export function ProblemToolbar(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <HistoryButton direction="undo" />
      <HistoryButton direction="redo" />
      <Buttons actions={{ New: () => replaceDraft(emptyDraft()) }} />
      <PasteDialog />
      <Buttons
        actions={{
          "Open files…": () => picker.current?.click(),
          Template: () => download(SUPPLIER_EXAMPLE, "csv", "template"),
        }}
      />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={async ({ currentTarget }) => {
          if (currentTarget.files?.length) await openFiles([...currentTarget.files]);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

export function ExportButtons(): JSX.Element | null {
  const now = problem.value;
  if (!now) return null;
  const url = `${location.origin}/v1/solve`;
  return (
    <footer class="row">
      <Buttons
        actions={{
          "Share link": () => share(now),
          "Copy as curl": () => copy(asCurl(url, now), "the curl command"),
          "Copy as fetch": () => copy(asFetch(url, now), "the fetch call"),
          "Save as JSON": () => download(now, "json"),
          "Save as CSV": () => download(now, "csv"),
          "Save as LP": () => download(now, "lp"),
        }}
      />
    </footer>
  );
}
