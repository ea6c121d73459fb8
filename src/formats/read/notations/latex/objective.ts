// Reads a passage's objective: its sense, and its costs if it is linear. For any other objective
// only the sense is read, and the user must supply the rest.
import type { Cell } from "../../cells/table.ts";
import type { UnresolvedSetting } from "../../syntax/contents.ts";
import { numberCell } from "../../syntax/matrix.ts";
import type { Definition, Definitions } from "./definitions.ts";
import {
  holdsValues,
  isRelation,
  isSense,
  patternOf,
  splitAt,
  type TexFormula,
  unwrapped,
} from "./formulas.ts";
import type { Item } from "./items.ts";

/** The greatest index of a variable, so that x_{999999999} cannot allocate that many costs. */
const MOST_TERMS = 10_000;

/** The coefficients of 2x₁ − x₃, or nothing if the side has any other form. */
function linearForm(side: TexFormula): Cell[] | undefined {
  const cells: Cell[] = [];
  const letter = side.find(({ kind }) => kind === "symbol")?.text ?? "";
  for (let at = 0; at < side.length; ) {
    const sign = /^[-+]$/.test(side[at].text) ? side[at++].text : undefined;
    if (!sign && at > 0) return undefined;
    const [above, below = 1] =
      side[at]?.kind === "number" ? side[at++].text.split("/").map(Number) : [1];
    if (side[at]?.text === "*") at++;
    const variable = side[at++];
    const isGlued = variable && !variable.index && side[at]?.kind === "number" && !side[at].spaced;
    const position = Number(isGlued ? side[at++].text : variable?.index) - 1;
    const isInRange = Number.isInteger(position) && position >= 0 && position < MOST_TERMS;
    if (variable?.text !== letter || !isInRange || cells[position]) return undefined;
    cells[position] = numberCell((sign === "-" ? -above : above) / below, variable.line);
  }
  return /^[u-zX-Z]$/.test(letter)
    ? Array.from(cells, (cell) => cell ?? numberCell(0, side[0].line))
    : undefined;
}

/** Matches cᵀx, ⟨c, x⟩, Σ cⱼxⱼ or c₁x₁ + … + cₙxₙ, with any letter for c. */
const IN_SYMBOLS =
  /^(?:(\p{L})(?:\^T)?\*?x|x\^T\*?(\p{L})|(\p{L}),x|\\sum(\p{L})_(\w)\*?x_\5|(\p{L})_1\*?x_1(?:\+(?:\6_(\w+)\*?x_\7|\\[cl]?dots))*)$/u;

/** Whether an item is a subscript or superscript of an operator, such as the j=1 under Σ. */
const isLimit = ({ kind, text }: Item): boolean =>
  kind === "sign" && /^[_^]|^\\nolimits$/.test(text);

function costSymbolIn(side: TexFormula): Item | undefined {
  // Only its limits may stand between Σ and cⱼxⱼ: a root or an exp there is another objective.
  const start = side.findIndex((item, at) => at > 0 && !isLimit(item));
  const bare = side[0]?.text === "\\sum" ? [side[0], ...side.slice(start)] : side;
  const letter = IN_SYMBOLS.exec(patternOf(bare))?.slice(1).find(Boolean);
  const symbol = side.find(({ text }) => text === letter);
  return symbol && { ...symbol, index: undefined };
}

/** The list in "(1, 2)x". */
function costListIn(side: TexFormula): TexFormula | undefined {
  const length = /(\*?)x(\^T)?$/
    .exec(patternOf(side.slice(-3)))
    ?.slice(1)
    .filter(Boolean).length;
  const list = side.slice(0, -1 - (length ?? 0));
  return length !== undefined && holdsValues(list) && !list.some(({ text }) => text === "∘")
    ? list
    : undefined;
}

const NOT_LINEAR =
  'found an objective that is not a sum such as 2x_1 + 3x_2, or cᵀx. Say what it is, such as --objective "max c*x"';

/** Whether a side is like max xⱼ, Π xⱼ, ‖x‖ or a fraction. `isSure` says that it is optimised. */
function combinesVariables(side: TexFormula, isSure: boolean): boolean {
  if (side.some(({ text }) => /^(∘|[ar][+-]?|b)$/.test(text)) || holdsValues(side)) return false;
  const has = (pattern: RegExp): boolean => side.some(({ text }) => pattern.test(text));
  const hasVariables = side.some(({ text, index }) => text === "x" && index);
  if (hasVariables) return isSure || has(/^(?:max|\\(?:sum|prod|bigvee|bigwedge))$/);
  return /^\\(?:\||lVert|Vert)$/.test(side[0]?.text ?? "") || (isSure && has(/frac$|^x$/));
}

