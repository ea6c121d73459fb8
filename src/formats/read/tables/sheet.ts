// Reads a whole problem from one sheet, in the layout that write/sheet.ts writes and docs/files.md
// describes. The label in a row's first cell starts a section: a setting, "A+", "A-", "b" or
// "cost". Every other row must belong to a matrix or be a plain title, so a misspelt label is
// refused.

import { describeValue } from "../../../core/host.ts";
import type { Problem, TNormSpec } from "../../../core/index.ts";
import {
  type RightSide,
  readCost,
  readDegree,
  readRightSide,
  relationOf,
} from "../cells/cell-values.ts";
import { firstMisplaced, isNumeric, keywordOf, labelOf } from "../cells/labels.ts";
import { type Cell, cellAt, errorAt, type Row, spanOf, type Table } from "../cells/table.ts";
import { skipFlag } from "../fields/corrections.ts";
import { isFunctionSetting } from "../fields/function-settings.ts";
import { type Gapped, isNoTerm, matrixOf } from "../fields/missing-cells.ts";
import type { ProblemPart, Reading } from "../fields/problem-parts.ts";
import { isSetting, SETTINGS } from "../fields/settings.ts";
import { type CellReader, cellReader } from "./cell-reader.ts";
import { isRemark, joinCells, SECTION_LABELS, type Section, sectionOf } from "./sheet-labels.ts";
import { reportSkipped } from "./skipped-text.ts";

const endsInB = (row: Row): boolean => keywordOf(row[row.length - 1].text) === "b";

export const mentionsAPlus = ({ rows }: Table): boolean =>
  rows.some((row) => sectionOf(row) === "aPlus");

/**
 * A sheet has the heading "b" or a row "transposed". A matrix with "A+" in its corner has neither.
 */
export const isSheet = (table: Table): boolean =>
  !table.labels &&
  (table.rows.some((row) => sectionOf(row) === "aPlus" && endsInB(row) && row.length > 2) ||
    (mentionsAPlus(table) && table.rows.some((row) => sectionOf(row) === "transposed")));

export function rightSides(sides: readonly RightSide[]): Pick<Problem, "b" | "relation"> {
  const relation = sides.some((side) => side.relation !== "=")
    ? sides.map((side) => side.relation)
    : undefined;
  return { b: sides.map((side) => side.b), relation };
}

/** `transposed`, if given, overrides the sheet's own row of that name. */
export function readSheet(table: Table, transposed?: boolean): Reading {
  return new SheetReader(table, transposed).read();
}

class SheetReader {
  private readonly table: Table;
  private readonly value: CellReader;
  /** The rows not yet read, last first. */
  private readonly pending: Row[];
  private readonly origins: Partial<Record<ProblemPart, string>> = {};
  private transposed: boolean | undefined;
  /** Whether the sheet has a row for each variable, with b in a row of its own beneath them. */
  private hasRowPerVariable = false;
  private columnLabels: string[] = [];
  private readonly rowLabels: string[] = [];

  constructor(table: Table, transposed?: boolean) {
    this.table = table;
    this.value = cellReader(table);
    this.pending = table.rows.toReversed();
    this.transposed = transposed;
  }

  read(): Reading {
    let problem: Partial<Problem> = {};
    const seen = new Set<Section>();
    const remarks: Cell[] = [];
    for (let row = this.pending.pop(); row; row = this.pending.pop()) {
      // In a sheet, a row such as "objective, …" must be the setting. Its parser reports any fault.
      const label = keywordOf(row[0].text);
      const section =
        sectionOf(row) ?? (isFunctionSetting(label) && row.length > 1 ? label : undefined);
      if (!section && this.areStrayHeadings(row))
        throw this.unexpected(
          row[0],
          '"A+" here, beside the headings, and not in a row of its own',
        );
      if (!section && isRemark(row)) {
        remarks.push(row[0]);
        continue;
      }
      if (!section) {
        const name = row.find((cell) => cell.text && !isNumeric(cell))?.text ?? `${row[0].row + 1}`;
        const advice = `If the row does not matter, give ${skipFlag(name)}`;
        throw this.unexpected(row[0], `one of ${SECTION_LABELS}. ${advice}`);
      }
      if (seen.has(section) || section in problem) throw this.unexpected(row[0], "it only once");
      if (["aMinus", "b", "c"].includes(section) && !seen.has("aPlus"))
        throw this.unexpected(row[0], '"A+" before it');
      seen.add(section);
      problem = { ...problem, ...this.section(section, row) };
    }
    const names = { variables: this.variables(), equations: this.equations() };
    const { table, origins } = this;
    return {
      source: table.source,
      fields: { ...problem, names },
      origins,
      ...reportSkipped(table, remarks),
    };
  }

