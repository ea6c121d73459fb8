// The ways for a problem into the editor and out of it.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { SUPPLIER_EXAMPLE } from "../../catalogue/examples.ts";
import { asCurl, asFetch } from "../../formats/write/snippets.ts";
import { Buttons } from "../controls/buttons.tsx";
import { copy, download, openFiles } from "../state/actions.ts";
import { share } from "../state/address.ts";
import { future, past } from "../state/history.ts";
import { emptyDraft } from "../state/resizing.ts";
import { problem, replaceDraft, step } from "../state/store.ts";
import { PasteDialog } from "./paste-dialog.tsx";

function StepButton({
  way,
  label,
  keys,
}: {
  way: "undo" | "redo";
  label: string;
  keys: string;
}): JSX.Element {
  const steps = way === "undo" ? past : future;
  // A disabled button would drop the focus on the last step.
  return (
    <button
      type="button"
      title={keys}
      aria-disabled={steps.value.length === 0}
      onClick={() => step(way)}
    >
      {label}
    </button>
  );
}

export function WaysIn(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <StepButton way="undo" label="Undo" keys="Ctrl+Z" />
      <StepButton way="redo" label="Redo" keys="Ctrl+Shift+Z" />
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

export function WaysOut(): JSX.Element | null {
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
