// Reads one cell's number or right side as people type it: 0.5, 0,5, 50%, 1/2 or >= 0.5. Text that
// could be either of two numbers, such as 1,234, is read as the table's other cells suggest, and is
// refused if they do not settle it. The playground loads this file at once, so it stays small.
import { describeValue } from "../../../core/host.ts";
import type { Relation } from "../../../core/index.ts";
import { ARABIC_DIGIT, INVISIBLE, toAscii } from "./digits.ts";
import type { Cell } from "./table.ts";

/** Says what was found and what was expected. The caller adds the place. */
export class CellError extends Error {}

/** Thrown for text that could be either of two numbers. */
class AmbiguousNumberError extends CellError {}

/** How a table writes its numbers, as far as its unambiguous cells show. */
export interface Style {
  /** The decimal mark. */
  readonly mark?: "." | "," | "both";
  /** What a slash means. Persian writes 0.36 as 0/36. */
  readonly slash?: "fraction" | "decimal";
}

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;

/** Matches 1,234 and 1.234, which are a thousand times larger in some countries than in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Matches a number with thousands separators, such as 1.250,00 or 1'250.5. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** Longer text is no number, and isn't worth taking apart. */
const LONGEST_NUMBER = 400;

/** Drops spreadsheets' text markers and currency signs, and reads (5) and 5- as −5. */
function normalise(text: string): string {
  return toAscii(text.replace(INVISIBLE, ""))
    .replace(/(?<![\d.,])[¼-¾⅐-⅞](?![\d.,])/, (fraction) => fraction.normalize("NFKC"))
    .replace(/٬/g, "'")
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/(?<!\d)[$€£¥￥]|[$€£¥￥](?!\d)/g, "")
    .trim()
    .replace(/^\((.*)\)$|^(\d.*)-$/, "-$1$2")
    .replace(/^([+-]) +/, "$1");
}

export function styleOf(texts: Iterable<string>): Style {
  const marks = new Set<"." | ",">();
  const slashed: Slashed[] = [];
  for (const text of texts) {
    if (text.length > LONGEST_NUMBER || (marks.has(".") && /^[\d.]*$/.test(text))) continue;
    const number = toAscii(text).replace(/^[<>=≤≥\s-]+|\s?%$/g, "");
    const mark = /[.,]/.exec(number)?.[0] as "." | "," | undefined;
    if (mark && PLAIN.test(number) && !AMBIGUOUS.test(number)) marks.add(mark);
    const [, above, below] = /^(\d+)\/(\d+)$/.exec(number) ?? [];
    if (above) slashed.push({ above: Number(above), below, isArabic: ARABIC_DIGIT.test(text) });
  }
  return { mark: marks.size === 2 ? "both" : [...marks][0], slash: slashOf(slashed) };
}

interface Slashed {
  readonly above: number;
  readonly below: string;
  readonly isArabic: boolean;
}

/** Hardly anyone writes 0 as a fraction, except among others like it: 0/4, 1/4, 3/4. */
function slashOf(numbers: readonly Slashed[]): Style["slash"] {
  const zeros = numbers.filter(({ above }) => above === 0);
  const proper = numbers.filter(({ above, below }) => above > 0 && above <= Number(below));
  const denominators = new Set(proper.map(({ below }) => below));
  const areFractions =
    proper.length > zeros.length || zeros.every(({ below }) => denominators.has(below));
  if (numbers.some(({ isArabic }) => isArabic)) return areFractions ? undefined : "decimal";
  return areFractions && proper.length > 0 ? "fraction" : undefined;
}

function decimalOf(text: string, { mark }: Style): number {
  if (AMBIGUOUS.test(text)) {
    const own = text.includes(",") ? "," : ".";
    const isDecimal = mark === own || (own === "." && !mark);
    const [small, large] = [text.replace(",", "."), text.replace(own, "")];
    if (isDecimal) return Number(small);
    throw new AmbiguousNumberError(
      `found "${text}", which may mean ${small} or ${large}. Write ${large}, or add a fourth decimal`,
    );
  }
  if (PLAIN.test(text)) return Number(text.replace(",", "."));
  const [, whole, , fraction = "0"] = GROUPED.exec(text) ?? [];
  return whole ? Number(`${whole.replace(/[^\d+-]/g, "")}.${fraction}`) : NaN;
}

