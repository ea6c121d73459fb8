// Reads a table whose rows and columns have their roles. It guesses nothing.

import { describeValue } from "../../../core/host.ts";
import {
  type RightSide,
  readCost,
  readDegree,
  readRightSide,
  relationOf,
} from "../cells/cell-values.ts";
import { firstMisplaced, isBlank, isNumeric, labelOf } from "../cells/labels.ts";
import { type Cell, errorAt, placeOf, type Row, spanOf, type Table } from "../cells/table.ts";
import { skipFlag } from "../fields/corrections.ts";
import { isNoTerm, matrixOf } from "../fields/missing-cells.ts";
import type { Fields, Reading } from "../fields/problem-parts.ts";
import { cellReader } from "../tables/cell-reader.ts";
import { readSheet, rightSides } from "../tables/sheet.ts";
import { reportSkipped } from "../tables/skipped-text.ts";
import { polarityOf } from "./bipolar.ts";
import {
  AXES,
  type Axis,
  across,
  axisOfVariables,
  cellOn,
  describeLine,
  firstFilled,
  linesOf,
  type MarkedTable,
  nameOfLine,
  namingCells,
  type Role,
} from "./roles.ts";

/** The cells where rows and columns of these roles cross. `empty` stands in for a blank one. */
function cellsOf(marked: MarkedTable, roles: Record<Axis, Role>, empty?: 0): Row[] {
  const columns = linesOf(marked, "columns", roles.columns);
  const { rows, isSpaced } = marked.table;
  return linesOf(marked, "rows", roles.rows).map((row) =>
    columns.map((column) => {
      const cell = cellOn(marked, "rows", row, column);
      const isZero = empty === 0 && isBlank(cell) && (!isSpaced || column < rows[row].length);
      return isZero ? { ...cell, text: "0" } : cell;
    }),
  );
}

function namesAlong(marked: MarkedTable, axis: Axis): string[] | undefined {
  const names = namingCells(marked, axis, linesOf(marked, axis, "values")).map(labelOf);
  if (axis !== axisOfVariables(marked) || !marked[axis].includes("aMinus"))
    return names.some(Boolean) ? names : undefined;
  // Beside A⁻, a heading such as "a+ pump" or "a+1" says more than the variable's name.
  const stems = names.map((name) => polarityOf(name).stem.replace(/^\d+$/, "x$&"));
  return stems.every(Boolean) && new Set(stems).size === stems.length ? stems : undefined;
}

/** The table's own matrix or vector, with its labels apart. */
export function valuesOf(marked: MarkedTable, empty?: 0): Table {
  const rows = cellsOf(marked, { rows: "values", columns: "values" }, empty);
  if (!rows[0]?.length) throw errorAt(marked.table, undefined, "found no numbers");
  const labels = {
    rowLabels: namesAlong(marked, "rows"),
    columnLabels: namesAlong(marked, "columns"),
  };
  return { ...marked.table, rows, labels, notes: [] };
}

/** Says what was passed over: text by its place, and lines of numbers by their names. */
export function leftOutOf(marked: MarkedTable): Pick<Reading, "skipped" | "leftOut" | "warnings"> {
  const texts: Cell[] = [];
  const leftOut: string[] = [];
  for (const axis of AXES) {
    const crossing = linesOf(marked, across(axis), "values");
    for (const line of linesOf(marked, axis, "skipped")) {
      const cells = crossing.map((other) => cellOn(marked, axis, line, other));
      const first =
        axis === "rows"
          ? firstFilled(marked.table.rows[line])
          : firstFilled([...namingCells(marked, axis, [line]), ...cells]);
      // Only the first few are named to the user, and finding a name takes a pass over the table.
      if (cells.some(isNumeric))
        leftOut.push(leftOut.length < 5 ? describeLine(marked, axis, line) : `${axis} ${line}`);
      else if (first.text) texts.push(first);
    }
  }
  return { ...reportSkipped(marked.table, texts), leftOut };
}

/** Reads A⁺, and whichever of A⁻, b, the costs and the settings the table holds. */
export function readByRoles(marked: MarkedTable, empty?: 0): Reading {
  const { table, isTransposed } = marked;
  const value = cellReader(table);
  const variables = axisOfVariables(marked);
  const matrixIn = (rows: readonly Row[]): Fields["aPlus"] =>
    matrixOf(
      rows.map((row) => row.map((cell) => (isNoTerm(cell) ? null : value(cell, readDegree)))),
    );
  const plus = valuesOf(marked, empty).rows;
  const aPlus = matrixIn(plus);
  const minus = negatedCells(marked, empty);
  const [b, c] = [vectorIn(marked, "b", variables), vectorIn(marked, "c", across(variables))];
  const signs = vectorIn(marked, "relation", variables)?.cells;
  const sides = b?.cells.map((cell, at): RightSide => {
    const [side, sign] = [value(cell, readRightSide), signs?.[at]];
    const relation = sign?.text ? relationOf(sign.text) : side.relation;
    if (relation && (side.relation === "=" || side.relation === relation))
      return { ...side, relation };
    throw errorAt(table, sign, `found ${describeValue(sign?.text)}, expected =, <= or >=, once`);
  });
  const rows = linesOf(marked, "rows", "setting").map((at) => table.rows[at]);
  const { names: _, ...settings } = readSheet({ ...table, rows }).fields;
  const { warnings = [], ...leftOut } = leftOutOf(marked);
  return {
    source: table.source,
    fields: {
      ...settings,
      ...(isTransposed && { transposed: true }),
      aPlus,
      ...(minus && { aMinus: matrixIn(minus) }),
      ...(sides && rightSides(sides)),
      ...(c && { c: c.cells.map((cell) => value(cell, readCost)) }),
      names: {
        variables: namesAlong(marked, variables),
        equations: namesAlong(marked, across(variables)),
      },
    },
    origins: {
      aPlus: spanOf(table, plus),
      aMinus: minus && spanOf(table, minus),
      b: b?.origin,
      c: c?.origin,
    },
    warnings: [...warnings, ...checkCorners(marked)],
    ...leftOut,
  };
}

