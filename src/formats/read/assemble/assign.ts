// Decides which of a file's matrices is which part of the problem. Names decide: that of a
// variable, a worksheet or the file. A matrix with no such name is taken only if nothing else could
// be meant. If two could be, the file is refused.
import { SETTING_NAMES } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import { errorIn } from "../cells/table.ts";
import {
  type Fields,
  isVector,
  PART_TITLES,
  PARTS,
  type ProblemPart,
  partOfFile,
  type Reading,
} from "../fields/problem-parts.ts";
import { hasColumnOfB, mentionsCosts, partDescribedBy } from "../roles/headings.ts";
import type { FoundMatrix } from "../syntax/contents.ts";
import { isSheet } from "../tables/sheet.ts";
import {
  choiceError,
  describeMatrix,
  type ParsedFile,
  partOf,
  pickedMatrix,
  withChoices,
  withSkipAdvice,
} from "./candidates.ts";
import { type Hints, readByLayout } from "./layouts.ts";
import { dimensionsOf, shapedFor } from "./readings.ts";

/** JSON names its own fields, so a JSON file is already a reading when it is opened. */
export type OpenedFile = ParsedFile | Reading;

interface Assignment {
  /** For each matrix or sheet that is used, the ways to read it, the likeliest first. */
  readonly alternatives: Reading[][];
  /** The `keyOf` each matrix that is used. */
  readonly used: readonly string[];
}

/** A matrix and its part. It has no part if it holds a whole problem, or if nothing names it. */
export type Pair = [part: ProblemPart | undefined, matrix: FoundMatrix];

/** The settings that are taken along when a file is given as just one part. */
const SETTINGS_OF: Record<ProblemPart, readonly (keyof Fields)[]> = {
  aPlus: ["tnorm", "relation", "transposed", ...SETTING_NAMES.filter((name) => name !== "sense")],
  aMinus: ["negation"],
  b: ["relation"],
  c: ["sense", "objective"],
  x: [],
};

/** Which of a file's matrices is which part. `all` has the files that are read with it. */
export function pairsOf(file: ParsedFile, all: readonly OpenedFile[]): Pair[] {
  const { name, part, pick, contents } = file;
  if (part && pick !== undefined) return [[part, pickedMatrix(file, pick, part)]];
  const picks = picksFrom(name, all);
  const picked = picks.map((other) => keyOf(name, pairsOf(other, all)[0][1]));
  const matrices = contents.matrices.filter(
    (matrix) => !matrix.isLocal && !picked.includes(keyOf(name, matrix)),
  );
  if (part) return asOnePart(file, matrices, part);
  const given = all.flatMap((other) => other.part ?? []);
  // Once the user has picked A⁺, only their names can make parts of the file's other matrices.
  const ofA = picks.find((other) => other.part === "aPlus");
  const pairs = ofA ? byNames(file, matrices, given) : asNamed(file, matrices, given);
  const [, relation] = (ofA ? pairsOf(ofA, all) : pairs).find(([role]) => role === "aPlus") ?? [];
  const missing = (["b", "c"] as const).filter((role) => !all.some((other) => gives(other, role)));
  return [...pairs, ...missing.flatMap((role) => describedAs(role, matrices, relation))];
}

/** With no list called b, the only one that is called like a heading of b is taken, if it fits. */
function describedAs(
  part: "b" | "c",
  matrices: readonly FoundMatrix[],
  relation?: FoundMatrix,
): Pair[] {
  const [table] = relation?.tables ?? [];
  if (!relation || !table || isSheet(table)) return [];
  const hasOwn =
    part === "b" ? hasColumnOfB(table) : table.rows.some(([first]) => mentionsCosts(first));
  const sizes = dimensionsOf(relation)?.map(
    (size) => size - Number(part === "c" && hasColumnOfB(table)),
  );
  const found = matrices.filter((matrix) => {
    if (matrix.isDerived || partDescribedBy(matrix.name ?? "") !== part) return false;
    const [shorter, length = 0] = dimensionsOf(matrix)?.sort((left, right) => left - right) ?? [];
    return shorter === 1 && length > 1 && sizes?.includes(length);
  });
  return found.length === 1 && !hasOwn ? [[part, found[0]]] : [];
}

export const picksFrom = (name: string, all: readonly OpenedFile[]): ParsedFile[] =>
  all.flatMap((file) =>
    "pick" in file && file.pick !== undefined && file.name === name ? file : [],
  );

/** The settings that a file gives beside its matrices, as a list of one reading or of none. */
export function settingsIn({ name, part, contents }: ParsedFile): Reading[] {
  const settings = Object.entries(contents.settings ?? {}).filter(
    ([key]) => !part || SETTINGS_OF[part].includes(key as keyof Fields),
  );
  return settings.length > 0 ? [{ source: name, part, fields: Object.fromEntries(settings) }] : [];
}

