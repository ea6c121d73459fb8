// Each setting as text. Its row in a sheet, its variable in a script, its flag and its control in the
// playground are all derived from this table.
import { type ProblemSettings, SETTING_NAMES, type SettingName } from "../core/host.ts";
import type { Problem } from "../core/index.ts";
import { readDegree, type Style } from "./tables/cell-values.ts";

interface SettingText<Name extends SettingName> {
  /** Its label in the playground. */
  readonly title: string;
  /** If it takes one of a few words: each, and how the playground puts it. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What follows its flag in the command's help, and what the help says of it. */
  readonly help: readonly [argument: string, meaning: string];
  /** Whether it may have a value for each equation. `write` then puts spaces between them. */
  readonly takesList?: boolean;
  /** Throws a CellError. What gets past it, the core checks. */
  read(text: string, style: Style): Problem[Name];
  write(value: ProblemSettings[Name]): string;
}

export const SETTINGS: { readonly [Name in SettingName]: SettingText<Name> } = {
  sense: {
    title: "Goal",
    choices: { min: "Minimise c·x", max: "Maximise c·x" },
    help: ["min|max", "Whether to minimise or maximise"],
    read: (text) => text.replace(/^(min|max)imi[sz]e$/i, "$1") as Problem["sense"],
    write: String,
  },
  tolerance: {
    title: "Tolerance",
    help: ["T", "Rounding to forgive in a row; 1e-4 for data with four decimals"],
    read: readDegree,
    write: String,
  },
  margin: {
    title: "Margin",
    help: ["M[,M…]", "Widen every right side, or each, for uncertain data"],
    takesList: true,
    read: readDegrees,
    write: (margin) => [margin].flat().join(" "),
  },
};

/** One number, or a list. A comma separates only if nothing else does, and it is no decimal mark. */
function readDegrees(text: string, style: Style): number | number[] {
  const inner = text
    .replace(/^\[(.*)\]$/s, "$1")
    .replace(/\s+%/g, "%")
    .trim();
  const isList = /[\s;]|,.*[.,]|\..*,|[e%].*,/i.test(inner);
  if (!isList) return readDegree(inner, style);
  const separator = /[\s;]/.test(inner) ? /\s*;\s*|,?\s+/ : ",";
  return inner.split(separator).map((item) => readDegree(item, style));
}

export const isSetting = (name: string | undefined): name is SettingName =>
  SETTING_NAMES.includes(name as SettingName);

export const eachSetting = <Value>(
  make: (name: SettingName) => Value,
): Record<SettingName, Value> =>
  Object.fromEntries(SETTING_NAMES.map((name) => [name, make(name)])) as Record<SettingName, Value>;

export const writeSetting = <Name extends SettingName>(
  name: Name,
  settings: ProblemSettings,
): string => SETTINGS[name].write(settings[name]);

/** `read` is given each setting's name and parser, and finds its text. */
export const readSettings = (
  read: (name: SettingName, parse: (text: string, style: Style) => unknown) => unknown,
): Required<Pick<Problem, SettingName>> =>
  eachSetting((name) => read(name, SETTINGS[name].read)) as Required<Pick<Problem, SettingName>>;