/** Returns NaN for text that is no number. Throws a CellError if it could be either of two. */
export function numberOf(given: string, style: Style): number {
  // Most cells are plain decimals, and need none of the work below.
  if (/^\d+(\.\d{1,2}|\.\d{4,})?$|^0\.\d+$/.test(given)) return Number(given);
  if (given.length > LONGEST_NUMBER) return NaN;
  const text = normalise(given);
  if (/^-?\d+\/\d+$/.test(text)) {
    const decimal = text.replace("/", ".");
    if (style.slash === "decimal") return Number(decimal);
    if (!style.slash && (ARABIC_DIGIT.test(given) || /^-?0\/(?!1$)/.test(text)))
      throw new AmbiguousNumberError(
        `found "${given}", which may be a fraction or, as Persian writes it, ${decimal}. Write it with a decimal point`,
      );
  }
  const parts = text.split(/ *(?:\/\/?|⁄) */);
  if (parts.length === 2) return decimalOf(parts[0], style) / decimalOf(parts[1], style);
  if (!text.endsWith("%")) return decimalOf(text, style);
  // Moving the point in the text keeps 7% exactly 0.07.
  const [digits, exponent] = decimalOf(text.slice(0, -1).trim(), style).toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - 2}`);
}

type Written = Pick<Cell, "text" | "typed">;

/** A cell's number, for a comparison. It never throws, and takes any comma for a decimal mark. */
export function numberOrNaN({ text, typed }: Written): number {
  try {
    return typed ?? numberOf(text, { mark: text.includes(",") ? "," : "." });
  } catch {
    return NaN;
  }
}

export const isDegree = (cell: Written): boolean => Math.abs(numberOrNaN(cell) - 0.5) <= 0.5;

/** Whether a cell holds a number, and one outside 0 to 1. */
export const isNoDegree = (cell: Written): boolean => Math.abs(numberOrNaN(cell) - 0.5) > 0.5;

/** Reads any finite number. */
export function readCost(text: string, style: Style): number {
  const value = numberOf(text, style);
  if (Number.isFinite(value)) return value + 0;
  throw new CellError(
    text
      ? `found ${describeValue(text)}, expected a number`
      : "found an empty cell, expected a number, such as 0",
  );
}

/** Reads a membership degree: a number from 0 to 1. */
export function readDegree(text: string, style: Style): number {
  const value = readCost(text, style);
  if (value >= 0 && value <= 1) return value;
  throw new CellError(`found ${describeValue(text)}, expected a number from 0 to 1`);
}

export interface RightSide {
  readonly relation: Relation;
  readonly b: number | readonly [number, number];
}

const RELATION = /^'?(<=|[≤⩽≦]|>=|[≥⩾≧]|=|\\leq?|\\geq?)\s*/;

export function relationOf(text: string): Relation | undefined {
  const sign = RELATION.exec(text)?.[1];
  return sign === undefined ? undefined : /[<≤⩽≦l]/.test(sign) ? "<=" : sign === "=" ? "=" : ">=";
}

/** Reads 0.5, >= 0.5, <= 0.5, or an interval written as 0.2..0.5 or [0.2, 0.5]. */
export function readRightSide(given: string, style: Style): RightSide {
  const text = given.replace(/[＜-＞［］，；،؛]/g, toAscii);
  const inner = /^\[(.*)\]$/.exec(text)?.[1];
  const ends =
    inner === undefined
      ? text.split(/\.\.| to /)
      : inner.split(inner.includes(";") ? ";" : /,\s/.test(inner) ? /,\s/ : ",");
  if (ends.length !== 2) {
    const isQuoted = text.startsWith('="');
    return {
      relation: relationOf(text) ?? "=",
      b: readDegree(isQuoted ? text : text.replace(RELATION, ""), style),
    };
  }
  const [low, high] = ends.map((end) => readDegree(end.trim(), style));
  if (low > high) throw new CellError(`found ${describeValue(text)}, expected the low end first`);
  return { relation: "=", b: [low, high] };
}

export function writeRightSide(b: number | readonly number[], relation: Relation): string {
  if (typeof b !== "number") return `${b[0]}..${b[1]}`;
  return relation === "=" ? String(b) : `${relation} ${b}`;
}

/** Whether text is meant as a value, even a faulty one, and not as a label. */
export function looksNumeric(text: string): boolean {
  if (!/\p{N}/u.test(text)) return false;
  try {
    return (
      Number.isFinite(numberOf(text, { mark: "." })) || Boolean(readRightSide(text, { mark: "." }))
    );
  } catch (error) {
    return error instanceof AmbiguousNumberError;
  }
}
