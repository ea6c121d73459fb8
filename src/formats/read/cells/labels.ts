// Tells labels from values, and compares labels. A faulty value must count as a value: it is then
// refused, whereas a column of them that passed for labels would silently vanish.
import { looksNumeric } from "./cell-values.ts";
import { toAscii } from "./digits.ts";
import type { Cell, Row } from "./table.ts";

export const isNumeric = (cell: Cell): boolean =>
  cell.typed !== undefined || cell.error !== undefined || looksNumeric(cell.text);

/** A dash is how people write that a cell is empty on purpose. */
export const isBlank = ({ text }: Cell): boolean => /^[-–—]?$/.test(text);

const MISTYPED = /^[+\-.,]?\d[\d.,]{0,30}\S?[\d.,]{0,30}$/;
const MISSING = /^(nan|-?inf(inity)?|n\/?a|#\S+|\.\.\.|[-?…⋯⋮⋱]|\\[cdlv]?dots|=.*)$/i;

/** Whether text is a number inside unknown markup, such as `**0.9**`, `~0.9` or `\sqrt{0.9}`. */
const isMarkedUpNumber = (text: string): boolean =>
  /\d[.,]\d|^\W+[01]\W+$/.test(text) && !/\p{L}/u.test(text.replace(/\\[a-z]+|<\/?\w+>/gi, ""));

/** R prints [1,] and [,1] beside rows and columns that have no names. */
export const R_MARKER = /^\[(,\d+|\d+,)\]$/;
const DATE = /^\d{1,4}([-./])\d\d?\1\d{1,4}\b/;

/** Whether a cell is meant as a value, even a faulty or a missing one. */
export function isValue(cell: Cell): boolean {
  if (isNumeric(cell)) return true;
  const text = toAscii(cell.text);
  if (R_MARKER.test(text) || /^\d+-\d+-\d+$/.test(text)) return false;
  return MISTYPED.test(text) || MISSING.test(text) || (isMarkedUpNumber(text) && !DATE.test(text));
}

const isName = ({ text }: Cell): boolean =>
  R_MARKER.test(text) ||
  DATE.test(text) ||
  (/[\p{L}\p{So}]/u.test(text) && !/^(true|false|none|null|missing)$/i.test(text));

/** Signs and truth values may stand among labels, but cannot be all of them. */
export const areLabels = (cells: Row): boolean => !cells.some(isValue) && cells.some(isName);

export const wholeNumberOf = (text: string): number =>
  /^\d{1,15}$/.test(toAscii(text)) ? Number(toAscii(text)) : NaN;

/** Whether the texts are consecutive whole numbers, such as 0, 1, 2 or 2021, 2022. */
export const isNumbering = (texts: readonly string[]): boolean =>
  texts.length > 0 &&
  texts.every((text, at) => wholeNumberOf(text) === wholeNumberOf(texts[0]) + at);

/** A leading apostrophe is how spreadsheets mark text, and how `writeSheet` keeps a name text. */
export const labelOf = (cell: Cell): string => cell.text.replace(/^'/, "");

export const labelsOf = (cells: Row): string[] | undefined =>
  cells.every(({ text }) => R_MARKER.test(text)) ? undefined : cells.map(labelOf);

/** The form in which labels are compared. */
export const foldLabel = (label = ""): string => label.normalize("NFKC").toLowerCase();

/** The index of the first label that `expected` has elsewhere, or −1. New labels are allowed. */
export function firstMisplaced(labels: readonly string[], expected: readonly string[]): number {
  // Row numbers may start from 0 in one table and from 1 in the other.
  if (isNumbering(labels) && isNumbering(expected)) return -1;
  const known = new Set(expected.map((label) => foldLabel(label)));
  return labels.findIndex(
    (label, at) =>
      label && foldLabel(label) !== foldLabel(expected[at]) && known.has(foldLabel(label)),
  );
}

/** Pairs each of the space-separated words with one value, as entries for a Map. */
export const eachWord = <Value>(words: string, value: Value): [string, Value][] =>
  words.split(" ").map((word) => [word, value]);

/** A keyword in any spelling: "A⁺", "a_plus" and "A +" are all "aplus". */
export const keywordOf = (text: string): string =>
  foldLabel(text.slice(0, 100))
    .replace(/\+/, "plus")
    .replace(/[-−–][\s:}$]*$/, "minus")
    .replace(/[^\p{L}\p{N}]/gu, "");
