import { CellError, readDegree, type Style, styleOf } from "../cells/cell-values.ts";
import { isBlank } from "../cells/labels.ts";
import { type Cell, errorAt, type Table } from "../cells/table.ts";

export type CellReader = <Value>(cell: Cell, read: (text: string, style: Style) => Value) => Value;

const EMPTY_ADVICE = ". If the empty cells of a matrix are zeros, give --empty 0";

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
      if (!(error instanceof CellError)) throw error;
      const mayBeZero = isBlank(cell) && read === readDegree && !table.isSpaced && !table.labels;
      throw errorAt(table, cell, error.message + (mayBeZero ? EMPTY_ADVICE : ""));
    }
  };
}
