// One matrix or vector by itself, perhaps with a title and with labels.
import { describeValue } from "../../core/errors.ts";
import { isNumeric } from "./cell-reader.ts";
import { type Cell, cellAt, faultAt, labelOf, type Table } from "./table.ts";

export interface Block {
  /** All rows are of one length. */
  readonly cells: readonly (readonly Cell[])[];
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
}

/** Text that starts like a number, or stands for a missing one, is a faulty value and no label. */
const isLabel = (cell: Cell): boolean =>
  cell.text !== "" &&
  !isNumeric(cell) &&
  !/^[+\-−.,]?\d[\d.,]*\S?[\d.,]*$|^(nan|-?inf(inity)?|n\/?a|#\S+|\.\.\.|[-?])$/i.test(cell.text);

export function readBlock(table: Table): Block {
  const firstValues = table.rows.findIndex((row) =>
    row.some((cell) => cell.text && !isLabel(cell)),
  );
  if (firstValues < 0) throw faultAt(table, undefined, "found no numbers");
  let rows = table.rows.slice(firstValues);
  let header: readonly Cell[] | undefined = table.rows[firstValues - 1];
  // An empty corner marks labels even when they are numbers, as pandas writes them.
  const hasEmptyCorner =
    rows[0][0].text === "" &&
    rows[1]?.[0].text &&
    rows[0].slice(1).every(({ text }, at, [first]) => Number(text) === Number(first.text) + at);
  if (hasEmptyCorner) [header, ...rows] = rows;

  // Labels at the right are moved to the left, where they are looked for.
  const lastToFront = (row: readonly Cell[]): Cell[] => [row[row.length - 1], ...row.slice(0, -1)];
  if (rows.length > 1 && rows.every((row) => isNumeric(row[0]) && isLabel(row[row.length - 1]))) {
    if (header?.length === rows[0].length) header = lastToFront(header);
    rows = rows.map(lastToFront);
  }
  const hasRowLabels =
    header?.[0].text === ""
      ? rows[0][0].text !== ""
      : rows.every((row) => isLabel(row[0]) && row.length > 1);
  const skip = hasRowLabels ? 1 : 0;
  const width = rows[0].length - skip;
  const cells = rows.map((row) => {
    if (row.length - skip <= width)
      return Array.from({ length: width }, (_, at) => cellAt(row, at + skip));
    const extra = row[width + skip];
    throw faultAt(
      table,
      extra,
      `found ${describeValue(extra.text)}, expected the row to end after ${width} values, like the first`,
    );
  });
  // A single cell above a wider matrix is its title.
  const fits = header && (header.length === width || header.length === width + skip);
  if (header && !fits && header.length > 1) {
    throw faultAt(table, header[0], `found ${header.length} headings above ${width} values`);
  }
  return {
    cells,
    rowLabels: hasRowLabels ? rows.map((row) => labelOf(row[0])) : undefined,
    columnLabels: fits ? header?.slice(-width).map(labelOf) : undefined,
  };
}

/** A row or a column, with the labels that run along it. */
export function readVector(table: Table): { cells: readonly Cell[]; labels?: readonly string[] } {
  const { cells, rowLabels, columnLabels } = readBlock(table);
  if (cells[0].length === 1) return { cells: cells.map(([cell]) => cell), labels: rowLabels };
  if (cells.length === 1) return { cells: cells[0], labels: columnLabels };
  throw faultAt(
    table,
    cells[1][1],
    `found ${cells.length} rows of ${cells[0].length} values, expected one row or one column`,
  );
}
