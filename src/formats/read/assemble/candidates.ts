// When names do not show which of a file's matrices is which part, the user picks them, as in
// --a-plus model.m:R. This file lists the candidates, proposes picks, and finds what a pick names.

import { describeValue } from "../../../core/host.ts";
import { BifreError, type Fault } from "../../../core/index.ts";
import { isDegree } from "../cells/cell-values.ts";
import { foldLabel } from "../cells/labels.ts";
import {
  columnLetters,
  columnOf,
  errorIn,
  firstFew,
  linesOfRows,
  spanOf,
  tableOf,
} from "../cells/table.ts";
import { skipFlag } from "../fields/corrections.ts";
import {
  PART_FLAGS,
  type ProblemPart,
  partOfFile,
  partOfVariable,
} from "../fields/problem-parts.ts";
import { hasColumnOfB } from "../roles/headings.ts";
import type { Contents, FoundMatrix } from "../syntax/contents.ts";
import { isSheet } from "../tables/sheet.ts";
import { dimensionsOf, holdsDegrees } from "./readings.ts";

export interface ParsedFile {
  readonly name: string;
  /** The part that the user gave it as. */
  readonly part?: ProblemPart;
  /** The name, line or cells of the matrix that the user picked from it. */
  readonly pick?: string;
  readonly contents: Contents;
  /** Set if its encoding is a guess. */
  readonly isEncodingGuessed?: boolean;
}

/** The part that a matrix's own name, or the text in its top left cell, says that it is. */
export function partOf({ name, tables: [table] }: FoundMatrix): ProblemPart | undefined {
  if (table?.kind === "sheet") return partOfFile(name ?? "");
  const corner = table?.kind === "lines" && !table.labels ? table.rows[0]?.[0].text : undefined;
  return partOfVariable(name ?? (corner?.startsWith("A") ? corner : ""));
}

function placeOfMatrix({ line, computedAt, tables: [table] }: FoundMatrix): string | undefined {
  const at = computedAt ?? (table ? undefined : line);
  if (at !== undefined) return `line ${at + 1}`;
  return table?.rows.length > 0 ? spanOf(table, table.rows) : undefined;
}

/** What --skip calls a whole variable or worksheet. Values with no name go by their line. */
export const skipNameOf = (matrix: FoundMatrix): string | undefined =>
  matrix.name ?? (matrix.isUnassigned ? String(linesOfMatrix(matrix)[0]) : undefined);

/** For a value that is not known, and that may be no part at all. */
export function withSkipAdvice(error: Error, { name }: FoundMatrix): Error {
  if (!(error instanceof BifreError) || name === undefined) return error;
  const message = `${error.message} If ${describeValue(name)} is no part of the problem, give ${skipFlag(name)}.`;
  return new BifreError(error.code, [{ ...error.errors[0], message }]);
}

export function withoutSkipped(file: ParsedFile, skip: readonly string[]): ParsedFile {
  const matrices = file.contents.matrices.filter(
    (matrix) => !skip.some((name) => name === skipNameOf(matrix)),
  );
  return { ...file, contents: { ...file.contents, matrices } };
}

export function describeMatrix(matrix: FoundMatrix): string {
  const called = matrix.name === undefined ? "a matrix" : describeValue(matrix.name);
  const place = matrix.tables[0]?.kind === "sheet" ? undefined : placeOfMatrix(matrix);
  return place ? `${called} in ${place}` : called;
}

/** The first and last lines that a pick by number may name, counted from 1. */
function linesOfMatrix({ line, computedAt, tables: [table] }: FoundMatrix): [number, number] {
  if (computedAt !== undefined || !table)
    return [(computedAt ?? line ?? 0) + 1, (computedAt ?? line ?? 0) + 1];
  const [first, last] = linesOfRows(table.rows);
  return [Math.min(first, (line ?? Infinity) + 1), last];
}

/** What picks a matrix: its name, if no other has it, or else its line. */
function addressOf({ name: file, contents }: ParsedFile, matrix: FoundMatrix): string {
  if (matrix.partOfTable?.kind === "sheet") {
    const sheet = contents.matrices.find(({ tables }) => tables[0] === matrix.partOfTable);
    const cells = matrix.tables[0].rows.flat();
    const [top, bottom] = linesOfRows([cells]);
    const right = cells.reduce((most, { column }) => Math.max(most, column), 0);
    return `${file}:${sheet?.name}!A${top}:${columnLetters(right)}${bottom}`;
  }
  const isUnique =
    matrix.name && contents.matrices.filter(({ name }) => name === matrix.name).length === 1;
  return `${file}:${isUnique ? matrix.name : linesOfMatrix(matrix)[0]}`;
}