/** A⁻ stands under A⁺ or beside it, and its labels must be in the same order. */
function negatedCells(marked: MarkedTable, empty?: 0): Row[] | undefined {
  const axis = AXES.find((each) => marked[each].includes("aMinus"));
  if (!axis) return undefined;
  const { table } = marked;
  const [plus, minus] = [linesOf(marked, axis, "values"), linesOf(marked, axis, "aMinus")];
  const labels = namingCells(marked, axis, minus);
  if (minus.length !== plus.length || marked[across(axis)].includes("aMinus"))
    throw errorAt(
      table,
      labels[0],
      `found ${minus.length} ${axis} of A⁻, expected ${plus.length}, like A⁺`,
    );
  const checkOrder = (cells: Row, expected: Row): void => {
    const [stems, known] = [cells, expected].map((list) =>
      list.map((cell) => polarityOf(labelOf(cell)).stem),
    );
    // Headings that only say "A+" and "A-" have no order.
    const at = new Set(known).size < known.length ? -1 : firstMisplaced(stems, known);
    if (at < 0) return;
    const cause = `found ${describeValue(cells[at].text)}, expected ${describeValue(known[at])}, in the same order as in A⁺`;
    throw errorAt(table, cells[at], cause);
  };
  checkOrder(labels, namingCells(marked, axis, plus));
  const crossing = linesOf(marked, across(axis), "values");
  const heading = marked[axis].lastIndexOf("names", minus[0]);
  if (heading > plus[0])
    checkOrder(
      crossing.map((other) => cellOn(marked, axis, heading, other)),
      namingCells(marked, across(axis), crossing),
    );
  return cellsOf(marked, { rows: "values", columns: "values", [axis]: "aMinus" }, empty);
}

/** One line along `usual` has a cell for each line that it crosses. Any others make a plain list. */
function vectorIn(
  marked: MarkedTable,
  role: Role,
  usual: Axis,
): { cells: Row; origin: string } | undefined {
  const axis = [usual, across(usual)].find((each) => marked[each].includes(role));
  if (!axis) return undefined;
  const lines = linesOf(marked, axis, role);
  const isUsual = axis === usual && lines.length === 1;
  const crossing = [...marked[across(axis)].keys()].filter((at) =>
    isUsual ? marked[across(axis)][at] === "values" : marked[across(axis)][at] !== "names",
  );
  const all = lines.map((line) => crossing.map((other) => cellOn(marked, axis, line, other)));
  const cells = isUsual
    ? all[0]
    : all.flatMap((line) => line.slice(0, line.findLastIndex(({ text }) => text) + 1));
  if (marked[across(axis)].includes(role) || (lines.length > 1 && cells.length > lines.length)) {
    const cause = `found ${role === "c" ? "the costs" : role} more than once, expected one list. Leave the others out, as with ${skipFlag(nameOfLine(marked, axis, lines[lines.length - 1]))}`;
    throw errorAt(marked.table, all[all.length - 1][0], cause);
  }
  const isNamed = axis === "columns" && lines.length === 1;
  return {
    cells,
    origin: isNamed ? describeLine(marked, axis, lines[0]) : spanOf(marked.table, all),
  };
}

/** Accounts for the cells where two parts cross, which belong to neither. Returns any warnings. */
function checkCorners(marked: MarkedTable): string[] {
  const { table } = marked;
  const cornersOf = (first: Role, second: Role): Cell[] =>
    [
      ...cellsOf(marked, { rows: first, columns: second }),
      ...cellsOf(marked, { rows: second, columns: first }),
    ]
      .flat()
      .filter(({ text }) => text);
  const [stray] = [
    ...cornersOf("aMinus", "b"),
    ...cornersOf("aMinus", "c").filter(({ text }) => text !== "0"),
  ];
  if (stray)
    throw errorAt(
      table,
      stray,
      `found ${describeValue(stray.text)} beside A⁻, expected an empty cell`,
    );
  return cornersOf("b", "c")
    .filter(isNumeric)
    .map(
      (cell) =>
        `${table.source}, ${placeOf(table, cell)}: left out ${describeValue(cell.text)}, where the costs and b cross.`,
    );
}
