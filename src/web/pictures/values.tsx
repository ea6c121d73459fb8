import type { JSX } from "preact";
import { short } from "../../formats/labels.ts";

interface Props {
  readonly rows: readonly (readonly number[])[];
  readonly rowName: (row: number) => string;
  readonly columnName: (column: number) => string;
}

/** Ten digits tell a value just inside an open end from the end itself. */
const show = (value: number): string =>
  short(value, Math.abs(value - Number(short(value))) < 2e-9 ? 10 : 6);

/** A matrix with its labels. Zeros are faint, so that the rest stands out. */
export function Values({ rows, rowName, columnName }: Props): JSX.Element {
  const columns = [...(rows[0] ?? []).keys()];
  return (
    <div class="scroll" tabindex={0}>
      <table class="sets values">
        <thead>
          <tr>
            <td />
            {columns.map((column) => (
              <th key={column}>{columnName(column)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.keys()].map((row) => (
            <tr key={row}>
              <th scope="row">{rowName(row)}</th>
              {columns.map((column) => (
                <td key={column} class={rows[row][column] === 0 ? "zero" : ""}>
                  {show(rows[row][column])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
