// Recognises how a table is laid out, and calls the reader for that layout: a whole problem
// (sheet.ts), a table whose rows and columns have several roles (roles/), or one matrix or vector
// (block.ts, through readings.ts). Where two layouts make sense, both readings are returned, and
// choose.ts decides by the sizes of the other parts.
import { BifreError } from "../../../core/index.ts";
import { errorIn, type Table } from "../cells/table.ts";
import type { Corrections } from "../fields/corrections.ts";
import {
  isVector,
  type MatrixPart,
  type ProblemPart,
  type Reading,
} from "../fields/problem-parts.ts";
import { guessRoles } from "../roles/guess.ts";
import { hasColumnOfB, hasHeadings } from "../roles/headings.ts";
import { leftOutOf, readByRoles, valuesOf } from "../roles/read.ts";
import type { Guess, MarkedTable } from "../roles/roles.ts";
import type { FoundMatrix } from "../syntax/contents.ts";
import { isSheet, mentionsAPlus, readSheet } from "../tables/sheet.ts";
import { sectionOf } from "../tables/sheet-labels.ts";
import { dimensionsOf, readingsOf, successesOf } from "./readings.ts";

export interface Hints extends Corrections {
  /** Whether b is given somewhere other than in this table. */
  readonly hasB?: boolean;
}

const NO_PROBLEM =
  'found no problem. Expected a table with a column headed "b", matrices called A and b, or files called aPlus, aMinus, b and c. Or give --a-plus and --b, or --b-column';

/** `isNamedByFile` says that `part` was inferred from the file's name, and may be wrong. */
export function readByLayout(
  matrix: FoundMatrix,
  part: ProblemPart | undefined,
  isNamedByFile: boolean,
  hints: Hints,
): Reading[] {
  if (matrix.error) throw matrix.error;
  const { transposed, hasB } = hints;
  const [table] = matrix.tables;
  if (table.rows.length === 0) throw errorIn(table.source, "found no numbers");
  const asMatrix = (): Reading[] => readPart(matrix, part ?? "aPlus", hints);
  const asProblem = (): Reading[] =>
    readGuess(matrix, guessRoles(table, "problem", hints), "aPlus", hints);
  const asEither = (): Reading[] => successesOf([asMatrix, asProblem]);
  if (isSheet(table)) {
    const guess = guessRoles(table, "problem", { ...hints, bColumn: undefined });
    if (guess.needsRoles || hints.empty === 0) return readGuess(matrix, guess, "aPlus", hints);
    // The sheet's own reader knows its layout, so only a doubt about a line's meaning remains.
    const doubts = guess.doubts.filter(({ proposal }) => proposal);
    return withDoubts({ ...guess, doubts }, () => [readSheet(table, transposed)]);
  }

  const mayBeAPlus = (part ?? "aPlus") === "aPlus";
  const namesB = hints.bColumn !== undefined || Object.values(hints.roles ?? {}).includes("b");
  if (transposed && !hasB && mayBeAPlus && (hasHeadings(table) || namesB)) return asProblem();
  if (!transposed) {
    if (mayBeAPlus && namesB) return asProblem();
    if (mayBeAPlus && hasColumnOfB(table) && !lacksHeadingOfB(table))
      return hasB ? besideAnotherB(table, asMatrix, asEither) : asProblem();
    if (mayBeAPlus && !hasB && hasHeadings(table)) {
      if (part) return asEither();
      if (!lacksHeadingOfB(table)) return asProblem();
    }
    // "plan-b.csv" may be a second plan, and not the right sides.
    if (isVector(part) && isNamedByFile && hasHeadings(table) && !dimensionsOf(matrix)?.includes(1))
      return hasColumnOfB(table)
        ? successesOf([asProblem, asMatrix])
        : blamingName(table, part, asEither);
  }
  if (part || hasB) return asMatrix();
  // This is a faulty sheet, and its reader can say what is wrong with it.
  if (mentionsAPlus(table)) return [readSheet(table, transposed)];
  throw errorIn(table.source, NO_PROBLEM);
}

