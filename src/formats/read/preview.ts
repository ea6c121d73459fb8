// Lays out the tables of some files with the roles that the reader would give them, for a user to
// correct. What is then read follows from those marks alone, so it is what the user was shown.
import { BifreError } from "../../core/index.ts";
import { gives, type OpenedFile, type Pair, pairsOf, settingsIn } from "./assemble/assign.ts";
import { ChoiceError, describeMatrix, type ParsedFile, partOf } from "./assemble/candidates.ts";
import { readMarked } from "./assemble/layouts.ts";
import { shapedFor } from "./assemble/readings.ts";
import { PARTS, type ProblemPart } from "./fields/problem-parts.ts";
import { joinReadings, type Loaded, type ReadOptions } from "./read-files.ts";
import { guessRoles } from "./roles/guess.ts";
import { hasColumnOfB, hasHeadings } from "./roles/headings.ts";
import type { MarkedTable } from "./roles/roles.ts";
import type { FoundMatrix } from "./syntax/contents.ts";
import { isSheet } from "./tables/sheet.ts";

export interface PreviewTable {
  readonly title: string;
  readonly matrix: FoundMatrix;
  /** The part that its values are. With none it is left out. */
  readonly part?: ProblemPart;
  readonly marked: MarkedTable;
}

const parsedOf = (files: readonly OpenedFile[]): ParsedFile[] =>
  files.filter((file) => "contents" in file);

/** The parts as the reader took them, or else as it would propose them. */
function likelyPairs(file: ParsedFile, files: readonly OpenedFile[], refusal?: Error): Pair[] {
  const { matrices } = file.contents;
  const proposed =
    refusal instanceof ChoiceError
      ? refusal.proposal.picks.filter(([, matrix]) => matrices.includes(matrix))
      : [];
  let taken: Pair[];
  try {
    taken = pairsOf(file, files);
  } catch (error) {
    if (!(error instanceof BifreError)) throw error;
    taken = PARTS.flatMap((part) =>
      matrices
        .filter((matrix) => partOf(matrix) === part && !matrix.isLocal)
        .slice(0, 1)
        .map((matrix): Pair => [part, matrix]),
    );
  }
  const isReplaced = ([part = "aPlus", matrix]: Pair): boolean =>
    proposed.some(([role, other]) => role === part || other === matrix);
  return [...proposed, ...taken.filter((pair) => !isReplaced(pair))];
}

/** Guesses a table's roles. Where the reader refused it over a doubt, the other role is proposed. */
export function markedAs(
  matrix: FoundMatrix,
  part: ProblemPart,
  hasOwnB: boolean,
  options: ReadOptions,
  refusal?: Error,
): MarkedTable {
  const kind = part !== "aPlus" ? "part" : hasOwnB ? "problem" : "aPlus";
  const guess = guessRoles(shapedFor(part, matrix.tables[0]), kind, options);
  for (const { proposal, error, isSettledBy } of guess.doubts) {
    if (!proposal || (isSettledBy && error.message !== refusal?.message)) continue;
    for (const line of proposal.lines) guess[proposal.axis][line] = proposal.role;
  }
  const { table, rows, columns, isTransposed } = guess;
  return { table, rows, columns, isTransposed };
}

/** `refusal` is why the reader would not take the files by itself, if it would not. */
export function previewTables(
  files: readonly OpenedFile[],
  given: ReadOptions,
  refusal?: Error,
): PreviewTable[] {
  const isProposed = refusal instanceof ChoiceError && refusal.proposal.isTransposed;
  const isSaid = parsedOf(files).some(({ contents }) => contents.settings?.transposed === true);
  const options = { ...given, transposed: given.transposed ?? (isProposed || isSaid || undefined) };
  const pairs = parsedOf(files).flatMap((file) => likelyPairs(file, files, refusal));
  const hasB =
    pairs.some(([part]) => part === "b") ||
    files.some((file) => "fields" in file && gives(file, "b"));
  return parsedOf(files).flatMap(({ name, contents }) =>
    contents.matrices.flatMap((matrix): PreviewTable[] => {
      const [table] = matrix.tables;
      const pair = pairs.find(([role, other]) => other === matrix && role !== "x");
      const isScratch = matrix.isDerived || table?.rows.flat().length === 1;
      if (!table?.rows.length || (isScratch && !pair)) return [];
      const part = pair && (pair[0] ?? "aPlus");
      const hasOwnB =
        isSheet(table) || (!hasB && (hasColumnOfB(table) || (!pair?.[0] && hasHeadings(table))));
      const title =
        matrix.name === undefined && contents.matrices.length === 1
          ? name
          : `${name}: ${describeMatrix(matrix)}`;
      return [
        {
          title,
          matrix,
          part,
          marked: markedAs(matrix, part ?? "aPlus", hasOwnB, options, refusal),
        },
      ];
    }),
  );
}

/** Throws a BifreError if the marked tables give no problem, or no part of one. */
export function readPreview(
  files: readonly OpenedFile[],
  tables: readonly PreviewTable[],
  options: ReadOptions,
): Loaded {
  const parsed = parsedOf(files);
  const marked = tables.flatMap(({ matrix, part, marked }) =>
    part ? readMarked(matrix, marked, part, options.empty) : [],
  );
  const settings = parsed
    .flatMap(settingsIn)
    .map(({ fields: { transposed: _, ...fields }, ...reading }) => ({ ...reading, fields }));
  const loaded = joinReadings(
    [...files.filter((file) => "fields" in file), ...settings, ...marked],
    parsed,
    options,
  );
  // A part whose value is not known has no table to show, and must not just go missing.
  for (const matrix of parsed.flatMap(({ contents }) => contents.matrices)) {
    const part = partOf(matrix);
    if (matrix.error && part && part !== "x" && !loaded.fields[part]) throw matrix.error;
  }
  return loaded;
}