export class ObjectiveReader {
  /** Has an entry for each objective that is not linear. */
  readonly unresolved: UnresolvedSetting[] = [];
  private readonly known: Definitions;
  /** The sense of a "Maximize" that stood by itself, which applies to the next formula. */
  private pending?: string;
  /** The f of a "min f(x)", which a later formula may define. */
  private optimised?: string;
  /** The costs, if they came from a sum. */
  private sum?: Definition;

  constructor(known: Definitions) {
    this.known = known;
  }

  /** Returns whether the formula was an objective. */
  read(numbered: TexFormula): boolean {
    // Copied from a page, a formula may end in its number.
    const hasNumber =
      patternOf(numbered.slice(-3)) === "(#)" && numbered.at(-3)?.spaced && numbered.length > 5;
    const given = hasNumber ? numbered.slice(0, -3) : numbered;
    const { known, pending } = this;
    const { line } = given[0];
    const trailing =
      given.at(-2)?.text === "→" && isSense(given.at(-1)) ? given.at(-1)?.text : undefined;
    const written = isSense(given[0]) ? given[0].text : trailing;
    const formula = trailing ? given.slice(0, -2) : given.slice(written ? 1 : 0);
    // In "min max_j x_j" the first word is the sense.
    const outer = pending ?? written;
    if (pending && written && formula.every(isLimit)) return true;
    this.pending = formula.length === 0 ? written : undefined;
    const { pieces, signs } = splitAt(formula, isRelation);
    if (formula.length === 0 || signs.some(({ text }) => text !== "=")) return formula.length === 0;

    // The objective is the last side. It is "named" if the first side is like z, f(x) or cᵀx.
    const sense = written ?? pending;
    const [head, side] = [unwrapped(pieces[0]), unwrapped(pieces[pieces.length - 1])];
    const isNamed =
      signs.length > 0 &&
      (/^[zZfF](_\w)?(\(x[^#]*\))?$/.test(patternOf(head)) || costSymbolIn(head)?.text === "c");
    const [cells, list, symbol] = [linearForm(side), costListIn(side), costSymbolIn(side)];
    if (!isNamed && !sense) return false;
    const isStated = Boolean(pending && written) || /frac$/.test(side[0]?.text ?? "");
    const isSure = sense ? isNamed || isStated : isNamed && head[0].text === this.optimised;
    const isOther = (isNamed || signs.length === 0) && combinesVariables(side, isSure);
    if (cells) this.sum = known.define("c", { rows: [cells], rank: 1 });
    else if (list && (isNamed || signs.length === 0)) known.setPart("c", list);
    else if (symbol && /^\p{Ll}$|^C$/u.test(symbol.text) && symbol.text !== "a")
      known.setPart("c", [symbol]);
    else if (isOther || (looksLikeObjective(formula, Boolean(written)) && (isNamed || written))) {
      this.unresolved.push({ field: "objective", line, cause: NOT_LINEAR });
      if (outer) known.set("sense", outer, line);
      return true;
    } else if (!/^[zZfF](\(x\))?$/.test(patternOf(formula))) return false;
    else if (sense) this.optimised = formula[0].text;
    if (sense) known.set("sense", sense, line);
    return true;
  }

  get hasNoSense(): boolean {
    return this.sum !== undefined && !this.known.settings.sense;
  }

  /** Pads the costs with zeros, since a sum omits the last variables if they cost nothing. */
  completed(definition: Definition): Definition["matrix"] {
    const { known } = this;
    const matrix = definition === this.sum ? known.part("aPlus") : undefined;
    if (!matrix || matrix.mayHoldLabels) return definition.matrix;
    const [cells] = definition.matrix.rows;
    const count = known.settings.transposed ? matrix.rows.length : matrix.rows[0].length;
    const zeros = Array.from({ length: count - cells.length }, () => numberCell(0, cells[0].row));
    return { rows: [[...cells, ...zeros]], rank: 1 };
  }
}

/** Tells an objective from the max and min of a composition, and from a value of z. */
function looksLikeObjective(formula: TexFormula, hasSense: boolean): boolean {
  if (
    formula.some(({ text }) => /^(∘|a[+-]?|b|\\wedge)$/.test(text)) ||
    (holdsValues(formula.slice(-8)) && hasSense)
  )
    return false;
  return formula.some(({ kind, text, index }, at) => {
    const isVariable = kind === "symbol" && !/^[zZfF]/.test(text);
    return (
      text === "c" ||
      (isVariable &&
        (/^\d+$/.test(index ?? "") || (hasSense && formula[at - 1]?.kind === "number")))
    );
  });
}