/** One likely choice of a file's matrices. */
export interface Proposal {
  readonly picks: readonly [part: ProblemPart, matrix: FoundMatrix][];
  readonly isTransposed?: boolean;
}

/** A refusal that picks would settle. `flags` make its proposal, word by word. */
export class ChoiceError extends BifreError {
  readonly proposal: Proposal;
  readonly flags: readonly string[];

  constructor(faults: readonly Fault[], proposal: Proposal, flags: readonly string[]) {
    super("invalid-problem", faults);
    this.proposal = proposal;
    this.flags = flags;
    this.message = faults[0].message;
  }
}

const MOST_LISTED = 12;

/** Proposes `matrix` for `part`. With A⁺ come any lists that fit it and that no name has placed. */
function proposalFor(file: ParsedFile, part: ProblemPart, matrix: FoundMatrix): Proposal {
  const [table] = matrix.tables;
  if (part !== "aPlus" || file.part || isSheet(table) || hasColumnOfB(table))
    return { picks: [[part, matrix]] };
  const [rows, columns] = dimensionsOf(matrix) ?? [];
  const { matrices } = file.contents;
  const distance = (other: FoundMatrix): number =>
    Math.abs(matrices.indexOf(other) - matrices.indexOf(matrix) - 0.75);
  const listOf = (
    role: ProblemPart,
    length?: number,
    taken?: FoundMatrix,
  ): FoundMatrix | undefined => {
    const fitting = matrices
      .filter(
        (each) =>
          each !== taken &&
          dimensionsOf(each)
            ?.toSorted((p, q) => p - q)
            .join() === `1,${length}`,
      )
      .sort((left, right) => distance(left) - distance(right));
    const isLikely = (each: FoundMatrix): boolean =>
      !partOf(each) && !each.isMinor && holdsDegrees(each) === (role === "b");
    return fitting.find((each) => partOf(each) === role) ?? fitting.find(isLikely);
  };
  const isTransposed = !listOf("b", rows) && listOf("b", columns) !== undefined;
  const b = listOf("b", isTransposed ? columns : rows);
  const c = listOf("c", isTransposed ? rows : columns, b);
  const pickOf = (role: ProblemPart, found?: FoundMatrix): Proposal["picks"] => {
    const [only, ...others] = matrices.filter((each) => partOf(each) === role && !each.isLocal);
    return found && (only !== found || others.length > 0) ? [[role, found]] : [];
  };
  return { picks: [[part, matrix], ...pickOf("b", b), ...pickOf("c", c)], isTransposed };
}

function likeliestAs(
  part: ProblemPart,
  some: readonly FoundMatrix[],
  { contents }: ParsedFile,
): FoundMatrix | undefined {
  if (part !== "aPlus") {
    const sizes = contents.matrices
      .filter((each) => partOf(each) === "aPlus")
      .flatMap((each) => dimensionsOf(each) ?? []);
    return (
      some.find((each) => dimensionsOf(each)?.some((size) => size > 1 && sizes.includes(size))) ??
      some[0]
    );
  }
  // A log of changes or a list of targets has few degrees beside the relation's.
  const counts = some.map(({ tables }) => tables[0].rows.flat().filter(isDegree).length);
  const most = counts.reduce((greatest, count) => Math.max(greatest, count), 0);
  const large = some.filter((_, at) => 3 * counts[at] > most);
  return large.find(({ tables }) => hasColumnOfB(tables[0])) ?? large[0] ?? some[0];
}

export const choiceError = (
  file: ParsedFile,
  cause: string,
  part: ProblemPart,
  some: readonly FoundMatrix[],
): Error => withChoices(errorIn(file.name, cause), file, part, some);

