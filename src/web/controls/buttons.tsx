import type { JSX } from "preact";
import { tableAsLatex } from "../../formats/report/latex.ts";
import type { AnswerTable } from "../../formats/report/table.ts";
import { copy } from "../state/actions.ts";

/** A button for each action, under its label. */
export function Buttons({ actions }: { actions: Record<string, () => unknown> }): JSX.Element {
  return (
    <>
      {Object.entries(actions).map(([label, action]) => (
        <button key={label} type="button" onClick={action}>
          {label}
        </button>
      ))}
    </>
  );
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
      onClick={() => copy(tableAsLatex(table()), "the table as LaTeX")}
    >
      Copy as LaTeX
    </button>
  );
}
