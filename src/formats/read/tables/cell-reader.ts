import { CellError, type Style, styleOf } from "../cells/cell-values.ts";
import { type Cell, errorAt, type Table } from "../cells/table.ts";

export type CellReader = <Value>(cell: Cell, read: (text: string, style: Style) => Value) => Value;

function* untypedTexts({ rows }: Table): Generator<string> {
  for (const row of rows) for (const { typed, text } of row) if (typed === undefined) yield text;
}

/**
 * Returns a function that reads a cell with its table's decimal mark, and names it in any error.
 */
export function cellReader(table: Table): CellReader {
  const style = styleOf(untypedTexts(table));
  return (cell, read) => {
    if (cell.error) throw errorAt(table, cell, cell.error);
    try {
      return cell.typed === undefined
        ? read(cell.text, style)
        : read(String(cell.typed), { mark: "." });
    } catch (error) {
      throw error instanceof CellError ? errorAt(table, cell, error.message) : error;
    }
  };
}
