import type { JSX } from "preact";
import { type AnswerTable, rowsToShow, type TableEntry } from "../../formats/report/table.ts";
import { showNumber } from "../../formats/report/words.ts";
import { CopyAsLatex } from "../controls/buttons.tsx";

/** A copy or a download has all the rows. */
const MAX_ROWS_SHOWN = 100;

/** These entries are drawn faint, so that the rest stands out. */
const UNINFORMATIVE: readonly TableEntry[] = [0, "∅", "[0, 1]"];

interface Props {
  readonly table: AnswerTable;
  /** Whether to highlight the notable rows. */
  readonly isMarked?: boolean;
  /** What to draw above a cell's text. The indices leave out the headings. */
  picture?(row: number, column: number): JSX.Element;
}

export function TableView({ table, isMarked, picture }: Props): JSX.Element {
  const [headings, ...body] = table.rows;
  const shown = rowsToShow(table, MAX_ROWS_SHOWN);
  return (
    <div class="figure">
      <section class="scroll" tabindex={0} aria-label={table.title}>
        <table class="values">
          <thead>
            <tr>
              {[...headings.entries()].map(([at, heading]) =>
                heading === "" ? <td key={at} /> : <th key={at}>{heading}</th>,
              )}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row} class={isMarked && table.isNotable?.(row) ? "flagged" : ""}>
                {body[row][0] === "" ? <td /> : <th scope="row">{body[row][0]}</th>}
                {[...body[row].slice(1).entries()].map(([column, entry]) => (
                  <td key={column} class={UNINFORMATIVE.includes(entry) ? "zero" : ""}>
                    {picture?.(row, column)}
                    {typeof entry === "number" ? showNumber(entry) : entry}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {shown.length < body.length && (
        <p class="hint">{`Only ${shown.length} of ${body.length} rows are shown.`}</p>
      )}
      <CopyAsLatex about={table.title} table={() => table} />
    </div>
  );
}
