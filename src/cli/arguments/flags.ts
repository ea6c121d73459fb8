// Splits the command line into flags and positional words.
import { parseArgs } from "node:util";
import {
  callOf,
  invalid,
  mismatch,
  type QueryKey,
  type QuestionName,
  questionNames,
} from "../../core/host.ts";
import { numberOf } from "../../formats/read/cells/cell-values.ts";
import { eachSetting } from "../../formats/read/fields/settings.ts";

const text = { type: "string" } as const;
const texts = { type: "string", multiple: true } as const;
const flag = { type: "boolean" } as const;

const OPTIONS = {
  tnorm: text,
  parameter: text,
  "a-plus": text,
  "a-minus": text,
  b: text,
  c: text,
  x: text,
  "b-column": text,
  skip: texts,
  role: texts,
  empty: text,
  transposed: flag,
  encoding: text,
  relation: text,
  ...eachSetting(() => text),
  work: text,
  gap: text,
  "time-limit": text,
  cases: text,
  vary: texts,
  equations: text,
  variables: text,
  seed: text,
  bipolar: flag,
  difficulty: text,
  url: text,
  job: flag,
  json: flag,
  format: text,
  all: flag,
  verbose: flag,
  help: { ...flag, short: "h" },
  version: { ...flag, short: "v" },
} as const;

/** The options that belong to single questions, such as --max. */
const QUESTION_OPTIONS = Object.fromEntries(
  questionNames().flatMap((name) =>
    Object.entries(callOf(name).query ?? {}).map(([key, kind]) => [
      key,
      kind === "switch" ? flag : text,
    ]),
  ),
);

export type Flags = {
  readonly [Name in keyof typeof OPTIONS]?: (typeof OPTIONS)[Name] extends typeof texts
    ? string[]
    : (typeof OPTIONS)[Name] extends typeof text
      ? string
      : boolean;
} & { readonly [Name in QueryKey<QuestionName>]?: string | boolean };

export const usageError = (message: string): Error => invalid({ path: "", message });

export function readArguments(given: readonly string[]): { flags: Flags; words: string[] } {
  // Rewrites "--c -1" as "--c=-1", since Node would take the negative number for another option.
  const args = given
    .join("\0")
    .replace(/(--[a-z-]+)\0(?=-[\d.])/g, "$1=")
    .split("\0")
    .filter(Boolean);
  try {
    const { values, positionals } = parseArgs({
      args,
      options: { ...OPTIONS, ...QUESTION_OPTIONS },
      allowPositionals: true,
    });
    return { flags: values, words: positionals };
  } catch (error) {
    throw usageError(`${(error as Error).message.split(". ")[0]}. See bifre --help.`);
  }
}

export function numberFlag(name: string, given: string | undefined): number | undefined {
  // "1,000" could mean 1 or 1000, so it is refused.
  const value = given === undefined ? undefined : /,\d{3}$/.test(given) ? NaN : numberOf(given, {});
  if (Number.isNaN(value)) throw invalid(mismatch(`--${name}`, given, "a number"));
  return value;
}
