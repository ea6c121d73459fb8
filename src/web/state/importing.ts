// Merges what files hold into the draft. This is loaded on first use, with the readers.

import { SETTING_NAMES } from "../../core/host.ts";
import { BifreError } from "../../core/index.ts";
import type { OpenedFile } from "../../formats/read/assemble/assign.ts";
import { agreedNames } from "../../formats/read/assemble/merge.ts";
import { isFunctionSetting } from "../../formats/read/fields/function-settings.ts";
import { sizeOf } from "../../formats/read/fields/matrix-size.ts";
import { compositionOf, parseObjective } from "../../formats/read/fields/operator-text.ts";
import type { Fields } from "../../formats/read/fields/problem-parts.ts";
import { eachSetting, SETTINGS } from "../../formats/read/fields/settings.ts";
import { openFiles } from "../../formats/read/open-files.ts";
import {
  assemble,
  type InputFile,
  type Loaded,
  type ReadOptions,
} from "../../formats/read/read-files.ts";
import { type Draft, draftOf, hasGrids, readDraft } from "./draft.ts";
import { resizedObjective } from "./objective-text.ts";
import { awaitingB, hasAPlus } from "./resizing.ts";

export interface Imported {
  readonly draft: Draft;
  /** What was read from where. */
  readonly summary: string;
  readonly warnings: readonly string[];
}

export const PARTS_KEPT_WARNING =
  "A⁺ has the same size as before, so the other parts were kept. For a new problem, press New first.";

export const transpose = <Item>(rows: readonly (readonly Item[])[]): Item[][] =>
  rows[0].map((_, column) => rows.map((row) => row[column]));

/** The grids have a row for each equation, and so must a matrix that joins them. */
function withRowPerEquation({ transposed, ...fields }: Fields): Fields {
  const oriented = (matrix: Fields["aPlus"]): Fields["aPlus"] => {
    if (!matrix || !transposed) return matrix;
    if (!("rows" in matrix)) return transpose(matrix);
    const entries = matrix.entries.map(([row, column, value]) => [column, row, value]);
    return { rows: matrix.columns, columns: matrix.rows, entries };
  };
  const matrices = (["aPlus", "aMinus"] as const).filter((part) => fields[part]);
  return {
    ...fields,
    ...Object.fromEntries(matrices.map((part) => [part, oriented(fields[part])])),
  };
}

/**
 * Each part that is given replaces that part of the draft. An A⁺ of another size starts a new
 * problem, which keeps only the settings, apart from the margin.
 */
function withFields(draft: Draft, { x: _, ...given }: Fields): Draft {
  const { problem: current, faults, lacksB } = readDraft(draft, true);
  const toDraft = (fields: Fields): Draft =>
    lacksB && !given.b ? awaitingB(draftOf(fields), draft.body) : draftOf(fields);
  // Under max-average the problem has no t-norm, but the draft remembers one.
  const tnorm = draft.tnorm as Fields["tnorm"];
  if (given.aPlus && given.b) return draftOf({ tnorm, ...given });
  const [problem, fields] = [withRowPerEquation({ ...current, tnorm }), withRowPerEquation(given)];
  if (!fields.aPlus && faults.size > 0)
    throw new Error("Mend the marked entries first, or load a whole problem.");
  if (!fields.aPlus) {
    // Labels in another order would pair each value with the wrong name.
    const names = agreedNames(problem.names ?? {}, fields.names ?? {}, "The new part");
    return toDraft({ ...problem, ...(fields.b && { relation: undefined }), ...fields, names });
  }
  const settings = { tnorm: problem.tnorm, ...eachSetting((name) => problem[name]) };
  const [rows, columns] = sizeOf(fields.aPlus) ?? [0, 0];
  const objective =
    problem.objective?.combine === "ratio"
      ? parseObjective(resizedObjective(draft.settings.objective, columns), {})
      : problem.objective;
  const isSameSize = String([rows, columns]) === String(sizeOf(problem.aPlus)) && faults.size === 0;
  return isSameSize
    ? toDraft({ ...problem, ...fields })
    : awaitingB(
        draftOf({ ...settings, objective, margin: undefined, b: Array(rows).fill(0), ...fields }),
      );
}

