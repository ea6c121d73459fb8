import readXlsxFile from "read-excel-file/universal";
import { invalid } from "../../core/errors.ts";
import { type Table, tableOf } from "./table.ts";

export interface Sheet {
  readonly name: string;
  readonly table: Table;
}

/** The sheets of an .xlsx file that have anything in them. */
export async function readWorkbook(source: string, bytes: Uint8Array): Promise<Sheet[]> {
  const sheets = await readXlsxFile(new Uint8Array(bytes).buffer).catch(() => {
    throw invalid({
      path: source,
      message: `${source}: found a damaged or unknown kind of file, expected an .xlsx workbook.`,
    });
  });
  return sheets
    .map(({ sheet, data }) => ({
      name: sheet,
      table: tableOf(`${source}, sheet "${sheet}"`, data),
    }))
    .filter(({ table }) => table.rows.length > 0);
}
