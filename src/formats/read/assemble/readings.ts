// Reads one table as one part of a problem. A table may split into cells, and its cells into labels
// and values, in more than one way. Each way in which all the values are valid gives one reading.

import { describeValue } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import {
  isNoDegree,
  type RightSide,
  readCost,
  readDegree,
  readRightSide,
} from "../cells/cell-values.ts";
import { type Cell, errorAt, spanOf, type Table } from "../cells/table.ts";
import { type Fields, isVector, type MatrixPart, type Reading } from "../fields/problem-parts.ts";
import type { FoundMatrix } from "../syntax/contents.ts";
import { type Block, readBlocks, vectorOf } from "../tables/block.ts";
import { cellReader } from "../tables/cell-reader.ts";
import { rightSides } from "../tables/sheet.ts";
import { reportSkipped } from "../tables/skipped-text.ts";

/** Joins the lines of a vector that was printed over several lines into one row. */
export const shapedFor = (part: MatrixPart, table: Table): Table =>
  table.mayWrap && isVector(part) ? { ...table, rows: [table.rows.flat()] } : table;

/** The numbers of rows and columns of values, or nothing if the table is too faulty to tell. */
export function dimensionsOf({ tables: [table] }: FoundMatrix): [number, number] | undefined {
  if (!table) return undefined;
  try {
    const [{ cells }] = readBlocks(table);
    return [cells.length, cells[0].length];
  } catch (error) {
    if (error instanceof BifreError) return undefined;
    throw error;
  }
}

/** Whether none of its numbers lies outside 0 to 1, as costs usually do. */
export const holdsDegrees = ({ tables: [table] }: FoundMatrix): boolean =>
  !table.rows.some((row) => row.some(isNoDegree));

/** A row of B has one relation for all its columns, so a cell's ≤ or ≥ becomes an interval. */
const asInterval = ({ b, relation }: RightSide): RightSide["b"] =>
  typeof b !== "number" || relation === "=" ? b : relation === "<=" ? [0, b] : [b, 1];

function fieldsOf(table: Table, block: Block, part: MatrixPart): Fields {
  const value = cellReader(table);
  if (part === "rightSides")
    return {
      rightSides: block.cells.map((row) =>
        row.map((cell) => asInterval(value(cell, readRightSide))),
      ),
      outputs: block.columnLabels,
      names: { equations: block.rowLabels },
    };
  if (!isVector(part)) {
    const matrix = block.cells.map((row) => row.map((cell) => value(cell, readDegree)));
    return { [part]: matrix, names: { equations: block.rowLabels, variables: block.columnLabels } };
  }
  const { cells, labels } = vectorOf(table, block);
  if (part === "b")
    return {
      ...rightSides(cells.map((cell) => value(cell, readRightSide))),
      names: { equations: labels },
    };
  return {
    [part]: cells.map((cell) => value(cell, part === "c" ? readCost : readDegree)),
    names: { variables: labels },
  };
}

/** Joins the results of the readers that succeed. If all of them refuse, throws the first error. */
export function successesOf<Value>(readers: readonly (() => readonly Value[])[]): Value[] {
  const errors: BifreError[] = [];
  const values = readers.flatMap((read) => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BifreError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (values.length === 0) throw errors[0];
  return values;
}

/** If every number with a point looks like 1.200, the points may mark thousands, as in Europe. */
function mayBeThousands({ kind }: Table, { cells }: Block): Cell | undefined {
  const pointed = kind === "delimited" ? cells.flat().filter(({ text }) => text.includes(".")) : [];
  return pointed.every(({ text }) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) ? pointed[0] : undefined;
}

/** Returns at least one reading, the likeliest first, or else throws. */
export function readingsOf(
  { tables, steps = [], computedAt, error }: FoundMatrix,
  part: MatrixPart,
): Reading[] {
  if (error) throw error;
  const splits = successesOf(
    tables.map((given) => () => {
      const table = shapedFor(part, given);
      return successesOf(
        readBlocks(table).map((block) => () => [
          { table, block, fields: fieldsOf(table, block, part) },
        ]),
      );
    }),
  );
  // Another way to split the cells, or an equally likely way to find headings, is an ambiguity.
  const [first] = splits;
  const preview = ({ fields }: typeof first): string =>
    [fields[part]].flat().slice(0, 3).join("; ");
  const ambiguityOf = (split: typeof first): Error | undefined => {
    const [[cell]] = first.block.cells;
    if (split === first || (split.table === first.table && !split.block.isEquallyLikely))
      return undefined;
    const cause = split.block.isEquallyLikely
      ? `found values, or else headings: it would also fit to take ${split.block.guess}. Write a value with a decimal point, or delete the headings`
      : `found ${describeValue(cell.text)}: the values may be ${preview(first)}, or ${preview(split)} after row numbers. Write a decimal point, or put a heading above each column`;
    return errorAt(first.table, cell, cause);
  };
  return splits.map((split) => {
    const { table, block, fields } = split;
    const { source } = table;
    const { skipped, warnings = [] } = reportSkipped(table, block.skipped);
    const grouped = part === "c" ? mayBeThousands(table, block) : undefined;
    const guesses = [
      grouped && `the point in ${describeValue(grouped.text)} for a decimal mark`,
      block.guess,
    ].flatMap((guess) => (guess ? `${source}: took ${guess}.` : []));
    const line = computedAt === undefined ? [] : [`by line ${computedAt + 1}`];
    return {
      source,
      fields,
      origins: { [part]: [spanOf(table, block.cells), ...steps, ...line].join(", ") },
      isBareMatrix: part === "aPlus" || part === "aMinus",
      skipped,
      warnings: [...warnings, ...guesses],
      ambiguity: ambiguityOf(split),
    };
  });
}