/** Adds a list of the file's matrices to a refusal, and proposes the likeliest of `some` as `part`. */
export function withChoices(
  error: BifreError,
  file: ParsedFile,
  part: ProblemPart,
  some: readonly FoundMatrix[],
): Error {
  const isKnown = (matrix: FoundMatrix): boolean => matrix.tables[0]?.rows.length > 0;
  const isWide = (matrix: FoundMatrix): boolean => !dimensionsOf(matrix)?.includes(1);
  const known = some.filter(isKnown);
  // Of the values that a script gives one name in turn, the last is the one that it ends with.
  const fitting = known.filter(
    (each, at) =>
      isWide(each) === part.startsWith("a") && !(each.name && known[at + 1]?.name === each.name),
  );
  const likeliest = likeliestAs(part, fitting, file);
  if (!likeliest) return error;
  const proposal = proposalFor(file, part, likeliest);
  const flags = [
    ...proposal.picks.flatMap(([role, matrix]) => [PART_FLAGS[role], addressOf(file, matrix)]),
    ...(proposal.isTransposed ? ["--transposed"] : []),
  ];
  const wholes = new Set(file.contents.matrices.map(({ partOfTable }) => partOfTable));
  const listed = file.contents.matrices.filter(
    (each) =>
      isKnown(each) &&
      each.tables[0].rows.flat().length > 1 &&
      !wholes.has(each.tables[0]) &&
      (!each.isDerived || some.includes(each)),
  );
  const lines = listed.slice(0, MOST_LISTED).map((matrix) => {
    const size = dimensionsOf(matrix)?.join("×") ?? "a table";
    return `  ${addressOf(file, matrix)} is ${size}, in ${placeOfMatrix(matrix)}`;
  });
  const more = listed.length > MOST_LISTED ? [`  and ${listed.length - MOST_LISTED} more`] : [];
  const first = {
    ...error.errors[0],
    message: `${error.message} Or pick, as with ${flags.join(" ")}.`,
  };
  return new ChoiceError(
    [first, ...[...lines, ...more].map((message) => ({ path: "", message }))],
    proposal,
    flags,
  );
}

const RANGE = /^(?:'?(.+?)'?!)?\$?([A-Z]{1,3})\$?(\d+):\$?([A-Z]{1,3})\$?(\d+)$/i;

/** The cells of a range such as B2:D5 or Data!B2:D5, as a matrix. */
function inRange({ contents: { matrices } }: ParsedFile, pick: string): FoundMatrix[] {
  const [, sheet, left, top, right, bottom] = RANGE.exec(pick) ?? [];
  if (!left) return [];
  const [from, to] = [left, right].map((letters) => columnOf(letters.toUpperCase()));
  return matrices.flatMap(({ name, tables: [table] }) => {
    if (!table || table.kind === "lines" || (sheet && foldLabel(name) !== foldLabel(sheet)))
      return [];
    const rows = table.rows.map((cells) =>
      cells.filter(
        ({ row, column }) => row + 1 >= +top && row < +bottom && column >= from && column <= to,
      ),
    );
    return { name: pick, tables: [tableOf({ source: table.source, kind: table.kind }, rows)] };
  });
}

/** Finds the matrix that a pick names: by its name, by one of its lines, or as a range of cells. */
export function pickedMatrix(file: ParsedFile, pick: string, part: ProblemPart): FoundMatrix {
  const { matrices } = file.contents;
  const isOnLine = (matrix: FoundMatrix): boolean => {
    const [first, last] = linesOfMatrix(matrix);
    return matrix.tables[0]?.kind !== "sheet" && +pick >= first && +pick <= last;
  };
  const hasShape = (matrix: FoundMatrix): boolean =>
    dimensionsOf(matrix)?.includes(1) === (part.length === 1);
  const isSplit = ({ tables }: FoundMatrix): boolean =>
    matrices.some(({ partOfTable }) => partOfTable && partOfTable === tables[0]);
  const onLine = matrices.filter((matrix) => isOnLine(matrix) && !isSplit(matrix) && !matrix.error);
  const [found = []] = [
    matrices.filter(({ name, isLocal }) => name === pick && !isLocal),
    matrices.filter(({ name }) => name === pick),
    matrices.filter(({ name, title }) =>
      [name, title].some((each) => each && foldLabel(each) === foldLabel(pick)),
    ),
    onLine.length > 1 ? onLine.filter((each) => partOf(each) === part) : onLine,
    onLine.filter(hasShape),
    inRange(file, pick),
  ].filter((each) => each.length > 0);
  if (found.length === 1) return found[0];
  const what = found.length > 0 ? firstFew(found.map(describeMatrix), 4) : "nothing";
  const cause = `found ${what} for ${describeValue(pick)}, expected one matrix's name or line, or cells such as Data!B2:D5`;
  throw choiceError(file, cause, part, found.length > 0 ? found : matrices);
}
