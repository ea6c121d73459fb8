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
//    A file's own name counts too, as in "plan-b.csv".
//    Refusal: found "R" in line 1 and "S" in line 2, expected one problem
// 4. assemble/layouts.ts recognises each table's layout.
//    Refusal: found no problem
//    - tables/sheet.ts reads a whole problem, under the labels "A+", "A-" and "cost".
//      Refusal: found "sence", expected one of "t-norm", …
//      Refusal: found "0.7", expected the row to end before it
//    - tables/plain-table.ts reads a table with headings and a column of right sides.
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

import { assignParts, givesB, type OpenedFile } from "./assemble/assign.ts";
import { choose } from "./assemble/choose.ts";
import type { Hints } from "./assemble/layouts.ts";
import { merge } from "./assemble/merge.ts";
import { isFlag, summarise, warnOfTotalRow } from "./assemble/summary.ts";
import { type Chosen, withSettingsResolved } from "./assemble/unresolved-settings.ts";
import { checkUnused } from "./assemble/unused.ts";
import { errorIn } from "./cells/table.ts";
import type { Fields, Reading } from "./fields/problem-parts.ts";
import { type InputFile, openFiles, withEncodingAdvice } from "./open-files.ts";

// The playground uses these to look at pasted text before it decides how to read it.
export { contentsOf, type InputFile, isJsonObject } from "./open-files.ts";

export interface ReadOptions extends Omit<Hints, "hasB"> {
  /** A label that TextDecoder knows, such as "gbk". Without it the encoding is detected. */
  readonly encoding?: string;
  /** Settings that the user has chosen. Each is used only if a file leaves it unresolved. */
  readonly chosen?: Chosen;
}

export interface Loaded {
  readonly fields: Fields;
  /** One line that says what was taken from where. There is none for JSON and flags alone. */
  readonly summary?: string;
  readonly warnings: readonly string[];
}

/** Reads a whole problem from one file, or its parts from several. Throws a BifreError. */
export async function loadFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<Loaded> {
  return assemble(await openFiles(files, options.encoding), options);
}

/** The same as `loadFiles`, without the summary and the warnings. */
export const readFiles = async (
  files: readonly InputFile[],
  options?: ReadOptions,
): Promise<Fields> => (await loadFiles(files, options)).fields;

/** Items 3 to 7 of the list above. For A∘X = B, `outputs` holds the ways to read B. */
export function assemble(
  opened: readonly OpenedFile[],
  options: ReadOptions,
  outputs: readonly Reading[] = [],
): Loaded {
  const parsed = opened.filter((file) => "contents" in file);
  const hasOutputs = outputs.length > 0;
  const overrides = options.transposed ? { transposed: true } : {};

  // Decide which matrix is which part, and read its cells in every way that makes sense.
  const assignments = opened.map((file) => {
    if ("fields" in file) return { alternatives: [[file]], used: [] };
    const hasB = hasOutputs || opened.some((other) => other !== file && givesB(other));
    const { warnings } = file.contents;
    return withEncodingAdvice(warnings, () => assignParts(file, { ...options, hasB }));
  });
  const alternatives = assignments.flatMap((assignment) => assignment.alternatives);

  // Keep the readings whose sizes agree, and join them into one problem.
  const readings = choose(hasOutputs ? [...alternatives, outputs] : alternatives, overrides);
  const fields = withSettingsResolved(parsed, merge(readings, overrides), options.chosen ?? {});

  // A column that was only presumed to hold b must be confirmed by the other parts.
  for (const { confirm } of readings) confirm?.(fields);
  if (options.bColumn !== undefined && !readings.some(({ confirm }) => confirm))
    throw errorIn(
      "--b-column",
      "found no plain table to take it from, expected one with a row for each equation",
    );

  // Tell the user what was taken and what was left out.
  const used = new Set(assignments.flatMap((assignment) => assignment.used));
  const warnings = new Set([
    ...parsed.flatMap((file) => [
      ...(file.contents.warnings ?? []),
      ...checkUnused(file, used, fields),
    ]),
    ...readings.flatMap((reading) => reading.warnings ?? []),
    ...(parsed.length > 0 ? warnOfTotalRow(fields) : []),
  ]);
  const hasSummary = hasOutputs || parsed.some(({ name }) => !isFlag(name));
  const summary = hasSummary ? summarise(readings, fields) : undefined;
  return { fields, summary, warnings: [...warnings] };
}
