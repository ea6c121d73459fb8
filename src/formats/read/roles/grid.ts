// Lays a table out so that each heading and each label stands in line with its values.
import { BifreError } from "../../../core/index.ts";
import { areLabels, isNumeric, isValue } from "../cells/labels.ts";
import { type Cell, cellAt, MOST_CELLS, type Row, type Table } from "../cells/table.ts";
import { readBlocks } from "../tables/block.ts";
import { isSheet } from "../tables/sheet.ts";
import { sectionOf } from "../tables/sheet-labels.ts";
import { headingOf, joinedHeading, mentionsB, mentionsCosts } from "./headings.ts";

export interface Grid {
  readonly table: Table;
  /** The index of the row of headings, or −1. */
  readonly heading: number;
  /** Set if the notation says whether the first column holds labels. */
  readonly hasRowLabels?: boolean;
}

const blankBeside = ({ row }: Cell): Cell => ({ text: "", row, column: -1 });

/** For a script's or a printout's matrix, whose labels are kept apart. */
function withLabelsAsCells({ labels = {}, ...table }: Table): Grid {
  const { rowLabels, columnLabels } = labels;
  const line = (texts: readonly string[], [{ row }]: Row): Cell[] =>
    texts.map((text) => ({ text, row, column: 0 }));
  const body = table.rows.map((row, at) => [
    ...line(rowLabels ? [rowLabels[at]] : [], row),
    ...row,
  ]);
  const top = columnLabels ? [line([...(rowLabels ? [""] : []), ...columnLabels], body[0])] : [];
  const rows = [...top, ...body].map((row) => row.map((cell, column) => ({ ...cell, column })));
  // Such a row is short only because a value was lost, and it could be any of them.
  const grid = { ...table, rows, isSpaced: true };
  return { table: grid, heading: top.length - 1, hasRowLabels: rowLabels !== undefined };
}

/** Headings such as pandas's 0, 1, 2, which only the reader of matrices can tell from values. */
function numberedHeadingOf(table: Table): number {
  try {
    const [{ columnLabels, cells }] = readBlocks(table);
    return columnLabels ? table.rows.findIndex((row) => row.includes(cells[0][0])) - 1 : -1;
  } catch (error) {
    if (error instanceof BifreError) return -1;
    throw error;
  }
}

export function gridOf(table: Table): Grid {
  if (table.labels) return withLabelsAsCells(table);
  if (isSheet(table)) {
    const heading = table.rows.findIndex((row) => sectionOf(row) === "aPlus");
    return { table, heading, hasRowLabels: true };
  }
  const worded = headingOf(table);
  const at = worded >= 0 ? worded : Math.max(-1, numberedHeadingOf(table));
  if (at < 0) return { table: withRoomForLabels(table, at), heading: at };
  const [heading, first] = [
    joinedHeading(table, at),
    table.rows.slice(at + 1, at + 3).find((row) => row.length > 1) ?? table.rows[at + 1],
  ];
  // R and pandas leave out the heading of the labels. A worksheet's cells stand where they belong.
  const lacksCorner =
    first.length > heading.length &&
    !/\d[.,]\d/.test(first[0].text) &&
    heading[0].text !== "" &&
    (table.kind !== "sheet" || mentionsB(heading, heading.length - 1));
  const rows = table.rows.with(at, lacksCorner ? [blankBeside(heading[0]), ...heading] : heading);
  return { table: withRoomForLabels({ ...table, rows }, at), heading: at };
}

/** Under equations with no labels, the label "cost" pushes the costs one column to the right. */
function withRoomForLabels(table: Table, heading: number): Table {
  const { rows } = table;
  const first = rows.find((row, at) => at > heading && row.some(isNumeric));
  const isPushed = (row: Row): boolean => row.length > 1 && mentionsCosts(row[0]);
  if (!first?.every(isValue) || !/[.,]|^[01]$/.test(first[0].text)) return table;
  if (rows[heading]?.[0].text === "" || !rows.slice(heading + 1).some(isPushed)) return table;
  const isCounted = !rows.some(([cell]) => isNumeric(cell) && /[.,]/.test(cell.text));
  if (isCounted && rows.some(([{ text }]) => text === "2")) return table;
  const moved = rows.map((row, at) =>
    at === heading || (at > heading && isValue(row[0])) ? [blankBeside(row[0]), ...row] : row,
  );
  return { ...table, rows: moved };
}

/** Puts back the rows and columns that were dropped for being empty, if they could be all zeros. */
export function withEmptyLines(table: Table): Table {
  const { rows, kind } = table;
  if (kind === "lines" || table.labels || rows.some((row) => row.some((cell) => areLabels([cell]))))
    return table;
  const [top, left] = [rows[0][0].row, rows[0][0].column];
  const spread = (row: Row): Row => {
    const byColumn = new Map(row.map((cell) => [cell.column, cell]));
    return Array.from(
      { length: row[row.length - 1].column - left + 1 },
      (_, at) => byColumn.get(left + at) ?? { ...blankBeside(row[0]), column: left + at },
    );
  };
  const byRow = new Map(rows.map((row) => [row[0].row, row]));
  const height = rows[rows.length - 1][0].row - top + 1;
  const width =
    rows.reduce((most, row) => Math.max(most, cellAt(row, row.length).column), 0) - left;
  if (height * width > MOST_CELLS / 10) return table;
  const all = Array.from({ length: height }, (_, at) =>
    spread(byRow.get(top + at) ?? [{ text: "", row: top + at, column: left }]),
  );
  return { ...table, rows: all };
}
