// Recognises how a table is laid out, and calls the reader for that layout: a whole problem
// (sheet.ts), a table with headings and a column of right sides (plain-table.ts), or one matrix or
// vector (block.ts, through readings.ts). Where two layouts make sense, both readings are returned,
// and choose.ts decides by the sizes of the other parts.
import { BifreError } from "../../../core/index.ts";
import { errorIn, type Table } from "../cells/table.ts";
import { isVector, type ProblemPart, type Reading } from "../fields/problem-parts.ts";
import type { FoundMatrix } from "../syntax/contents.ts";
import {
  endsInMeasurements,
  hasHeadings,
  readPlainTable,
  readTransposedTable,
} from "../tables/plain-table.ts";
import { isSheet, mentionsAPlus, readSheet } from "../tables/sheet.ts";
import { sectionOf } from "../tables/sheet-labels.ts";
import { dimensionsOf, readingsOf, successesOf } from "./readings.ts";

export interface Hints {
  readonly transposed?: boolean;
  /** The heading, letter or number of the column that holds b. */
  readonly bColumn?: string;
  /** Whether b is given somewhere other than in this table. */
  readonly hasB?: boolean;
}

const NO_PROBLEM =
  'found no problem. Expected a table whose last column is headed "b", matrices called A and b, or files called aPlus, aMinus, b and c. Or give --a-plus and --b, or --b-column';

/** `isNamedByFile` says that `part` was inferred from the file's name, and may be wrong. */
export function readByLayout(
  matrix: FoundMatrix,
  part: ProblemPart | undefined,
  isNamedByFile: boolean,
  { transposed, bColumn, hasB }: Hints,
): Reading[] {
  if (matrix.error) throw matrix.error;
  const [table] = matrix.tables;
  if (isSheet(table)) return [readSheet(table, transposed)];
  if (table.rows.length === 0) throw errorIn(table.source, "found no numbers");

  const mayBeAPlus = (part ?? "aPlus") === "aPlus";
  if (transposed && !hasB && mayBeAPlus && hasHeadings(table)) return [readTransposedTable(table)];

  const asMatrix = (): Reading[] => readingsOf(matrix, part ?? "aPlus");
  const asPlainTable = (): Reading[] => [readPlainTable(table, bColumn)];
  const asEither = (): Reading[] => successesOf([asMatrix, asPlainTable]);
  if (!transposed && !table.labels) {
    if (mayBeAPlus && bColumn !== undefined) return asPlainTable();
    if (mayBeAPlus && hasB && endsInMeasurements(table))
      return besideAnotherB(table, asMatrix, asEither);
    if (mayBeAPlus && !hasB && hasHeadings(table)) {
      if (part) return endsInMeasurements(table) ? asPlainTable() : asEither();
      if (!lacksHeadingOfB(table)) return asPlainTable();
    }
    // "plan-b.csv" may be a second plan, and not the right sides.
    if (isVector(part) && isNamedByFile && hasHeadings(table) && !dimensionsOf(matrix)?.includes(1))
      return endsInMeasurements(table)
        ? successesOf([asPlainTable, asMatrix])
        : blamingName(table, part, asEither);
  }
  if (part || hasB) return asMatrix();
  // This is a faulty sheet, and its reader can say what is wrong with it.
  if (mentionsAPlus(table)) return [readSheet(table, transposed)];
  throw errorIn(table.source, NO_PROBLEM);
}

/** With b given elsewhere, every column is a variable's, unless the table cannot be read so. */
function besideAnotherB(
  { source }: Table,
  asMatrix: () => Reading[],
  otherwise: () => Reading[],
): Reading[] {
  const warning = `${source}: the last column is headed like right sides, but was read as a variable, since b is given apart. If it is none, name it with --b-column.`;
  try {
    return asMatrix().map((each) => ({ ...each, warnings: [...(each.warnings ?? []), warning] }));
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    return otherwise();
  }
}

/** The file's name may be why `read` refuses it, so the error says what that name was taken for. */
function blamingName({ source }: Table, part: ProblemPart, read: () => Reading[]): Reading[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    const message = `${source} was read as ${part} because of its name. Rename it if it holds a whole problem.`;
    throw new BifreError(error.code, [...error.errors, { path: "", message }]);
  }
}

/** Whether the table has the layout of a sheet, except that the heading "b" was forgotten. */
const lacksHeadingOfB = ({ rows }: Table): boolean =>
  rows.some((row, at) => sectionOf(row) === "aPlus" && rows[at + 1]?.length > row.length);
