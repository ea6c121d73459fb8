import type { JSX } from "preact";
import type { AnswerTable } from "../../formats/report/table.ts";
import { copy } from "../state/actions.ts";
import { showingErrors } from "../state/store.ts";

type Action = () => unknown;

/** A button for each action, with its key as the label. An action that is false gets none. */
export function Buttons({ actions }: { actions: Record<string, Action | false> }): JSX.Element {
  const buttons = Object.entries(actions).map(
    ([label, action]) =>
      action && (
        <button key={label} type="button" onClick={action}>
          {label}
        </button>
      ),
  );
  return <>{buttons}</>;
}

/** The table is made on a click, since a large one would slow every edit. */
export function CopyAsLatex({
  about,
  table,
}: {
  about: string;
  table(): AnswerTable;
}): JSX.Element {
  return (
    <button
      type="button"
      class="link"
      aria-description={about}
      onClick={() =>
        showingErrors(async () => {
          const { tableAsLatex } = await import("../../formats/report/latex.ts");
          await copy(tableAsLatex(table()), "the table as LaTeX");
        })
      }
    >
      Copy as LaTeX
    </button>
  );
}