export function assignParts(
  file: ParsedFile,
  all: readonly OpenedFile[],
  hints: Hints,
): Assignment {
  const { name, part, contents } = file;
  const pairs = pairsOf(file, all);
  const hasB = hints.hasB || pairs.some(([role]) => role === "b");
  const transposed = hints.transposed ?? (contents.settings?.transposed === true || undefined);
  const alternatives = pairs.flatMap(([role, matrix]) => {
    try {
      return [readByLayout(matrix, role, !part && !partOf(matrix), { ...hints, transposed, hasB })];
    } catch (error) {
      // A script's x may be anything, such as the axis of a plot.
      if (role === "x" && pairs.length > 1 && error instanceof BifreError) return [];
      // The user may want one table of several, or a value as it was before the script changed it.
      const inside = contents.matrices.filter(({ isLocal, name: called, partOfTable }) =>
        matrix.error ? isLocal && called === matrix.name : partOfTable === matrix.tables[0],
      );
      if (
        isVector(role) &&
        !part &&
        partOf(matrix) &&
        error instanceof BifreError &&
        !hasShapeOf(role, matrix)
      )
        throw withChoices(error, file, "aPlus", [matrix]);
      if (role === "c" && !part && inside.length === 0 && error === matrix.error)
        throw withSkipAdvice(error as Error, matrix);
      throw error instanceof BifreError ? withChoices(error, file, role ?? "aPlus", inside) : error;
    }
  });
  return {
    alternatives: [
      ...settingsIn(file).map((settings) => [settings]),
      ...alternatives.map((readings) => readings.map((each) => ({ ...each, part }))),
    ],
    used: pairs.map(([, matrix]) => keyOf(name, matrix)),
  };
}

/** Identifies a matrix by its place, since a file given for several parts is parsed once for each. */
export const keyOf = (file: string, matrix: FoundMatrix): string =>
  `${file}\n${describeMatrix(matrix)}`;

/** Whether a file's name, or a name in it, says that it holds a part. */
export function gives(file: OpenedFile, part: "b" | "c"): boolean {
  if ("fields" in file)
    return (file.fields[part] ?? (part === "b" ? file.fields.rightSides : undefined)) !== undefined;
  if (file.part) return file.part === part;
  const { matrices } = file.contents;
  return (
    partOfFile(file.name) === part ||
    matrices.some((matrix) => !matrix.isLocal && partOf(matrix) === part)
  );
}

const isWhole = ({ tables: [table] }: FoundMatrix): boolean =>
  table !== undefined && isSheet(table);

const isWorksheet = (matrix?: FoundMatrix): boolean => matrix?.tables[0]?.kind === "sheet";

function ambiguityError(
  file: ParsedFile,
  matrices: readonly FoundMatrix[],
  part?: ProblemPart,
): Error {
  const known = matrices.filter(({ error }) => !error);
  const list = (known.length > 1 ? known : matrices).slice(0, 4).map(describeMatrix).join(" and ");
  const cause = isWorksheet(matrices[0])
    ? `found the sheets ${list}, expected one with the problem, or sheets named aPlus, aMinus, b and c`
    : `found ${list}, expected one ${part ? PART_TITLES[part] : "problem"}. Call them A (or Aplus), Aminus, b and c, and remove any others`;
  const rivals = known.filter((matrix) => hasShapeOf(part ?? "aPlus", matrix));
  const lost = file.contents.matrices.filter(
    ({ writtenCount = 0 }) => rivals.length === 0 && writtenCount > 3,
  );
  const fault =
    rivals.length < 2 ? [...matrices, ...lost].find(({ error }) => error)?.error : undefined;
  return fault ?? choiceError(file, cause, part ?? "aPlus", matrices);
}

/** The matrix that has a part's name. A single number called a or c gives way to a matrix. */
function named(
  file: ParsedFile,
  matrices: readonly FoundMatrix[],
  part: ProblemPart,
): FoundMatrix | undefined {
  const all = matrices.filter((matrix) => partOf(matrix) === part && !isWhole(matrix));
  const isSmall = (matrix: FoundMatrix): boolean =>
    Boolean(matrix.isMinor) &&
    (matrix.error !== undefined || matrix.tables[0].rows.flat().length === 1);
  const large = all.filter((matrix) => !isSmall(matrix));
  const areDistinct = (some: FoundMatrix[]): boolean =>
    new Set(some.map(({ name }) => name)).size === some.length;
  const sized = large.length > 0 && areDistinct(all) ? large : all;
  // Beside a list b that is written out, a computed B is the script's own, such as a check of b.
  const written = sized.filter(({ isDerived }) => !isDerived);
  const isLookalike = ({ name = "" }: FoundMatrix): boolean => /^[aBC]$/.test(name);
  const found =
    written.length === 1 &&
    sized.every((each) => written.includes(each) || isLookalike(each)) &&
    areDistinct(sized)
      ? written
      : sized;
  // A script or a paper may go on to compute any number of x's, so several are no error.
  if (part === "x" && !isWorksheet(found[0]))
    return found.length === 1 && dimensionsOf(found[0])?.includes(1) ? found[0] : undefined;
  if (found.length > 1) throw ambiguityError(file, found, part);
  return found[0];
}

