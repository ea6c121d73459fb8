// A passage of a paper: its matrices, its objective and its system, among prose.
import { describeValue } from "../../../core/base/errors.ts";
import { type Fields, type ProblemPart, partOfVariable } from "../../parts.ts";
import type { Contents, Finding, Text } from "../finding.ts";
import { findingOf, type MatrixValue, numberCell, numberIn, transposed } from "../matrix.ts";
import { hasScriptExtension } from "../script/dialects.ts";
import { attempt, LineError, listLines, unexpected } from "../tokens.ts";
import { evaluate, nameOf } from "./expression.ts";
import {
  formulasOf,
  holdsValues,
  isRelation,
  isSense,
  shapeOf,
  splitAt,
  type TexFormula,
} from "./formulas.ts";
import { type Item, itemsOf } from "./items.ts";
import { costsIn, linearForm, namesObjective, systemIn } from "./problem-forms.ts";

/** A name in a CSV may hold anything, so quoted cells don't count, and nor does one odd line. */
export function isLatex(given: Text): boolean {
  if (hasScriptExtension(given)) return false;
  const text = given.text
    .replace(/(?<=^|[,;\t])"(?:[^"]|"")*"/gm, "")
    .replace(/^[ \t]*[%#].*/gm, "");
  if (/\\begin\s*\{|\\(?:border|p)?matrix\s*\{|\\left\s?[[(]/.test(text)) return true;
  if (/(?:\$|\\[[(])[^$=]{0,40}=|[\w}]\^\{?(?:[T+-]\}|T|\\top\}?) *=|[\])]\^[{\\]/.test(text))
    return true;
  return isBareRows(text);
}

/** The body of a table, copied without its \begin and \end. */
function isBareRows(text: string): boolean {
  const lines = text.split("\n").filter((line) => /\d/.test(line));
  return (
    !/\\begin|=/.test(text) &&
    2 * lines.filter((line) => line.includes("\\\\")).length >= Math.max(lines.length, 1)
  );
}

export function readLatex(given: Text): Contents {
  const text = isBareRows(given.text)
    ? `\\begin{tabular}{c}${given.text}\n\\end{tabular}`
    : given.text;
  return new Passage(given.source).read(itemsOf({ ...given, text }));
}

interface Definition {
  name?: string;
  readonly matrix: MatrixValue;
  isUsed?: boolean;
}

/** In a paper, a lower-case a is a cell and never the matrix. */
const partOf = (item?: Item): ProblemPart | undefined =>
  item?.kind === "symbol" && !item.index && !/^a[+-]?$|\*/.test(item.text)
    ? partOfVariable(item.text)
    : undefined;

class Passage {
  private readonly source: string;
  private readonly definitions: Definition[] = [];
  private readonly byName = new Map<string, Definition>();
  private readonly settings: Record<string, unknown> = {};
  /** The parts that the system or the objective gives to names such as R. */
  private readonly roles = new Map<string, ProblemPart>();
  private readonly leftOut: TexFormula[] = [];
  private objective?: Definition;

  constructor(source: string) {
    this.source = source;
  }

  read(items: readonly Item[]): Contents {
    for (const formula of formulasOf(items)) {
      if (
        !this.readObjective(formula) &&
        !this.readSystem(formula) &&
        !this.readDefinition(formula)
      )
        this.leftOut.push(formula);
    }
    const warnings = [...this.checkLeftOut(), ...this.checkProse(items)];
    const findings = this.definitions.map((definition): Finding => {
      const { name, isUsed } = definition;
      const matrix =
        definition === this.objective ? this.padded(definition.matrix) : definition.matrix;
      const finding = findingOf(this.source, matrix, this.roles.get(name ?? "") ?? name);
      return isUsed ? { ...finding, isMinor: true } : finding;
    });
    return { findings, settings: this.settings as Fields, warnings };
  }

  private valueOf(side: TexFormula): MatrixValue {
    return evaluate(side, (name) => {
      const definition = this.byName.get(name);
      if (definition) definition.isUsed = true;
      return definition?.matrix;
    });
  }

  private define(name: string | undefined, matrix: MatrixValue): Definition {
    const definition = { name, matrix };
    this.definitions.push(definition);
    if (name) this.byName.set(name, definition);
    return definition;
  }

  private set(key: "sense" | "relation" | "transposed", value: unknown, line: number): void {
    if (key in this.settings && this.settings[key] !== value)
      throw new LineError(
        line,
        `found a second ${key === "sense" ? "objective" : "system"} that differs from the first, expected one problem`,
      );
    this.settings[key] = value;
  }

  /** Gives a part to a name, or to the values that stand in its place. */
  private cast(part: ProblemPart, operand: TexFormula | undefined): void {
    if (!operand) return;
    const [name, ...marks] = operand;
    if (holdsValues(operand) || name?.kind !== "symbol" || marks.some(({ text }) => text !== "^T"))
      this.define(part, this.valueOf(operand));
    else if (marks.length > 0 && part.length > 1)
      throw unexpected(marks[0], "the matrix itself in the system");
    else this.roles.set(nameOf(name), part);
  }

  private readObjective(formula: TexFormula): boolean {
    const sense = isSense(formula[0]) ? formula[0].text : undefined;
    const { pieces, signs } = splitAt(formula.slice(sense ? 1 : 0), isRelation);
    if (signs.some(({ text }) => text !== "=")) return false;
    const isCosts = (side: TexFormula): boolean =>
      /^[cC](\^T)?\*?x$|^\\sum.*c_(\w)\*?x_\2$/.test(shapeOf(side));
    const isNamed = namesObjective(pieces[0]) || isCosts(pieces[0]);
    const side = pieces[pieces.length - 1];
    const [cells, costs] = [linearForm(side), costsIn(side)];
    if (!isNamed && !(sense && pieces.length === 1 && (cells || (costs && holdsValues(costs)))))
      return false;
    if (cells) this.objective = this.define("c", { rows: [cells], rank: 1 });
    else if (costs) this.cast("c", costs);
    else if (side.some(({ text, index }) => text === "x" && /^\d+$/.test(index ?? "")))
      throw new LineError(side[0].line, "found an objective that is not a sum such as 2x_1 + 3x_2");
    else if (!isCosts(side) && !namesObjective(side)) return false;
    if (sense) this.set("sense", sense, formula[0].line);
    return true;
  }

  private readSystem(formula: TexFormula): boolean {
    const system = systemIn(formula);
    const isOperand = (side?: TexFormula): boolean =>
      !side || holdsValues(side) || /^\p{L}[\w+-]*(\^T)?$/u.test(shapeOf(side));
    if (!system || ![system.plus, system.minus, system.rightSide].every(isOperand)) return false;
    this.set("relation", system.relation, formula[0].line);
    this.set("transposed", system.transposed, formula[0].line);
    this.cast("aPlus", system.plus);
    this.cast("aMinus", system.minus);
    this.cast("b", system.rightSide);
    return true;
  }

  /** "A = …", "bᵀ = (bᵢ) = …", or values by themselves. */
  private readDefinition(formula: TexFormula): boolean {
    const { pieces, signs } = splitAt(formula, isRelation);
    const isName = (side: TexFormula): boolean =>
      side[0]?.kind === "symbol" && /^(\^T|\+|-)?$/.test(shapeOf(side.slice(1)));
    const names = pieces.slice(0, -1).filter(isName);
    const side = pieces[pieces.length - 1];
    const hasArray = formula.some(({ kind }) => kind === "array");
    const namesPart = names.some(([name]) => partOf(name) && partOf(name) !== "x");
    const isDerived =
      namesPart &&
      (/(^|[([])$/.test(shapeOf(side)) ||
        side.some(({ kind }) => kind === "number") ||
        side.some((item) => this.byName.get(nameOf(item))?.matrix.rank));
    if (!holdsValues(formula) && !isDerived) return false;
    // A solution, an interval or a set of indices, as a paper goes on to give them.
    if (
      formula.find(({ kind }) => kind === "symbol")?.text.startsWith("x") &&
      !formula.some(({ text }) => text === "∘") &&
      signs.length > 0
    )
      return true;
    const isSet = side[0]?.written === "\\{";
    const isNeeded =
      hasArray || isDerived || isRelation(formula[0]) || formula.some((item) => partOf(item));
    if (
      !isNeeded &&
      ((signs.length === 0 && formula[0].isProse) ||
        /^\[#,#\]/.test(shapeOf(formula)) ||
        formula[0].index ||
        isSet)
    )
      return true;

    const matrix = attempt(() => {
      const odd =
        signs.find(({ text }) => text !== "=") ?? (pieces[0].length === 0 ? signs[0] : undefined);
      if (odd)
        throw unexpected(odd, 'a name and "=" before the values, or a system such as A∘x ≥ b');
      const other = pieces
        .slice(0, -1)
        .find(
          (piece) => !isName(piece) && !/^[([][a-z][+-]?_[a-z,]+[)\]](\^T)?$/.test(shapeOf(piece)),
        );
      if (other)
        throw new LineError(
          other[0]?.line ?? signs[0].line,
          `found ${describeValue(shapeOf(other))} before "=", expected a name`,
        );
      if (side.length === 0)
        throw new LineError(signs[0].line, 'found nothing after "=", expected a value');
      return this.valueOf(side);
    });
    if (matrix instanceof LineError) {
      if (isNeeded) throw matrix;
      // A list under a name that is not understood may still be a part.
      const list = attempt(() => this.valueOf(side));
      if (!(list instanceof LineError)) this.define(undefined, list);
      return !(list instanceof LineError);
    }
    // A⁻ = 0 says that there is none.
    if (
      matrix.rank === 0 &&
      partOf(names[0]?.[0]) === "aMinus" &&
      numberIn(matrix.rows[0][0]) === 0
    )
      return true;
    if (names.length === 0) this.define(formula.find(({ caption }) => caption)?.caption, matrix);
    for (const [name, mark] of names)
      this.define(
        nameOf(name) + (mark?.text === "^T" ? "" : (mark?.text ?? "")),
        mark?.text === "^T" ? transposed(matrix) : matrix,
      );
    return true;
  }

  private partNamed(part: ProblemPart): MatrixValue | undefined {
    return this.definitions.find(
      ({ name = "" }) => (this.roles.get(name) ?? partOfVariable(name)) === part,
    )?.matrix;
  }

  /** An objective leaves out the last variables if they cost nothing. */
  private padded(costs: MatrixValue): MatrixValue {
    const [cells] = costs.rows;
    const matrix = this.partNamed("aPlus");
    const count =
      !matrix || matrix.mayHoldLabels
        ? 0
        : this.settings.transposed
          ? matrix.rows.length
          : matrix.rows[0].length;
    const zeros = Array.from({ length: count - cells.length }, () => numberCell(0, cells[0].row));
    return { ...costs, rows: [[...cells, ...zeros]] };
  }

  /** Formulas in symbols alone say nothing more. Others must agree with what was read, or be owned up to. */
  private checkLeftOut(): string[] {
    const lines: number[] = [];
    const values = new Map(
      (["aPlus", "aMinus", "b", "c"] as const).map((part) => [part, this.partNamed(part)]),
    );
    for (const formula of this.leftOut) {
      const [{ text, index = "", line }] = formula;
      const isSystem =
        formula.some((item) => item.text === "∘") &&
        formula.some((item) => this.byName.has(nameOf(item)));
      const inequality = formula.find((item) => isRelation(item) && item.text !== "=");
      if (isSystem && inequality) throw unexpected(inequality, "one system, such as A∘x ≥ b");
      const part =
        /^(?:a[+-]?|b|c)$/.test(text) && /^\d[\d,]*$/.test(index) && /=#$/.test(shapeOf(formula))
          ? partOfVariable(text)
          : undefined;
      const matrix = values.get(part as "b");
      if (part && matrix && !matrix.mayHoldLabels) {
        const [i, j] = (
          part.length === 1 ? [index] : index.includes(",") ? index.split(",") : [...index]
        ).map(Number);
        const cell =
          part.length === 1
            ? (matrix.rows[0][i - 1] ?? matrix.rows[i - 1]?.[0])
            : matrix.rows[i - 1]?.[j - 1];
        if (cell && numberIn(cell) === numberIn(this.valueOf(formula.slice(-1)).rows[0][0]))
          continue;
        throw new LineError(
          line,
          `found another value for ${nameOf(formula[0])} than the one in its matrix, expected one problem`,
        );
      }
      const hasDecimals = formula.some((item) => item.kind === "number" && item.text.includes("."));
      if (part || ((isSystem || hasDecimals) && formula.some(isRelation))) lines.push(line);
    }
    return lines.length > 0
      ? [`${this.source}: the formulas in ${listLines(lines)} were left out.`]
      : [];
  }

  private checkProse(items: readonly Item[]): string[] {
    const isTelling = ({ written }: Item): boolean =>
      /^transpos|^per ?cent/i.test(written) ||
      (/^maximi[sz]/i.test(written) && this.settings.sense !== "max");
    const word = items.find(isTelling);
    return word
      ? [
          `${this.source}, line ${word.line + 1}: the word ${describeValue(word.written)} was not acted on.`,
        ]
      : [];
  }
}
