import { effect } from "@preact/signals";
import { render } from "preact";
import { Playground } from "./components/playground.tsx";
import { openFiles, openLink } from "./state/actions.ts";
import { headingOf } from "./state/formulas.ts";
import { draft, startSolving } from "./state/store.ts";

const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.types.includes("Files") ?? false;

addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer || !hasFiles(event)) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});
addEventListener("hashchange", openLink);

await openLink();
startSolving();
effect(() => {
  (document.querySelector(".masthead p") as HTMLElement).textContent = headingOf(
    draft.value.settings,
  );
});
render(<Playground />, document.querySelector("main") as HTMLElement);
