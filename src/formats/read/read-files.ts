// The entry point for reading users' files, in the command and the playground alike. A misread file
// would give a correct answer to the wrong problem, so whatever could change the numbers is
// applied, reported in a warning, or refused. A refusal reads "FILE, PLACE: found X, expected Y".
//
// The path from bytes to a problem, with a typical refusal at each point:
//
// 1. open-files.ts decodes the bytes, and reads JSON at once.
//    Refusal: found bytes that are not text
// 2. notations/index.ts recognises the notation, whose reader finds the matrices in the text, as
//    tables of cells. For CSV that is notations/delimited/, which also finds the delimiter.
//    Refusal: found a quote that is not closed where its cell ends
// 3. assemble/assign.ts decides from their names which matrix is which part: A⁺, A⁻, b, c or x.
//    A file's own name counts too, as in "plan-b.csv". The user may pick them instead.
//    Refusal: found "R" in line 1 and "S" in line 2, expected one problem
// 4. assemble/layouts.ts recognises each table's layout.
//    Refusal: found no problem
//    - tables/sheet.ts reads a whole problem, under the labels "A+", "A-" and "cost".
//      Refusal: found "sence", expected one of "t-norm", …
//      Refusal: found "0.7", expected the row to end before it
//    - roles/guess.ts gives each row and column of any other table a role, such as b, the costs or
//      a total to leave out, and roles/read.ts reads it by them. The user may correct the roles.
//      Refusal: found no column that is surely b
//    - tables/block.ts reads one matrix or vector.
//      Refusal: found "0.4", expected the row to end after 3 values, like the first
// 5. cells/cell-values.ts turns each cell into a number.
//    Refusal: found "7", expected a number from 0 to 1
// 6. Where a table has several readings, assemble/choose.ts takes the one that fits the other
//    parts, and assemble/merge.ts joins the parts.
//    Refusal: found b a second time, expected one problem
// 7. assemble/unused.ts accounts for the matrices that were not used.
//    Refusal: found "w" in line 6, which is no part of the problem
//
// The result is not yet a checked problem. The core's `readProblem` refuses missing fields, sizes
// that disagree and unknown t-norms, in messages that name a field instead of a file. Before that,
// the command refuses files that give no b, in cli/arguments/read-query.ts.

import { describeValue } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import { assignParts, gives, type OpenedFile } from "./assemble/assign.ts";
import { type ParsedFile, skipNameOf, withoutSkipped } from "./assemble/candidates.ts";
import { checkOrientation, choose } from "./assemble/choose.ts";
import { merge } from "./assemble/merge.ts";
import { isFlag, summarise } from "./assemble/summary.ts";
import { typedObjectives } from "./assemble/typed-objectives.ts";
import { type Chosen, withSettingsResolved } from "./assemble/unresolved-settings.ts";
import { checkUnused } from "./assemble/unused.ts";
import { errorIn } from "./cells/table.ts";
import type { Corrections } from "./fields/corrections.ts";
import type { Fields, Reading } from "./fields/problem-parts.ts";
import { type InputFile, openFiles, withEncodingAdvice } from "./open-files.ts";

// The playground uses these to look at pasted text before it decides how to read it.
export { contentsOf, type InputFile, isJsonObject } from "./open-files.ts";

export interface ReadOptions extends Corrections {
  /** A label that TextDecoder knows, such as "gbk". Without it the encoding is detected. */
  readonly encoding?: string;
  /** Settings that the user has chosen. Each is used only if a file leaves it unresolved. */
  readonly chosen?: Chosen;
  /** Set if b comes from elsewhere, as with a table of cases, so that a table need not have it. */
  readonly mayLackB?: boolean;
}

export interface Loaded {
  readonly fields: Fields;
  /** One line that says what was taken from where. There is none for JSON and flags alone. */
  readonly summary?: string;
  readonly warnings: readonly string[];
  /** Set if a warning is about a guess: the encoding, a table's roles, or a matrix left out. */
  readonly isUncertain?: true;
}

/** Reads a whole problem from one file, or its parts from several. Throws a BifreError. */
export async function loadFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<Loaded> {
  const opened = await openFiles(files, options.encoding);
  try {
    return assemble(opened, { ...options, mayLackB: false });
  } catch (error) {
    // A table that has a b is read as it always is, or its b would become a variable.
    const lacksB =
      error instanceof BifreError && error.message.includes("no column that is surely b");
    if (!options.mayLackB || !lacksB) throw error;
    return assemble(opened, options);
  }
}

