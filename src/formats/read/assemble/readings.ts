// One table as one part of a problem, in each way that it can be read.

import { describeValue } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import { type RightSide, readCost, readDegree, readRightSide } from "../cells/cell-values.ts";
import { type Cell, faultAt, spanOf, type Table } from "../cells/table.ts";
import { type Fields, isVector, type MatrixPart, type Reading } from "../fields/problem-parts.ts";
import type { Finding } from "../syntax/finding.ts";
import { type Block, readBlocks, vectorOf } from "../tables/block.ts";
import { cellReader } from "../tables/cell-reader.ts";
import { accountFor } from "../tables/remarks.ts";
import { rightSides } from "../tables/sheet.ts";

/** A vector that was printed over several lines is one row. */
export const shapedFor = (part: MatrixPart, table: Table): Table =>
  table.mayWrap && isVector(part) ? { ...table, rows: [table.rows.flat()] } : table;

/** A row has one relation for all of B's columns, so a cell's own becomes an interval. */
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

/** What the readers give that don't refuse. If all do, throws the first one's refusal. */
export function soundOnes<Value>(readers: readonly (() => readonly Value[])[]): Value[] {
  const faults: BifreError[] = [];
  const values = readers.flatMap((read) => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BifreError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (values.length === 0) throw faults[0];
  return values;
}

/** 1.200 and 3.500, with no other point among them, are thousands in much of Europe. */
function mayBeThousands({ kind }: Table, { cells }: Block): Cell | undefined {
  const pointed = kind === "delimited" ? cells.flat().filter(({ text }) => text.includes(".")) : [];
  return pointed.every(({ text }) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) ? pointed[0] : undefined;
}

/** The likeliest first. */
export function readingsOf(
  { tables, steps = [], madeAt, flaw }: Finding,
  part: MatrixPart,
): Reading[] {
  if (flaw) throw flaw;
  const cuts = soundOnes(
    tables.map((given) => () => {
      const table = shapedFor(part, given);
      return soundOnes(
        readBlocks(table).map((block) => () => [
          { table, block, fields: fieldsOf(table, block, part) },
        ]),
      );
    }),
  );
  const [first] = cuts;
  const preview = ({ fields }: typeof first): string =>
    [fields[part]].flat().slice(0, 3).join("; ");
  const rivalryOf = (cut: typeof first): Error | undefined => {
    const [[cell]] = first.block.cells;
    if (cut === first || (cut.table === first.table && !cut.block.isRival)) return undefined;
    const cause = cut.block.isRival
      ? `found values, or else headings: it would also fit to take ${cut.block.guess}. Write a value with a decimal point, or delete the headings`
      : `found ${describeValue(cell.text)}: the values may be ${preview(first)}, or ${preview(cut)} after row numbers. Write a decimal point, or put a heading above each column`;
    return faultAt(first.table, cell, cause);
  };
  return cuts.map((cut) => {
    const { table, block, fields } = cut;
    const { skipped, warnings: said = [] } = accountFor(table, block.skipped);
    const warnings = [...said];
    const grouped = part === "c" ? mayBeThousands(table, block) : undefined;
    if (grouped)
      warnings.push(
        `${table.source}: took the point in ${describeValue(grouped.text)} for a decimal mark.`,
      );
    return {
      source: table.source,
      fields,
      origins: {
        [part]: [
          spanOf(table, block.cells),
          ...steps,
          ...(madeAt === undefined ? [] : [`by line ${madeAt + 1}`]),
        ].join(", "),
      },
      skipped,
      warnings: block.guess ? [...warnings, `${table.source}: took ${block.guess}.`] : warnings,
      rivalry: rivalryOf(cut),
    };
  });
}
