// The fields of a grid: its cells and its names.
import type { JSX } from "preact";
import { compositionOf } from "../../formats/read/fields/operator-text.ts";
import { equationName, variableName } from "../../formats/report/words.ts";
import { paste } from "../state/actions.ts";
import {
  cellKey,
  GRID_TITLES,
  type GridName,
  type Grids,
  isGap,
  withBlock,
} from "../state/draft.ts";
import { run } from "../state/run.ts";
import { draft, editGrids, notice, reading, replaceDraft } from "../state/store.ts";

export function cellName(grids: Grids, grid: GridName, row: number, column: number): string {
  const equation = grid === "c" ? "" : `, equation ${equationName(grids, row)}`;
  return GRID_TITLES[grid] + equation + (grid === "b" ? "" : `, ${variableName(grids, column)}`);
}

/** Arrow keys move between cells, once the caret has nowhere to go inside one. */
function moveFocus(event: KeyboardEvent): void {
  const input = event.target as HTMLInputElement;
  const cell = input.closest("td, th") as HTMLTableCellElement;
  const rows = (cell.closest("table") as HTMLTableElement).rows;
  const down = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key] ?? 0;
  const [atStart, atEnd] = [input.selectionStart === 0, input.selectionEnd === input.value.length];
  const right = event.shiftKey
    ? 0
    : event.key === "ArrowLeft" && atStart
      ? -1
      : event.key === "ArrowRight" && atEnd
        ? 1
        : 0;
  const row = (cell.parentElement as HTMLTableRowElement).rowIndex;
  const next = rows[row + down]?.cells[cell.cellIndex + right]?.querySelector("input");
  if (!next || next === input) return;
  event.preventDefault();
  next.focus();
  next.select();
}

interface CellProps {
  readonly grids: Grids;
  readonly grid: GridName;
  readonly row: number;
  readonly column: number;
}

export function Cell({ grids, grid, row, column }: CellProps): JSX.Element {
  const fault = reading.value.faults.get(cellKey(grid, row, column));
  const witness = run.value.result?.witnesses?.[row];
  const meets =
    witness?.variable === column && grid === (witness.side === "plus" ? "aPlus" : "aMinus");
  const text = grids.cells[grid][row][column];
  const { neutral } = compositionOf(draft.value.settings.composition);
  const isIdle = grid.length > 1 ? isGap(text) || text === String(neutral) : text === "0";
  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData("text") ?? "";
    const isOneValue =
      !/[\t\n;&[{；؛]|[，،、].*[，،、]|[.٫].*[，،、]|\d,?\s+[-\d.]|,.*,|\..*,/.test(pasted.trim());
    if (isOneValue || (grid === "b" && /^\[[^,;]*[,;][^,;]*\]$/.test(pasted.trim()))) return;
    event.preventDefault();
    paste(pasted, { grid, row, column });
  }
  return (
    <td class={`${grid} ${meets ? "meets" : ""} ${isIdle ? "zero" : ""}`}>
      <input
        value={text}
        size={1}
        placeholder={grid === "b" ? "?" : undefined}
        aria-label={cellName(grids, grid, row, column)}
        aria-description={fault ?? (meets ? "meets its equation" : undefined)}
        aria-invalid={fault !== undefined}
        title={fault ?? (text.length > 6 ? text : undefined)}
        inputMode={grid.length > 1 ? "decimal" : "text"}
        autocomplete="off"
        spellcheck={false}
        // One stop for each grid. The arrow keys reach the rest.
        tabIndex={row + column === 0 ? 0 : -1}
        onKeyDown={moveFocus}
        // A number typed after the dash would be negative.
        onClick={({ currentTarget }) => isGap(text) && currentTarget.select()}
        onPaste={onPaste}
        onInput={({ currentTarget }) =>
          editGrids((now) => withBlock(now, grid, row, column, [[currentTarget.value]]))
        }
      />
    </td>
  );
}

export function Name({
  grids,
  list,
  index,
}: {
  grids: Grids;
  list: "variables" | "equations";
  index: number;
}): JSX.Element {
  const plain = list === "variables" ? `x${index + 1}` : String(index + 1);
  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData("text") ?? "";
    const lines = pasted
      .replace(/[\r\n]+$/, "")
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
    const names = lines.flat();
    if (names.length === 1) return;
    event.preventDefault();
    const isList = lines.length === 1 || lines.length === names.length;
    const [row, column] = list === "variables" ? [0, index] : [index, 0];
    if (!isList) paste(pasted, { grid: "aPlus", row, column });
    else if (index + names.length <= grids[list].length)
      replaceDraft({
        ...draft.value,
        body: { ...grids, [list]: grids[list].toSpliced(index, names.length, ...names) },
      });
    else
      notice.value = {
        text: `Found ${names.length} names, but there is room for ${grids[list].length - index} from here.`,
        isError: true,
      };
  }
  return (
    <input
      value={grids[list][index]}
      placeholder={plain}
      size={Math.min(grids[list][index].length || 1, 40)}
      title={grids[list][index]}
      aria-label={`Name of ${list === "variables" ? plain : `equation ${plain}`}`}
      autocomplete="off"
      tabIndex={-1}
      onKeyDown={moveFocus}
      onPaste={onPaste}
      onInput={({ currentTarget }) =>
        editGrids((now) => ({ ...now, [list]: now[list].with(index, currentTarget.value) }))
      }
    />
  );
}