/** Items 3 to 7 of the list above. For A∘X = B, `outputs` holds the ways to read B. */
export function assemble(
  files: readonly OpenedFile[],
  options: ReadOptions,
  outputs: readonly Reading[] = [],
): Loaded {
  const opened = files.map((file) =>
    "contents" in file ? withoutSkipped(file, options.skip ?? []) : file,
  );
  const parsed = opened.filter((file) => "contents" in file);
  // A variable that is called C is not the column C.
  const skipped = new Set(
    files.flatMap((file) => ("contents" in file ? file.contents.matrices.map(skipNameOf) : [])),
  );
  const skip = options.skip?.filter((name) => !skipped.has(name));
  const hasOutputs = outputs.length > 0;

  // Decide which matrix is which part, and read its cells in every way that makes sense.
  const assignments = opened.map((file) => {
    if ("fields" in file) return { alternatives: [[file]], used: [] };
    const hasB =
      hasOutputs || options.mayLackB || opened.some((other) => other !== file && gives(other, "b"));
    const { warnings } = file.contents;
    return withEncodingAdvice(warnings, () =>
      assignParts(file, opened, { ...options, skip, hasB }),
    );
  });
  const alternatives = assignments.flatMap((assignment) => assignment.alternatives);

  // Keep the readings whose sizes agree, and join them into one problem.
  const readings = choose(
    hasOutputs ? [...alternatives, outputs] : alternatives,
    overridesIn(options),
  );
  checkCorrectionsFound(readings, { ...options, skip });
  const loaded = joinReadings(readings, parsed, options);

  // A role that was only presumed must be confirmed by the other parts.
  const objective = options.chosen?.objective;
  for (const { confirm } of readings) confirm?.({ objective, ...loaded.fields });

  const used = new Set(assignments.flatMap((assignment) => assignment.used));
  const unused = parsed.flatMap((file) => checkUnused(file, opened, used, loaded.fields));
  checkOrientation(readings, loaded.fields);
  const isUncertain =
    unused.length > 0 ||
    parsed.some(({ isEncodingGuessed }) => isEncodingGuessed) ||
    readings.some(({ origins, warnings = [] }) => origins && warnings.length > 0);
  const hasSummary = hasOutputs || parsed.some(({ name }) => !isFlag(name));
  return {
    fields: loaded.fields,
    summary: hasSummary ? loaded.summary : undefined,
    warnings: [...new Set([...loaded.warnings, ...unused])],
    ...(isUncertain && { isUncertain }),
  };
}

const overridesIn = ({ transposed }: ReadOptions): Fields => (transposed ? { transposed } : {});

/** Joins one reading of each table with what the files say beside their tables. */
export function joinReadings(
  tables: readonly Reading[],
  files: readonly ParsedFile[],
  options: ReadOptions,
): Loaded {
  const { chosen = {} } = options;
  const own = merge(tables, overridesIn(options));
  const typed = typedObjectives(
    files,
    tables,
    own,
    (own.objective ?? chosen.objective) !== undefined,
  );
  const all = Object.assign({}, own, ...typed.map(({ fields }) => fields));
  const fields = withSettingsResolved(files, all, chosen);
  const warnings = [...files.map(({ contents }) => contents), ...tables].flatMap(
    (each) => each.warnings ?? [],
  );
  return {
    fields,
    summary: summarise([...tables, ...typed], fields),
    warnings: [...new Set(warnings)],
  };
}

/** A correction that found no row or column is misspelt, and the problem is not the one meant. */
function checkCorrectionsFound(
  readings: readonly Reading[],
  { bColumn, skip = [], roles = {} }: Corrections,
): void {
  const found = new Set(readings.flatMap(({ corrected = [] }) => corrected));
  if (bColumn !== undefined && !found.has(bColumn))
    throw errorIn(
      "--b-column",
      "found no plain table to take it from, expected one with a row for each equation",
    );
  for (const [flag, names] of [
    ["--skip", skip],
    ["--role", Object.keys(roles)],
  ] as const) {
    const name = names.find((each) => !found.has(each));
    if (name !== undefined)
      throw errorIn(
        flag,
        `found no row or column called ${describeValue(name)}, expected a label, a row's number or a column's letter`,
      );
  }
}
