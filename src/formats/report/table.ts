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

/** Makes a table of the values, with a heading for each row and each column. */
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

/** The indices of at most `most` rows, in order. Notable rows are kept before the others. */
export function rowsToShow({ rows, isNotable }: AnswerTable, most: number): number[] {
  const all = [...rows.slice(1).keys()];
  if (all.length <= most) return all;
  const notable = isNotable ? all.filter(isNotable) : [];
  return [...new Set([...notable.slice(0, most), ...all.slice(0, most)])]
    .slice(0, most)
    .sort((one, other) => one - other);
}
