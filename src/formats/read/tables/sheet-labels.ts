// Says what a row of a sheet is from its first cell: the start of a section, or a title.
import type { Problem } from "../../../core/index.ts";
import { isNumeric, keywordOf } from "../cells/labels.ts";
import type { Cell, Row, Table } from "../cells/table.ts";
import { isFunctionSetting, isMeantAs, restatesSense } from "../fields/function-settings.ts";
import { eachSetting, SETTINGS } from "../fields/settings.ts";

/** The labels that start each field's row or block. A field with none is given inside another's. */
const LABELS = {
  tnorm: ["t-norm"],
  ...eachSetting((name) => [name]),
  transposed: ["transposed"],
  aPlus: ["A+"],
  aMinus: ["A-"],
  b: ["b"],
  c: ["cost", "costs", "c"],
  relation: null,
  names: null,
  limits: null,
  $schema: null,
} satisfies Record<keyof Problem, readonly string[] | null>;

export type Section = {
  [Field in keyof typeof LABELS]: (typeof LABELS)[Field] extends null ? never : Field;
}[keyof typeof LABELS];

/** The labels as a message lists them. */
export const SECTION_LABELS = Object.values(LABELS)
  .flatMap((labels) => (labels ? `"${labels[0]}"` : []))
  .join(", ");

const SECTIONS = new Map(
  Object.entries(LABELS).flatMap(([field, labels]) =>
    (labels ?? []).map((label) => [keywordOf(label), field as Section]),
  ),
);

/** Sheets saved before these labels existed may have them in a title, so they need a value. */
const NEWER_LABEL = /^(margin|transposed)\b(?!\W*(\d|(true|false|yes|no)$))/i;

/** Joins a setting's cells into one text, and restores the comma of an unquoted min(c, x). */
export function joinCells(texts: readonly string[]): string {
  let depth = 0;
  const parted = texts.map((text) => {
    const gap = depth > 0 ? ", " : " ";
    depth += text.split("(").length - text.split(")").length;
    return gap + text.replace(/^'/, "");
  });
  return parted.join("").trim();
}

/** The section that a row starts, if its first cell is one of the labels. */
export function sectionOf(row: Row): Section | undefined {
  const [{ text }] = row;
  if (row.length === 1 && NEWER_LABEL.test(text)) return undefined;
  const section = SECTIONS.get(keywordOf(text));
  if (!isFunctionSetting(section)) return section;
  const isMeant =
    row.length > 1 &&
    !isNumeric(row[1]) &&
    isMeantAs(section, joinCells(row.slice(1).map((cell) => cell.text)));
  return isMeant ? section : undefined;
}

/**
 * Whether one cell holds a setting, like "composition: min-s", unlike "Composition of the blend".
 */
function holdsFunctionSetting({ text }: Cell): boolean {
  const [, word = "", value = ""] = /^(\w+)[\s:=]+(.*)$/.exec(text) ?? [];
  const name = word.toLowerCase();
  if (!isFunctionSetting(name) || value === SETTINGS[name].unsaid) return false;
  return isMeantAs(name, value) && !/^(min|max)?[\s:]*c ?[*·] ?x$/i.test(value);
}

/** Whether a row such as "Objective, min c*x" only restates the default, and so may be a title. */
export function isRestatement(row: Row, { rows }: Table): boolean {
  if (row.length !== 2 || sectionOf(row) !== "objective") return false;
  return restatesSense(row[1].text, rows.find((other) => sectionOf(other) === "sense")?.[1]?.text);
}

/** Whether a row is a title or a comment, and cannot be a misspelt or misplaced setting. */
export function isRemark([first, ...others]: Row): boolean {
  if (first.text.startsWith("# ") && !others.some(isNumeric)) return true;
  const word = /^(t.?norm|\w{2,})\W+\w\S*$/i.exec(first.text)?.[1] ?? "";
  const isMisplaced =
    (SECTIONS.has(keywordOf(word)) &&
      !isFunctionSetting(keywordOf(word)) &&
      !NEWER_LABEL.test(first.text)) ||
    holdsFunctionSetting(first) ||
    /^relation\W*[<>≤≥]|^(min|max)\w*$/i.test(first.text);
  return others.length === 0 && !isNumeric(first) && !isMisplaced;
}
