// A whole problem on one sheet. docs/files.md shows the layout.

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
import { type Cell, cellAt, faultAt, type Row, spanOf, type Table } from "../cells/table.ts";
import { isMeantAs, isVariant, restatesSense } from "../fields/mentions.ts";
import { type Gapped, matrixOf, NO_TERM } from "../fields/missing-cells.ts";
import type { ProblemPart, Reading } from "../fields/problem-parts.ts";
import { eachSetting, isSetting, SETTINGS } from "../fields/settings.ts";
import { type CellReader, cellReader } from "./cell-reader.ts";
import { accountFor } from "./remarks.ts";

/** The labels that start each field's row or block. A field with none is given inside another's. */
const LABELS = {
  tnorm: ["t-norm"],
  ...eachSetting((name) => [name]),
  transposed: ["transposed"],
  aPlus: ["A+"],
  aMinus: ["A-"],
  b: ["b"],
  c: ["cost", "costs", "c"],
  relation: null,
  names: null,
  limits: null,
  $schema: null,
} satisfies Record<keyof Problem, readonly string[] | null>;

type Section = {
  [Field in keyof typeof LABELS]: (typeof LABELS)[Field] extends null ? never : Field;
}[keyof typeof LABELS];

const SECTIONS = new Map(
  Object.entries(LABELS).flatMap(([field, labels]) =>
    (labels ?? []).map((label) => [keywordOf(label), field as Section]),
  ),
);

/** Words that a sheet of version 1 could have in a title. They are labels only before a value. */
const NEWER_LABEL = /^(margin|transposed)\b(?!\W*(\d|(true|false|yes|no)$))/i;

