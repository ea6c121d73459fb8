// Which of a file's matrices is which part of the problem.
import { describeValue, SETTING_NAMES } from "../../../core/host.ts";
import { BifreError } from "../../../core/index.ts";
import { faultAt, spanOf, type Table } from "../cells/table.ts";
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
import type { Contents, Finding } from "../syntax/finding.ts";
import { readBlocks } from "../tables/block.ts";
import {
  endsInMeasurements,
  hasHeadings,
  readPlainSheet,
  readSidewaysSheet,
} from "../tables/plain-sheet.ts";
import { isSheet, mentionsAPlus, readSheet, sectionOf } from "../tables/sheet.ts";
import { readingsOf, shapedFor, soundOnes } from "./readings.ts";

export interface Source {
  readonly name: string;
  /** The part that the user gave it as. */
  readonly part?: ProblemPart;
  readonly contents: Contents;
}

export interface Hints {
  readonly transposed?: boolean;
  /** The heading, letter or number of the column that holds b. */
  readonly bColumn?: string;
  /** Whether b is given apart from this file. */
  readonly hasB?: boolean;
}

export interface Selection {
  /** For each matrix or sheet that is used, the ways to read it. */
  readonly options: Reading[][];
  readonly used: readonly Finding[];
}

const isWhole = ({ tables: [table] }: Finding): boolean => table !== undefined && isSheet(table);

/** By its own name, or by what stands in its corner. */
export function partOf({ name, tables: [table] }: Finding): ProblemPart | undefined {
  if (table?.kind === "sheet") return partOfFile(name ?? "");
  const corner = table?.kind === "lines" && !table.labels ? table.rows[0]?.[0].text : undefined;
  return partOfVariable(name ?? (corner?.startsWith("A") ? corner : ""));
}

/** Rows and columns of values, or nothing if it is too faulty to tell. */
export function shapeOf({ tables: [table] }: Finding): [number, number] | undefined {
  try {
    const [{ cells }] = table ? readBlocks(table) : [];
    return [cells.length, cells[0].length];
  } catch (error) {
    if (error instanceof BifreError || !table) return undefined;
    throw error;
  }
}

export function describe({ name, madeAt, tables: [table] }: Finding): string {
  const called = name === undefined ? "a matrix" : describeValue(name);
  if (madeAt !== undefined) return `${called} in line ${madeAt + 1}`;
  return table && table.kind !== "sheet" ? `${called} in ${spanOf(table, table.rows)}` : called;
}

function several(file: string, findings: readonly Finding[], expected: string): Error {
  const areSheets = findings[0].tables[0]?.kind === "sheet";
  const list = findings.slice(0, 4).map(describe).join(" and ");
  const cause = areSheets
    ? `found the sheets ${list}, expected one with the problem, or sheets named aPlus, aMinus, b and c`
    : `found ${list}, expected ${expected}. Call them A (or Aplus), Aminus, b and c, and remove any others`;
  return (
    findings.find(({ flaw }) => flaw)?.flaw ??
    faultAt({ source: file, kind: "lines" }, undefined, cause)
  );
}

/** The findings under a part's name. A number called a or c gives way to a matrix. */
function named(file: string, findings: readonly Finding[], part: ProblemPart): Finding | undefined {
  const all = findings.filter((finding) => partOf(finding) === part && !isWhole(finding));
  const isSmall = (finding: Finding): boolean =>
    Boolean(finding.isMinor) &&
    (finding.flaw !== undefined || finding.tables[0].rows.flat().length === 1);
  const large = all.filter((finding) => !isSmall(finding));
  const found =
    large.length > 0 && new Set(all.map(({ name }) => name)).size === all.length ? large : all;
  // A script or a paper may go on to any number of x's of its own.
  if (part === "x" && !found[0]?.tables[0]?.kind.match(/sheet/))
    return found.length === 1 && shapeOf(found[0])?.includes(1) ? found[0] : undefined;
  if (found.length > 1) throw several(file, found, `one ${PART_TITLES[part]}`);
  return found[0];
}

const looksLike = (part: ProblemPart, finding: Finding): boolean => {
  const shape = shapeOf({ tables: finding.tables.map((table) => shapedFor(part, table)) });
  return !shape || shape.includes(1) === isVector(part);
};

/** The settings that go with one part, when only that is taken from a file. */
const SETTINGS_OF: Record<ProblemPart, readonly (keyof Fields)[]> = {
  aPlus: ["tnorm", "relation", "transposed", ...SETTING_NAMES.filter((name) => name !== "sense")],
  aMinus: ["negation"],
  b: ["relation"],
  c: ["sense", "objective"],
  x: [],
};

export function assign(source: Source, hints: Hints): Selection {
  const { name, part, contents } = source;
  const pairs = part ? asOnePart(source, part) : asNamed(source);
  const hasB = hints.hasB || pairs.some(([role]) => role === "b");
  const options = pairs.map(([role, finding]) =>
    read(finding, role, part !== undefined, { ...hints, hasB }),
  );
  const settings = Object.entries(contents.settings ?? {}).filter(
    ([key]) => !part || SETTINGS_OF[part].includes(key as keyof Fields),
  );
  if (settings.length > 0)
    options.unshift([{ source: name, fields: Object.fromEntries(settings) }]);
  return { options, used: pairs.map(([, finding]) => finding) };
}

type Pair = [part: ProblemPart | undefined, finding: Finding];

