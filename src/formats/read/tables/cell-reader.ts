import { CellError, type Style, styleOf } from "../cells/cell-values.ts";
import { type Cell, faultAt, type Table } from "../cells/table.ts";

export type CellReader = <Value>(cell: Cell, read: (text: string, style: Style) => Value) => Value;

function* untypedTexts({ rows }: Table): Generator<string> {
  for (const row of rows) for (const { typed, text } of row) if (typed === undefined) yield text;
}

/** Reads cells in their table's style of numbers, and names the cell in any error. */
export function cellReader(table: Table): CellReader {
  const style = styleOf(untypedTexts(table));
  return (cell, read) => {
    if (cell.flaw) throw faultAt(table, cell, cell.flaw);
    try {
      return cell.typed === undefined
        ? read(cell.text, style)
        : read(String(cell.typed), { mark: "." });
    } catch (error) {
      throw error instanceof CellError ? faultAt(table, cell, error.message) : error;
    }
  };
}
