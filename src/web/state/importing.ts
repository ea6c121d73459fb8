// Pasting and dropping. This is loaded on first use, with the CSV library.
import { type Fields, readFiles, readTable } from "../../formats/files.ts";
import { readBlock, readVector } from "../../formats/tables/block.ts";
import { cellReader } from "../../formats/tables/cell-reader.ts";
import { readCost } from "../../formats/tables/cell-values.ts";
import { isSheet } from "../../formats/tables/sheet.ts";
import type { Cell } from "../../formats/tables/table.ts";
import { readTextTable } from "../../formats/tables/text-table.ts";
import {
  type Draft,
  draftOf,
  type GridName,
  type Grids,
  hasGrids,
  MOST_COLUMNS,
  MOST_ROWS,
  readDraft,
  resized,
  withBlock,
} from "./draft.ts";

/** Parts replace their like in the draft. A new A⁺ is a new problem, and keeps only the settings. */
function withFields(draft: Draft, { x: _, ...fields }: Fields): Draft {
  const { problem, faults } = readDraft(draft);
  const { aPlus } = fields;
  if (!aPlus && faults.size > 0)
    throw new Error("Mend the marked entries first, or load a whole problem.");
  if (!aPlus)
    return draftOf({
      ...problem,
      ...(fields.b && { relation: undefined }),
      ...fields,
      names: problem.names,
    });
  if (fields.b) return draftOf({ tnorm: problem.tnorm, ...fields });
  const { tnorm, sense, tolerance } = problem;
  const [rows, columns] =
    "rows" in aPlus ? [aPlus.rows, aPlus.columns] : [aPlus.length, aPlus[0]?.length];
  const isSameSize =
    rows === problem.b.length && columns === problem.c?.length && faults.size === 0;
  return draftOf({
    ...(isSameSize ? problem : { tnorm, sense, tolerance, b: Array(rows).fill(0) }),
    ...fields,
  });
}

export async function withFiles(draft: Draft, files: readonly File[]): Promise<Draft> {
  const loaded = await Promise.all(
    files.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
  return withFields(draft, await readFiles(loaded));
}

export interface Corner {
  readonly grid: GridName;
  readonly row: number;
  readonly column: number;
}

/** `exact` replaces the whole grid, and gives every grid the block's size. */
export async function withPaste(
  draft: Draft,
  text: string,
  { grid, row, column }: Corner,
  exact: boolean,
): Promise<Draft> {
  const source = "The pasted text";
  if (/^\s*\{\s*"/.test(text)) return withFiles(draft, [new File([text], source)]);
  const table = readTextTable(source, text, grid.length === 1 ? "vector" : "matrix");
  if (isSheet(table) || !hasGrids(draft.body)) return withFields(draft, readTable(table, grid));

  const value = cellReader(table);
  // A cell that cannot be read goes in as it is, to be marked in the grid.
  const textOf = (cell: Cell): string => {
    try {
      return String(value(cell, readCost));
    } catch {
      return cell.text;
    }
  };
  const { cells, rowLabels, columnLabels } = shaped(table, grid);
  const [height, width] = [cells.length, cells[0].length];
  if (row + height > MOST_ROWS || column + width > MOST_COLUMNS) {
    if (row + column > 0)
      throw new Error(
        `The grids hold ${MOST_ROWS}×${MOST_COLUMNS}. Paste a larger matrix into its first cell.`,
      );
    return withFields(draft, readTable(table, grid));
  }
  const { body } = draft;
  const fitted = resized(
    body,
    grid === "c" ? body.equations.length : height,
    grid === "b" ? body.variables.length : width,
  );
  const written: Grids = withBlock(
    exact ? fitted : body,
    grid,
    row,
    column,
    cells.map((line) => line.map(textOf)),
  );
  const equations = written.equations.map((name, i) => rowLabels?.[i - row] ?? name);
  const variables = written.variables.map((name, j) => columnLabels?.[j - column] ?? name);
  return { ...draft, body: { ...written, equations, variables } };
}

/** b is a column and c a row, whichever way round they were copied. */
function shaped(
  table: ReturnType<typeof readTextTable>,
  grid: GridName,
): ReturnType<typeof readBlock> {
  if (grid.length > 1) return readBlock(table);
  const { cells, labels } = readVector(table);
  return grid === "b"
    ? { cells: cells.map((cell) => [cell]), rowLabels: labels }
    : { cells: [cells], columnLabels: labels };
}
