// Telling labels from values, and comparing labels.
import { looksNumeric } from "./cell-values.ts";
import { toAscii } from "./digits.ts";
import type { Cell, Row } from "./table.ts";

export const isNumeric = (cell: Cell): boolean =>
  cell.typed !== undefined || cell.flaw !== undefined || looksNumeric(cell.text);

const MISTYPED = /^[+\-.,]?\d[\d.,]{0,30}\S?[\d.,]{0,30}$/;
const MISSING = /^(nan|-?inf(inity)?|n\/?a|#\S+|\.\.\.|[-?…⋯⋮⋱]|\\[cdlv]?dots|=.*)$/i;

/** `**0.9**`, `~0.9`, `\sqrt{0.9}`: a number in something that we don't know. */
const isDressed = (text: string): boolean =>
  /\d[.,]\d|^\W+[01]\W+$/.test(text) && !/\p{L}/u.test(text.replace(/\\[a-z]+|<\/?\w+>/gi, ""));

const R_MARKER = /^\[(,\d+|\d+,)\]$/;
const DATE = /^\d{1,4}([-./])\d\d?\1\d{1,4}\b/;

/** Whether a cell is meant as a value, even a faulty or a missing one. */
export function isValue(cell: Cell): boolean {
  if (isNumeric(cell)) return true;
  const text = toAscii(cell.text);
  if (R_MARKER.test(text) || /^\d+-\d+-\d+$/.test(text)) return false;
  return MISTYPED.test(text) || MISSING.test(text) || (isDressed(text) && !DATE.test(text));
}

const isName = ({ text }: Cell): boolean =>
  R_MARKER.test(text) ||
  DATE.test(text) ||
  (/[\p{L}\p{So}]/u.test(text) && !/^(true|false|none|null|missing)$/i.test(text));

/** Signs and truth values may stand among labels, but cannot be all of them. */
export const areLabels = (cells: Row): boolean => !cells.some(isValue) && cells.some(isName);

export const wholeNumberOf = (text: string): number =>
  /^\d{1,15}$/.test(toAscii(text)) ? Number(toAscii(text)) : NaN;

/** 0, 1, 2 or 2021, 2022. */
export const isNumbering = (texts: readonly string[]): boolean =>
  texts.length > 0 &&
  texts.every((text, at) => wholeNumberOf(text) === wholeNumberOf(texts[0]) + at);

/** A leading apostrophe is how spreadsheets mark text, and how `writeSheet` keeps a name text. */
export const labelOf = (cell: Cell): string => cell.text.replace(/^'/, "");

/** R's [1,] and [,1] say only that there are no names. */
export const labelsOf = (cells: Row): string[] | undefined =>
  cells.every(({ text }) => R_MARKER.test(text)) ? undefined : cells.map(labelOf);

export const foldLabel = (label = ""): string => label.normalize("NFKC").toLowerCase();

/** The first label that stands where another of the same list should. Renaming is no such fault. */
export function firstMisplaced(labels: readonly string[], expected: readonly string[]): number {
  // One tool counts from 0 and another from 1.
  if (isNumbering(labels) && isNumbering(expected)) return -1;
  const known = new Set(expected.map((label) => foldLabel(label)));
  return labels.findIndex(
    (label, at) =>
      label && foldLabel(label) !== foldLabel(expected[at]) && known.has(foldLabel(label)),
  );
}

/** A keyword in any spelling: "A⁺", "a_plus" and "A +" are all "aplus". */
export const keywordOf = (text: string): string =>
  foldLabel(text.slice(0, 100))
    .replace(/\+/, "plus")
    .replace(/[-−–][\s:}$]*$/, "minus")
    .replace(/[^\p{L}\p{N}]/gu, "");
