// A passage's objective: its sense, and its costs if it writes them out.
import type { Cell } from "../../tables/table.ts";
import { numberCell } from "../matrix.ts";
import { LineError } from "../tokens.ts";
import type { Definition, Definitions } from "./definitions.ts";
import {
  holdsValues,
  isRelation,
  isSense,
  shapeOf,
  splitAt,
  type TexFormula,
  unwrapped,
} from "./formulas.ts";
import type { Item } from "./items.ts";

/** No passage writes out more variables than this, and x_{999999999} must not make room for them. */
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
    if (
      variable?.text !== letter ||
      !Number.isInteger(position) ||
      position < 0 ||
      position >= MOST_TERMS ||
      cells[position]
    )
      return undefined;
    cells[position] = numberCell((sign === "-" ? -above : above) / below, variable.line);
  }
  return /^[u-zX-Z]$/.test(letter)
    ? Array.from(cells, (cell) => cell ?? numberCell(0, side[0].line))
    : undefined;
}

/** cᵀx, ⟨c, x⟩, Σ cⱼxⱼ or c₁x₁ + … + cₙxₙ, with any letter for c. */
const IN_SYMBOLS =
  /^(?:(\p{L})(?:\^T)?\*?x|x\^T\*?(\p{L})|(\p{L}),x|\\sum.*?(\p{L})_(\w)\*?x_\5|(\p{L})_1\*?x_1(?:\+(?:\6_(\w+)\*?x_\7|\\[cl]?dots))*)$/u;

function costSymbolIn(side: TexFormula): Item | undefined {
  const letter = IN_SYMBOLS.exec(shapeOf(side))?.slice(1).find(Boolean);
  const symbol = side.find(({ text }) => text === letter);
  return symbol && { ...symbol, index: undefined };
}

/** The list in "(1, 2)x". */
function costListIn(side: TexFormula): TexFormula | undefined {
  const length = /(\*?)x(\^T)?$/
    .exec(shapeOf(side.slice(-3)))
    ?.slice(1)
    .filter(Boolean).length;
  const list = side.slice(0, -1 - (length ?? 0));
  return length !== undefined && holdsValues(list) && !list.some(({ text }) => text === "∘")
    ? list
    : undefined;
}

export class ObjectiveReader {
  private readonly known: Definitions;
  /** A "Maximize" that stood apart, for the formula after it. */
  private pending?: string;
  /** The costs, if they came from a sum. */
  private sum?: Definition;

  constructor(known: Definitions) {
    this.known = known;
  }

  /** Says whether the formula was an objective. One that is not linear is refused. */
  read(given: TexFormula): boolean {
    const { known, pending } = this;
    const { line } = given[0];
    const trailing =
      given.at(-2)?.text === "→" && isSense(given.at(-1)) ? given.at(-1)?.text : undefined;
    const written = isSense(given[0]) ? given[0].text : trailing;
    const formula = trailing ? given.slice(0, -2) : given.slice(written ? 1 : 0);
    this.pending = formula.length === 0 ? written : undefined;
    const { pieces, signs } = splitAt(formula, isRelation);
    if (formula.length === 0 || signs.some(({ text }) => text !== "=")) return formula.length === 0;

    const sense = written ?? pending;
    const [head, side] = [unwrapped(pieces[0]), unwrapped(pieces[pieces.length - 1])];
    const isNamed =
      signs.length > 0 &&
      (/^[zZfF](_\w)?(\(x[^#]*\))?$/.test(shapeOf(head)) || costSymbolIn(head)?.text === "c");
    const [cells, list, symbol] = [linearForm(side), costListIn(side), costSymbolIn(side)];
    if (!isNamed && !sense) return false;
    if (cells) this.sum = known.define("c", { rows: [cells], rank: 1 });
    else if (list && (isNamed || signs.length === 0)) known.cast("c", list);
    else if (symbol && /^\p{Ll}$|^C$/u.test(symbol.text) && symbol.text !== "a")
      known.cast("c", [symbol]);
    else if (speaksOfCosts(formula, Boolean(written)) && (isNamed || written))
      throw new LineError(line, "found an objective that is not a sum such as 2x_1 + 3x_2, or cᵀx");
    else if (!/^[zZfF](\(x\))?$/.test(shapeOf(formula))) return false;
    if (sense) known.set("sense", sense, line);
    return true;
  }

  get hasNoSense(): boolean {
    return this.sum !== undefined && !this.known.settings.sense;
  }

  /** A sum leaves out the last variables if they cost nothing. */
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

/** As against the max and min of a composition, or a value of z. */
function speaksOfCosts(formula: TexFormula, hasSense: boolean): boolean {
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
