// Pastes text into the grids. A plain block of cells goes where the cursor is. Anything else, such
// as a whole problem, is read as a file would be.

import { partOf } from "../../formats/read/assemble/candidates.ts";
import { agreedNames } from "../../formats/read/assemble/merge.ts";
import { shapedFor } from "../../formats/read/assemble/readings.ts";
import { readCost } from "../../formats/read/cells/cell-values.ts";
import { type Cell, spanOf, type Table } from "../../formats/read/cells/table.ts";
import { isVector, PART_TITLES } from "../../formats/read/fields/problem-parts.ts";
import { contentsOf, isJsonObject } from "../../formats/read/read-files.ts";
import { guessRoles } from "../../formats/read/roles/guess.ts";
import { hasColumnOfB } from "../../formats/read/roles/headings.ts";
import type { Contents } from "../../formats/read/syntax/contents.ts";
import { type Block, readBlocks, vectorOf } from "../../formats/read/tables/block.ts";
import { cellReader } from "../../formats/read/tables/cell-reader.ts";
import { isSheet } from "../../formats/read/tables/sheet.ts";
import { reportSkipped } from "../../formats/read/tables/skipped-text.ts";
import {
  DEFAULT_SETTINGS,
  type Draft,
  type GridName,
  type Grids,
  hasGrids,
  MAX_GRID_COLUMNS,
  MAX_GRID_ROWS,
  withBlock,
  withGrids,
} from "./draft.ts";
import {
  type Imported,
  PARTS_KEPT_WARNING,
  transpose,
  type Uncertain,
  withInputs,
} from "./importing.ts";
import { gridsForPaste, hasAPlus } from "./resizing.ts";

export interface PasteTarget {
  readonly grid: GridName;
  readonly row: number;
  readonly column: number;
  /** Whether the block is the whole grid, even if it is one row or one column. */
  readonly exact?: boolean;
}

const SOURCE = "the pasted text";

function isProblem({ matrices }: Contents, grid: GridName): boolean {
  const isTable = (table?: Table): boolean =>
    table !== undefined && (isSheet(table) || (grid === "aPlus" && hasColumnOfB(table)));
  return (
    matrices.filter(partOf).length > 1 ||
    matrices.some(({ tables }) => isTable(tables[0])) ||
    matrices.filter(({ isMinor }) => !isMinor).length > 1
  );
}

export async function withPaste(
  draft: Draft,
  text: string,
  target: PasteTarget,
  transposed: boolean,
): Promise<Imported | Uncertain> {
  const { grid, row, column, exact } = target;
  const input = { name: SOURCE, bytes: new TextEncoder().encode(text) };
  if (isJsonObject(text)) return withInputs(draft, [input], false);
  const contents = contentsOf(SOURCE, text, grid);
  if (isProblem(contents, grid)) return withInputs(draft, [input], transposed);
  const asPart = (): Promise<Imported | Uncertain> =>
    withInputs(draft, [{ ...input, part: grid }], transposed);
  const [matrix, other] = contents.matrices.filter((each) => !each.isMinor || partOf(each));
  const { body } = draft;
  // A plain block can be read in only one way, and comes with no settings.
  const isPlain =
    matrix?.tables.length === 1 &&
    !other &&
    Object.keys(contents.settings ?? {}).length === 0 &&
    !contents.unresolved?.length;
  if (!hasGrids(body) || !isPlain) return asPart();
  // A total or a row of costs must not go into the cells as an equation.
  const guess = guessRoles(matrix.tables[0], grid === "aPlus" ? grid : "part", { transposed });
  const hasRoles =
    guess.needsRoles || guess.rows.includes("c") || guess.doubts.some(({ proposal }) => proposal);
  if (hasRoles && row + column === 0) return asPart();

  const table = shapedFor(grid, matrix.tables[0]);
  const [block] = readBlocks(table);
  const { cells, rowLabels, columnLabels } = oriented(table, block, grid, transposed);
  const [height, width] = [cells.length, cells[0].length];
  if (row + height > MAX_GRID_ROWS || column + width > MAX_GRID_COLUMNS) {
    if (row + column === 0) return asPart();
    throw new Error(
      `The grids hold ${MAX_GRID_ROWS}×${MAX_GRID_COLUMNS}. Paste a larger matrix into its first cell.`,
    );
  }
  const value = cellReader(table);
  // A cell that cannot be read goes in as it is, to be marked in the grid.
  const textOf = (cell: Cell): string => {
    try {
      return String(value(cell, readCost));
    } catch {
      return cell.text;
    }
  };
  const [rows, columns] = [body.cells[grid].length, body.cells[grid][0].length];
  // One row or column in the first cell only fills cells, unless it cannot belong to this problem.
  const isNewMatrix =
    (height > 1 && width > 1) || (hasAPlus(body) && (height > rows || width > columns));
  const isWhole = exact || (row + column === 0 && isNewMatrix);
  const [base, cleared] = isWhole ? gridsForPaste(body, grid, height, width) : [body, []];
  const texts = cells.map((line) => line.map(textOf));
  const written: Grids = withBlock(base, grid, row, column, texts, "");
  const equations = written.equations.map((name, i) => rowLabels?.[i - row] ?? name);
  const variables = written.variables.map((name, j) => columnLabels?.[j - column] ?? name);
  if (grid !== "aPlus") agreedNames(base, { equations, variables }, "The pasted part");
  const steps = [
    ...(matrix.steps ?? []),
    ...(transposed && !isVector(grid) ? ["with a row for each variable"] : []),
    ...(cleared.length > 0
      ? [
          `as a new problem: cleared ${cleared.map((name) => PART_TITLES[name]).join(", ")}, and any margin`,
        ]
      : []),
  ];
  const { warnings = [] } = reportSkipped(table, block.skipped);
  const settings = { ...draft.settings, margin: DEFAULT_SETTINGS.margin };
  const isNew = base !== body && hasAPlus(body);
  return {
    draft: withGrids(isNew ? { ...draft, settings, spare: undefined } : draft, {
      ...written,
      equations,
      variables,
    }),
    summary: [
      `${PART_TITLES[grid]} ${height}×${width} from ${spanOf(table, block.cells)}`,
      ...steps,
    ].join(", "),
    warnings: [
      ...(contents.warnings ?? []),
      ...warnings,
      ...(isWhole && grid === "aPlus" && base === body && hasAPlus(body)
        ? [PARTS_KEPT_WARNING]
        : []),
      ...(block.guess ? [`Took ${block.guess}.`] : []),
    ],
  };
}

/** b is a column and c a row, whichever way round they were copied. */
function oriented(
  table: Table,
  block: Block,
  grid: GridName,
  transposed: boolean,
): Omit<Block, "skipped"> {
  const { rowLabels, columnLabels } = block;
  if (!isVector(grid))
    return transposed
      ? { cells: transpose(block.cells), rowLabels: columnLabels, columnLabels: rowLabels }
      : block;
  const { cells, labels } = vectorOf(table, block);
  return grid === "b"
    ? { cells: transpose([cells]), rowLabels: labels }
    : { cells: [cells], columnLabels: labels };
}
