import { effect } from "@preact/signals";
import { render } from "preact";
import { OPENING_EXAMPLE } from "../catalogue/examples.ts";
import { Playground } from "./components/playground.tsx";
import { openFiles } from "./state/actions.ts";
import { keepAddressTrue, openLink } from "./state/address.ts";
import { headingOf } from "./state/formulas.ts";
import { startSolving } from "./state/run.ts";
import { keepWork, restoreWork } from "./state/storage.ts";
import { draft, notice, step } from "./state/store.ts";

const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.types.includes("Files") ?? false;

addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});
addEventListener("keydown", (event) => {
  // On a keyboard with no Latin letters, the key's place tells.
  const key = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code?.replace("Key", "");
  const isStep = key === "Z" || (key === "Y" && event.ctrlKey);
  if (!isStep || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  // These hold no part of the draft, and keep the browser's own undo.
  if (event.target instanceof Element && event.target.closest("textarea, dialog")) return;
  event.preventDefault();
  // A number field gives up what is typed in it only when it is left.
  if (event.target instanceof HTMLInputElement && event.target.type === "number") {
    event.target.blur();
    event.target.focus();
  }
  step(key === "Y" || event.shiftKey ? "redo" : "undo");
});

const opening = draft.value;
await openLink(restoreWork());
if (draft.value === opening) notice.value ??= { text: OPENING_EXAMPLE.description };
keepAddressTrue();
keepWork();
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