/** What could be meant where nothing has the name that is looked for. */
function candidates({ name, contents: { findings } }: Source): readonly Finding[] {
  const isValues = ({ isMinor, flaw, tables }: Finding): boolean =>
    !isMinor || (!flaw && tables[0].rows.flat().length > 1);
  const found = findings.some(isValues) ? findings.filter(isValues) : findings;
  if (found.length === 0)
    throw faultAt({ source: name, kind: "lines" }, undefined, "found no numbers");
  return found;
}

function asOnePart(source: Source, part: ProblemPart): Pair[] {
  const { findings } = source.contents;
  const wholes = findings.filter(isWhole);
  const exact = wholes.length === 0 ? named(source.name, findings, part) : undefined;
  if (exact) return [[part, exact]];
  const all = wholes.length > 0 ? wholes : candidates(source);
  const free =
    all.length > 1 && all[0].tables[0]?.kind !== "sheet"
      ? all.filter((finding) => !partOf(finding) && looksLike(part, finding))
      : all;
  if (free.length !== 1)
    throw several(source.name, free.length > 0 ? free : all, `one ${PART_TITLES[part]}`);
  return [[part, free[0]]];
}

function asNamed(source: Source): Pair[] {
  const { name, contents } = source;
  const wholes = contents.findings.filter(isWhole);
  if (wholes.length > 1) throw several(name, wholes, "one problem");
  if (wholes.length === 1) return [[undefined, wholes[0]]];
  const all = candidates(source);
  const byFile = partOfFile(name);
  if (
    all.length === 1 &&
    contents.findings.every((finding) => finding === all[0] || !partOf(finding))
  ) {
    const own = partOf(all[0]);
    // aMinus.m may call its matrix A, but a sheet's name counts before its workbook's.
    const prefersOwn =
      own &&
      (all[0].tables[0]?.kind === "sheet" ||
        isVector(own) !== isVector(byFile) ||
        own === "aMinus");
    return [[prefersOwn ? own : (byFile ?? own), all[0]]];
  }
  const pairs = PARTS.flatMap((part): Pair[] => {
    const finding = named(name, contents.findings, part);
    return finding ? [[part, finding]] : [];
  });
  if (pairs.some(([part]) => part === "aPlus")) return pairs;
  // A script may call its one matrix R.
  const matrices = all.filter((finding) => !partOf(finding) && looksLike("aPlus", finding));
  const isWorkbook = all[0].tables[0]?.kind === "sheet";
  if (
    matrices.length === 1 &&
    (!isWorkbook || (pairs.length === 0 && endsInMeasurements(matrices[0].tables[0])))
  )
    return [["aPlus", matrices[0]], ...pairs];
  if (pairs.length === 0 || (matrices.length > 1 && !isWorkbook))
    throw several(name, pairs.length > 0 ? matrices : all, "one problem");
  return pairs;
}

function read(
  finding: Finding,
  part: ProblemPart | undefined,
  isGiven: boolean,
  { transposed, bColumn, hasB }: Hints,
): Reading[] {
  if (finding.flaw) throw finding.flaw;
  const [table] = finding.tables;
  if (isSheet(table)) return [readSheet(table, transposed)];
  if (table.rows.length === 0) throw faultAt(table, undefined, "found no numbers");
  if (transposed && !hasB && !isVector(part) && part !== "aMinus" && hasHeadings(table))
    return [readSidewaysSheet(table)];
  const mayBePlain = !transposed && !table.labels;
  const isHeaded = mayBePlain && !hasB && hasHeadings(table);
  const plain = (): Reading[] => [readPlainSheet(table, bColumn)];
  if (mayBePlain && bColumn !== undefined && (!part || part === "aPlus")) return plain();
  if (part === "aPlus" && isHeaded)
    return endsInMeasurements(table)
      ? plain()
      : soundOnes([() => readingsOf(finding, part), plain]);
  // "plan-b.csv" may be a second plan, and not the right sides.
  if (
    isVector(part) &&
    !isGiven &&
    !partOf(finding) &&
    mayBePlain &&
    hasHeadings(table) &&
    !shapeOf(finding)?.includes(1)
  )
    return soundOnes([() => readingsOf(finding, part), plain]);
  if (hasB && mayBePlain && (part ?? "aPlus") === "aPlus" && endsInMeasurements(table))
    return besideAnotherB(finding, plain);
  if (part || hasB) return readingsOf(finding, part ?? "aPlus");
  if (isHeaded && !lacksHeadingOfB(table)) return plain();
  if (mentionsAPlus(table)) return [readSheet(table, transposed)];
  const expected =
    'a table whose last column is headed "b", matrices called A and b, or files called aPlus, aMinus, b and c';
  throw faultAt(
    table,
    undefined,
    `found no problem. Expected ${expected}. Or give --a-plus and --b, or --b-column`,
  );
}

/** With b given apart, every column is a variable's, unless the table makes sense only with a b of its own. */
function besideAnotherB(finding: Finding, plain: () => Reading[]): Reading[] {
  const warning = `${finding.tables[0].source}: the last column is headed like right sides, but was read as a variable, since b is given apart. If it is none, name it with --b-column.`;
  try {
    return readingsOf(finding, "aPlus").map((each) => ({
      ...each,
      warnings: [...(each.warnings ?? []), warning],
    }));
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    return soundOnes([() => readingsOf(finding, "aPlus"), plain]);
  }
}

/** The sheet layout, in which the heading "b" was forgotten. */
const lacksHeadingOfB = ({ rows }: Table): boolean =>
  rows.some((row, at) => sectionOf(row) === "aPlus" && rows[at + 1]?.length > row.length);
