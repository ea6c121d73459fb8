// The two formulas that state a problem: its objective, and its system.
import type { Relation } from "../../../core/problem/fields.ts";
import type { Cell } from "../../tables/table.ts";
import { numberCell } from "../matrix.ts";
import { LineError } from "../tokens.ts";
import { isRelation, shapeOf, splitAt, type TexFormula } from "./formulas.ts";
import type { Item } from "./items.ts";

const isX = (item?: Item): boolean =>
  item?.kind === "symbol" && /^[xX]\*?$/.test(item.text) && !/\d/.test(item.index ?? "");

/** No passage writes out more variables than this, and x_{999999999} must not make room for them. */
const MOST_TERMS = 10_000;

/** The coefficients of 2x₁ − x₃, or nothing if the side has any other form. */
export function linearForm(side: TexFormula): Cell[] | undefined {
  const cells: Cell[] = [];
  for (let at = 0; at < side.length; ) {
    const sign = /^[-+]$/.test(side[at].text) ? side[at++].text : undefined;
    if (!sign && at > 0) return undefined;
    const [above, below = 1] =
      side[at]?.kind === "number" ? side[at++].text.split("/").map(Number) : [1];
    if (side[at]?.text === "*") at++;
    const variable = side[at++];
    const position = Number(variable?.index) - 1;
    if (variable?.text !== "x" || !(position >= 0 && position < MOST_TERMS) || cells[position])
      return undefined;
    cells[position] = numberCell((sign === "-" ? -above : above) / below, variable.line);
  }
  return side.length > 0
    ? Array.from(cells, (cell) => cell ?? numberCell(0, side[0].line))
    : undefined;
}

/** z, Z(x) or f(x). */
export const namesObjective = (side: TexFormula): boolean => /^[zZfF](\(x\))?$/.test(shapeOf(side));

/** The costs of "cᵀx" or "(1, 2)x", as they are written. */
export function costsIn(side: TexFormula): TexFormula | undefined {
  const end = side.length - (side.at(-1)?.text === "^T" ? 2 : 1);
  if (!isX(side[end]) || end < 1) return undefined;
  return side.slice(0, side[end - 1].text === "*" ? end - 1 : end);
}

export interface SystemForm {
  readonly plus?: TexFormula;
  readonly minus?: TexFormula;
  readonly rightSide?: TexFormula;
  readonly relation: Relation;
  readonly transposed: boolean;
}

/** x, x̄, ¬x or (1 − x). */
function unknownIn(formula: TexFormula): "plus" | "minus" | undefined {
  const items = formula.filter(({ text }) => text !== "^T");
  if (items.length === 1 && isX(items[0])) return "plus";
  const shape = shapeOf(items).replace(/^\((.*)\)$/, "$1");
  return /^¬[xX]$/.test(shape) ||
    (/^[#e]-[xX]$/.test(shape) && /^[1e]$/.test(items.at(-4)?.text ?? ""))
    ? "minus"
    : undefined;
}

function termIn(
  given: TexFormula,
): { side: "plus" | "minus"; matrix: TexFormula; transposed: boolean } | undefined {
  const isWrapped =
    given[0]?.text === "(" &&
    given.at(-1)?.text === ")" &&
    splitAt(given, ({ text }) => text === "∘").signs.length === 0;
  const term = isWrapped && given.some(({ text }) => text === "∘") ? given.slice(1, -1) : given;
  const { pieces } = splitAt(term, ({ text }) => text === "∘" || text === "*");
  const [left, right] = pieces.length === 1 ? [term.slice(0, -1), term.slice(-1)] : pieces;
  if (pieces.length > 2 || left.length === 0 || right.length === 0) return undefined;
  const [first, second] = [unknownIn(left), unknownIn(right)];
  if (second) return { side: second, matrix: left, transposed: false };
  return first && { side: first, matrix: right, transposed: true };
}

/** A⁺∘x ∨ A⁻∘x̄ ≥ b or x∘A = b, with names or matrices, or the same for one equation in aᵢⱼ and bᵢ. */
export function systemIn(formula: TexFormula): SystemForm | undefined {
  const { pieces, signs } = splitAt(formula, isRelation);
  if (signs.length !== 1) return undefined;
  const relation = signs[0].text as Relation;
  const indexOf = (name: RegExp, items: TexFormula): string | undefined =>
    items.find(({ text, index }) => name.test(text) && /^[a-z,]+$/.test(index ?? ""))?.index;
  const [cell, equation] = [
    indexOf(/^[ar][+-]?$/, pieces[0]),
    indexOf(/^b$/, pieces[1].slice(0, 1)),
  ];
  if (cell && equation && indexOf(/^x$/, pieces[0]))
    return { relation, transposed: !cell.startsWith(equation) };

  const terms = splitAt(pieces[0], ({ text }) => text === "∨").pieces.map(termIn);
  const [plus, minus] = ["plus", "minus"].map((side) => terms.find((term) => term?.side === side));
  if (!plus || terms.length !== (minus ? 2 : 1)) return undefined;
  if (minus && minus.transposed !== plus.transposed)
    throw new LineError(
      signs[0].line,
      "found x before one matrix and after the other, expected one order",
    );
  return {
    plus: plus.matrix,
    minus: minus?.matrix,
    rightSide: pieces[1],
    relation,
    transposed: plus.transposed,
  };
}
