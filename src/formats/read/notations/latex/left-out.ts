// Checks the formulas and words from which nothing was read. One that contradicts what was read is
// refused, and one that may add to the problem gets a warning.
import { describeValue } from "../../../../core/host.ts";
import { partOfVariable } from "../../fields/problem-parts.ts";
import { type MatrixValue, numberIn } from "../../syntax/matrix.ts";
import { LineError, listLines } from "../../syntax/tokens.ts";
import { type Definitions, partOfSymbol } from "./definitions.ts";
import { nameOf } from "./expression.ts";
import { isRelation, isSense, patternOf, type TexFormula } from "./formulas.ts";
import type { Item } from "./items.ts";

/** Whether a formula applies an operator to a matrix and also has b. S(A, b) only lists them. */
function isSystem(formula: TexFormula, known: Definitions): boolean {
  const isOperated = (item: Item, at: number): boolean =>
    known.get(item)?.rank === 2 &&
    partOfSymbol(item) !== "b" &&
    !/^[,)]$/.test(formula[at + 1]?.text ?? "");
  return (
    formula.some(isOperated) &&
    formula.some((item) => partOfSymbol(item) === "b" || (isRelation(item) && item.text !== "=")) &&
    formula.some(({ text }) => /^[xX∘]/.test(text))
  );
}

/** Whether a formula such as "b₂ = 0.4" or "a₁₂ = 0.6" agrees with its matrix. */
function agrees(formula: TexFormula, { rows }: MatrixValue, known: Definitions): boolean {
  const [{ text, index = "" }] = formula;
  const isCell = text.startsWith("a");
  const [i, j] = (index.includes(",") || !isCell ? index.split(",") : [...index]).map(Number);
  const cell = isCell ? rows[i - 1]?.[j - 1] : (rows[0][i - 1] ?? rows[i - 1]?.[0]);
  return (
    cell !== undefined && numberIn(cell) === numberIn(known.valueOf(formula.slice(-1)).rows[0][0])
  );
}

/**
 * Throws for a formula that contradicts what was read. Returns a warning of those that hold data.
 */
export function checkFormulas(
  source: string,
  formulas: readonly TexFormula[],
  known: Definitions,
): string[] {
  const lines: number[] = [];
  const parts = new Map(
    (["aPlus", "aMinus", "b", "c"] as const).map((part) => [part as string, known.part(part)]),
  );
  for (const formula of formulas) {
    const [{ text, line }] = formula;
    if (isSystem(formula, known))
      throw new LineError(
        line,
        "found a system that is not understood, expected one system such as A∘x ≥ b or x∘A = b",
      );
    const isEntry = /^(?:a[+-]?|b|c)_\d[\d,]*=(?:.*=)?#$/.test(patternOf(formula));
    const matrix = isEntry ? parts.get(partOfVariable(text) ?? "") : undefined;
    if (matrix && !matrix.mayHoldLabels) {
      if (agrees(formula, matrix, known)) continue;
      throw new LineError(
        line,
        `found another value for ${nameOf(formula[0])} than the one in its matrix, expected one problem`,
      );
    }
    const hasData = formula.some(
      (item, at) =>
        item.kind === "number" &&
        (item.text.includes(".") || /^\d+$/.test(formula[at + 1]?.index ?? "")),
    );
    const isCondition = formula.some((item) => isRelation(item) || /^[<>]$/.test(item.text));
    const namesVariable = formula.some((item) => /^x_\d/.test(nameOf(item)));
    if (
      isEntry ||
      (hasData && (isCondition || namesVariable)) ||
      (namesVariable && isCondition && formula.some(({ kind }) => kind === "number"))
    )
      lines.push(line);
  }
  return lines.length > 0 ? [`${source}: the formulas in ${listLines(lines)} were left out.`] : [];
}

/** Warns of a word such as "transpose" or "maximise" that had no effect on what was read. */
export function checkProse(source: string, items: readonly Item[], known: Definitions): string[] {
  const impliesChange = (item: Item): boolean =>
    /^transpos|^per ?cent/i.test(item.written) ||
    ((/^maximi[sz]/i.test(item.written) ||
      (isSense(item) && item.isProse === true && item.text === "max")) &&
      !known.settings.sense);
  const word = items.find(impliesChange);
  return word
    ? [
        `${source}, line ${word.line + 1}: the word ${describeValue(word.written)} was not acted on.`,
      ]
    : [];
}
