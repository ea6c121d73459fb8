// One table of the preview: its cells as they stand, and a control for the role of each line.
import type { JSX } from "preact";
import { isVector, type ProblemPart } from "../../formats/read/fields/problem-parts.ts";
import { markedAs, type PreviewTable } from "../../formats/read/preview.ts";
import { type Axis, describeLine, type Role } from "../../formats/read/roles/roles.ts";
import { options } from "../controls/inputs.tsx";

const PART_CHOICES = {
  aPlus: "A⁺, or a whole problem",
  aMinus: "A⁻",
  b: "b",
  c: "The costs",
  "": "Left out",
};

/** The most lines to draw from the start and from the end of a large table. */
const SHOWN = { rows: [40, 10], columns: [20, 6] };

function roleChoices(
  axis: Axis,
  part: ProblemPart,
  isTransposed: boolean,
): Partial<Record<Role, string>> {
  const values = isVector(part)
    ? "Values"
    : (axis === "rows") === isTransposed
      ? "Variable"
      : "Equation";
  const own = {
    aMinus: "A⁻",
    b: "b",
    c: "Costs",
    ...(axis === "rows" ? { setting: "Setting" } : { relation: "Relation" }),
  };
  return { values, names: "Names", ...(part === "aPlus" && own), skipped: "Left out" };
}

/** The lines at both ends, and any between them whose role differs from their neighbour's. */
function shownLines(roles: readonly Role[], [first, last]: number[]): number[] {
  const isOdd = (at: number): boolean => roles[at] !== "values" && roles[at] !== roles[at - 1];
  const odd = new Set([...roles.keys()].filter(isOdd).slice(0, first));
  return [...roles.keys()].filter((at) => at < first || at >= roles.length - last || odd.has(at));
}

/** A cell has the more particular of its row's and its column's roles. */
const roleOfCell = (row: Role, column: Role): Role =>
  (["skipped", "setting", "names", "b", "c", "relation", "aMinus"] as const).find(
    (role) => role === row || role === column,
  ) ?? "values";

interface Props {
  readonly table: PreviewTable;
  readonly isTransposed: boolean;
  onChange(table: PreviewTable): void;
}

export function MarkedTableView({ table, isTransposed, onChange }: Props): JSX.Element {
  const { title, matrix, part, marked } = table;
  const [rows, columns] = [
    shownLines(marked.rows, SHOWN.rows),
    shownLines(marked.columns, SHOWN.columns),
  ];
  const hidden = [marked.rows.length - rows.length, marked.columns.length - columns.length];
  function setPart(next?: ProblemPart): void {
    const transposed = isTransposed || undefined;
    const hasOwnB = marked.columns.includes("b") || marked.rows.includes("b");
    onChange({
      ...table,
      part: next,
      marked: next ? markedAs(matrix, next, hasOwnB, { transposed }) : marked,
    });
  }
  const picker = (axis: Axis, line: number): JSX.Element | undefined =>
    part && (
      <select
        aria-label={`Role of ${describeLine(marked, axis, line)}`}
        value={marked[axis][line]}
        onChange={({ currentTarget }) =>
          onChange({
            ...table,
            marked: { ...marked, [axis]: marked[axis].with(line, currentTarget.value as Role) },
          })
        }
      >
        {options(roleChoices(axis, part, isTransposed))}
      </select>
    );
  const gapBefore = (lines: number[], at: number): string =>
    at > 0 && lines[at] > lines[at - 1] + 1 ? "gap" : "";
  return (
    <section aria-label={title}>
      <label>
        {title}
        <select
          value={part ?? ""}
          onChange={({ currentTarget }) =>
            setPart((currentTarget.value || undefined) as ProblemPart)
          }
        >
          {options(PART_CHOICES)}
        </select>
      </label>
      <table>
        <tbody>
          {part && (
            <tr>
              <td />
              {columns.map((column) => (
                <td key={column}>{picker("columns", column)}</td>
              ))}
            </tr>
          )}
          {rows.map((row, down) => (
            <tr key={row} class={gapBefore(rows, down)}>
              {part && <td>{picker("rows", row)}</td>}
              {columns.map((column, across) => (
                <td
                  key={column}
                  class={gapBefore(columns, across)}
                  data-role={part ? roleOfCell(marked.rows[row], marked.columns[column]) : "unused"}
                  title={marked.table.rows[row][column]?.text}
                >
                  {marked.table.rows[row][column]?.text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {hidden.some(Boolean) && (
        <p class="hint">{`${hidden[0]} rows and ${hidden[1]} columns are not shown, at the double lines.`}</p>
      )}
    </section>
  );
}
