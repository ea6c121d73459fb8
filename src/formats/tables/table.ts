import { type BifreError, invalid } from "../../core/errors.ts";

export interface Cell {
  /** Trimmed. */
  readonly text: string;
  /** Set if the file itself typed the cell, as a workbook does. */
  readonly typed?: number | "date";
  /** From 0, as in the file. */
  readonly row: number;
  readonly column: number;
}

/** The cells of a file, a sheet or pasted text, without its empty rows and columns. */
export interface Table {
  /** What to call it in a message. */
  readonly source: string;
  /** Rows may differ in length, and never end in an empty cell. */
  readonly rows: readonly (readonly Cell[])[];
}

export function tableOf(source: string, values: readonly (readonly unknown[])[]): Table {
  const filled = new Set<number>();
  const all = values.map((row, rowIndex) =>
    Array.from(row, (value, column): Cell => {
      const text = String(value ?? "")
        .replace(/[\u200b\ufeff]/g, "")
        .trim();
      if (text) filled.add(column);
      const typed = typeof value === "number" ? value : value instanceof Date ? "date" : undefined;
      return { text, typed, row: rowIndex, column };
    }),
  );
  const rows = all.map((row) =>
    row
      .slice(0, row.findLastIndex((cell) => cell.text) + 1)
      .filter((cell) => filled.has(cell.column)),
  );
  return { source, rows: rows.filter((row) => row.length > 0) };
}

/** A spreadsheet's name for a cell: B3. */
function reference({ row, column }: Cell): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return `${letters}${row + 1}`;
}

export function faultAt({ source }: Table, cell: Cell | undefined, cause: string): BifreError {
  const path = cell ? `${source}, cell ${reference(cell)}` : source;
  return invalid({ path, message: `${path}: ${cause}.` });
}

/** A row's cell, or the empty one that would follow its last. */
export function cellAt(row: readonly Cell[], index: number): Cell {
  const last = row[row.length - 1];
  return row[index] ?? { text: "", row: last.row, column: last.column + index - row.length + 1 };
}

/** A leading apostrophe is how spreadsheets mark text, and how `writeSheet` keeps a name text. */
export const labelOf = (cell: Cell): string => cell.text.replace(/^'/, "");

/** The first label that stands where another of the same list should. Renaming is no such fault. */
export function firstMisplaced(labels: readonly string[], expected: readonly string[]): number {
  const fold = (label = ""): string => label.normalize("NFKC").toLowerCase();
  const known = new Set(expected.map((label) => fold(label)));
  return labels.findIndex(
    (label, at) => label && fold(label) !== fold(expected[at]) && known.has(fold(label)),
  );
}

/** A keyword in any spelling: "A⁺", "a_plus" and "A +" are all "aplus". */
export const keywordOf = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\+/, "plus")
    .replace(/[-−–][\s:}]*$/, "minus")
    .replace(/[^a-z0-9]/g, "");
