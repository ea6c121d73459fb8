// Accounts for the matrices in a file that became no part of the problem.
import { errorIn, firstFew } from "../cells/table.ts";
import { type Fields, PART_TITLES, type ProblemPart } from "../fields/problem-parts.ts";
import type { FoundMatrix } from "../syntax/contents.ts";
import { describeMatrix, keyOf, type ParsedFile, partOf } from "./assign.ts";
import { sizeOf } from "./choose.ts";
import { dimensionsOf } from "./readings.ts";

/**
 * Warns of a file's unused matrices. Throws for one that has the size of a missing part, since its
 * name may only be misspelt.
 */
export function checkUnused(
  { name, part, contents }: ParsedFile,
  used: ReadonlySet<string>,
  fields: Fields,
): string[] {
  const [equations, variables] = sizeOf(fields.aPlus, fields.transposed) ?? [];
  const couldBe = (matrix: FoundMatrix): ProblemPart | undefined => {
    const shape = matrix.isUnassigned ? undefined : dimensionsOf(matrix);
    if (!shape) return (["aMinus", "b", "c"] as const).find((missing) => !fields[missing]);
    const isListOf = (length?: number): boolean =>
      shape.includes(1) && shape[0] * shape[1] === length;
    if (!fields.b && !fields.rightSides && isListOf(equations)) return "b";
    if (!fields.c && isListOf(variables)) return "c";
    const isAlike = [equations, variables].sort().join() === [...shape].sort().join();
    return !fields.aMinus && isAlike ? "aMinus" : undefined;
  };
  // Names such as x, xopt and xcheck are for a script's own solutions.
  const unused = contents.matrices.filter(
    (matrix) =>
      !used.has(keyOf(name, matrix)) &&
      !matrix.isMinor &&
      !/^x(?![a-z]{4})|^xcheck/i.test(matrix.name ?? ""),
  );
  for (const matrix of unused) {
    if ((part && partOf(matrix)) || matrix.tables[0]?.kind === "sheet") continue;
    if (matrix.error) throw matrix.error;
    const missing = couldBe(matrix);
    if (missing) {
      const advice = `If it is ${PART_TITLES[missing]}, call it ${missing === "aMinus" ? "Aminus" : missing}. Otherwise remove it`;
      throw errorIn(
        name,
        `found ${describeMatrix(matrix)}, which is no part of the problem. ${advice}`,
      );
    }
  }
  return unused.length > 0 ? [`${name}: left out ${firstFew(unused.map(describeMatrix), 4)}.`] : [];
}