  /** Whether a row ends in the heading "b", and the next holds nothing but "A+". */
  private areStrayHeadings(row: Row): boolean {
    const next = this.pending.at(-1);
    if (this.transposed || !next || !endsInB(row)) return false;
    return sectionOf(next) === "aPlus" && next.slice(1).every(({ text }) => !text);
  }

  private variables(): string[] {
    return this.hasRowPerVariable ? this.rowLabels : this.columnLabels;
  }

  private equations(): string[] {
    return this.hasRowPerVariable ? this.columnLabels : this.rowLabels;
  }

  private unexpected(cell: Cell, expected: string): Error {
    const found = cell.text ? describeValue(cell.text) : "an empty cell";
    return errorAt(this.table, cell, `found ${found}, expected ${expected}`);
  }

  /** The `count` cells after a row's label. Throws if there are more. */
  private cells(row: Row, count: number): Cell[] {
    const extra = row.slice(count + 1).find(({ text }) => text);
    if (extra) throw this.unexpected(extra, "the row to end before it");
    return Array.from({ length: count }, (_, at) => cellAt(row, at + 1));
  }

  private section(section: Section, row: Row): Partial<Problem> {
    const { value } = this;
    if (section === "b" || section === "c") this.origins[section] = spanOf(this.table, [row]);
    if (isFunctionSetting(section)) {
      const text = joinCells(row.slice(1).map((cell) => value(cell, String)));
      return {
        [section]: value<unknown>({ ...row[1], text, typed: undefined }, SETTINGS[section].read),
      };
    }
    if (isSetting(section)) {
      const { read, takesList } = SETTINGS[section];
      const cells = this.cells(row, takesList ? Math.max(1, row.length - 1) : 1);
      const values = cells.map((cell) => value<unknown>(cell, read));
      return { [section]: values.length > 1 ? values : values[0] };
    }
    switch (section) {
      case "tnorm":
        return { tnorm: this.tnorm(this.cells(row, 2)) };
      case "transposed": {
        const [cell] = this.cells(row, 1);
        if (!/^(true|false|yes|no|1|0)$/i.test(cell.text))
          throw this.unexpected(cell, "true or false");
        this.transposed ??= /^[ty1]/i.test(cell.text);
        return { transposed: this.transposed };
      }
      case "aPlus":
        return this.plusBlock(row);
      case "aMinus":
        return { aMinus: matrixOf(this.minusBlock(row)) };
      case "b":
        return rightSides(
          this.cells(row, this.equations().length).map((cell) => value(cell, readRightSide)),
        );
      case "c":
        return { c: this.cells(row, this.variables().length).map((cell) => value(cell, readCost)) };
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
      throw this.unexpected(parameter, "the pieces as JSON");
    }
  }

  private plusBlock(heading: Row): Partial<Problem> {
    const hasRowOfB = this.pending.some((row) => sectionOf(row) === "b");
    this.hasRowPerVariable = this.transposed === true && (hasRowOfB || !endsInB(heading));
    if (this.hasRowPerVariable) return this.transposedBlock(heading);
    if (!endsInB(heading))
      throw this.unexpected(heading[heading.length - 1], 'the heading "b" after the variables');
    const hasRelations = heading[heading.length - 2].text.toLowerCase() === "relation";
    this.columnLabels = heading.slice(1, hasRelations ? -2 : -1).map(labelOf);
    // An equation may be called "c" or "sense", but only an equation has a right side.
    const isFull = (row: Row): boolean =>
      row.length === heading.length &&
      [row[1], ...row.slice(1, -2)].every((cell) => isNumeric(cell) || isNoTerm(cell)) &&
      !this.isMargins(row, heading);
    const { aPlus, rest } = this.rowsUnder(heading, isFull);
    const sides = rest.map((cells): RightSide => {
      const side = this.value(cells[cells.length - 1], readRightSide);
      const [sign] = cells;
      const relation = hasRelations && sign.text ? relationOf(sign.text) : side.relation;
      if (!relation || (side.relation !== "=" && side.relation !== relation))
        throw this.unexpected(sign, "=, <= or >=, once");
      return { ...side, relation };
    });
    this.origins.b = "its last column";
    return { aPlus, ...rightSides(sides) };
  }

