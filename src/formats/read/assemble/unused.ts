// Accounts for the matrices in a file that became no part of the problem.

import { firstFew } from "../cells/table.ts";
import { skipFlag } from "../fields/corrections.ts";
import { sizeOf } from "../fields/matrix-size.ts";
import { type Fields, PART_TITLES, type ProblemPart } from "../fields/problem-parts.ts";
import type { FoundMatrix } from "../syntax/contents.ts";
import { keyOf, type OpenedFile, picksFrom } from "./assign.ts";
import {
  choiceError,
  describeMatrix,
  type ParsedFile,
  partOf,
  skipNameOf,
  withSkipAdvice,
} from "./candidates.ts";
import { dimensionsOf, holdsDegrees } from "./readings.ts";

/** A computed value could be a missing part only under a name such as these. */
const HINTS_AT_PART = /neg|minus|bar$|compl|cost|price|weight|obs|target|^[fw]$/i;

/** The part that the problem lacks, and that a matrix has the size of. */
function missingPartFor(matrix: FoundMatrix, fields: Fields): ProblemPart | undefined {
  const [equations = 0, variables = 0] = sizeOf(fields.aPlus, fields.transposed) ?? [];
  const shape = matrix.isUnassigned ? undefined : dimensionsOf(matrix);
  const { writtenCount } = matrix;
  if (matrix.isDerived && !HINTS_AT_PART.test(matrix.name ?? "")) return undefined;
  const fits = (rows: number, columns: number): boolean => {
    if (shape) return [rows, columns].sort().join() === [...shape].sort().join();
    // A few of the numbers in its statement may be sizes or factors.
    const spare = (writtenCount ?? rows * columns) - rows * columns;
    return spare >= 0 && spare <= 2;
  };
  const mayBeB = !shape || holdsDegrees(matrix);
  if (
    !fields.b &&
    !fields.rightSides &&
    mayBeB &&
    (fits(1, equations) || (shape && fits(1, variables)))
  )
    return "b";
  if (!fields.c && fits(1, variables)) return "c";
  return !fields.aMinus && fits(equations, variables) ? "aMinus" : undefined;
}

/** A list called A may be weights, and the relation a matrix with another name, as in B = A∘R. */
function checkListAsMatrix(file: ParsedFile, others: readonly FoundMatrix[], fields: Fields): void {
  const [equations, variables] = sizeOf(fields.aPlus, fields.transposed) ?? [0, 0];
  const isConfirmed = fields.b?.length === equations && fields.c?.length === variables;
  if ((equations !== 1 && variables !== 1) || isConfirmed) return;
  const wide = others.find((matrix) => {
    const shape = dimensionsOf(matrix);
    return (
      shape && !shape.includes(1) && !partOf(matrix) && shape.includes(fields.b?.length ?? shape[0])
    );
  });
  if (!wide) return;
  const cause = `found a list for A⁺, beside the matrix ${describeMatrix(wide)}. If that is the relation, call it A, and give the list another name`;
  throw choiceError(file, cause, "aPlus", [wide]);
}

/**
 * Warns of a file's unused matrices. Throws for one that has the size of a missing part, since its
 * name may only be misspelt.
 */
export function checkUnused(
  file: ParsedFile,
  all: readonly OpenedFile[],
  used: ReadonlySet<string>,
  fields: Fields,
): string[] {
  const { name, part, pick, contents } = file;
  if (pick !== undefined) return [];
  const hasPicks = picksFrom(name, all).length > 0;
  const given = all.map((other) => other.part);
  const isUsed = (matrix: FoundMatrix): boolean => used.has(keyOf(name, matrix));
  // Where one table of a sheet was picked, it is the sheet's other tables that are left out.
  const split = new Set(
    contents.matrices.filter(isUsed).flatMap(({ partOfTable }) => partOfTable ?? []),
  );
  const others = contents.matrices.filter(
    (matrix) =>
      !isUsed(matrix) &&
      !split.has(matrix.tables[0]) &&
      (!matrix.isLocal || (matrix.partOfTable && split.has(matrix.partOfTable))),
  );
  const formers = contents.matrices.filter(({ isLocal, partOfTable }) => isLocal && !partOfTable);
  if (!hasPicks && contents.matrices.some(isUsed))
    checkListAsMatrix(file, [...others, ...formers], fields);
  // Names such as x, xopt and xcheck are for a script's own solutions.
  const unused = others.filter(
    (matrix) =>
      !matrix.isMinor &&
      !/^x(?![a-z]{4})|^xcheck/i.test(matrix.name ?? "") &&
      !(!part && partOf(matrix) && given.includes(partOf(matrix))),
  );
  for (const matrix of unused) {
    if (part && partOf(matrix)) continue;
    const missing = missingPartFor(matrix, fields);
    // The user who picks has seen the list of matrices, but may not have noticed that c is missing.
    const isExcused =
      matrix.tables[0]?.kind === "sheet" ? missing !== "b" : hasPicks && missing === "aMinus";
    if (
      !missing ||
      isExcused ||
      (!dimensionsOf(matrix) && (hasPicks || matrix.tables[0]?.kind === "sheet"))
    )
      continue;
    if (matrix.error) throw withSkipAdvice(matrix.error, matrix);
    const skipName = skipNameOf(matrix);
    const advice = `If it is ${PART_TITLES[missing]}, call it ${missing === "aMinus" ? "Aminus" : missing}. Otherwise remove it${skipName ? `, or give ${skipFlag(skipName)}` : ""}`;
    const cause = `found ${describeMatrix(matrix)}, which is no part of the problem. ${advice}`;
    throw choiceError(file, cause, missing, [matrix]);
  }
  const written = unused.filter(({ isDerived }) => !isDerived);
  return written.length > 0
    ? [`${name}: left out ${firstFew(written.map(describeMatrix), 4)}.`]
    : [];
}
