// An answer as a table, which the command and the playground show, and write as CSV or LaTeX.

/** A number is rounded only when it is shown. */
export type TableEntry = string | number;

export interface AnswerTable {
  readonly title: string;
  /** The first row and the first column are headings. */
  readonly rows: readonly (readonly TableEntry[])[];
  /** The significant digits to show, if not the usual. */
  readonly digits?: number;
  /** Whether a row, counted from under the headings, is one to look at first. */
  readonly isNotable?: (row: number) => boolean;
}

export function labelled(
  title: string,
  values: readonly (readonly TableEntry[])[],
  rowName: (row: number) => string,
  columnName: (column: number) => string,
  corner = "",
): AnswerTable {
  const headings = [corner, ...(values[0] ?? []).map((_, column) => columnName(column))];
  return { title, rows: [headings, ...values.map((row, at) => [rowName(at), ...row])] };
}
