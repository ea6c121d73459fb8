import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { options } from "../controls/inputs.tsx";
import { paste, pastedText, previewed } from "../state/actions.ts";
import { GRID_TITLES, type GridName } from "../state/draft.ts";
import { notice } from "../state/store.ts";

export function PasteDialog(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  async function onSubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const fields = new FormData(form);
    const grid = fields.get("grid") as GridName;
    await paste(String(fields.get("text")), { grid, row: 0, column: 0, exact: true });
    if (notice.value?.isError) return;
    // The text stays, in case the user cancels the preview.
    if (!previewed.value) form.reset();
    dialog.current?.close();
  }
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        Paste…
      </button>
      <dialog ref={dialog} aria-label="Paste a matrix">
        <form onSubmit={onSubmit}>
          <label>
            Replace
            <select name="grid">{options(GRID_TITLES)}</select>
          </label>
          <label>
            With cells, a script, a printout or LaTeX. A whole problem replaces everything.
            <textarea
              name="text"
              rows={8}
              required
              onPaste={(event) => {
                const text = pastedText(event);
                if (text === event.clipboardData?.getData("text")) return;
                event.preventDefault();
                event.currentTarget.setRangeText(text);
              }}
              spellcheck={false}
              placeholder="[0.9 0.4; 0.5 0.6]"
            />
          </label>
          {notice.value?.isError && <p class="error">{notice.value.text}</p>}
          <div class="row">
            <button type="submit" class="primary">
              Replace
            </button>
            <button type="button" onClick={() => dialog.current?.close()}>
              Close
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
