// What the user may say about their tables, where the reader cannot tell or has guessed wrongly.
import { describeValue, invalid, isRecord, mismatch, readFields } from "../../../core/host.ts";
import { shellQuoted } from "./shell-quoted.ts";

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

/** Quotes a flag's value so that a shell takes it as text, whatever signs a name has. */
export function flagValue(name: string, suffix = ""): string {
  const text = describeValue(name).slice(1, -1) + suffix;
  return /["$`!\\]/.test(text) ? shellQuoted(text) : `"${text}"`;
}

export const skipFlag = (name: string): string => `--skip ${flagValue(name)}`;

export const roleFlag = (name: string, word: RoleWord): string =>
  `--role ${flagValue(name, `=${word}`)}`;

export const isRoleWord = (word: unknown): word is RoleWord =>
  ROLE_WORDS.some((each) => each === word);

const CHECKS: Record<keyof Corrections, [expected: string, holds: (value: unknown) => boolean]> = {
  transposed: ["true or false", (value) => typeof value === "boolean"],
  bColumn: ["text", (value) => typeof value === "string"],
  skip: [
    "a list of names",
    (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
  ],
  roles: [
    `for each name one of ${ROLE_WORDS.join(", ")}`,
    (value) => isRecord(value) && Object.values(value).every(isRoleWord),
  ],
  empty: ["0", (value) => value === 0],
};

/** For a program's options, where a misspelt one would leave a row in the problem unnoticed. */
export function checkCorrections(given: Corrections): void {
  const keys = Object.keys(CHECKS) as (keyof Corrections)[];
  const fields = readFields(given, keys, "options");
  for (const key of keys) {
    const [expected, holds] = CHECKS[key];
    if (fields[key] !== undefined && !holds(fields[key]))
      throw invalid(mismatch(`options.${key}`, fields[key], expected));
  }
}