/** Files that the reader is not certain of. They replace nothing until the user has seen them. */
export interface Uncertain {
  readonly inputs: readonly InputFile[];
  readonly opened: readonly OpenedFile[];
  readonly options: ReadOptions;
  /** Why they were refused, or else the warnings about what was guessed. */
  readonly refusal?: Error;
  readonly warnings: readonly string[];
}

/** Reads the files, or says why a user should look at them first. */
export async function tryReading(
  inputs: readonly InputFile[],
  options: ReadOptions,
): Promise<Uncertain & { loaded?: Loaded }> {
  const opened = await openFiles(inputs, options.encoding);
  try {
    const loaded = assemble(opened, options);
    return { inputs, opened, options, loaded, warnings: loaded.warnings };
  } catch (error) {
    const hasTables = opened.some(
      (file) =>
        "contents" in file && file.contents.matrices.some(({ tables }) => tables[0]?.rows.length),
    );
    if (!(error instanceof BifreError) || !hasTables) throw error;
    return { inputs, opened, options, refusal: error, warnings: [] };
  }
}

/**
 * A refusal gets the preview if the reader asks for a correction. A file's gets it also if the file
 * has several rows or tables, whose roles may be the cause.
 */
export async function withInputs(
  draft: Draft,
  inputs: readonly InputFile[],
  transposed: boolean,
  isPaste = true,
): Promise<Imported | Uncertain> {
  const options = { transposed: transposed || undefined, chosen: readDraft(draft).problem };
  const { loaded, ...uncertain } = await tryReading(inputs, options);
  const { refusal, opened } = uncertain;
  const [first, second] = opened.flatMap((file) =>
    "contents" in file ? file.contents.matrices : [],
  );
  const hasRoles = second !== undefined || first?.tables[0]?.rows.length > 1;
  const asksForCorrection = /--(skip|role|empty|b-column|\S+ .+:)/.test(refusal?.message ?? "");
  if (refusal && !asksForCorrection && (isPaste || !hasRoles)) throw refusal;
  return loaded && (isPaste || !loaded.isUncertain) ? withLoaded(draft, loaded, inputs) : uncertain;
}

export function withLoaded(
  draft: Draft,
  { fields, summary, warnings }: Loaded,
  files: readonly InputFile[],
): Imported {
  const next = withFields(draft, fields);
  const lacksTNorm =
    fields.aPlus && !fields.tnorm && compositionOf(next.settings.composition).needsTNorm;
  const tnormNote = lacksTNorm ? `; no t-norm, so it stays ${draft.tnorm.family}` : "";
  const resetNotes = SETTING_NAMES.filter(
    (name) =>
      isFunctionSetting(name) &&
      !fields[name] &&
      next.settings[name] !== draft.settings[name] &&
      next.settings[name] === SETTINGS[name].unsaid,
  ).map((name) => `; no ${name}, so it is ${next.settings[name]}`);
  const noBNote = fields.aPlus && readDraft(next).lacksB ? "; a new problem, with no b yet" : "";
  const keepsOldParts =
    fields.aPlus && !fields.b && !noBNote && (!hasGrids(draft.body) || hasAPlus(draft.body));
  return {
    draft: next,
    summary:
      (summary ?? files.map(({ name }) => name).join(", ")) +
      tnormNote +
      resetNotes.join("") +
      noBNote,
    warnings: keepsOldParts ? [...warnings, PARTS_KEPT_WARNING] : warnings,
  };
}

export async function withFiles(
  draft: Draft,
  files: readonly File[],
  transposed: boolean,
): Promise<Imported | Uncertain> {
  const inputs = files.map(async (file) => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  }));
  return withInputs(draft, await Promise.all(inputs), transposed, false);
}