  /**
   * A row of margins can be as long as an equation's row. An empty row above it tells them apart.
   */
  private isMargins(row: Row, heading: Row): boolean {
    const count = this.rowLabels.length;
    const fits = sectionOf(row) === "margin" && row.length - 1 === count;
    return fits && row[0].row > heading[0].row + count + 1;
  }

  /** Reads A⁺ for x∘A: a row for each variable, which may end in its cost. */
  private transposedBlock(heading: Row): Partial<Problem> {
    const hasCosts = heading.length > 2 && /^costs?$/i.test(heading[heading.length - 1].text);
    this.columnLabels = heading.slice(1, hasCosts ? -1 : undefined).map(labelOf);
    const lastB = this.pending.find((row) => sectionOf(row) === "b");
    const { aPlus, rest } = this.rowsUnder(
      heading,
      (row) => sectionOf(row) === "b" && row !== lastB,
    );
    if (!hasCosts) return { aPlus };
    this.origins.c = "its last column";
    return { aPlus, c: rest.map(([cell]) => this.value(cell, readCost)) };
  }

  /**
   * Reads the rows of A⁺, and returns the cells to their right as `rest`. A row that is labelled
   * like a section ends the matrix, unless `belongs` accepts it.
   */
  private rowsUnder(
    heading: Row,
    belongs: (row: Row) => boolean,
  ): { aPlus: Problem["aPlus"]; rest: Row[] } {
    const rows: Row[] = [];
    const aPlus: Gapped[number][] = [];
    const rest: Row[] = [];
    const width = this.columnLabels.length;
    for (let row = this.pending.at(-1); row; row = this.pending.at(-1)) {
      if (isRemark(row) || (sectionOf(row) && !belongs(row))) break;
      rows.push(this.pending.pop() as Row);
      const cells = this.cells(row, heading.length - 1);
      this.rowLabels.push(labelOf(row[0]));
      aPlus.push(cells.slice(0, width).map((cell) => this.degree(cell)));
      rest.push(cells.slice(width));
    }
    if (rows.length === 0) throw errorAt(this.table, heading[0], "found no equations under it");
    this.origins.aPlus = spanOf(this.table, rows);
    return { aPlus: matrixOf(aPlus), rest };
  }

  private degree(cell: Cell): number | null {
    return isNoTerm(cell) ? null : this.value(cell, readDegree);
  }

  private minusBlock(heading: Row): Gapped {
    const { rowLabels, columnLabels } = this;
    const count = columnLabels.length;
    const rows = rowLabels.map((name) => {
      const row = this.pending.pop();
      if (row && (!sectionOf(row) || keywordOf(row[0].text) === keywordOf(name))) return row;
      const cause = `found too few rows under it, expected ${rowLabels.length}`;
      throw errorAt(this.table, heading[0], cause);
    });
    this.checkOrder(this.cells(heading, count), columnLabels);
    const labels = rows.map(([label]) => label);
    this.checkOrder(labels, rowLabels);
    this.origins.aMinus = spanOf(this.table, rows);
    return rows.map((row) => this.cells(row, count).map((cell) => this.degree(cell)));
  }

  private checkOrder(cells: Row, names: readonly string[]): void {
    const at = firstMisplaced(cells.map(labelOf), names);
    if (at >= 0)
      throw this.unexpected(
        cells[at],
        `${describeValue(names[at])}, in the same order as under "A+"`,
      );
  }
}