function hasShapeOf(part: ProblemPart, { tables }: FoundMatrix): boolean {
  const shape = dimensionsOf({ tables: tables.map((table) => shapedFor(part, table)) });
  return !shape || shape.includes(1) === isVector(part);
}

/** The matrices that could be meant when none has the name that is looked for. */
function candidates(file: ParsedFile, matrices: readonly FoundMatrix[]): readonly FoundMatrix[] {
  const isValues = ({ isMinor, error, tables }: FoundMatrix): boolean =>
    !isMinor || (!error && tables[0].rows.flat().length > 1);
  const locals = file.contents.matrices.filter(
    ({ isLocal, name }) => isLocal && name?.includes("."),
  );
  if (matrices.some(isValues)) return matrices.filter(isValues);
  if (locals.length > 0 && !matrices.some((matrix) => partOf(matrix) === "aPlus"))
    throw choiceError(
      file,
      "found matrices only inside functions, which bifre does not run. Move them out",
      "aPlus",
      locals,
    );
  if (matrices.length === 0) throw errorIn(file.name, "found no numbers");
  return matrices;
}

/** For a file that the user gave as one part, such as with --b. */
function asOnePart(file: ParsedFile, matrices: readonly FoundMatrix[], part: ProblemPart): Pair[] {
  const wholes = matrices.filter(isWhole);
  const exact = wholes.length === 0 ? named(file, matrices, part) : undefined;
  if (exact) return [[part, exact]];
  const all = wholes.length > 0 ? wholes : candidates(file, matrices);
  const free = all.length > 1 && !isWorksheet(all[0]) ? unnamedAs(part, all) : all;
  if (free.length !== 1) throw ambiguityError(file, free.length > 0 ? free : all, part);
  return [[part, free[0]]];
}

/** Whether a script only made it for its own work, from no other matrix that could be the data. */
const isScratch = ({ isDerived, isMinor, error, writtenCount = 0 }: FoundMatrix): boolean =>
  Boolean(error ? writtenCount < 4 : isDerived && isMinor);

const unnamedAs = (part: ProblemPart, matrices: readonly FoundMatrix[]): FoundMatrix[] =>
  matrices.filter((matrix) => !partOf(matrix) && hasShapeOf(part, matrix));

/** The parts that are `given` apart are not looked for, so that a flag can replace a faulty one. */
const byNames = (
  file: ParsedFile,
  matrices: readonly FoundMatrix[],
  given: readonly ProblemPart[],
): Pair[] =>
  PARTS.filter((part) => !given.includes(part)).flatMap((part): Pair[] => {
    const matrix = named(file, matrices, part);
    return matrix ? [[part, matrix]] : [];
  });

/** For any other file, which may hold a whole problem or any of its parts. */
function asNamed(
  file: ParsedFile,
  matrices: readonly FoundMatrix[],
  given: readonly ProblemPart[],
): Pair[] {
  const wholes = matrices.filter(isWhole);
  if (wholes.length > 1) throw ambiguityError(file, wholes);
  if (wholes.length === 1) return [[undefined, wholes[0]]];
  const all = candidates(file, matrices);
  const byFile = partOfFile(file.name);
  if (all.length === 1 && matrices.every((matrix) => matrix === all[0] || !partOf(matrix))) {
    const own = partOf(all[0]);
    // The file's name usually wins, since aMinus.m may call its matrix A. But a worksheet's name
    // wins over its workbook's.
    const prefersOwn =
      own && (isWorksheet(all[0]) || isVector(own) !== isVector(byFile) || own === "aMinus");
    return [[prefersOwn ? own : (byFile ?? own), all[0]]];
  }
  const pairs = byNames(file, matrices, given);
  const hasNames = matrices.some((matrix) => (partOf(matrix) ?? "x") !== "x");
  if (pairs.some(([part]) => part === "aPlus") || (given.includes("aPlus") && hasNames))
    return pairs;
  // A script may call its one matrix R.
  const unnamed = unnamedAs("aPlus", all).filter(
    (matrix, _, others) => !isScratch(matrix) || others.every(isScratch),
  );
  const isWorkbook = isWorksheet(all[0]);
  // Of several tables, only one with a column of b can be a problem by itself.
  const problems = unnamed.filter(({ tables }) => tables[0] && hasColumnOfB(tables[0]));
  const hasB = all.some((matrix) => (partOf(matrix) ?? partDescribedBy(matrix.name ?? "")) === "b");
  if (problems.length === 1 && (!hasB || unnamed.length === 1))
    return [["aPlus", problems[0]], ...pairs];
  if (unnamed.length === 1 && (!isWorkbook || hasB)) return [["aPlus", unnamed[0]], ...pairs];
  if (!hasNames || unnamed.length > 1)
    throw ambiguityError(file, unnamed.length > 1 ? unnamed : all);
  return pairs;
}
