// Decides which of a file's matrices is which part of the problem. Names decide: that of a
// variable, a worksheet or the file. A matrix with no such name is taken only if nothing else could
// be meant. If two could be, the file is refused.
import { describeValue, SETTING_NAMES } from "../../../core/host.ts";
import { errorIn, spanOf } from "../cells/table.ts";
import {
  type Fields,
  isVector,
  PART_TITLES,
  PARTS,
  type ProblemPart,
  partOfFile,
  partOfVariable,
  type Reading,
} from "../fields/problem-parts.ts";
import type { Contents, FoundMatrix } from "../syntax/contents.ts";
import { endsInMeasurements } from "../tables/plain-table.ts";
import { isSheet } from "../tables/sheet.ts";
import { type Hints, readByLayout } from "./layouts.ts";
import { dimensionsOf, shapedFor } from "./readings.ts";

export interface ParsedFile {
  readonly name: string;
  /** The part that the user gave it as. */
  readonly part?: ProblemPart;
  readonly contents: Contents;
}

/** JSON names its own fields, so a JSON file is already a reading when it is opened. */
export type OpenedFile = ParsedFile | Reading;

interface Assignment {
  /** For each matrix or sheet that is used, the ways to read it, the likeliest first. */
  readonly alternatives: Reading[][];
  /** The `keyOf` each matrix that is used. */
  readonly used: readonly string[];
}

/** A matrix and its part. It has no part if it holds a whole problem, or if nothing names it. */
type Pair = [part: ProblemPart | undefined, matrix: FoundMatrix];

/** The settings that are taken along when a file is given as just one part. */
const SETTINGS_OF: Record<ProblemPart, readonly (keyof Fields)[]> = {
  aPlus: ["tnorm", "relation", "transposed", ...SETTING_NAMES.filter((name) => name !== "sense")],
  aMinus: ["negation"],
  b: ["relation"],
  c: ["sense", "objective"],
  x: [],
};

export function assignParts(file: ParsedFile, hints: Hints): Assignment {
  const { name, part, contents } = file;
  const pairs = part ? asOnePart(file, part) : asNamed(file);
  const hasB = hints.hasB || pairs.some(([role]) => role === "b");
  const alternatives = pairs.map(([role, matrix]) => {
    const isNamedByFile = !part && !partOf(matrix);
    return readByLayout(matrix, role, isNamedByFile, { ...hints, hasB });
  });
  const settings = Object.entries(contents.settings ?? {}).filter(
    ([key]) => !part || SETTINGS_OF[part].includes(key as keyof Fields),
  );
  if (settings.length > 0)
    alternatives.unshift([{ source: name, fields: Object.fromEntries(settings) }]);
  return {
    alternatives: alternatives.map((readings) => readings.map((each) => ({ ...each, part }))),
    used: pairs.map(([, matrix]) => keyOf(name, matrix)),
  };
}

/** Identifies a matrix by its place, since a file given for several parts is parsed once for each. */
export const keyOf = (file: string, matrix: FoundMatrix): string =>
  `${file}\n${describeMatrix(matrix)}`;

export function givesB(file: OpenedFile): boolean {
  if ("fields" in file) return (file.fields.b ?? file.fields.rightSides) !== undefined;
  if (file.part) return file.part === "b";
  return partOfFile(file.name) === "b" || file.contents.matrices.map(partOf).includes("b");
}

const isWhole = ({ tables: [table] }: FoundMatrix): boolean =>
  table !== undefined && isSheet(table);

const isWorksheet = (matrix?: FoundMatrix): boolean => matrix?.tables[0]?.kind === "sheet";

/** The part that a matrix's own name, or the text in its top left cell, says that it is. */
export function partOf({ name, tables: [table] }: FoundMatrix): ProblemPart | undefined {
  if (table?.kind === "sheet") return partOfFile(name ?? "");
  const corner = table?.kind === "lines" && !table.labels ? table.rows[0]?.[0].text : undefined;
  return partOfVariable(name ?? (corner?.startsWith("A") ? corner : ""));
}

export function describeMatrix({ name, computedAt, tables: [table] }: FoundMatrix): string {
  const called = name === undefined ? "a matrix" : describeValue(name);
  if (computedAt !== undefined) return `${called} in line ${computedAt + 1}`;
  return table && table.kind !== "sheet" ? `${called} in ${spanOf(table, table.rows)}` : called;
}

