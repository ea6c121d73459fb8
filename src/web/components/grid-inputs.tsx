// The fields of a grid: its cells and its names.
import type { JSX } from "preact";
import { compositionOf } from "../../formats/read/fields/operator-text.ts";
import { equationName, variableName } from "../../formats/report/words.ts";
import { paste, pastedText } from "../state/actions.ts";
import {
  cellKey,
  GRID_TITLES,
  type GridName,
  type Grids,
  isGap,
  withBlock,
} from "../state/draft.ts";
import { latestSolve } from "../state/solving.ts";
import { draft, editGrids, notice, parsedDraft, replaceDraft } from "../state/store.ts";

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
  const sideways = { ArrowLeft: atStart ? -1 : 0, ArrowRight: atEnd ? 1 : 0 }[event.key] ?? 0;
  const right = event.shiftKey ? 0 : sideways;
  const row = (cell.parentElement as HTMLTableRowElement).rowIndex;
  const next = rows[row + down]?.cells[cell.cellIndex + right]?.querySelector("input");
  if (!next || next === input) return;
  event.preventDefault();
  next.focus();
  next.select();
}

/**
 * Signs of several values: a tab, a line break, a bracket, or commas that cannot be one decimal
 * comma.
 */
const SEVERAL_VALUES = /[\t\n;&[{；؛]|[，،、].*[，،、]|[.٫].*[，،、]|\d,?\s+[-\d.]|,.*,|\..*,/;

const INTERVAL = /^\[[^,;]*[,;][^,;]*\]$/;

/** One value is left for the browser to paste into the field. A right side may be an interval. */
const isOneValue = (text: string, grid: GridName): boolean =>
  !SEVERAL_VALUES.test(text) || (grid === "b" && INTERVAL.test(text));

interface CellProps {
  readonly grids: Grids;
  readonly grid: GridName;
  readonly row: number;
  readonly column: number;
}

export function Cell({ grids, grid, row, column }: CellProps): JSX.Element {
  const fault = parsedDraft.value.faults.get(cellKey(grid, row, column));
  const witness = latestSolve.value.result?.witnesses?.[row];
  const meets =
    witness?.variable === column && grid === (witness.side === "plus" ? "aPlus" : "aMinus");
  const text = grids.cells[grid][row][column];
  const { neutral } = compositionOf(draft.value.settings.composition);
  const isMatrix = grid === "aPlus" || grid === "aMinus";
  const isNeutral = isMatrix ? isGap(text) || text === String(neutral) : text === "0";
  function onPaste(event: ClipboardEvent): void {
    if (isOneValue(event.clipboardData?.getData("text").trim() ?? "", grid)) return;
    event.preventDefault();
    paste(pastedText(event), { grid, row, column });
  }
  return (
    <td class={`${grid} ${meets ? "meets" : ""} ${isNeutral ? "zero" : ""}`}>
      <input
        value={text}
        size={1}
        placeholder={grid === "b" ? "?" : undefined}
        aria-label={cellName(grids, grid, row, column)}
        aria-description={fault ?? (meets ? "meets its equation" : undefined)}
        aria-invalid={fault !== undefined}
        title={fault ?? (text.length > 6 ? text : undefined)}
        inputMode={isMatrix ? "decimal" : "text"}
        autocomplete="off"
        spellcheck={false}
        // Tab stops at only the first cell of each grid. The arrow keys reach the rest.
        tabIndex={row + column === 0 ? 0 : -1}
        onKeyDown={moveFocus}
        // Select a gap's dash, since a number typed after it would be negative.
        onClick={({ currentTarget }) => isGap(text) && currentTarget.select()}
        onPaste={onPaste}
        onInput={({ currentTarget }) =>
          editGrids((now) => withBlock(now, grid, row, column, [[currentTarget.value]]))
        }
      />
    </td>
  );
}

interface NameProps {
  readonly grids: Grids;
  readonly list: "variables" | "equations";
  readonly index: number;
}

export function Name({ grids, list, index }: NameProps): JSX.Element {
  const defaultName = list === "variables" ? `x${index + 1}` : String(index + 1);
  function onPaste(event: ClipboardEvent): void {
    const lines = (event.clipboardData?.getData("text") ?? "")
      .replace(/[\r\n]+$/, "")
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
    const names = lines.flat();
    if (names.length === 1) return;
    event.preventDefault();
    const isList = lines.length === 1 || lines.length === names.length;
    const [row, column] = list === "variables" ? [0, index] : [index, 0];
    if (!isList) paste(pastedText(event), { grid: "aPlus", row, column });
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
      placeholder={defaultName}
      size={Math.min(grids[list][index].length || 1, 40)}
      title={grids[list][index]}
      aria-label={`Name of ${list === "variables" ? defaultName : `equation ${defaultName}`}`}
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