/** Reads a table that holds one part. That of A⁺ may also have A⁻, costs and settings. */
export function readPart(matrix: FoundMatrix, part: MatrixPart, hints: Corrections): Reading[] {
  if (matrix.error) throw matrix.error;
  const [table] = matrix.tables;
  const empty = isVector(part) || part === "rightSides" ? undefined : hints.empty;
  const guess = guessRoles(table, part === "aPlus" || part === "rightSides" ? part : "part", {
    ...hints,
    empty,
  });
  const byRoles = (): Reading[] => readGuess(matrix, guess, part, { empty });
  const asBlock = (): Reading[] =>
    withDoubts({ ...guess, doubts: guess.doubts.filter(({ proposal }) => proposal) }, () =>
      readingsOf(matrix, part),
    );
  if (guess.needsRoles) return byRoles();
  const hasMore = guess.rows.some((role) => role === "c" || role === "aMinus");
  const hasOtherRoles =
    hasMore || guess.rows.includes("setting") || guess.columns.includes("skipped");
  // With no empty cell to fill, the reader of matrices does better: it weighs numbered headings.
  if (empty === 0)
    return guess.table.rows.flat().length > table.rows.flat().length + 1 && !table.labels
      ? byRoles()
      : firstOf([asBlock], byRoles);
  return hasOtherRoles && guess.rows.includes("names")
    ? firstOf([asBlock, byRoles], hasMore ? byRoles : asBlock)
    : asBlock();
}

/** The readings of the first reader that succeeds. If none does, `blamed` says why. */
function firstOf(readers: readonly (() => Reading[])[], blamed: () => Reading[]): Reading[] {
  for (const read of readers) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BifreError)) throw error;
    }
  }
  return blamed();
}

/** Reads a table by the roles that it has been given. */
export function readMarked(
  matrix: FoundMatrix,
  marked: MarkedTable,
  part: MatrixPart,
  empty?: 0,
): Reading {
  if (part !== "aPlus") {
    const table = valuesOf(marked, isVector(part) ? undefined : empty);
    return { ...readingsOf({ ...matrix, tables: [table] }, part)[0], ...leftOutOf(marked) };
  }
  const { origins, ...reading } = readByRoles(marked, empty);
  const aPlus = [origins?.aPlus, ...(matrix.steps ?? [])].join(", ");
  return { ...reading, origins: { ...origins, aPlus } };
}

function readGuess(
  matrix: FoundMatrix,
  guess: Guess,
  part: MatrixPart,
  { empty }: Corrections,
): Reading[] {
  // With no word from the user, a matrix by itself may yet turn out to be transposed.
  const isBareMatrix = part === "aPlus" && !guess.isTransposed && !guess.columns.includes("b");
  return withDoubts(guess, () => {
    const reading = readMarked(matrix, guess, part, empty);
    const warnings = [...(reading.warnings ?? []), ...guess.warnings];
    const corrected = [...guess.chosen.rows.values(), ...guess.chosen.columns.values()];
    return [{ isBareMatrix, ...reading, warnings, corrected }];
  });
}

/** Throws a doubt that nothing can settle. The others wait until all the parts are known. */
function withDoubts({ doubts }: Guess, read: () => Reading[]): Reading[] {
  const lasting = doubts.find(({ isSettledBy }) => !isSettledBy);
  if (lasting) throw lasting.error;
  return read().map((reading) => ({
    ...reading,
    confirm(all): void {
      for (const { error, isSettledBy } of doubts) if (!isSettledBy?.(all)) throw error;
    },
  }));
}

/** With b given elsewhere, every column is a variable's, unless the table cannot be read so. */
function besideAnotherB(
  { source }: Table,
  asMatrix: () => Reading[],
  otherwise: () => Reading[],
): Reading[] {
  const warning = `${source}: a column is headed like right sides, but was read as a variable, since b is given apart. If it is none, name it with --b-column.`;
  const warned = (): Reading[] =>
    asMatrix().map((each) => ({ ...each, warnings: [...(each.warnings ?? []), warning] }));
  return firstOf([warned], otherwise);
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
