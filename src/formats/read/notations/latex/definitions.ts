// Reads definitions such as "A = …", and keeps what a passage has said so far: its matrices by
// name, the part of the problem that each is, and its settings.
import { describeValue } from "../../../../core/host.ts";
import { type ProblemPart, partOfVariable } from "../../fields/problem-parts.ts";
import { type MatrixValue, numberIn, transposed } from "../../syntax/matrix.ts";
import { attempt, LineError, unexpected } from "../../syntax/tokens.ts";
import { evaluate, nameOf } from "./expression.ts";
import { holdsValues, isRelation, patternOf, splitAt, type TexFormula } from "./formulas.ts";
import type { Item } from "./items.ts";

export interface Definition {
  readonly name?: string;
  readonly matrix: MatrixValue;
  /** Whether another definition was computed from this one. */
  isUsed?: boolean;
}

export class Definitions {
  readonly all: Definition[] = [];
  readonly settings: Record<string, unknown> = {};
  private readonly byName = new Map<string, Definition>();
  /** The parts that the system or the objective gives to names such as R. */
  private readonly roles = new Map<string, ProblemPart>();

  get(item: Item): MatrixValue | undefined {
    return item.kind === "symbol" ? this.byName.get(nameOf(item))?.matrix : undefined;
  }

  /** The name of the part that a definition is, or else its own name. */
  titleOf({ name }: Definition): string | undefined {
    return this.roles.get(name ?? "") ?? name;
  }

  part(part: ProblemPart): MatrixValue | undefined {
    return this.all.find((each) => partOfVariable(this.titleOf(each) ?? "") === part)?.matrix;
  }

  valueOf(side: TexFormula): MatrixValue {
    return evaluate(side, (name) => {
      const definition = this.byName.get(name);
      if (definition) definition.isUsed = true;
      return definition?.matrix;
    });
  }

  define(name: string | undefined, matrix: MatrixValue): Definition {
    const definition = { name, matrix };
    this.all.push(definition);
    if (name) this.byName.set(name, definition);
    return definition;
  }

  set(key: "sense" | "relation" | "transposed", value: unknown, line: number): void {
    const what = key === "sense" ? "objective" : "system";
    if (key in this.settings && this.settings[key] !== value)
      throw new LineError(
        line,
        `found a second ${what} that differs from the first, expected one problem`,
      );
    this.settings[key] = value;
  }

  /** Records which part an operand is. The operand is a name, or a matrix that is written out. */
  setPart(part: ProblemPart, operand: TexFormula): void {
    if (holdsValues(operand)) this.define(part, this.valueOf(operand));
    else this.roles.set(nameOf(operand[0]), part);
  }
}

/** In a paper, a lower-case a is a cell and never the matrix. */
export const partOfSymbol = (item?: Item): ProblemPart | undefined =>
  item?.kind === "symbol" && !item.index && !/^a[+-]?$|\*/.test(item.text)
    ? partOfVariable(item.text)
    : undefined;

/** The name that the left side of "=" defines. It may be decorated, as in Ā, [A] or μ_R(x, y). */
function targetOf(side: TexFormula): { name: string; isTransposed: boolean } | undefined {
  const isTransposed = side.at(-1)?.text === "^T";
  const items = isTransposed ? side.slice(0, -1) : side;
  const pattern = patternOf(items);
  if (items[0]?.kind === "symbol" && /^[+-]?$/.test(patternOf(items.slice(1))))
    return { name: pattern, isTransposed };
  if (
    !/^(?:¬|\\(?:hat|check))\p{L}[+-]?$|^\[\p{L}[+-]?\]$|^\\mu[^#@]*$|^[A-Z]∘[A-Z]$/u.test(pattern)
  )
    return undefined;
  const name = pattern
    .replace(/^¬(.*)/, "$1bar")
    .replace(/^\\(hat|check)(.*)/, "$2$1")
    .replace(/^\[(.*)\]$/, "$1");
  return { name, isTransposed };
}

/** Whether a side is like (aᵢⱼ), which only introduces the symbol for the cells. */
const isSymbolic = (side: TexFormula): boolean =>
  /^[([][a-z][+-]?_[a-z,]+[)\]](\^T)?$/.test(patternOf(side));

/** Reads "A = …", "bᵀ = (bᵢ) = …", or values by themselves. Returns whether the formula was one. */
export function readDefinition(formula: TexFormula, known: Definitions): boolean {
  const { pieces, signs } = splitAt(formula, isRelation);
  const [before, side] = [pieces.slice(0, -1), pieces[pieces.length - 1]];
  // A formula that gives a part of the problem must be understood. Others may be skipped.
  const targets = before.flatMap((piece) => targetOf(piece) ?? []);
  const namesPart = before.some(
    (piece) => targetOf(piece) && (partOfSymbol(piece[0]) ?? "x") !== "x",
  );
  const givesPart =
    namesPart &&
    (/(^|[([])$/.test(patternOf(side)) ||
      side.some((item) => item.kind === "number" || known.get(item)?.rank));
  if (!holdsValues(formula) && !givesPart) return false;
  // Papers go on to give solutions, intervals and sets of indices, which no part depends on.
  const isSolution =
    signs.length > 0 &&
    /^(?:¬|\\[a-z]+)?x/.test(patternOf(formula.slice(0, 2))) &&
    !formula.some(({ text }) => text === "∘");
  const isNeeded =
    !isSolution &&
    (givesPart ||
      isRelation(formula[0]) ||
      formula.some((item) => item.kind === "array" || partOfSymbol(item)));
  const isIncidental =
    (signs.length === 0 && formula[0].isProse) ||
    /^\[#,#\]/.test(patternOf(formula)) ||
    formula[0].index ||
    side[0]?.written === "\\{";
  if (!isNeeded && !isSolution && isIncidental) return true;

  const matrix = attempt(() => {
    const odd =
      signs.find(({ text }) => text !== "=") ?? (pieces[0].length === 0 ? signs[0] : undefined);
    if (odd) throw unexpected(odd, 'a name and "=" before the values, or a system such as A∘x ≥ b');
    const other = before.find((piece) => !targetOf(piece) && !isSymbolic(piece));
    if (other)
      throw new LineError(
        signs[0].line,
        `found ${describeValue(other.map(({ written }) => written).join(""))} before "=", expected a name`,
      );
    if (side.length === 0)
      throw new LineError(signs[0].line, 'found nothing after "=", expected a value');
    return known.valueOf(side);
  });
  if (matrix instanceof LineError) {
    if (isNeeded) throw matrix;
    // A list under a name that is not understood may still be a part.
    const list = isSolution ? matrix : attempt(() => known.valueOf(side));
    if (!(list instanceof LineError)) known.define(undefined, list);
    return isSolution || !(list instanceof LineError);
  }
  // A⁻ = 0 says that there is none.
  const isScalarAMinus = matrix.rank === 0 && partOfSymbol(formula[0]) === "aMinus";
  if (isScalarAMinus && numberIn(matrix.rows[0][0]) === 0) return true;
  if (targets.length === 0) known.define(formula.find(({ caption }) => caption)?.caption, matrix);
  for (const { name, isTransposed } of targets)
    known.define(name, isTransposed ? transposed(matrix) : matrix);
  return true;
}
