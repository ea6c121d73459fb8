import { CellError, type DecimalMark, decimalMarkOf, looksNumeric } from "./cell-values.ts";
import { type Cell, faultAt, type Table } from "./table.ts";

export const isNumeric = (cell: Cell): boolean =>
  cell.typed !== undefined || looksNumeric(cell.text);

export type CellReader = <Value>(
  cell: Cell,
  read: (text: string, mark: DecimalMark) => Value,
) => Value;

/** Reads cells by their table's decimal mark, and names the cell in any error. */
export function cellReader(table: Table): CellReader {
  const texts = table.rows.flatMap((row) =>
    row.filter((cell) => cell.typed === undefined).map((cell) => cell.text),
  );
  const mark = decimalMarkOf(texts);
  return (cell, read) => {
    try {
      if (cell.typed !== "date") return read(cell.text, cell.typed === undefined ? mark : ".");
      throw new CellError(
        "found a date, expected a number. A spreadsheet turns 1/3 into a date: type =1/3",
      );
    } catch (error) {
      throw error instanceof CellError ? faultAt(table, cell, error.message) : error;
    }
  };
}
