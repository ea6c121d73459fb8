// Splits a passage's items into formulas, and a formula into its sides.
import type { Item } from "./items.ts";

export type TexFormula = readonly Item[];

export const isRelation = ({ kind, text }: Item): boolean =>
  kind === "sign" && /^[<>]?=$/.test(text);

export const isSense = (item?: Item): boolean =>
  item?.kind === "sign" && /^(min|max)$/.test(item.text);

const isOperator = (item?: Item): boolean =>
  item?.kind === "sign" && /^(?:[-+*/∘∨∈→]|[<>]?=|\^.+)$/.test(item.text);

const isOpener = ({ kind, text }: Item): boolean => kind === "sign" && /^[([]$/.test(text);

const isCloser = ({ kind, text }: Item): boolean => kind === "sign" && /^[)\]]$/.test(text);

const depthChange = (item: Item): number => Number(isOpener(item)) - Number(isCloser(item));

/** Whether a formula goes on across a soft break, because it could not end or start there. */
function continues(before: Item, after: Item): boolean {
  const isFactor = before.kind === "number" && !before.isProse && after.kind === "array";
  const awaitsOperand = isOperator(before) && !before.text.startsWith("^");
  return awaitsOperand || isOperator(after) || isSense(before) || isFactor;
}

export function formulasOf(items: readonly Item[]): TexFormula[] {
  const formulas: Item[][] = [];
  let current: Item[] = [];
  let [depth, hasRelation, isAfterBreak] = [0, false, false];
  const finish = (): void => {
    if (current.length > 0) formulas.push(current);
    [current, depth, hasRelation] = [[], 0, false];
  };
  for (const [at, item] of items.entries()) {
    if (item.kind === "softBreak") {
      isAfterBreak = true;
      continue;
    }
    const last = current.at(-1);
    const isInside = depth > 0 && !(last?.isProse && item.kind === "array" && !isOpener(last));
    if (last && isAfterBreak && !isInside && !continues(last, item)) finish();
    // One definition may follow another with nothing between them.
    else if (last && hasRelation && depth === 0 && startsDefinition(items, at, last, current[0])) {
      const isCopy =
        !item.spaced && current[0].text[0] === item.text[0] && isRenderedCopy(current, items, at);
      if (isCopy) current = [];
      finish();
    }
    isAfterBreak = false;
    // The commas of "b = 0.3, 0.4" and of "0,5x" end nothing.
    const next = items[at + 1];
    const isInList =
      item.text === "," &&
      last?.kind === "number" &&
      next?.kind === "number" &&
      hasRelation &&
      (!next.spaced || current.length < 4 || current.at(-2)?.text === ",");
    if (item.kind === "hardBreak" || (depth === 0 && /^[,;]$/.test(item.text) && !isInList)) {
      finish();
      continue;
    }
    const mayStartObjective = isSense(item) && depth === 0 && !hasRelation;
    if (mayStartObjective && current.every(({ kind }) => kind !== "array")) finish();
    depth = Math.max(0, depth + depthChange(item));
    hasRelation ||= depth === 0 && isRelation(item);
    current.push(item);
  }
  finish();
  return formulas.map(withoutDomains).filter((formula) => formula.length > 0);
}

function startsDefinition(items: readonly Item[], at: number, last: Item, first: Item): boolean {
  const { kind, text, line } = items[at];
  const sign = items[at + (items[at + 1]?.text === "^T" ? 2 : 1)];
  if (kind !== "symbol" || text.startsWith("x") || sign?.text !== "=") return false;
  return (
    last.kind === "array" ||
    isCloser(last) ||
    last.text === "^T" ||
    (!isOperator(last) && (last.line < line || text === first.text))
  );
}

/** Copied from a web page, a formula comes twice: first as it is shown, and then as its source. */
function isRenderedCopy(shown: TexFormula, items: readonly Item[], at: number): boolean {
  const digitsOf = ({ kind, text, index, matrix }: Item): string =>
    (matrix
      ? matrix.rows.flatMap((row) => row.map((cell) => cell.text)).join("")
      : kind === "number"
        ? text
        : (index ?? "")
    ).replace(/\D/g, "");
  const wanted = shown.map(digitsOf).join("");
  let found = "";
  for (let next = at; next < items.length && found.length < wanted.length; next++)
    found += digitsOf(items[next]);
  return found === wanted && shown.every(({ kind }) => kind !== "array");
}

/** Leaves out each "∈ [0, 1]^n" and "∈ R^n", which only says what kind of thing this is. */
function withoutDomains(formula: TexFormula): TexFormula {
  const kept: Item[] = [];
  for (let at = 0; at < formula.length; at++) {
    const ahead = formula[at].text === "∈" ? formula.slice(at + 1, at + 6) : [];
    const length =
      ahead.map(({ text }) => text).join("") === "[0,1]" ? 5 : ahead[0]?.kind === "symbol" ? 1 : 0;
    if (length === 0) kept.push(formula[at]);
    else at += length + (formula[at + length + 1]?.text.startsWith("^") ? 1 : 0);
  }
  return kept;
}

/** Splits at the signs that stand outside all brackets. */
export function splitAt(
  formula: TexFormula,
  isSign: (item: Item) => boolean,
): { pieces: TexFormula[]; signs: Item[] } {
  const pieces: Item[][] = [[]];
  const signs: Item[] = [];
  let depth = 0;
  for (const item of formula) {
    depth += depthChange(item);
    if (depth === 0 && isSign(item)) {
      signs.push(item);
      pieces.push([]);
    } else pieces[pieces.length - 1].push(item);
  }
  return { pieces, signs };
}

/** Drops a pair of brackets that encloses the whole formula. */
export function unwrapped(formula: TexFormula): TexFormula {
  const inside = formula.slice(1, -1);
  let depth = 0;
  const staysInside = (item: Item): boolean => {
    depth += depthChange(item);
    return depth >= 0;
  };
  const isWrapped =
    inside.length > 0 && isOpener(formula[0]) && isCloser(formula[formula.length - 1]);
  return isWrapped && inside.every(staysInside) ? inside : formula;
}

/** Whether numbers are written out in it: a matrix, or a list in brackets. */
export const holdsValues = (formula: TexFormula): boolean =>
  formula.some((item, at) => {
    if (!isOpener(item)) return item.kind === "array";
    const ahead = formula.slice(at + 1, at + 6).filter(({ text }) => !/^[-,;/]$/.test(text));
    return ahead[0]?.kind === "number" && ahead[1]?.kind === "number";
  });

/** A formula as text for patterns to match, such as "c^Tx". A number is "#" and a matrix is "@". */
export const patternOf = (formula: TexFormula): string =>
  formula.length > 200
    ? "…"
    : formula
        .map(({ kind, text, index }) =>
          kind === "number" ? "#" : kind === "array" ? "@" : index ? `${text}_${index}` : text,
        )
        .join("");