function ambiguityError(file: string, matrices: readonly FoundMatrix[], expected: string): Error {
  const list = matrices.slice(0, 4).map(describeMatrix).join(" and ");
  const cause = isWorksheet(matrices[0])
    ? `found the sheets ${list}, expected one with the problem, or sheets named aPlus, aMinus, b and c`
    : `found ${list}, expected ${expected}. Call them A (or Aplus), Aminus, b and c, and remove any others`;
  return matrices.find(({ error }) => error)?.error ?? errorIn(file, cause);
}

/** The matrix that has a part's name. A single number called a or c gives way to a matrix. */
function named(
  file: string,
  matrices: readonly FoundMatrix[],
  part: ProblemPart,
): FoundMatrix | undefined {
  const all = matrices.filter((matrix) => partOf(matrix) === part && !isWhole(matrix));
  const isSmall = (matrix: FoundMatrix): boolean =>
    Boolean(matrix.isMinor) &&
    (matrix.error !== undefined || matrix.tables[0].rows.flat().length === 1);
  const large = all.filter((matrix) => !isSmall(matrix));
  const found =
    large.length > 0 && new Set(all.map(({ name }) => name)).size === all.length ? large : all;
  // A script or a paper may go on to compute any number of x's, so several are no error.
  if (part === "x" && !isWorksheet(found[0]))
    return found.length === 1 && dimensionsOf(found[0])?.includes(1) ? found[0] : undefined;
  if (found.length > 1) throw ambiguityError(file, found, `one ${PART_TITLES[part]}`);
  return found[0];
}

function hasShapeOf(part: ProblemPart, { tables }: FoundMatrix): boolean {
  const shape = dimensionsOf({ tables: tables.map((table) => shapedFor(part, table)) });
  return !shape || shape.includes(1) === isVector(part);
}

/** The matrices that could be meant when none has the name that is looked for. */
function candidates({ name, contents: { matrices } }: ParsedFile): readonly FoundMatrix[] {
  const isValues = ({ isMinor, error, tables }: FoundMatrix): boolean =>
    !isMinor || (!error && tables[0].rows.flat().length > 1);
  const found = matrices.some(isValues) ? matrices.filter(isValues) : matrices;
  if (found.length === 0) throw errorIn(name, "found no numbers");
  return found;
}

/** For a file that the user gave as one part, such as with --b. */
function asOnePart(file: ParsedFile, part: ProblemPart): Pair[] {
  const { matrices } = file.contents;
  const wholes = matrices.filter(isWhole);
  const exact = wholes.length === 0 ? named(file.name, matrices, part) : undefined;
  if (exact) return [[part, exact]];
  const all = wholes.length > 0 ? wholes : candidates(file);
  const free =
    all.length > 1 && !isWorksheet(all[0])
      ? all.filter((matrix) => !partOf(matrix) && hasShapeOf(part, matrix))
      : all;
  if (free.length !== 1)
    throw ambiguityError(file.name, free.length > 0 ? free : all, `one ${PART_TITLES[part]}`);
  return [[part, free[0]]];
}

/** For any other file, which may hold a whole problem or any of its parts. */
function asNamed(file: ParsedFile): Pair[] {
  const { name, contents } = file;
  const wholes = contents.matrices.filter(isWhole);
  if (wholes.length > 1) throw ambiguityError(name, wholes, "one problem");
  if (wholes.length === 1) return [[undefined, wholes[0]]];
  const all = candidates(file);
  const byFile = partOfFile(name);
  if (
    all.length === 1 &&
    contents.matrices.every((matrix) => matrix === all[0] || !partOf(matrix))
  ) {
    const own = partOf(all[0]);
    // The file's name usually wins, since aMinus.m may call its matrix A. But a worksheet's name
    // wins over its workbook's.
    const prefersOwn =
      own && (isWorksheet(all[0]) || isVector(own) !== isVector(byFile) || own === "aMinus");
    return [[prefersOwn ? own : (byFile ?? own), all[0]]];
  }
  const pairs = PARTS.flatMap((part): Pair[] => {
    const matrix = named(name, contents.matrices, part);
    return matrix ? [[part, matrix]] : [];
  });
  if (pairs.some(([part]) => part === "aPlus")) return pairs;
  // A script may call its one matrix R.
  const unnamed = all.filter((matrix) => !partOf(matrix) && hasShapeOf("aPlus", matrix));
  const isWorkbook = isWorksheet(all[0]);
  if (
    unnamed.length === 1 &&
    (!isWorkbook || (pairs.length === 0 && endsInMeasurements(unnamed[0].tables[0])))
  )
    return [["aPlus", unnamed[0]], ...pairs];
  if (pairs.length === 0 || (unnamed.length > 1 && !isWorkbook))
    throw ambiguityError(name, pairs.length > 0 ? unnamed : all, "one problem");
  return pairs;
}
