// What the user may say about their tables, where the reader cannot tell or has guessed wrongly.

/** The words of --role, for what a row or a column is. */
export const ROLE_WORDS = ["equation", "variable", "a-minus", "b", "cost", "names"] as const;

export type RoleWord = (typeof ROLE_WORDS)[number];

export interface Corrections {
  /** Whether the matrices have a row for each variable, as in x∘A = b. */
  readonly transposed?: boolean;
  /** The heading, letter or number of the column that holds b. */
  readonly bColumn?: string;
  /** The rows and columns to leave out, each by its name, its row's number or its column's letter. */
  readonly skip?: readonly string[];
  /** What some rows and columns are, each under its name: `{ Total: "variable" }`. */
  readonly roles?: Readonly<Record<string, RoleWord>>;
  /** What a matrix's empty cells are. Without it they are refused. */
  readonly empty?: 0;
}
