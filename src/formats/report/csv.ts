import { asText, writeCsv } from "../write/csv.ts";
import type { AnswerTable, TableEntry } from "./table.ts";

/** Matches sets, inequalities and row numbers, which a spreadsheet opens unchanged. */
const OPENS_UNCHANGED = /^([[{∅<>]|\([\d.e-]+, [\d.e-]+[\])]|[1-9]\d{0,8}$|-$)/;

const cellOf = (entry: TableEntry): TableEntry =>
  typeof entry === "number" || OPENS_UNCHANGED.test(entry) ? entry : asText(entry);

/** Numbers keep every digit. Several tables each get their title, after an empty row. */
export function tablesAsCsv(tables: readonly AnswerTable[]): string {
  const rows = tables.flatMap(({ title, rows }, at) =>
    tables.length > 1 ? [...(at > 0 ? [[]] : []), [title], ...rows] : rows,
  );
  return rows.length > 0 ? writeCsv(rows.map((row) => row.map(cellOf))) : "";
}
