// Reads a passage's system, such as A∘x ≥ b: its relation, whether it is transposed, and the names
// of its matrices.
import { LineError } from "../../syntax/tokens.ts";
import type { Definitions } from "./definitions.ts";
import {
  holdsValues,
  isRelation,
  patternOf,
  splitAt,
  type TexFormula,
  unwrapped,
} from "./formulas.ts";

const REVERSED: Record<string, string> = { "=": "=", "<=": ">=", ">=": "<=" };

/** Returns "plus" for the unknown, x or (x₁, x₂), and "minus" for its negation, x̄ or (1 − x). */
function unknownIn(side: TexFormula): "plus" | "minus" | undefined {
  const items = unwrapped(side.filter(({ text }) => text !== "^T"));
  const pattern = patternOf(items);
  if (/^(?:[p-zX]\*?|x_1(?:,(?:x_\w+|\\[cl]?dots))+)$/.test(pattern)) return "plus";
  return /^¬[xX]$/.test(pattern) || (/^[#e]-[xX]$/.test(pattern) && /^[1e]$/.test(items[0].text))
    ? "minus"
    : undefined;
}

const isOperand = (side: TexFormula): boolean =>
  holdsValues(side) || /^\p{L}[\w+-]*(\^T)?$/u.test(patternOf(side));

interface Product {
  readonly isNegated: boolean;
  readonly matrix: TexFormula;
  readonly isTransposed: boolean;
}

function productIn(given: TexFormula): Product | undefined {
  const term = unwrapped(given);
  const { pieces } = splitAt(term, ({ text }) => text === "∘" || text === "*" || text === "o");
  const [left, right] = pieces.length === 1 ? [term.slice(0, -1), term.slice(-1)] : pieces;
  const [first, second] = [unknownIn(left), unknownIn(right)];
  const matrix = second ? left : right;
  const isMatrix = holdsValues(matrix)
    ? matrix.length > 1 || matrix[0].kind === "array"
    : /^[A-Z]/.test(matrix[0]?.text ?? "");
  if (pieces.length > 2 || !(first ?? second) || !isMatrix || !isOperand(matrix)) return undefined;
  // Aᵀ∘x is x∘A. On values, the transpose is applied with the rest of their arithmetic.
  const isMarked = !holdsValues(matrix) && matrix.length > 1;
  const isNegated = (second ?? first) === "minus" || matrix[0].text.endsWith("-");
  return { isNegated, matrix, isTransposed: !second !== isMarked };
}

/** For an equation in aᵢⱼ, x and bᵢ, whether its indices are those of x∘A. Otherwise undefined. */
function transposedByIndices(left: TexFormula, right: TexFormula): boolean | undefined {
  const indexOf = (name: RegExp, items: TexFormula): string | undefined =>
    items.find(({ text, index }) => name.test(text) && /^[a-z,]+$/.test(index ?? ""))?.index;
  const [cell, equation] = [indexOf(/^[ar][+-]?$/, left), indexOf(/^b$/, right.slice(0, 1))];
  return cell && equation && indexOf(/^x$/, left) ? !cell.startsWith(equation) : undefined;
}

/** Reads A⁺∘x ∨ A⁻∘x̄ ≥ b or x∘A = b, in names or matrices. Returns whether the formula was one. */
export function readSystem(formula: TexFormula, known: Definitions): boolean {
  // It may be the condition of a set: {x : A∘x = b}.
  const endsSet =
    formula.at(-1)?.written === "\\}" && !formula.some(({ written }) => written === "\\{");
  const { pieces, signs } = splitAt(endsSet ? formula.slice(0, -1) : formula, isRelation);
  if (signs.length !== 1) return false;
  const [{ text: sign, line }] = signs;
  const settle = (relation: string, isTransposed: boolean): true => {
    known.set("relation", relation, line);
    known.set("transposed", isTransposed, line);
    return true;
  };
  for (const [left, right, relation] of [
    [pieces[0], pieces[1], sign],
    [pieces[1], pieces[0], REVERSED[sign]],
  ] as const) {
    const byIndices = transposedByIndices(left, right);
    if (byIndices !== undefined) return settle(relation, byIndices);
    const products = splitAt(left, ({ text }) => text === "∨").pieces.map(productIn);
    const [plus, minus] = [false, true].map((isNegated) =>
      products.find((each) => each?.isNegated === isNegated),
    );
    if (!plus || products.length !== (minus ? 2 : 1)) continue;
    if (!isOperand(right) || /^[zZ]/.test(right[0].text)) continue;
    if (minus && minus.isTransposed !== plus.isTransposed)
      throw new LineError(
        line,
        "found x before one matrix and after the other, expected one order",
      );
    known.setPart("aPlus", plus.matrix);
    if (minus) known.setPart("aMinus", minus.matrix);
    known.setPart("b", right);
    return settle(relation, plus.isTransposed);
  }
  return false;
}
