// A whole problem on one sheet. docs/files.md shows the layout.
import { describeValue } from "../../core/errors.ts";
import type { Problem, TNormSpec } from "../../core/problem.ts";
import { type CellReader, cellReader, isNumeric } from "./cell-reader.ts";
import { type RightSide, readCost, readDegree, readRightSide, relationOf } from "./cell-values.ts";
import {
  type Cell,
  cellAt,
  faultAt,
  firstMisplaced,
  keywordOf,
  labelOf,
  type Table,
} from "./table.ts";

type Row = readonly Cell[];

type Section = "tnorm" | "sense" | "tolerance" | "aPlus" | "aMinus" | "c";

const SECTIONS = new Map<string, Section>(
  Object.entries({
    tnorm: "tnorm",
    sense: "sense",
    tolerance: "tolerance",
    aplus: "aPlus",
    aminus: "aMinus",
    cost: "c",
    costs: "c",
    c: "c",
  } as const),
);

const sectionOf = (row: Row): Section | undefined => SECTIONS.get(keywordOf(row[0].text));

/** A title or a comment. Anything else could be a misspelt or misplaced setting, and is refused. */
function isRemark([first, ...others]: Row): boolean {
  if (first.text.startsWith("# ") && !others.some(isNumeric)) return true;
  const isSetting = /^(t.?norm|sense|tolerance|costs?)\W+\S+$|^(min|max)\w*$/i.test(first.text);
  return others.length === 0 && !isNumeric(first) && !isSetting;
}

/** The heading of A⁺ ends in "b", which tells this layout from a matrix with a label in its corner. */
export const isSheet = ({ rows }: Table): boolean =>
  rows.some(
    (row) =>
      sectionOf(row) === "aPlus" && keywordOf(row[row.length - 1].text) === "b" && row.length > 2,
  );

export const mentionsAPlus = ({ rows }: Table): boolean =>
  rows.some((row) => sectionOf(row) === "aPlus");

export function rightSides(sides: readonly RightSide[]): Pick<Problem, "b" | "relation"> {
  const relation = sides.some((side) => side.relation !== "=")
    ? sides.map((side) => side.relation)
    : undefined;
  return { b: sides.map((side) => side.b), relation };
}

export function readSheet(table: Table): Partial<Problem> {
  return new SheetReader(table).read();
}

class SheetReader {
  private readonly table: Table;
  private readonly value: CellReader;
  /** The rows not yet read, last first. */
  private readonly pending: Row[];
  private variables: string[] = [];
  private equations: string[] = [];

  constructor(table: Table) {
    this.table = table;
    this.value = cellReader(table);
    this.pending = table.rows.toReversed();
  }

  read(): Partial<Problem> {
    let problem: Partial<Problem> = {};
    const seen = new Set<Section>();
    for (let row = this.pending.pop(); row; row = this.pending.pop()) {
      const section = sectionOf(row);
      if (!section && isRemark(row)) continue;
      if (!section)
        throw this.fault(row[0], 'one of "t-norm", "sense", "tolerance", "A+", "A-", "cost"');
      if (seen.has(section)) throw this.fault(row[0], "it only once");
      if ((section === "aMinus" || section === "c") && !seen.has("aPlus"))
        throw this.fault(row[0], '"A+" before it');
      seen.add(section);
      problem = { ...problem, ...this.section(section, row) };
    }
    return { ...problem, names: { variables: this.variables, equations: this.equations } };
  }

  private fault(cell: Cell, expected: string): Error {
    return faultAt(
      this.table,
      cell,
      `found ${cell.text ? describeValue(cell.text) : "an empty cell"}, expected ${expected}`,
    );
  }

  /** A row's cells after its label, which must be just so many. */
  private cells(row: Row, count: number): Cell[] {
    if (row.length > count + 1) throw this.fault(row[count + 1], "the row to end before it");
    return Array.from({ length: count }, (_, at) => cellAt(row, at + 1));
  }

