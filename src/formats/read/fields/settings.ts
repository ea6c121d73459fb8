// Each setting as text. Its row in a sheet, its variable in a script, its flag and its control in
// the playground are all derived from this table.
import { type ProblemSettings, SETTING_NAMES, type SettingName } from "../../../core/host.ts";
import type { Problem } from "../../../core/index.ts";
import { readDegree, type Style } from "../cells/cell-values.ts";
import {
  negationWords,
  objectiveWords,
  parseComposition,
  parseNegation,
  parseObjective,
} from "./operator-text.ts";

interface SettingText<Name extends SettingName> {
  /** Its label in the playground. */
  readonly title: string;
  /** The words that it may be, if there are only a few, each with its label in the playground. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What follows its flag in the command's help, and what the help says of it. */
  readonly help: readonly [argument: string, meaning: string];
  /** Whether it may have a value for each equation. `write` then puts spaces between them. */
  readonly takesList?: boolean;
  /** Its default as text, if sheets and links leave that out. */
  readonly unsaid?: string;
  /** Its cells in a sheet, if they are not just the words of its text. */
  cells?(value: ProblemSettings[Name]): string[];
  /** Throws a CellError for text that it cannot parse. The core checks the value. */
  read(text: string, style: Style): Problem[Name];
  write(value: ProblemSettings[Name]): string;
}

export const SETTINGS: { readonly [Name in SettingName]: SettingText<Name> } = {
  composition: {
    title: "Composition",
    choices: {
      "max-t": "Max-t",
      "min-s": "Min-s, such as min-max",
      "min-implication": "Min-implication",
      "max-average": "Max-average",
    },
    help: ["NAME", "max-t, min-s, min-implication, or max-average, which needs no t-norm"],
    unsaid: "max-t",
    read: parseComposition,
    write: String,
  },
  negation: {
    title: "Negation",
    help: ["NAME[:P]", "For the terms of A-: standard, product, sugeno:P or yager:P"],
    unsaid: "standard",
    read: parseNegation,
    write: (negation) => negationWords(negation).join(" "),
  },
  objective: {
    title: "Objective",
    help: [
      "TEXT",
      'sum, product, max or min of a term: "max c*x", "sum (x-c)^2".\nOr (c·x + C0) / (d·x + D0): "ratio D1,D2,… constants C0,D0"',
    ],
    unsaid: "sum c*x",
    cells: objectiveWords,
    read: parseObjective,
    write: (objective) => objectiveWords(objective).join(" "),
  },
  sense: {
    title: "Goal",
    choices: { min: "Minimise", max: "Maximise" },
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

/** Reads one number or a list. In "0,5" the comma is a decimal mark, and in "0.1,0.2" it is not. */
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

/** The cells that follow a setting's label in a sheet. There are none if its default is omitted. */
export function settingCells<Name extends SettingName>(
  name: Name,
  settings: ProblemSettings,
): string[] {
  const text = writeSetting(name, settings);
  if (text === SETTINGS[name].unsaid) return [];
  return SETTINGS[name].cells?.(settings[name]) ?? text.split(" ");
}

/** Calls `read` with each setting's name and parser. It should find the text and parse it. */
export const readSettings = (
  read: (name: SettingName, parse: (text: string, style: Style) => unknown) => unknown,
): Required<Pick<Problem, SettingName>> =>
  eachSetting((name) => read(name, SETTINGS[name].read)) as Required<Pick<Problem, SettingName>>;
