// Numbers and right sides as people type them. Small enough for the page to load at once.
import { describeValue } from "../../core/errors.ts";
import type { Relation } from "../../core/problem.ts";

/** Says what was found and what was expected. The caller adds the place. */
export class CellError extends Error {}

/** The decimal mark that a file's other numbers show it to use. */
export type DecimalMark = "." | "," | "both" | "unknown";

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** 1,234 or 1.234, which is a thousand times larger in some countries than in others. */
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const GROUPED = /^([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

function normalise(text: string): string {
  return text
    .replace(/(\d)([¼-¾⅐-⅞])/, "$1 and $2")
    .normalize("NFKC")
    .replace(/[−–—‐]/g, "-")
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/[$€£¥]/g, "")
    .trim()
    .replace(/^\((.*)\)$|^(\d.*)-$/, "-$1$2")
    .replace(/^([+-]) +/, "$1");
}

export function decimalMarkOf(texts: Iterable<string>): DecimalMark {
  const marks = new Set<string>();
  for (const text of texts) {
    const number = text.replace(/^[−<>=≤≥\s]+|\s*%$/g, "");
    const mark = /[.,]/.exec(number)?.[0];
    if (mark && !marks.has(mark) && PLAIN.test(number) && !DOUBTFUL.test(number)) marks.add(mark);
  }
  return marks.size === 2 ? "both" : (([...marks][0] as "." | ",") ?? "unknown");
}

function decimalOf(text: string, mark: DecimalMark): number {
  if (DOUBTFUL.test(text)) {
    const own = text.includes(",") ? "," : ".";
    const isDecimal = mark === own || (own === "." && mark === "unknown");
    const [small, large] = [text.replace(",", "."), text.replace(own, "")];
    if (isDecimal) return Number(small);
    throw new CellError(
      `found "${text}", which may mean ${small} or ${large}. Write ${large}, or add a fourth decimal`,
    );
  }
  if (PLAIN.test(text)) return Number(text.replace(",", "."));
  const [, whole, , fraction = "0"] = GROUPED.exec(text) ?? [];
  return whole ? Number(`${whole.replace(/[^\d+-]/g, "")}.${fraction}`) : NaN;
}

/** Gives NaN for text that is no number, and throws a CellError for one that could be two. */
export function numberOf(given: string, mark: DecimalMark): number {
  if (/^\d+(\.\d{1,2}|\.\d{4,})?$|^0\.\d+$/.test(given)) return Number(given);
  const text = normalise(given);
  const parts = text.split(/ *[/⁄] */);
  if (parts.length === 2) return decimalOf(parts[0], mark) / decimalOf(parts[1], mark);
  if (!text.endsWith("%")) return decimalOf(text, mark);
  // Moving the point in the text keeps 7% exactly 0.07.
  const [digits, exponent] = decimalOf(text.slice(0, -1).trim(), mark).toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - 2}`);
}

export function readCost(text: string, mark: DecimalMark): number {
  const value = numberOf(text, mark);
  if (Number.isFinite(value)) return value + 0;
  throw new CellError(
    text
      ? `found ${describeValue(text)}, expected a number`
      : "found an empty cell, expected a number, such as 0",
  );
}

export function readDegree(text: string, mark: DecimalMark): number {
  const value = readCost(text, mark);
  if (value >= 0 && value <= 1) return value;
  throw new CellError(`found ${describeValue(text)}, expected a number from 0 to 1`);
}

export interface RightSide {
  readonly relation: Relation;
  readonly b: number | readonly [number, number];
}

const RELATION = /^'?(<=|≤|>=|≥|=|\\leq?|\\geq?)\s*/;

export function relationOf(text: string): Relation | undefined {
  const sign = RELATION.exec(text)?.[1];
  return sign === undefined ? undefined : /[<≤l]/.test(sign) ? "<=" : sign === "=" ? "=" : ">=";
}

/** 0.5, >= 0.5, <= 0.5, or an interval as 0.2..0.5 or [0.2, 0.5]. */
export function readRightSide(text: string, mark: DecimalMark): RightSide {
  const inner = /^\[(.*)\]$/.exec(text)?.[1];
  const ends =
    inner === undefined
      ? text.split(/\.\.| to /)
      : inner.split(inner.includes(";") ? ";" : /,\s/.test(inner) ? /,\s/ : ",");
  if (ends.length !== 2) {
    const isQuoted = text.startsWith('="');
    return {
      relation: relationOf(text) ?? "=",
      b: readDegree(isQuoted ? text : text.replace(RELATION, ""), mark),
    };
  }
  const [low, high] = ends.map((end) => readDegree(end.trim(), mark));
  if (low > high) throw new CellError(`found ${describeValue(text)}, expected the low end first`);
  return { relation: "=", b: [low, high] };
}

export function writeRightSide(b: number | readonly number[], relation: Relation): string {
  if (typeof b !== "number") return `${b[0]}..${b[1]}`;
  return relation === "=" ? String(b) : `${relation} ${b}`;
}

/** Whether text is meant as a value, even a faulty one, and not as a label. */
export function looksNumeric(text: string): boolean {
  try {
    return Number.isFinite(numberOf(text, ".")) || Boolean(readRightSide(text, "."));
  } catch {
    return DOUBTFUL.test(normalise(text));
  }
}