  private section(section: Section, row: Row): Partial<Problem> {
    switch (section) {
      case "tnorm":
        return { tnorm: this.tnorm(this.cells(row, 2)) };
      case "sense":
        return {
          sense: this.cells(row, 1)[0].text.replace(
            /^(min|max)imi[sz]e$/i,
            "$1",
          ) as Problem["sense"],
        };
      case "tolerance":
        return { tolerance: this.value(this.cells(row, 1)[0], readDegree) };
      case "aPlus":
        return this.plusBlock(row);
      case "aMinus":
        return { aMinus: this.minusBlock(row) };
      case "c":
        return {
          c: this.cells(row, this.variables.length).map((cell) => this.value(cell, readCost)),
        };
    }
  }

  private tnorm([family, parameter]: Cell[]): TNormSpec {
    if (keywordOf(family.text) === "generator")
      return { family: "generator", formula: labelOf(parameter) };
    if (keywordOf(family.text) !== "ordinalsum") {
      return parameter.text
        ? { family: family.text, parameter: this.value(parameter, readCost) }
        : family.text;
    }
    try {
      return { family: "ordinal-sum", pieces: JSON.parse(parameter.text) };
    } catch {
      throw this.fault(parameter, "the pieces as JSON");
    }
  }

  private plusBlock(heading: Row): Partial<Problem> {
    const last = heading[heading.length - 1];
    if (keywordOf(last.text) !== "b") throw this.fault(last, 'the heading "b" after the variables');
    const hasRelations = heading[heading.length - 2].text.toLowerCase() === "relation";
    this.variables = heading.slice(1, hasRelations ? -2 : -1).map(labelOf);
    const aPlus: number[][] = [];
    const sides: RightSide[] = [];
    // An equation may be called "c" or "sense", but only an equation has a right side.
    const isEquation = (row?: Row): boolean =>
      row !== undefined &&
      !isRemark(row) &&
      (!sectionOf(row) ||
        (row.length === heading.length && row.slice(1, -2).every(isNumeric) && isNumeric(row[1])));
    while (isEquation(this.pending.at(-1))) {
      const row = this.pending.pop() as Row;
      const cells = this.cells(row, heading.length - 1);
      this.equations.push(labelOf(row[0]));
      aPlus.push(cells.slice(0, this.variables.length).map((cell) => this.value(cell, readDegree)));
      const side = this.value(cells[cells.length - 1], readRightSide);
      const sign = cells[this.variables.length];
      const relation = hasRelations && sign.text ? relationOf(sign.text) : side.relation;
      if (!relation || (side.relation !== "=" && side.relation !== relation))
        throw this.fault(sign, "=, <= or >=, once");
      sides.push({ ...side, relation });
    }
    if (aPlus.length === 0) throw faultAt(this.table, heading[0], "found no equations under it");
    return { aPlus, ...rightSides(sides) };
  }

  private minusBlock(heading: Row): number[][] {
    const count = this.variables.length;
    const { equations, variables } = this;
    const rows = equations.map((name) => {
      const row = this.pending.pop();
      if (row && (!sectionOf(row) || keywordOf(row[0].text) === keywordOf(name))) return row;
      throw faultAt(
        this.table,
        heading[0],
        `found too few rows under it, expected ${equations.length}`,
      );
    });
    this.checkOrder(this.cells(heading, count), variables);
    this.checkOrder(
      rows.map(([label]) => label),
      equations,
    );
    return rows.map((row) => this.cells(row, count).map((cell) => this.value(cell, readDegree)));
  }

  private checkOrder(cells: readonly Cell[], names: readonly string[]): void {
    const at = firstMisplaced(cells.map(labelOf), names);
    if (at >= 0)
      throw this.fault(cells[at], `${describeValue(names[at])}, in the same order as under "A+"`);
  }
}
