// The playground's entry point: it restores the last problem, sets up the page-wide events, and
// draws.
import { effect } from "@preact/signals";
import { render } from "preact";
import { OPENING_EXAMPLE } from "../catalogue/examples.ts";
import { Playground } from "./components/playground.tsx";
import { openFiles } from "./state/actions.ts";
import { headingOf } from "./state/formulas.ts";
import { openLink, syncAddress } from "./state/share-links.ts";
import { startSolving } from "./state/solving.ts";
import { restoreSaved, startSaving } from "./state/storage.ts";
import { draft, moveInHistory, notice } from "./state/store.ts";

const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.types.includes("Files") ?? false;

addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});
addEventListener("keydown", (event) => {
  // On a keyboard with no Latin letters, go by the key's position.
  const key = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code?.replace("Key", "");
  const isUndoOrRedo = key === "Z" || (key === "Y" && event.ctrlKey);
  if (!isUndoOrRedo || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  // These hold no part of the draft, so they keep the browser's own undo.
  if (event.target instanceof Element && event.target.closest("textarea, dialog, .answer input"))
    return;
  event.preventDefault();
  // A number field reports its change only when it loses the focus.
  if (event.target instanceof HTMLInputElement && event.target.type === "number") {
    event.target.blur();
    event.target.focus();
  }
  moveInHistory(key === "Y" || event.shiftKey ? "redo" : "undo");
});

const opening = draft.value;
await openLink(restoreSaved());
if (draft.value === opening) notice.value ??= { text: OPENING_EXAMPLE.description };
syncAddress();
startSaving();
startSolving();
effect(() => {
  (document.querySelector(".masthead p") as HTMLElement).textContent = headingOf(
    draft.value.settings,
  );
});
// An edit can shorten the answer, and a page that got shorter would scroll under the cursor.
draft.subscribe(() => {
  document.body.style.minHeight = `${scrollY + innerHeight}px`;
});
render(<Playground />, document.querySelector("main") as HTMLElement);
