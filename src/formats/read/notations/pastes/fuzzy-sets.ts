// Zadeh writes a fuzzy set as 0.36/x1 + 0.4/x2: each degree over its element. The bar is no
// division and the plus is no sum, so such a set is rewritten as the list of its degrees.
import { describeValue } from "../../../../core/host.ts";
import { isNumbering } from "../../cells/labels.ts";
import type { FoundMatrix, Text } from "../../syntax/contents.ts";
import { LineError } from "../../syntax/tokens.ts";
import { hasScriptExtension } from "../script/dialects.ts";

const DEGREE = String.raw`(?:0?\.\d{1,17}|[01](?:\.0{0,9})?)`;
const ELEMENT = String.raw`\d{1,6}(?:\.\d{1,6})?(?![.\d]\d|\d)|\p{L}[\p{L}\p{N}]{0,30}(?:_\{\w{1,6}\}|_\w{1,30})?|\([^()\n]{1,30}\)|\\(?:text|mathrm)\{[^{}\n]{1,40}\}`;
const TERM = String.raw`\\[dt]?frac ?\{ ?(${DEGREE}) ?\} ?\{((?:[^{}\n]|\{[^{}\n]{0,30}\}){1,40})\}|(?<![\w.])(${DEGREE}) ?/ ?(${ELEMENT})`;
const SET = new RegExp(
  String.raw`((?:\\left ?)?(?:\\?\{|[([])\s{0,8})?(?:${TERM})(?:(?:\s{0,8}[+,;]\s{0,8}|\s{1,8})(?:${TERM}))+(\s{0,8}(?:\\right ?)?(?:\\?\}|[)\]]))?`,
  "gu",
);
const TERMS = new RegExp(TERM, "gu");

const PAIRS = new RegExp(String.raw`\b[bB]\}? ?= ?\\?\{ ?\(\p{L}[\w{}]{0,20}, ?${DEGREE}\)`, "u");

export interface FuzzySet {
  readonly line: number;
  readonly degrees: readonly string[];
  /** Its elements, if they are words. Numbered elements give the order instead. */
  readonly labels?: readonly string[];
}

export function withSetsAsLists(given: Text): { text: string; sets: FuzzySet[] } {
  const sets: FuzzySet[] = [];
  const pairs = hasScriptExtension(given) ? null : PAIRS.exec(given.text);
  if (pairs) {
    const line = given.line + given.text.slice(0, pairs.index).split("\n").length - 1;
    throw new LineError(line, "found a fuzzy set written as pairs. Write its degrees as a list");
  }
  if (!/\/|frac/.test(given.text)) return { text: given.text, sets };
  let [line, counted] = [given.line, 0];
  const text = given.text.replace(
    SET,
    (whole: string, open: string | undefined, ...rest: unknown[]) => {
      const [close, at] = rest.slice(-3) as [string | undefined, number];
      for (; counted < at; counted++) if (given.text[counted] === "\n") line++;
      const terms = [...whole.matchAll(TERMS)].map(
        ([, above, below, degree = above, element = below]) => ({
          degree,
          element: element.replace(/\\[a-z]+|[{}_]/g, "").trim(),
        }),
      );
      const elements = terms.map(({ element }) => element);
      const stems = new Set(elements.map((element) => element.replace(/\d+$/, "")));
      const numbers = elements.map((element) => /\d+$/.exec(element)?.[0] ?? "");
      const ordered = numbers.toSorted((left, right) => +left - +right);
      const isCounted = stems.size === 1 && isNumbering(ordered) && +ordered[0] <= 1;
      const hasBraces = open?.includes("{") === true && close !== undefined;
      // Fractions such as 1/2 + 1/3 are fractions, and in code 0.5/m + 0.3/n is arithmetic.
      const haveDegrees =
        !stems.has("") ||
        terms.some(({ degree }) => degree.includes(".") || (degree === "0" && hasBraces));
      const mayBeSet =
        haveDegrees &&
        new Set(elements).size === elements.length &&
        (hasBraces || !hasScriptExtension(given));
      const isInOrder = isCounted && String(numbers) === String(ordered);
      const isSet =
        hasBraces ||
        /\S\s*\+/.test(whole) ||
        (isCounted && !stems.has("")) ||
        (isInOrder && (open !== undefined || given.isVector));
      const isAlone =
        /(?:^|[=:]|\\quad)[\s$&]*$/.test(given.text.slice(Math.max(0, at - 30), at)) ||
        (given.isVector && !open);
      if (!mayBeSet || !isAlone || (open === undefined) !== (close === undefined)) return whole;
      if (!isSet && (open === undefined || !/^\d/.test(elements[0]))) return whole;
      if (!isSet)
        throw new LineError(
          line,
          `found ${describeValue(whole)}, which may be divisions or a fuzzy set. Write the values themselves`,
        );
      if (elements.some((element) => element.includes(",")))
        throw new LineError(
          line,
          "found a relation written as a fuzzy set of pairs. Write it as a matrix",
        );
      const degrees = (
        isCounted ? ordered.map((number) => terms[numbers.indexOf(number)]) : terms
      ).map(({ degree }) => degree);
      sets.push({ line, degrees, labels: isCounted ? undefined : elements });
      return `[${degrees.join(", ")}]${whole.replace(/[^\n]/g, "")}`;
    },
  );
  return { text, sets };
}

/** Says of each list that came from a set that it did, and gives it the set's elements as labels. */
export function withElements(matrix: FoundMatrix, sets: readonly FuzzySet[]): FoundMatrix {
  const [table] = matrix.tables;
  const cells = sets.length > 0 && table ? table.rows.flat() : [];
  const set = sets.find(
    ({ line, degrees }) =>
      cells[0]?.row === line &&
      String(degrees.map(Number)) === String(cells.map(({ text }) => Number(text))),
  );
  if (!set) return matrix;
  const labels = table.rows.length === 1 ? { columnLabels: set.labels } : { rowLabels: set.labels };
  return {
    ...matrix,
    tables: [{ ...table, labels }],
    steps: [...(matrix.steps ?? []), "as a fuzzy set"],
  };
}