/** A setting's cells as one text. If min(c, x) was not quoted, its comma has parted it. */
function joined(texts: readonly string[]): string {
  let depth = 0;
  const parted = texts.map((text) => {
    const gap = depth > 0 ? ", " : " ";
    depth += text.split("(").length - text.split(")").length;
    return gap + text.replace(/^'/, "");
  });
  return parted.join("").trim();
}

export function sectionOf(row: Row): Section | undefined {
  const [{ text }] = row;
  if (row.length === 1 && NEWER_LABEL.test(text)) return undefined;
  const section = SECTIONS.get(keywordOf(text));
  if (!isVariant(section)) return section;
  const isMeant =
    row.length > 1 &&
    !isNumeric(row[1]) &&
    isMeantAs(section, joined(row.slice(1).map((cell) => cell.text)));
  return isMeant ? section : undefined;
}

/** "composition: min-s" in one cell, as against "Composition of the blend". */
function holdsVariant({ text }: Cell): boolean {
  const [, word = "", value = ""] = /^(\w+)[\s:=]+(.*)$/.exec(text) ?? [];
  const name = word.toLowerCase();
  if (!isVariant(name) || value === SETTINGS[name].unsaid) return false;
  return isMeantAs(name, value) && !/^(min|max)?[\s:]*c ?[*·] ?x$/i.test(value);
}

/** "Objective, min c*x" may be no more than a title. */
export function isRestatement(row: Row, { rows }: Table): boolean {
  if (row.length !== 2 || sectionOf(row) !== "objective") return false;
  return restatesSense(row[1].text, rows.find((other) => sectionOf(other) === "sense")?.[1]?.text);
}

const isGap = ({ text }: Cell): boolean => text.toLowerCase() === NO_TERM;

/** A title or a comment. Anything else could be a misspelt or misplaced setting, and is refused. */
function isRemark([first, ...others]: Row): boolean {
  if (first.text.startsWith("# ") && !others.some(isNumeric)) return true;
  const word = /^(t.?norm|\w{2,})\W+\w\S*$/i.exec(first.text)?.[1] ?? "";
  const isMisplaced =
    (SECTIONS.has(keywordOf(word)) &&
      !isVariant(keywordOf(word)) &&
      !NEWER_LABEL.test(first.text)) ||
    holdsVariant(first) ||
    /^relation\W*[<>≤≥]|^(min|max)\w*$/i.test(first.text);
  return others.length === 0 && !isNumeric(first) && !isMisplaced;
}

const endsInB = (row: Row): boolean => keywordOf(row[row.length - 1].text) === "b";

export const mentionsAPlus = ({ rows }: Table): boolean =>
  rows.some((row) => sectionOf(row) === "aPlus");

/** Its b tells this layout from a matrix with "A+" in its corner. */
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

/** `transposed` overrides the sheet's own word. */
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
  /** Whether b has a row of its own, beneath a column for each equation. */
  private isSideways = false;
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
      // Here such a row can be nothing else, and its own reader says what is wrong with it.
      const label = keywordOf(row[0].text);
      const section = sectionOf(row) ?? (isVariant(label) && row.length > 1 ? label : undefined);
      if (!section && isRemark(row)) {
        remarks.push(row[0]);
        continue;
      }
      if (!section) {
        const words = Object.values(LABELS)
          .flatMap((labels) => (labels ? `"${labels[0]}"` : []))
          .join(", ");
        throw this.fault(row[0], `one of ${words}`);
      }
      if (seen.has(section) || section in problem) throw this.fault(row[0], "it only once");
      if (["aMinus", "b", "c"].includes(section) && !seen.has("aPlus"))
        throw this.fault(row[0], '"A+" before it');
      seen.add(section);
      problem = { ...problem, ...this.section(section, row) };
    }
    const names = { variables: this.variables(), equations: this.equations() };
    const { table, origins } = this;
    return {
      source: table.source,
      fields: { ...problem, names },
      origins,
      ...accountFor(table, remarks),
    };
  }

  private variables(): string[] {
    return this.isSideways ? this.rowLabels : this.columnLabels;
  }

  private equations(): string[] {
    return this.isSideways ? this.columnLabels : this.rowLabels;
  }

  private fault(cell: Cell, expected: string): Error {
    const found = cell.text ? describeValue(cell.text) : "an empty cell";
    return faultAt(this.table, cell, `found ${found}, expected ${expected}`);
  }

  /** A row's cells after its label, which must be just so many. */
  private cells(row: Row, count: number): Cell[] {
    const extra = row.slice(count + 1).find(({ text }) => text);
    if (extra) throw this.fault(extra, "the row to end before it");
    return Array.from({ length: count }, (_, at) => cellAt(row, at + 1));
  }

  private section(section: Section, row: Row): Partial<Problem> {
    const { value } = this;
    if (section === "b" || section === "c") this.origins[section] = spanOf(this.table, [row]);
    if (isVariant(section)) {
      const text = joined(row.slice(1).map((cell) => value(cell, String)));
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
        if (!/^(true|false|yes|no|1|0)$/i.test(cell.text)) throw this.fault(cell, "true or false");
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
      throw this.fault(parameter, "the pieces as JSON");
    }
  }

  private plusBlock(heading: Row): Partial<Problem> {
    const hasRowOfB = this.pending.some((row) => sectionOf(row) === "b");
    this.isSideways = this.transposed === true && (hasRowOfB || !endsInB(heading));
    if (this.isSideways) return this.sidewaysBlock(heading);
    if (!endsInB(heading))
      throw this.fault(heading[heading.length - 1], 'the heading "b" after the variables');
    const hasRelations = heading[heading.length - 2].text.toLowerCase() === "relation";
    this.columnLabels = heading.slice(1, hasRelations ? -2 : -1).map(labelOf);
    // An equation may be called "c" or "sense", but only an equation has a right side.
    const isFull = (row: Row): boolean =>
      row.length === heading.length &&
      [row[1], ...row.slice(1, -2)].every((cell) => isNumeric(cell) || isGap(cell)) &&
      !this.isMargins(row, heading);
    const { aPlus, rest } = this.rowsUnder(heading, isFull);
    const sides = rest.map((cells): RightSide => {
      const side = this.value(cells[cells.length - 1], readRightSide);
      const [sign] = cells;
      const relation = hasRelations && sign.text ? relationOf(sign.text) : side.relation;
      if (!relation || (side.relation !== "=" && side.relation !== relation))
        throw this.fault(sign, "=, <= or >=, once");
      return { ...side, relation };
    });
    this.origins.b = "its last column";
    return { aPlus, ...rightSides(sides) };
  }

  /** A margin for each equation can be as long as an equation. An empty row above tells them apart. */
  private isMargins(row: Row, heading: Row): boolean {
    const count = this.rowLabels.length;
    const fits = sectionOf(row) === "margin" && row.length - 1 === count;
    return fits && row[0].row > heading[0].row + count + 1;
  }

  /** x∘A: a row for each variable, which may end in its cost. */
  private sidewaysBlock(heading: Row): Partial<Problem> {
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

  /** A⁺, and the cells that follow each of its rows. `belongs` judges a row named like a section. */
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
    if (rows.length === 0) throw faultAt(this.table, heading[0], "found no equations under it");
    this.origins.aPlus = spanOf(this.table, rows);
    return { aPlus: matrixOf(aPlus), rest };
  }

  private degree(cell: Cell): number | null {
    return isGap(cell) ? null : this.value(cell, readDegree);
  }

  private minusBlock(heading: Row): Gapped {
    const { rowLabels, columnLabels } = this;
    const count = columnLabels.length;
    const rows = rowLabels.map((name) => {
      const row = this.pending.pop();
      if (row && (!sectionOf(row) || keywordOf(row[0].text) === keywordOf(name))) return row;
      throw faultAt(
        this.table,
        heading[0],
        `found too few rows under it, expected ${rowLabels.length}`,
      );
    });
    this.checkOrder(this.cells(heading, count), columnLabels);
    this.checkOrder(
      rows.map(([label]) => label),
      rowLabels,
    );
    this.origins.aMinus = spanOf(this.table, rows);
    return rows.map((row) => this.cells(row, count).map((cell) => this.degree(cell)));
  }

  private checkOrder(cells: Row, names: readonly string[]): void {
    const at = firstMisplaced(cells.map(labelOf), names);
    if (at >= 0)
      throw this.fault(cells[at], `${describeValue(names[at])}, in the same order as under "A+"`);
  }
}
