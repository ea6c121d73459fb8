import { invalid, mismatch } from "../base/errors.ts";
import { describeRange, inRange, type ParameterRange } from "../operators/tnorms/families.ts";

export const NUMBER_IN_QUOTES = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?\s*$/;

export const UNIT_NUMBER = "a number from 0 to 1";

/** The number that a value holds or spells, or NaN. Adding 0 turns −0 into 0. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value + 0;
  return typeof value === "string" && NUMBER_IN_QUOTES.test(value) ? Number(value) + 0 : NaN;
}

export const isUnit = (value: number): boolean => value >= 0 && value <= 1;

export function readNumber(value: unknown, path: string, range: ParameterRange): number {
  const number = toNumber(value);
  if (!inRange(number, range)) throw invalid(mismatch(path, value, describeRange(range)));
  return number;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
